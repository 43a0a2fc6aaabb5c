"""How each download went, and what to tell the user of those that failed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal

from regional_gdp.common.messages import Note, Text, joined, msg

_KEYS_SHOWN = 4


@dataclass(frozen=True)
class Outcome:
    source: str
    status: Literal["fresh", "unchanged", "updated", "failed"]
    key: str = ""
    reason: Text | None = None
    kept: date | None = None  # the day of the last good copy
    optional: bool = False


def failure_notes(outcomes: Iterable[Outcome]) -> list[Note]:
    """One note for all of a source's like failures."""
    groups: dict[tuple[str, bool, bool], list[Outcome]] = {}
    for outcome in outcomes:
        if outcome.status == "failed":
            like = (outcome.source, outcome.kept is None, outcome.optional)
            groups.setdefault(like, []).append(outcome)
    return [_note(group) for group in groups.values()]


def _note(group: list[Outcome]) -> Note:
    first = group[0]
    if days := [outcome.kept for outcome in group if outcome.kept]:
        fallback = msg("The last good copy, of {day}, is used.", day=min(days))
    else:
        fallback = msg("There is no stored copy to use.")
    return msg(
        "{source} could not be fetched ({keys}). {reason} {fallback}",
        source=first.source,
        keys=joined((outcome.key for outcome in group), most=_KEYS_SHOWN),
        reason=first.reason or "",
        fallback=fallback,
    ).as_note("source_down", first.source, warning=not first.optional)
