"""How each download went, and what to tell the user of those that failed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal

from regional_gdp.common.messages import Note, Text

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
    keys = ", ".join(outcome.key for outcome in group[:_KEYS_SHOWN])
    if len(group) > _KEYS_SHOWN:
        keys += f", +{len(group) - _KEYS_SHOWN}"
    en, pt = "There is no stored copy to use.", "Não há cópia guardada."
    if days := [outcome.kept for outcome in group if outcome.kept]:
        en = f"The last good copy, of {min(days)}, is used."
        pt = f"Usa-se a última cópia boa, de {min(days):%d/%m/%Y}."
    reason = first.reason or Text("", "")
    return Note(
        f"{first.source} could not be fetched ({keys}). {reason.en} {en}",
        f"Não foi possível baixar {first.source} ({keys}). {reason.pt} {pt}",
        kind="source_down",
        subject=first.source,
        warning=not first.optional,
    )
