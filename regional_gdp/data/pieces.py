"""One report out of the several files that hold its pages or periods."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

from regional_gdp.common.messages import Note
from regional_gdp.data.observations import UNREADABLE, Input, Observations
from regional_gdp.data.source import installed_sources

_NAMES_SHOWN = 4


def assembled(inputs: Sequence[Input]) -> tuple[list[Input], list[Note]]:
    """Each set of pieces gives one more input, with all their figures, after the last of them.

    The notes are on the sets that give no figure even so.
    """
    placed = [[held] for held in inputs]
    notes: list[Note] = []
    for group in _groups(inputs):
        files = [inputs[position] for position in group]
        if len(files) == 1:
            whole = replace(files[0], observations=replace(files[0].observations, pieces={}))
            placed[group[0]] = [whole]
        else:
            for position in group:
                placed[position] = [_emptied(inputs[position])]
            placed[group[-1]].append(whole := _whole(files))
        if not whole.observations.points:
            notes += whole.observations.notes
    return [held for some in placed for held in some], notes


def _groups(inputs: Sequence[Input]) -> list[list[int]]:
    """The positions of the inputs that have a report in common, even through a third."""
    groups: list[tuple[set[tuple[str, str]], list[int]]] = []
    for position, held in enumerate(inputs):
        if reports := {(held.source, report) for report in held.observations.pieces}:
            members = [position]
            for group in [group for group in groups if group[0] & reports]:
                groups.remove(group)
                reports, members = reports | group[0], members + group[1]
            groups.append((reports, sorted(members)))
    return [members for _, members in groups]


def _emptied(held: Input) -> Input:
    """It stays in the record, with its checksum and what could not be read in it."""
    faults = tuple(note for note in held.observations.notes if note.kind == UNREADABLE)
    return replace(held, observations=Observations({}, faults))


def _whole(files: list[Input]) -> Input:
    (join,) = (s.join for s in installed_sources() if s.name == files[0].source and s.join)
    more = len(files) - _NAMES_SHOWN
    origin = " + ".join(held.origin for held in files[:_NAMES_SHOWN]) + f" (+{more})" * (more > 0)
    rows = [row for held in files for piece in held.observations.pieces.values() for row in piece]
    return replace(
        files[0],
        origin=origin,
        sha256=hashlib.sha256("".join(held.sha256 for held in files).encode()).hexdigest(),
        observations=join(origin, rows),
        retrieved=max(held.retrieved for held in files),
    )
