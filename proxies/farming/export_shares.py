"""Each quarter's share of a product's exported kilograms, as a guide to when it is produced."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.data.periods import MONTHS_IN
from regional_gdp.indicators.context import Context

from ..shared.yearly import YEARS, by_spans, months, ratio

_KG_IN_TONNE = 1000
# Exports more concentrated than in this many equal months are shipments, not a season.
_LEAST_MONTHS = 3
_PAST_YEARS = 5


@dataclass(frozen=True)
class Exported:
    """Where a product's exports are, and how many tonnes a year make them telling."""

    series: str
    least_tonnes: np.ndarray | float = 0.0


def export_profiles(
    data: Context, products: Mapping[str, Exported], rows: slice
) -> dict[str, np.ndarray]:
    """Year × quarter shares in `rows`, for the products that are exported enough to have them."""
    profiles, from_past, from_first = {}, {}, {}
    for product, exported in products.items():
        shares, whole = _own_shares(data, exported)
        usable = np.isfinite(shares[:, 0])
        if _mostly_exported(usable, whole, data.last_benchmark_year):
            profiles[product] = _completed(shares, usable, rows)
            begun = np.logical_or.accumulate(usable)
            from_past[product], from_first[product] = begun & ~usable, ~begun
    shown = np.isin(YEARS, YEARS[rows]) & (data.quarters[0].year <= YEARS)
    _note(data, *({p: years & shown for p, years in m.items()} for m in (from_past, from_first)))
    return profiles


def _own_shares(data: Context, exported: Exported) -> tuple[np.ndarray, np.ndarray]:
    """NaN in years whose exports tell nothing; and which years of the run are wholly published."""
    merged = data.snapshot.merged(exported.series, data.state)
    if merged is None or merged.frequency == "Y":
        return np.full((len(YEARS), 4), np.nan), np.full(len(YEARS), False)
    kg = np.maximum(months(data, exported.series), 0) / MONTHS_IN[merged.frequency]
    total = kg.sum(axis=1)
    whole = np.isfinite(total) & (data.quarters[0].year <= YEARS)
    regular = ratio(total**2, (kg**2).sum(axis=1)).round(9) >= _LEAST_MONTHS
    telling = whole & regular & (total / _KG_IN_TONNE >= exported.least_tonnes)
    return kg.reshape(-1, 4, 3).sum(axis=2) / np.where(telling, total, np.nan)[:, None], whole


def _mostly_exported(usable: np.ndarray, whole: np.ndarray, last_benchmark_year: int) -> bool:
    """One verdict for all years, since a change of calendar would read as growth.

    It rests on benchmark years, else on the first whole one, so that new data do not overturn it.
    """
    judged = whole & (max(last_benchmark_year, YEARS[whole.argmax()]) >= YEARS)
    return bool(judged.any() and usable[judged].mean() >= 0.5)


def _completed(shares: np.ndarray, usable: np.ndarray, rows: slice) -> np.ndarray:
    """Other years take the mean of the latest usable ones, or the first if they precede it."""
    known, completed = shares[usable], shares[rows].copy()
    earlier = np.cumsum(usable)[rows]
    for count in np.unique(earlier):
        past = known[max(count - _PAST_YEARS, 0) : max(count, 1)]
        completed[(earlier == count) & ~usable[rows]] = past.mean(axis=0)
    return completed


def _note(data: Context, past: dict[str, np.ndarray], first: dict[str, np.ndarray]) -> None:
    for years, names in by_spans(YEARS, past).items():
        data.note(
            msg(
                "Exports in {years} are incomplete or too few, so past years' mean shares spread "
                "{names}.",
                years=years,
                names=names,
            )
        )
    for years, names in by_spans(YEARS, first).items():
        data.note(
            msg(
                "In {years}, the shares of the first later year of regular exports spread {names}.",
                years=years,
                names=names,
            )
        )
