"""What to check first: notes and findings, by the points of GDP's growth that each bears on."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from regional_gdp.common.messages import Note
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate

USUAL_QUARTERS = 20
# Warnings of a weakness that the method has dealt with. Any other kind, a plug-in's too, may mean
# a wrong figure, or a file or setting that changed nothing, and is never hidden.
_MAY_WAIT = {
    "coverage_step",
    "late_series",
    "no_own_data",
    "nominal_step",
    "seasonal_fallback",
    "seasonal_indirect",
    "seasonal_model",
    "split",
}
_ON_MISSING_DATA = {"coverage", "late_series", "no_own_data"}
_ON_PRICES = {"nominal_error", "nominal_step"}


@dataclass(frozen=True)
class Item:
    """One thing to check."""

    note: Note
    effect: float  # points of GDP's growth in the last quarter that are at stake; NaN if unknown
    activity: str = ""  # the row of the table that it is about, if only one
    essential: bool = False  # shown however low it ranks


def in_order(items: Iterable[Item]) -> tuple[Item, ...]:
    """Those of unknown effect come last; ties keep their order."""
    return tuple(sorted(items, key=lambda item: 1 if math.isnan(item.effect) else -item.effect))


def shortlist(items: Sequence[Item], count: int) -> tuple[list[Item], list[Item]]:
    """The first `count` with every essential one, and the rest."""
    rest = [item for item in items[count:] if not item.essential]
    return [*items[:count], *(item for item in items[count:] if item.essential)], rest


def unmeasured(note: Note) -> Item:
    return Item(note, math.nan, essential=_is_essential(note))


def _is_essential(note: Note) -> bool:
    return note.warning and note.kind not in _MAY_WAIT


class Stakes:
    """A row's stake is its last contribution to GDP's growth or, if larger, its usual one.

    A doubtful figure that happens to lie near zero would otherwise look harmless.
    """

    def __init__(self, estimate: Estimate) -> None:
        self._estimate = estimate
        sizes = estimate.wide("contribution_yoy").tail(USUAL_QUARTERS).abs()
        self._stakes = sizes.mean().clip(lower=sizes.iloc[-1]).to_dict()
        self._observed = estimate.wide("observed_share").iloc[-1].to_dict()

    def of(self, rows: Collection[str]) -> float:
        if not rows:
            return math.nan
        stake = math.fsum(self._stakes[row] for row in rows)
        return stake if len(rows) == 1 else min(stake, self._stakes[GDP])

    def unobserved(self, row: str) -> float:
        """The part of its stake that does not rest on the state's own data."""
        return float(self.of([row]) * (1 - self._observed[row]))

    def item(self, note: Note) -> Item:
        subject = note.subject
        rows = {subject} if subject in self._stakes else self._readers.get(subject, set())
        effect = math.nan if note.kind in _ON_PRICES else self.of(rows)
        if note.kind in _ON_MISSING_DATA and subject == GDP:
            effect = self.unobserved(GDP)
        if (adjusted := self._estimate.seasonal.get(subject)) and note in adjusted.notes:
            effect = self._on_quarter[subject] * self._estimate.economy.weight(subject)
        return Item(note, effect, min(rows) if len(rows) == 1 else "", _is_essential(note))

    @cached_property
    def _on_quarter(self) -> dict[str, float]:
        """Seasonal adjustment bears only on the change on the previous quarter."""
        return dict(self._estimate.wide("qoq_sa").iloc[-1].abs())

    @cached_property
    def _readers(self) -> dict[str, set[str]]:
        """By series, and by family of series, the activities that it moves."""
        readers: dict[str, set[str]] = {}
        shown = self._estimate.shown
        for name, component in self._estimate.economy.components.items():
            chosen = [c for choice in component.choices.values() for c in choice.chosen(shown)]
            for series in {need.series for candidate in chosen for need in candidate.used}:
                while series:
                    readers.setdefault(series, set()).add(name)
                    series = series.rpartition(".")[0]
        return readers
