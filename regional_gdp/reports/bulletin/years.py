"""GDP by year: its growth, per head, and as a share of Brazil's."""

import math
from collections.abc import Iterator

import pandas as pd

from regional_gdp.data.classification import GDP
from regional_gdp.data.official import official_table
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.reports.bulletin.tables import interval, narrow_interval
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.tables import Cell, Column, Table

_RECENT_YEARS = 5


def years_table(view: BulletinView) -> Table:
    say, years = view.say, view.estimate.annual.tail(_RECENT_YEARS)
    official, people, brazil = _official_years(view), _population(view), _brazil(view)
    notes = []
    if (years.lower.notna() & (years.year > view.last_benchmark + 2)).any():
        notes.append(narrow_interval(say, view.last_benchmark))
    values = dict(zip(years.year, years.current_prices, strict=True))
    per_head = [1e6 * value / people.get(year, math.nan) for year, value in values.items()]
    shares = [
        100 * value / sum(brazil.get(pd.Period(f"{year}Q{q}"), math.nan) for q in range(1, 5))
        for year, value in values.items()
    ]
    if any(map(math.isfinite, per_head)):
        notes.append(
            say(
                "GDP per head is at current prices, over each year's population as published. "
                "A census changes the population's base, so years may not be comparable."
            )
        )

    def status(year: int, name: str) -> str:
        if view.estimate.adopted and name == "estimated" and year <= view.last_benchmark:
            return say("agency's series")
        if name != "benchmarked":
            return say(STATUSES[name])
        if year not in official:
            return say("as released before")
        return say("official") if view.estimate.config.simulated else say("official (IBGE)")

    lines = list(years.itertuples())
    columns: dict[Column, list[Cell]] = {
        Column(say("Year")): [str(one.year) for one in lines],
        Column(say("Change in volume (%)"), 1): [one.growth for one in lines],
        Column(say("80% interval (%)"), flush_right=True): [
            interval(say, one.lower, one.upper, one.status) for one in lines
        ],
        Column(say("Current prices (R$\xa0million)"), 0): [*values.values()],
    }
    for column, figures in (
        (Column(say("Per head (R$)"), 0), per_head),
        (Column(say("Share of Brazil (%)"), 2), shares),
    ):
        if any(map(math.isfinite, figures)):
            columns[column] = [*figures]
    columns[Column(say("Status"), flush_right=True)] = [status(y.year, y.status) for y in lines]
    source = view.source
    official &= set(years.year[years.status == "benchmarked"])
    if official and not view.estimate.config.simulated:
        source = say("IBGE, Contas Regionais (official years); {others}", others=source)
    rows = list(zip(*columns.values(), strict=True))
    return Table(say("GDP by year"), list(columns), rows, notes=notes, source=source)


def share_of_quarter(view: BulletinView) -> Iterator[str]:
    if national := _brazil(view).get(view.quarter):
        share = view.say.percent(100 * view.gdp["current_prices"] / national, 2)
        yield view.say("The quarter's GDP was {share} of Brazil's.", share=share)


def _official_years(view: BulletinView) -> set[int]:
    """A held series may be the agency's own, and part from Contas Regionais."""
    estimate, years = view.estimate, view.estimate.economy.benchmark_years
    if estimate.held_through is None and not estimate.adopted:
        return set(years)
    current, volume = official_table(estimate.snapshot, estimate.config.state, [GDP], "", years)
    ours = estimate.annual.set_index("year").reindex(years)
    growth = 100 * (volume / pd.Series(current, years).shift() - 1)
    apart = ((ours.growth - growth).abs() > 0.05) | ((ours.current_prices - current).abs() > 0.5)
    return set(ours.index[~apart])


def _population(view: BulletinView) -> dict[int, float]:
    """The year's estimate or, where there is none, its census."""
    people: dict[int, float] = {}
    for name in ("population.census", "population"):
        series = view.estimate.snapshot.get(name, view.estimate.config.state)
        if series is not None and frequency_of(series.index) == "Y":
            people |= {period.year: count for period, count in series.items() if count > 0}
    return people


def _brazil(view: BulletinView) -> dict[pd.Period, float]:
    series = view.estimate.snapshot.get("cnt.gdp.current", BRAZIL)
    return {} if series is None else series[series > 0].to_dict()
