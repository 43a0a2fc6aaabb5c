"""What one state adds with data that the others lack. It changes no other state."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, msg
from regional_gdp.config.model import OwnProxies
from regional_gdp.gdp.accounts.economy import Coefficient, Component
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.calibrated import gaps
from regional_gdp.gdp.calibrated.regression import fit_local, log_ratio
from regional_gdp.gdp.calibrated.signals import Reading
from regional_gdp.indicators.choices import Choice, candidate_of
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import join
from regional_gdp.methods.chaining import chain

LOCAL_DRIFT = "local_drift_percent_a_year"


def with_local_signals(
    component: Component, name: str, frame: Frame, readings: Sequence[Reading], state: int
) -> tuple[Component, list[Coefficient]]:
    """log I = log model + Σ β·(gap of the signal to the model) + drift·t, on the state's years."""
    readings = [reading for reading in readings if np.isfinite(reading.values[state]).any()]
    if not readings:
        return component, []
    choice, benchmarked = component.choices["volume"], frame.grid.benchmarked
    found = [
        gaps.local_gap(r.values[state], choice.table, r.part[state], r.annual, benchmarked)
        for r in readings
    ]
    levels, has = (np.stack(tables, axis=-1) for tables in zip(*found, strict=True))
    official = component.benchmark.value_added
    residuals = log_ratio(official.previous_prices[1:], official.current[:-1]) - np.diff(
        np.log(choice.table[benchmarked].sum(axis=1))
    )
    # A year's growth needs the signal in that year and in the one before.
    whole = has[benchmarked][1:].all(axis=1) & has[benchmarked][:-1, 1:].all(axis=1)
    regressors = np.where(whole, np.diff(levels[benchmarked].mean(axis=1), axis=0), 0)
    slopes, drift = fit_local(regressors, np.where(np.any(whole, axis=1), residuals, np.nan))

    counts = has * slopes * [reading.part[state] for reading in readings]
    elapsed = counts.any(axis=2).cumsum().reshape(choice.table.shape) / 4
    factors = np.exp(levels @ slopes + drift * elapsed)
    choice = _extended(choice, factors, readings, counts, state, frame)
    notes = tuple(_fitted(name, frame, readings, slopes, whole.sum(axis=0)))
    coefficients = [
        Coefficient(name, "volume", reading.label, 0.0, float(slope))
        for reading, slope in zip(readings, slopes, strict=True)
    ] + [Coefficient(name, "volume", LOCAL_DRIFT, 0.0, 100 * drift)]
    choices = {**component.choices, "volume": choice}
    account = component.account
    if slopes.any():
        volume, price = _reconciled(component)
        tables = {"volume": volume * factors, "price": price}
        moved = {role: _valued(choices[role], table) for role, table in tables.items()}
        account = frame.component(name, moved, component.benchmark).account
    return replace(component, account=account, choices=choices, notes=notes), coefficients


def with_own_proxies(component: Component, name: str, frame: Frame, own: OwnProxies) -> Component:
    """As under the published method, with the calibrated indicator as the last of each list."""
    grid, choices = frame.grid, {}
    lists = {"volume": own.volume, "price": own.price}
    for (role, proxies), table in zip(lists.items(), _reconciled(component), strict=True):
        model = component.choices[role]
        indicator = Indicator(
            pd.Series(table.ravel(), grid.quarters),
            pd.Series(model.joined.observed, grid.quarters),
            frozenset(grid.quarters[model.joined.forecast]),
        )
        context = frame.context(name, frame.config.includes(name), role, {})
        candidates = (
            *(candidate_of(proxy, context) for proxy in proxies),
            replace(model.candidates[0], indicator=indicator),
        )
        indicators = [candidate.indicator for candidate in candidates]
        joined = join(indicators, grid.quarters, grid.benchmark_years[-1], context.tests_seasons)
        assert joined is not None
        choices[role] = Choice(name, role, candidates, joined)
    note = msg(
        "{name} follows its own proxies, and not the calibrated model, so the states no longer sum "
        "to Brazil in it.",
        name=frame.config.name_of(name),
    ).as_note("own_proxies", name)
    return replace(frame.component(name, choices, component.benchmark), notes=(note,))


def _reconciled(component: Component) -> tuple[np.ndarray, np.ndarray]:
    """Volume and price once the states were summed to Brazil; if it has no index, before that."""
    flow = component.account.value_added
    if np.isnan(flow.volume_links + flow.price_links).any():
        return component.choices["volume"].table, component.choices["price"].table
    volume = chain(flow.volume_links)
    return volume, flow.current / volume


def _valued(choice: Choice, table: np.ndarray) -> Choice:
    return replace(choice, joined=replace(choice.joined, values=table.ravel()))


def _extended(
    choice: Choice,
    factors: np.ndarray,
    readings: Sequence[Reading],
    counts: np.ndarray,
    state: int,
    frame: Frame,
) -> Choice:
    """`counts` are year × quarter × signal: how much of each quarter a signal drives."""
    model, *others = choice.candidates
    values = (choice.table * factors).ravel()
    local = [candidate for reading in readings for candidate in reading.candidates[state]]
    model = replace(
        model,
        indicator=Indicator(pd.Series(values, frame.grid.quarters), 0.0),
        used=tuple(dict.fromkeys([*model.used, *(need for c in local for need in c.used)])),
        notes=(*model.notes, *(note for candidate in local for note in candidate.notes)),
    )
    observed = (counts * np.stack([r.observed[state] for r in readings], axis=-1)).sum(axis=2)
    forecast = (counts * np.stack([r.forecast[state] for r in readings], axis=-1)).any(axis=2)
    left = np.maximum(1 - counts.sum(axis=2), 0).ravel()
    joined = replace(
        choice.joined,
        values=values,
        observed=np.minimum(observed.ravel() + left * choice.joined.observed, 1),
        forecast=choice.joined.forecast | forecast.ravel(),
    )
    return replace(choice, candidates=(model, *local, *others), joined=joined)


def _fitted(
    name: str, frame: Frame, readings: Sequence[Reading], slopes: np.ndarray, years: np.ndarray
) -> Iterator[Note]:
    activity, last = frame.config.name_of(name), frame.grid.benchmark_years[-1]
    for reading, slope, count in zip(readings, slopes, years.tolist(), strict=True):
        if slope:
            yield msg(
                "{name}: too few states have {signal}, so it is fitted on this state's own years "
                "({count}), with a coefficient of {slope:.2f}. Other states are left alone, and no "
                "longer sum to Brazil with this one.",
                name=activity,
                signal=reading.name,
                count=count,
                slope=slope,
            ).as_note("local_signal", name)
        else:
            yield msg(
                "{name}: {signal} has no effect. Too few states have it, and this state's own "
                "years of growth up to {last} ({count}) give it no weight. Supply a longer "
                "series, or list it under [calibration.own].",
                name=activity,
                signal=reading.name,
                last=last,
                count=count,
            ).as_note("no_effect", name, warning=True)
