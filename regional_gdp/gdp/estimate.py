"""The result for one state: what the pipeline published, and its past errors on demand."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Coefficient, Economy
from regional_gdp.gdp.adopted import AdoptedSeries, has_adopted_yoy
from regional_gdp.gdp.cross_check import CrossCheck, cross_check
from regional_gdp.gdp.holding import BackSeries, adopted_in_force, has_lapsed, hold_table
from regional_gdp.gdp.pipeline import publish
from regional_gdp.gdp.replay.annual import annual_table
from regional_gdp.gdp.replay.intervals import (
    gdp_errors,
    nominal_doubt,
    past_replays,
    quarter_half_width,
)
from regional_gdp.gdp.replay.replays import gdp_yoy, late_vintage_years
from regional_gdp.seasonal import Adjustment


@dataclass(frozen=True, repr=False, eq=False)
class Estimate:
    """One state's quarterly GDP, with all that went into it."""

    figures: pd.DataFrame  # `quarterly` without the intervals, and so without replays
    notes: tuple[Note, ...]
    seasonal: Mapping[str, Adjustment]
    economy: Economy
    snapshot: Snapshot
    shown: np.ndarray  # which of the economy's quarters are published
    back_series: BackSeries | None = None  # the release that it was asked to hold
    previous_release: pd.DataFrame | None = None  # its rows of GDP, for the bulletin

    @property
    def config(self) -> Config:
        return self.economy.config

    @property
    def held_through(self) -> pd.Period | None:
        """The last quarter whose unadjusted figures are all an earlier release's."""
        back = self.back_series
        if back is None or back.accounts.empty or has_lapsed(self.economy, back):
            return None
        return back.last_quarter

    @property
    def adopted(self) -> AdoptedSeries | None:
        """The agency's own figures, if they are held."""
        return adopted_in_force(self.economy, self.back_series)

    @property
    def quarters(self) -> pd.PeriodIndex:
        return self.economy.quarters[self.shown]

    @cached_property
    def quarterly(self) -> pd.DataFrame:
        """What quarterly.csv holds, with an 80% interval on estimated GDP. Replays the past."""
        table, last_known_year = self.figures, self.economy.benchmark_years[-1]
        replays = past_replays(self.config, self.snapshot).get(self.config.state, {})
        margin = quarter_half_width(replays, gdp_yoy(self.economy), last_known_year)
        estimated = (table.activity == GDP) & (table.quarter > f"{last_known_year}Q4")
        yoy = table.yoy.where(estimated & ~has_adopted_yoy(table))
        bounded = table.assign(yoy_lower=yoy - margin, yoy_upper=yoy + margin)
        return hold_table(bounded, self.economy, self.back_series)

    def wide(self, column: str) -> pd.DataFrame:
        """One column of `quarterly`, with a row a quarter and a column an activity."""
        table = self.figures if column in self.figures else self.quarterly
        values = table[column].to_numpy().reshape(len(self.quarters), -1)
        return pd.DataFrame(values, self.quarters, list(self.economy.rows))

    @cached_property
    def replay_errors(self) -> Mapping[str, Mapping[int, float]]:
        """How far GDP's growth was off in the replays of past years, by state and year."""
        return gdp_errors(past_replays(self.config, self.snapshot), self.snapshot)

    @cached_property
    def annual(self) -> pd.DataFrame:
        """GDP by whole year, with an 80% interval on estimated growth. Replays the past."""
        late = late_vintage_years(past_replays(self.config, self.snapshot))
        return annual_table(
            self.figures, self.economy.benchmark_years[-1], self.replay_errors, late
        )

    @cached_property
    def nominal_doubt(self) -> Note | None:
        """A warning, if nominal GDP is estimated and was far off in the past. Replays it."""
        estimated = self.quarters[-1].year > self.economy.benchmark_years[-1]
        return nominal_doubt(self.config, self.snapshot) if estimated else None

    @property
    def all_notes(self) -> tuple[Note, ...]:
        """`notes`, and those that need replays."""
        return (*self.notes, self.nominal_doubt) if self.nominal_doubt else self.notes

    @cached_property
    def cross_check(self) -> CrossCheck | None:
        """The other method's GDP, nominal and year on year; None if the data cannot give it."""
        return cross_check(self.config, self.snapshot, self.quarters)

    @cached_property
    def coefficients(self) -> pd.DataFrame:
        """What the calibrated method fitted; empty under the published one."""
        table = pd.DataFrame(self.economy.coefficients, columns=Coefficient._fields)
        return table.assign(state=self.config.state)[["state", *Coefficient._fields]]

    def __repr__(self) -> str:
        return f"<Estimate of {self.config.state}, {self.quarters[0]} to {self.quarters[-1]}>"


def estimate_of(
    economy: Economy, snapshot: Snapshot, through: pd.Period | None, back: BackSeries | None = None
) -> Estimate:
    return Estimate(*publish(economy, snapshot, through, back))
