"""Names the late series, and the activities that are left without the state's data."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import GDP
from regional_gdp.data.closed_surveys import goes_on
from regional_gdp.data.periods import MONTHS_IN, Period, period_starting
from regional_gdp.data.snapshot import Snapshot, covers
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.accounts.economy import Component, Economy
from regional_gdp.gdp.quality import lacks_indicators

_RECENT_QUARTERS, _SERIES_NAMED = 4, 5


def coverage_notes(economy: Economy, snapshot: Snapshot, shown: np.ndarray) -> Iterator[Note]:
    estimated = shown & (economy.quarters.year > economy.benchmark_years[-1])
    if not estimated.any():
        return
    weak = spans(economy.quarters[estimated & lacks_indicators(economy, GDP).ravel()])
    if weak:
        yield msg(
            "GDP lacks most of the state's own indicators in {weak}, and is provisional there.",
            weak=weak,
        ).as_note("coverage", GDP, warning=True)
    positions = np.flatnonzero(estimated)
    yield from _late_series(economy, snapshot, positions[-1], warning=bool(weak))
    yield from _without_own_data(economy, positions[-_RECENT_QUARTERS:])


def _late_series(economy: Economy, snapshot: Snapshot, at: int, warning: bool) -> Iterator[Note]:
    quarter = economy.quarters[at]
    weights: dict[tuple[str, Period], float] = {}
    for name, component in economy.components.items():
        if component.measured.flat[at] < component.measured.max():
            for late in set(_ended_before(quarter, component, snapshot)):
                weights[late] = weights.get(late, 0.0) + economy.weight(name)
    if not weights:
        return
    heaviest = sorted(weights, key=lambda late: (-weights[late], late[0]))[:_SERIES_NAMED]
    series = (
        msg("{name} (to {end}; {weight:.0%})", name=name, end=end, weight=weights[name, end])
        for name, end in heaviest
    )
    yield msg(
        "The late series that weigh most in {quarter}, with the share of GDP of the activities "
        "that read them: {series}. Fetch or import newer figures.",
        quarter=quarter,
        series=joined(series),
    ).as_note("late_series", GDP, warning=warning)


def _ended_before(
    quarter: pd.Period, component: Component, snapshot: Snapshot
) -> Iterator[tuple[str, Period]]:
    """For each proxy that lacks the quarter, the freshest of its series that ends too early."""
    choice, last_month = component.choices["volume"], quarter.asfreq("M", "end").ordinal
    for candidate in choice.candidates:
        if candidate.last_observed is None or quarter in candidate.observed_quarters:
            continue
        ends = {
            need.series: period_starting(merged.frequency, merged.points.first_months[-1])
            for need in candidate.used
            if need.territory != BRAZIL and not covers("scr", need.series) and goes_on(need.series)
            if (merged := snapshot.merged(*need))
        }
        if late := [(name, end) for name, end in ends.items() if _last_month(end) < last_month]:
            yield max(late, key=lambda one: _last_month(one[1]))


def _last_month(period: Period) -> int:
    return period.first_month + MONTHS_IN[period.frequency] - 1


def _without_own_data(economy: Economy, recent: np.ndarray) -> Iterator[Note]:
    """Activities that were meant to have the state's data, and have none in any recent quarter."""
    dropped = [
        name
        for name, component in economy.components.items()
        if not component.measured.flat[recent].any()
        and (component.measured.any() or component.choices["volume"].joined.choice[recent].all())
    ]
    if not dropped:
        return
    activities = (
        msg("{name} ({weight:.0%})", name=economy.config.title(name), weight=economy.weight(name))
        for name in sorted(dropped, key=economy.weight, reverse=True)
    )
    yield msg(
        "In all of {when}, these activities have none of the state's own data, and follow the "
        "national figure or a trend (share of GDP): {activities}. `regional-gdp check` says what "
        "they lack.",
        when=spans(economy.quarters[recent]),
        activities=joined(activities, "; "),
    ).as_note("no_own_data", GDP, warning=True)
