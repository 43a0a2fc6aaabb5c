"""The figures that would complete a state's data: each series and its periods."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from regional_gdp.config import Config
from regional_gdp.data.observations import covers
from regional_gdp.data.periods import MONTHS_IN, Frequency, Period, period_starting
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.needs import needs_of
from regional_gdp.gdp.published import RUN_UP
from regional_gdp.review.checks.coverage import lacking, stale_series

# Of a series of which no territory has a figure, by the first prefix that fits. Else monthly.
_FREQUENCIES: dict[Frequency, str] = {
    "Y": "rais cempre enrolment population crops forestry animal_products aquaculture herd pia "
    "minerals conab.quantity conab.area farm_value pnadc.households",
    "Q": "pnadc slaughter carcass milk eggs hides",
    "B": "spending.personnel spending.other_current spending.municipal.other_current",
}
_ACCOUNTS = ("scr", "cnt")  # an edition is read whole, so none is typed in
# These have a series for each product, and only the publisher knows which a state has.
_BY_PRODUCT = {"crops", "lspa", "lspa_prognosis", "conab", "forestry", "animal_products"}
_BY_PRODUCT |= {"aquaculture", "minerals", "pia", "exports"}


class Wanted(NamedTuple):
    need: Need
    periods: tuple[Period, ...]  # none where only the publisher's file will do
    last: tuple[Period, float] | None = None  # of a late series


def wanted_series(config: Config, snapshot: Snapshot, today: date) -> list[Wanted]:
    """The missing series from the first year that a run reads, then the late ones."""
    needs, found = needs_of(config), {}
    for need in lacking(needs, Snapshot([])):
        if _is_held(need, snapshot):
            continue
        frequency = _frequency(need.series, snapshot)
        start = Period(frequency, config.start - RUN_UP).first_month
        periods = () if is_family(need.series) else _periods(frequency, start, today)
        found[need] = Wanted(need, periods)
    for stale in stale_series(needs, snapshot, today):
        for one in _late(stale.need, stale.last, stale.expected, snapshot, today):
            found.setdefault(one.need, one)
    return list(found.values())


def _is_held(need: Need, snapshot: Snapshot) -> bool:
    """An older base, or a part such as pms.volume.transport, is not the series itself."""
    if is_family(need.series) or snapshot.catalog.source(need.series) is None:
        return bool(snapshot.names(*need))
    return snapshot.merged(*need) is not None


def _frequency(series: str, snapshot: Snapshot) -> Frequency:
    for territory in snapshot.territories():
        if merged := snapshot.merged(series, territory):
            return merged.frequency
    for frequency, prefixes in _FREQUENCIES.items():
        if any(covers(prefix, series) for prefix in prefixes.split()):
            return frequency
    return "M"


def is_family(series: str) -> bool:
    survey, *rest = series.split(".")
    whole = series in (*_ACCOUNTS, "farm_value", "population.census")
    return whole or (survey in _BY_PRODUCT and len(rest) < 2)


def _late(
    need: Need, last: Period, due: Period, snapshot: Snapshot, today: date
) -> Iterator[Wanted]:
    """Of a family, the members that reach its last period: the others are no longer produced."""
    if need.series in _ACCOUNTS:
        yield Wanted(need, ())
        return
    alone = snapshot.merged(*need) is not None
    for name in [need.series] if alone else snapshot.names(*need):
        merged = snapshot.merged(name, need.territory)
        if merged and (alone or merged.points.first_months[-1] == last.first_month):
            (months, values), frequency = merged.points, merged.frequency
            periods = _periods(frequency, months[-1] + MONTHS_IN[frequency], today, due)
            known = period_starting(frequency, months[-1]), float(values[-1])
            yield Wanted(Need(name, need.territory), periods, known)


def _periods(
    frequency: Frequency, start: int, today: date, due: Period | None = None
) -> tuple[Period, ...]:
    """To the last that has ended, or to a later one that is `due` as a forecast."""
    length = MONTHS_IN[frequency]
    end = Period("M", today.year, today.month).first_month - length
    months = range(start, max(end, due.first_month if due else end) + 1, length)
    return tuple(period_starting(frequency, month) for month in months)
