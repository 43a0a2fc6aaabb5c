"""A state's accounts on a grid of whole years, before anything is cut or adjusted."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED, sector_of
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.production import Account
from regional_gdp.indicators.choices import Choice


class Coefficient(NamedTuple):
    """One that the calibrated method fitted."""

    activity: str
    measure: str  # volume or price
    term: str  # a proxy, or the past drift
    pooled: float  # over all states
    value: float  # for this state


@dataclass(frozen=True)
class Component:
    """An activity, or taxes. Tables have a row a year and a column a quarter."""

    account: Account
    choices: Mapping[str, Choice]  # by role: volume, price, and perhaps ci_volume and ci_price
    benchmark: Benchmark
    single_deflated: np.ndarray  # where double deflation was given up
    notes: tuple[Note, ...] = ()
    # What expert adjustments multiplied each quarter's volume by; None if there are none.
    expert_factors: np.ndarray | None = None
    overridden: np.ndarray | np.bool_ = np.False_  # by quarter: an expert's figure, not data

    @property
    def measured(self) -> np.ndarray:
        """How much of each quarter the state's own data cover, whatever an expert has set."""
        return self.choices["volume"].joined.observed.reshape(-1, 4)

    @property
    def observed(self) -> np.ndarray:
        return (self.measured.ravel() * ~self.overridden).reshape(-1, 4)

    @property
    def forecast(self) -> np.ndarray:
        return np.any([c.joined.forecast for c in self.choices.values()], axis=0).reshape(-1, 4)


@dataclass(frozen=True)
class Economy:
    config: Config
    quarters: pd.PeriodIndex
    benchmark_years: range
    components: Mapping[str, Component]
    consumer_prices: Choice | None
    nominal_by_price_indices: np.ndarray
    notes: tuple[Note, ...]
    coefficients: tuple[Coefficient, ...] = ()

    @cached_property
    def rows(self) -> dict[str, tuple[str, ...]]:
        return rows_of(self.config)

    def account(self, row: str) -> Account:
        if row not in self._accounts:
            parts = (self.components[name].account for name in self.rows[row])
            self._accounts[row] = reduce(add, parts)
        return self._accounts[row]

    @cached_property
    def _accounts(self) -> dict[str, Account]:
        return {}

    def weight(self, row: str) -> float:
        """Its share of GDP at current prices, in the last year of Contas Regionais."""
        year = len(self.benchmark_years) - 1
        own, gdp = (self.account(r).value_added.current[year].sum() for r in (row, GDP))
        return float(own / gdp)

    def observed_share(self, row: str) -> np.ndarray:
        return observed_share([self.components[name] for name in self.rows[row]])

    def rests_on_forecast(self, row: str) -> np.ndarray:
        forecast = np.any([self.components[name].forecast for name in self.rows[row]], axis=0)
        if self.config.nominal == "ipca" and self.consumer_prices is not None:
            return forecast | self.consumer_prices.joined.forecast.reshape(-1, 4)
        return forecast


def rows_of(config: Config) -> dict[str, tuple[str, ...]]:
    """Each row of the published table, in order, with the components that it adds up."""
    activities = config.activities
    rows: dict[str, tuple[str, ...]] = {}
    for sector in SECTORS:
        names = tuple(n for n, a in activities.items() if sector_of(a.includes[0]) == sector)
        rows |= {**{name: (name,) for name in names}, sector: names}
    return rows | {VALUE_ADDED: (*activities,), TAXES: (TAXES,), GDP: (*activities, TAXES)}


def observed_share(components: list[Component]) -> np.ndarray:
    return weighted_by_size(components, [component.observed for component in components])


def weighted_by_size(components: list[Component], shares: list[np.ndarray]) -> np.ndarray:
    """Each component's share counts by its size at previous-year prices."""
    sizes = (
        np.abs([component.account.value_added.previous_prices for component in components]) + 1e-300
    )
    return np.clip(np.average(shares, axis=0, weights=sizes), 0, 1)
