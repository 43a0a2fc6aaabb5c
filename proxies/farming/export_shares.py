"""Each quarter's share of a product's exported kilograms, as a guide to when it is produced."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.data.periods import MONTHS_IN
from regional_gdp.indicators.context import Context

from ..shared.wording import product_names
from ..shared.yearly import YEARS, Family, by_spans, months, previous, ratio
from .products import AnnualVolume

_KG_IN_TONNE = 1000
# Exports more concentrated than in this many equal months are shipments, not a season.
_LEAST_MONTHS = 3
_PAST_YEARS = 5
_NOTICEABLE = 0.02  # of an average quarter


@dataclass(frozen=True)
class Exported:
    """Where a product's exports are, and how many tonnes a year make them telling."""

    series: str
    least_tonnes: np.ndarray | float = 0.0


def export_profiles(
    data: Context, products: Mapping[str, Exported], volume: AnnualVolume, splice: bool
) -> dict[str, np.ndarray]:
    """Shares by year of `volume` and quarter, for the products exported enough to have them."""
    rows = np.isin(YEARS, volume.years)
    shown = rows & (data.quarters[0].year <= YEARS)
    profiles, from_past, from_first, fixed, moves = {}, {}, {}, {}, {}
    for product, exported in products.items():
        shares, whole = _own_shares(data, exported)
        usable = np.isfinite(shares[:, 0])
        # Benchmark years, else the first whole one, so that new data overturn no choice.
        settled = max(data.last_benchmark_year, YEARS[whole.argmax()]) >= YEARS
        # One verdict for all years, since a change of calendar would read as growth.
        if not (whole & settled).any() or usable[whole & settled].mean() < 0.5:
            continue
        if not splice and not usable[shown & settled].all():
            fixed[product] = np.isin(YEARS, YEARS[usable & settled][-_PAST_YEARS:])
            profiles[product] = np.tile(shares[fixed[product]].mean(axis=0), (rows.sum(), 1))
            continue
        profiles[product] = _completed(shares, usable, rows)
        begun = np.logical_or.accumulate(usable)
        from_past[product], from_first[product] = begun & ~usable & shown, ~begun & shown
        # The first year's shares also serve those before it, so the seam comes a year later.
        own = usable & previous(begun) if from_first[product].any() else usable
        seams = (shown & previous(shown) & (own != previous(own)))[rows]
        moves[product] = seams[:, None] * (profiles[product] - previous(profiles[product]))
    _note(data, from_past, from_first, fixed)
    _warn_of_new_seasons(data, volume, moves)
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


def _completed(shares: np.ndarray, usable: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Other years take the mean of the latest usable ones, or the first if they precede it."""
    known, completed = shares[usable], shares[rows].copy()
    earlier = np.cumsum(usable)[rows]
    for count in np.unique(earlier):
        past = known[max(count - _PAST_YEARS, 0) : max(count, 1)]
        completed[(earlier == count) & ~usable[rows]] = past.mean(axis=0)
    return completed


def _warn_of_new_seasons(data: Context, volume: AnnualVolume, moves: Family) -> None:
    """`moves` hold the change in each product's shares, in years when their source changes."""
    amounts = dict(zip(volume.names, volume.products.T, strict=True))
    quarter = (volume.products.sum(axis=1) + volume.rest) / 4
    for row, year in enumerate(volume.years):
        moved = {name: amounts[name][row] * m[row] for name, m in moves.items() if m[row].any()}
        size = np.abs(np.sum(list(moved.values()), axis=0)).max() / quarter[row]
        if size > _NOTICEABLE:
            data.note(
                msg(
                    "{activity}: the seasons change in {year}, by up to {size:.0%} of an average "
                    "quarter, with the source of the quarterly shares of {names}. That year's "
                    "quarterly rates, adjusted or not, take this for growth.",
                    activity=data.activity_name,
                    year=int(year),
                    size=size,
                    names=product_names(moved),
                ),
                kind="splice",
                warning=True,
            )


def _note(data: Context, past: Family, first: Family, fixed: Family) -> None:
    for years, names in by_spans(YEARS, fixed).items():
        data.note(
            msg(
                "Not every year has regular exports, so the shares of {years} spread {names} in "
                "all years.",
                years=years,
                names=names,
            )
        )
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
