"""Projects period after period: each whole year is the base of the next."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.other_accounts.supply_use.closing import close
from regional_gdp.other_accounts.supply_use.draft import draft_values, draft_volumes
from regional_gdp.other_accounts.supply_use.given import Entries, Given, overlaid, ratio
from regional_gdp.other_accounts.supply_use.indices import Indices
from regional_gdp.other_accounts.supply_use.items import FINAL_USES
from regional_gdp.other_accounts.supply_use.production import project_production
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable, combined

Records = Callable[[SupplyUseTable, pd.Period], tuple[Entries, list[Note]]]
_LARGE_STOCKS = 0.05  # of GDP
_DOUBTS = msg(
    "The change in inventories, a residual, is over 5% of GDP: the indices of supply and of "
    "demand disagree. Review them before publishing the components of demand."
).as_note("large_residual", "inventories", warning=True)


@dataclass(frozen=True)
class ProjectedPeriod:
    base: SupplyUseTable  # the previous year's, ÷ 4 for a quarter
    previous_year_prices: SupplyUseTable
    current_prices: SupplyUseTable
    gaps: pd.DataFrame  # supply less use before balancing, by product, at both prices
    notes: tuple[Note, ...]


def project_all(
    base: SupplyUseTable, indices: Indices, records: Records
) -> dict[pd.Period, ProjectedPeriod]:
    done: dict[pd.Period, ProjectedPeriod] = {}
    for period in sorted(indices, key=lambda period: (period.year, str(period))):
        year = _year_before(period, base, done)
        try:
            recorded, notes = records(year, period)
            projected = _project(year, overlaid(recorded, indices[period]), period)
        except InputError as error:
            raise InputError.saying(
                "{period}: {reason}", period=period, reason=error.text
            ) from None
        totals = projected.current_prices.totals()
        if abs(totals["inventories"]) > _LARGE_STOCKS * totals["gdp_demand"]:
            notes.append(_DOUBTS)
        done[period] = replace(projected, notes=(*notes, *projected.notes))
    return done


def _project(year: SupplyUseTable, entries: Entries, period: pd.Period) -> ProjectedPeriod:
    """From the previous year's table: at that year's prices, then at current prices."""
    given = Given(combined([year], period, 4 if period.freqstr[0] == "Q" else 1), entries)
    production = project_production(given)
    trial = draft_volumes(given, production, np.nan)
    close(trial)
    # The trade margin follows demand, which is known only once the table has been balanced.
    base_demand = given.base.use.to_numpy() - given.flows["inventories"]
    demand = ratio(trial.intermediate.sum(axis=1) + trial.total(FINAL_USES), base_demand)
    given.notes = {note: None for note in given.notes if note.subject.startswith("output")}
    constant = draft_volumes(given, production, demand)
    gaps = {"previous_year_prices": close(constant)}
    current = draft_values(given, production, constant)
    gaps["current_prices"] = close(current)
    return ProjectedPeriod(
        given.base,
        constant.as_table(),
        current.as_table(),
        pd.DataFrame(gaps, given.base.flows.index),
        tuple(given.notes),
    )


def _year_before(
    period: pd.Period, base: SupplyUseTable, done: Mapping[pd.Period, ProjectedPeriod]
) -> SupplyUseTable:
    year = pd.Period(str(period.year - 1), "Y")
    if year == base.period:
        return base
    for parts in ([year], pd.period_range(f"{year}Q1", periods=4, freq="Q")):
        if all(part in done for part in parts):
            return combined([done[part].current_prices for part in parts], year)
    raise InputError.saying(
        "{period} grows from the table of {year}, but the base is of {base_year}. Give indices "
        "for each year after the base (the year, or its four quarters), or another base.",
        period=period,
        year=year,
        base_year=base.period,
    )


def dated_notes(done: Mapping[pd.Period, ProjectedPeriod]) -> list[Note]:
    """Each note once, after the periods that it applies to."""
    periods: dict[Note, list[pd.Period]] = {}
    for period, projected in done.items():
        for note in projected.notes:
            periods.setdefault(note, []).append(period)
    return [
        joined([_named(when, list(done)), note], ": ").as_note(
            note.kind, note.subject, note.warning
        )
        for note, when in periods.items()
    ]


def _named(some: Sequence[pd.Period], every: list[pd.Period]) -> Text:
    """Years and quarters may be mixed."""
    unbroken = every.index(some[-1]) - every.index(some[0]) == len(some) - 1
    if unbroken and len(some) > 2:
        return joined([some[0], some[-1]], "–")
    return joined(dict.fromkeys(some))
