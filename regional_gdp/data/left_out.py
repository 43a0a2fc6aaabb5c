"""What the readers left out, as it bears on one run."""

import math
from collections.abc import Collection

import pandas as pd

from regional_gdp.common.messages import InputError, Note
from regional_gdp.data.observations import UNREADABLE, Contradiction, covers
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import ANY_STATE, Snapshot


def unreadable_notes(snapshot: Snapshot, asked: Collection[Need] | None = None) -> list[Note]:
    """On the series asked for, used or not, and on rows whose series cannot be told."""
    return [
        note
        for held in snapshot.inputs_in_use
        for note in held.observations.notes
        if note.kind == UNREADABLE
        and (asked is None or not note.subject or any(need.is_touched_by(note) for need in asked))
    ]


def refuse_contradictions(
    snapshot: Snapshot,
    used: Collection[Need],
    asked: Collection[Need],
    last: pd.Period | None,
    first: pd.Period | None = None,
) -> None:
    """Stops a run over a figure that it would have used, unless another file supplies it."""
    start = first.asfreq("M", "start").ordinal - 12 if first else -math.inf  # for its growth
    end = last.asfreq("M", "end").ordinal if last else math.inf
    for held in snapshot.inputs_in_use:
        for clash in held.observations.contradictions:
            if start <= clash.first_month <= end and _is_missed(clash, snapshot, used, asked):
                raise InputError(clash.text)


def _is_missed(
    clash: Contradiction, snapshot: Snapshot, used: Collection[Need], asked: Collection[Need]
) -> bool:
    series, territory, _ = clash.key
    for need in (*used, *asked):
        if territory in (need.territory, ANY_STATE) and covers(need.series, series):
            merged = snapshot.merged(series, need.territory)
            # With nothing left of it, a series could not show among those used.
            if merged is None or (
                need in used and clash.first_month not in merged.points.first_months
            ):
                return True
    return False
