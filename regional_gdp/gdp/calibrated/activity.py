"""One activity's volume indicator, in every state."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.config.model import Signals
from regional_gdp.data.official import Annual, official_table
from regional_gdp.gdp.accounts.economy import Coefficient, Component
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.calibrated import gaps
from regional_gdp.gdp.calibrated.crop_terms import by_yield_and_area
from regional_gdp.gdp.calibrated.regression import fit_gaps, log_ratio
from regional_gdp.gdp.calibrated.seasons import Harvests
from regional_gdp.gdp.calibrated.signals import Reading, read_signal
from regional_gdp.indicators.choices import Candidate, Choice
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import Joined

CALIBRATED, PAST_DRIFT, DRIFT = "calibrated", "past_drift", "drift_percent_a_year"
_USUAL_PART = 0.7  # of agriculture, for a part that no edition at hand splits out

Fitted = list[tuple[Choice, list[Coefficient]]]  # by state


@dataclass(frozen=True)
class Panel:
    """An activity in all states."""

    name: str
    frames: Sequence[Frame]
    ready: Sequence[dict[str, Component]]  # the activities already estimated
    official: Annual  # state × year
    gdp: np.ndarray  # state × year

    @property
    def grid(self) -> Grid:
        return self.frames[0].grid

    @property
    def sizes(self) -> np.ndarray:
        """State × year: the activity's value the year before, or in the last benchmark year."""
        years_before = np.clip(np.arange(len(self.grid.years)) - 1, 0, self.grid.last_benchmarked)
        return np.abs(self.official.current[:, years_before])

    @property
    def shares(self) -> np.ndarray:
        """State × year of growth: the activity's share of GDP in the year before."""
        return np.abs(self.official.current / self.gdp)[:, :-1]

    def contexts(self, standard_name: str, role: str) -> list[Context]:
        return [
            frame.context(self.name, (standard_name,), role, ready)
            for frame, ready in zip(self.frames, self.ready, strict=True)
        ]

    def part(self, standard_name: str) -> np.ndarray:
        """By state, the mean share of the activity that one of its parts makes up."""
        if (standard_name,) == self.frames[0].config.includes(self.name):
            return np.ones(len(self.frames))
        years, whole = self.grid.benchmark_years, self.official.current
        values = [
            official_table(f.snapshot, f.config.state, [standard_name], "value_added", years)
            for f in self.frames
        ]
        shares = [one.current for one in values] / np.where(whole > 0, whole, np.nan)
        count = np.isfinite(shares).sum(axis=1)
        mean = np.nansum(shares, axis=1) / np.maximum(count, 1)
        return np.clip(np.where(count, mean, _USUAL_PART), 0, 1)


def volume_signals(panel: Panel, signals: Mapping[str, Signals]) -> list[Reading]:
    readings = (
        read_signal(proxies, panel.contexts(name, "volume"), panel.part(name))
        for name, chosen in signals.items()
        for proxies in chosen.volume
    )
    value_added = panel.official.current
    return [term for one in readings for term in by_yield_and_area(one, value_added, panel.grid)]


def calibrated_volume(
    panel: Panel, readings: list[Reading], national: Choice, by_quarter: bool
) -> Fitted:
    """log I = log Brazil's + Σ β·gap + drift·t"""
    states, benchmarked, sizes = len(panel.frames), panel.grid.benchmarked, panel.sizes
    harvests = {
        number: Harvests(reading.values, reading.part, sizes, benchmarked)
        for number, reading in enumerate(readings)
        if reading.annual and reading.sets_seasons
    }

    def in_seasons(slopes: np.ndarray) -> np.ndarray:
        tables = np.tile(national.table, (states, 1, 1))
        for number, one in harvests.items():
            effects = slopes[:, number] * readings[number].leverage
            tables *= one.yearly_seasons(effects) if by_quarter else one.usual_seasons()
        return tables

    baseline = in_seasons(np.ones((states, len(readings))))
    levels, measured = [], []
    for reading in readings:
        values, part = reading.values, reading.part
        if reading.contributions is not None:
            level, has = gaps.contribution_gap(reading.contributions, sizes)
        elif reading.annual:
            level, has = gaps.harvest_gap(values, sizes, part)
        else:
            level, has = gaps.quarterly_gap(values ** part[:, None, None], sizes, benchmarked)
        levels.append(level)
        measured.append(has)

    terms = stacked(levels, baseline.shape)
    current, previous_prices = panel.official
    growth = log_ratio(previous_prices[:, 1:], current[:, :-1])
    fit = fit_gaps(
        growth - np.diff(np.log(baseline[:, benchmarked].sum(axis=2))),
        np.clip(
            np.diff(terms[:, benchmarked].mean(axis=2), axis=1), -gaps.WIDEST_STEP, gaps.WIDEST_STEP
        ),
        panel.shares,
    )
    baseline = in_seasons(fit.by_state)
    years = np.arange(national.table.size).reshape(-1, 4) / 4
    fitted = []
    for state, slopes in enumerate(fit.by_state):
        values = baseline[state] * np.exp(terms[state] @ slopes + fit.drift[state] * years)
        shares = slopes * [reading.coverage[state] for reading in readings]
        shares /= max(shares.sum(), 1)
        counts = [has[state] * share for has, share in zip(measured, shares, strict=True)]
        coefficients = [
            Coefficient(panel.name, "volume", reading.label, float(pooled), float(slope))
            for reading, pooled, slope, has in zip(
                readings, fit.pooled, slopes, measured, strict=True
            )
            if has[state].any()
        ]
        coefficients += [
            Coefficient(panel.name, "volume", PAST_DRIFT, fit.persistence, fit.persistence),
            Coefficient(panel.name, "volume", DRIFT, 0.0, 100 * float(fit.drift[state]) + 0.0),
        ]
        notes = idle(panel, state, readings, slopes, measured)
        choice = fitted_choice(panel, state, national, values, readings, counts, list(notes))
        fitted.append((choice, coefficients))
    return fitted


def idle(
    panel: Panel,
    state: int,
    readings: list[Reading],
    slopes: np.ndarray,
    measured: list[np.ndarray],
) -> Iterator[Note]:
    """On the state's data that move nothing."""
    name, later = panel.frames[state].config.name_of(panel.name), panel.grid.last_benchmarked + 1
    for reading, slope, has in zip(readings, slopes, measured, strict=True):
        held = np.isfinite(reading.values[state])
        unmatched = (held & np.roll(held, 1) & ~has[state]).ravel()
        unmatched[: 4 * later] = False
        if held.any() and not slope:
            yield msg(
                "{name}: {signal} has no effect, as its fitted coefficient is 0.",
                name=name,
                signal=reading.name,
            ).as_note("no_effect", panel.name)
        elif unmatched.any():
            yield msg(
                "{name}: {signal} has no effect in {when}, when under {fewest} states have it.",
                name=name,
                signal=reading.name,
                when=spans(panel.grid.quarters[unmatched]),
                fewest=gaps.FEWEST_STATES,
            ).as_note("no_effect", panel.name, warning=True)


def stacked(levels: list[np.ndarray], shape: tuple[int, ...]) -> np.ndarray:
    return np.stack(levels, axis=-1) if levels else np.zeros((*shape, 0))


def fitted_choice(
    panel: Panel,
    state: int,
    national: Choice,
    values: np.ndarray,
    readings: list[Reading],
    counts: list[np.ndarray],
    notes: Sequence[Note] = (),
) -> Choice:
    """The fitted indicator comes first; what went into it follows, for `check` and `compare`.

    `counts` hold the part of the movement that each signal drives, in the quarters that it has.
    """
    observed, forecast = np.zeros(values.shape), national.joined.forecast.reshape(values.shape)
    inputs = list(national.candidates)
    for reading, counted in zip(readings, counts, strict=True):
        observed += reading.observed[state] * counted
        forecast = forecast | (reading.forecast[state] & (counted > 0))
        inputs += reading.candidates[state] if counted.any() else []
    fitted = Candidate(
        CALIBRATED,
        msg("the calibrated model"),
        Indicator(pd.Series(values.ravel(), panel.grid.quarters, copy=False), 0.0),
        None,
        tuple(dict.fromkeys(need for candidate in inputs for need in candidate.used)),
        (*notes, *dict.fromkeys(note for candidate in inputs for note in candidate.notes)),
    )
    # The two terms of a harvest come from the same candidates.
    others = {id(c): c for reading in readings for c in reading.candidates[state]}.values()
    joined = Joined(values.ravel(), np.zeros(values.size, int), observed.ravel(), forecast.ravel())
    return Choice(panel.name, national.role, (fitted, *others, *national.candidates), joined)
