"""All states at once, so that a state's figure is the same whichever of them were asked for."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from regional_gdp.common.messages import (
    InputError,
    Note,
    RegionalGdpError,
    SourceUnavailableError,
    msg,
)
from regional_gdp.config.methods import signals_of
from regional_gdp.config.model import Calibration, Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.official import Annual, official_table, official_years
from regional_gdp.data.snapshot import ANY_STATE, Snapshot
from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp.gdp.accounts.benchmarks import annual_benchmarks
from regional_gdp.gdp.accounts.economy import Coefficient, Component, Economy
from regional_gdp.gdp.accounts.experts import adjusted
from regional_gdp.gdp.accounts.flow import total
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.production import Drivers
from regional_gdp.gdp.calibrated.activity import (
    Panel,
    calibrated_volume,
    volume_signals,
)
from regional_gdp.gdp.calibrated.gaps import FEWEST_STATES
from regional_gdp.gdp.calibrated.local import with_local_signals, with_own_proxies
from regional_gdp.gdp.calibrated.prices import calibrated_price
from regional_gdp.gdp.calibrated.reconciliation import sum_to_brazil
from regional_gdp.gdp.calibrated.signals import Reading
from regional_gdp.gdp.last_quarter import last_year_to_build
from regional_gdp.indicators.choices import Choice, choose

_VINTAGE_TOLERANCE = 1e-5


def calibrated_economies(
    configs: Sequence[Config], snapshot: Snapshot, through: pd.Period | None
) -> dict[str, Economy | RegionalGdpError]:
    """For configurations that share one calibration."""
    template = configs[0]
    years, failures = _common_years(snapshot)
    if all(config.state in failures for config in configs):
        return {config.state: failures[config.state] for config in configs}
    states = [state for state in STATES if state not in failures]
    if len(states) < FEWEST_STATES:
        raise SourceUnavailableError.saying(
            "The calibrated method is fitted on many states, but the Contas Regionais at hand "
            "hold only {states}. Add IBGE's other workbooks, or use --method published.",
            states=", ".join(states),
        )
    if unplaced := [tax for tax in template.tax_rates if snapshot.names(tax, ANY_STATE)]:
        raise InputError.saying(
            "The file of {tax} names no state, so the calibrated method would add it to every "
            "state's ICMS. Give it a column with the state.",
            tax=unplaced[0],
        )
    grid = Grid(years, last_year_to_build(snapshot, BRAZIL, through))
    frames = [Frame(template.model_copy(update={"state": s}), snapshot, grid) for s in states]
    calibration = template.calibration or Calibration()
    reconciled = calibration.sum_to_brazil and not failures

    consumer_prices = [frame.consumer_prices() for frame in frames]
    components, coefficients, local = _components(frames, calibration, consumer_prices, reconciled)
    notes = tuple(_notes(frames, list(failures), calibration.sum_to_brazil))

    def economy(config: Config) -> Economy:
        at = states.index(config.state)
        frame, own, fitted = Frame(config, snapshot, grid), {}, list(coefficients[at])
        for name, component in components[at].items():
            component, more = with_local_signals(component, name, frame, local[name], at)
            if config.calibration and name in config.calibration.own:
                component = with_own_proxies(component, name, frame, config.calibration.own[name])
            own[name] = adjusted(component, name, config, grid)
            fitted += more
        nominal = total(component.account.value_added for component in own.values()).current
        prices = consumer_prices[at]
        return Economy(config, grid, own, prices, nominal, notes, tuple(fitted), len(states))

    return {c.state: failures[c.state] if c.state in failures else economy(c) for c in configs}


def _common_years(snapshot: Snapshot) -> tuple[range, dict[str, RegionalGdpError]]:
    """The span of Contas Regionais that most states have, and why any state cannot join."""
    spans: dict[str, range] = {}
    failures: dict[str, RegionalGdpError] = {}
    for state in STATES:
        try:
            spans[state] = official_years(snapshot, state)
        except RegionalGdpError as error:
            failures[state] = error
    common = Counter(spans.values()).most_common(1)[0][0] if spans else range(0)
    for state, span in spans.items():
        if span.start > common.start or span.stop != common.stop:
            failures[state] = SourceUnavailableError.saying(
                "Contas Regionais cover {first}–{last} for {state}, but "
                "{other_first}–{other_last} for most states. Give all states the same edition.",
                first=span[0],
                last=span[-1],
                state=state,
                other_first=common[0],
                other_last=common[-1],
            )
    return common, failures


def _components(
    frames: list[Frame],
    calibration: Calibration,
    consumer_prices: list[Choice | None],
    reconciled: bool,
) -> tuple[list[dict[str, Component]], list[list[Coefficient]], dict[str, list[Reading]]]:
    """By state, its components and coefficients; and by activity, the local signals left over."""
    config, grid = frames[0].config, frames[0].grid
    benchmarks = [
        annual_benchmarks(f.config, f.snapshot, grid.benchmark_years, {})[0] for f in frames
    ]
    gdp = np.array([sum(b.value_added.current for b in state.values()) for state in benchmarks])
    components: list[dict[str, Component]] = [{} for _ in frames]
    coefficients: list[list[Coefficient]] = [[] for _ in frames]
    local = {}
    for name, settings in config.components.items():
        volume, price = (
            choose(proxies[-1:], frames[0].context(name, config.includes(name), role, {}), role)
            for role, proxies in settings.lists().items()
        )
        official = Annual(*np.stack([state[name].value_added for state in benchmarks], axis=1))
        panel = Panel(name, frames, components, official, gdp)
        signals = signals_of(calibration, name)
        readings = volume_signals(panel, signals)
        local[name] = [reading for reading in readings if reading.is_local]
        shared = [reading for reading in readings if not reading.is_local]
        volumes = calibrated_volume(panel, shared, volume, calibration.harvests == "by-quarter")
        prices = calibrated_price(panel, signals, price, volume, consumer_prices)
        for state, frame in enumerate(frames):
            choices = {"volume": volumes[state][0], "price": prices[state][0]}
            components[state][name] = frame.component(name, choices, benchmarks[state][name])
            coefficients[state] += volumes[state][1] + prices[state][1]
        if reconciled:
            accounts = {
                f.config.state: c[name].account for f, c in zip(frames, components, strict=True)
            }
            sum_to_brazil(accounts, Drivers(volume.table, price.table), grid)
    return components, coefficients, local


def _notes(frames: list[Frame], left_out: list[str], wanted_sum: bool) -> Iterator[Note]:
    snapshot, years = frames[0].snapshot, frames[0].grid.benchmark_years
    yield msg(
        "The calibrated method was fitted on {count} states, {second}–{last}. It follows "
        "[calibration] in the configuration, not [activities]. A signal with no data leaves the "
        "activity to Brazil's growth and the other signals.",
        count=len(frames),
        second=years[1],
        last=years[-1],
    ).as_note("fitted")
    if not wanted_sum:
        return
    if left_out:
        yield msg(
            "Without Contas Regionais for {left_out}, states are not summed to Brazil.",
            left_out=", ".join(left_out),
        ).as_note("reconciliation", warning=True)
    elif (national := snapshot.get("cnt.gdp.current", BRAZIL)) is not None:
        ours = sum(
            official_table(snapshot, f.config.state, [GDP], "", years).current for f in frames
        )
        theirs = national.groupby(national.index.year).sum(min_count=4).reindex(years).to_numpy()
        gaps = np.nan_to_num(np.abs(theirs / ours - 1))
        if gaps.max() > _VINTAGE_TOLERANCE:
            yield msg(
                "The national accounts and Contas Regionais differ by {gap:.3%} in {year}. The "
                "states keep their benchmarks, and sum to Brazil's growth but not to its level.",
                gap=gaps.max(),
                year=years[int(gaps.argmax())],
            ).as_note("reconciliation", warning=True)
