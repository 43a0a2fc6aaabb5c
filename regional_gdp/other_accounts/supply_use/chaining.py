"""Projects period after period: each whole year is the base of the next."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.other_accounts.supply_use.given import Entries, overlaid
from regional_gdp.other_accounts.supply_use.indices import Indices
from regional_gdp.other_accounts.supply_use.projection import ProjectedPeriod, project_period
from regional_gdp.other_accounts.supply_use.sheets import listed
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable, combined

Records = Callable[[SupplyUseTable, pd.Period], tuple[Entries, list[Note]]]
_LARGE_STOCKS = 0.05  # of GDP
_DOUBTS = msg(
    "The change in inventories, a residual, is over 5% of GDP: the indices of supply and of "
    "demand disagree. Review them before publishing the components of demand."
).as_note("large_residual", "inventories", warning=True)


def project_all(
    base: SupplyUseTable, indices: Indices, records: Records
) -> dict[pd.Period, ProjectedPeriod]:
    done: dict[pd.Period, ProjectedPeriod] = {}
    for period in sorted(indices, key=lambda period: (period.year, str(period))):
        year = _year_before(period, base, done)
        try:
            recorded, notes = records(year, period)
            projected = project_period(year, overlaid(recorded, indices[period]), period)
        except InputError as error:
            raise InputError.saying(
                "{period}: {reason}", period=period, reason=error.text
            ) from None
        totals = projected.current_prices.totals()
        if abs(totals["inventories"]) > _LARGE_STOCKS * totals["gdp_demand"]:
            notes.append(_DOUBTS)
        done[period] = replace(projected, notes=(*notes, *projected.notes))
    return done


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
        "{period} grows from the table of {year}, but the base is of {other_period}. Give indices "
        "for each year after the base (the year, or its four quarters), or another base.",
        period=period,
        year=year,
        other_period=base.period,
    )


def dated_notes(done: Mapping[pd.Period, ProjectedPeriod]) -> list[Note]:
    """Each note once, after the periods that it applies to."""
    periods: dict[Note, list[pd.Period]] = {}
    for period, projected in done.items():
        for note in projected.notes:
            periods.setdefault(note, []).append(period)
    spans = {note: _span(when, list(done)) for note, when in periods.items()}
    return [replace(n, en=f"{s}: {n.en}", pt=f"{s}: {n.pt}") for n, s in spans.items()]


def _span(some: Sequence[pd.Period], every: list[pd.Period]) -> str:
    unbroken = every.index(some[-1]) - every.index(some[0]) == len(some) - 1
    return f"{some[0]}–{some[-1]}" if unbroken and len(some) > 2 else listed(dict.fromkeys(some))
