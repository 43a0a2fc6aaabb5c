"""How firm each quarter is: its status, and the late series behind a weak one."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Language, Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import GDP
from regional_gdp.data.periods import MONTHS_IN, Period, period_starting
from regional_gdp.data.snapshot import Snapshot, covers
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.accounts.economy import Component, Economy, weighted_by_size
from regional_gdp.gdp.last_quarter import MOSTLY_OBSERVED

_RECENT_QUARTERS, _SERIES_NAMED = 4, 5


def status(economy: Economy, row: str) -> np.ndarray:
    weak = economy.rests_on_forecast(row) | lacks_indicators(economy, row)
    labels = np.where(weak, "provisional", "estimated")
    labels[: len(economy.benchmark_years)] = "benchmarked"
    return labels


def lacks_indicators(economy: Economy, row: str) -> np.ndarray:
    """Where the row has at most half of the state's own data that it has when all are in.

    An expert's figure takes the place of data, and does not make them late.
    """
    parts = [economy.components[name] for name in economy.rows[row]]
    measured = weighted_by_size(parts, [part.measured for part in parts])
    if row == GDP and economy.config.method == "published":
        return measured <= MOSTLY_OBSERVED  # this method means to measure all of GDP
    usual = weighted_by_size(parts, [np.full(measured.shape, p.measured.max()) for p in parts])
    return (usual > 0) & (measured <= MOSTLY_OBSERVED * usual)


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

    def listed(until: str) -> str:
        return ", ".join(f"{n} ({until} {end}; {weights[n, end]:.0%})" for n, end in heaviest)

    yield Note(
        f"The late series that weigh most in {quarter}, with the share of GDP of the activities "
        f"that read them: {listed('to')}. Fetch or import newer figures.",
        f"As séries atrasadas que mais pesam em {quarter}, com a parcela do PIB das atividades que "
        f"as usam: {listed('até')}. Baixe ou importe dados mais recentes.",
        "late_series",
        GDP,
        warning=warning,
    )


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
            if need.territory != BRAZIL and not covers("scr", need.series)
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

    def listed(language: Language) -> str:
        return "; ".join(
            f"{economy.config.label(name, language)} ({economy.weight(name):.0%})"
            for name in sorted(dropped, key=economy.weight, reverse=True)
        )

    when = spans(economy.quarters[recent])
    yield Note(
        f"In all of {when}, these activities have none of the state's own data, and follow the "
        f"national figure or a trend (share of GDP): {listed('en')}. `regional-gdp check` says "
        "what they lack.",
        f"Em todo o período {when}, estas atividades ficam sem dados do próprio estado e seguem o "
        f"dado nacional ou uma tendência (parcela do PIB): {listed('pt')}. `regional-gdp check` "
        "diz o que falta.",
        "no_own_data",
        GDP,
        warning=True,
    )
