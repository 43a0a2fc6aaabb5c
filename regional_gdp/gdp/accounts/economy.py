"""A state's accounts on a grid of whole years, before anything is cut or adjusted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED, sector_of
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.grid import Grid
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
    def forecast(self) -> np.ndarray:
        return np.any([c.joined.forecast for c in self.choices.values()], axis=0).reshape(-1, 4)


@dataclass(frozen=True)
class Economy:
    config: Config
    grid: Grid
    components: Mapping[str, Component]
    consumer_prices: Choice | None
    nominal_by_price_indices: np.ndarray
    notes: tuple[Note, ...]
    coefficients: tuple[Coefficient, ...] = ()
    pooled_states: int = 0  # how many the coefficients were fitted on

    @property
    def quarters(self) -> pd.PeriodIndex:
        return self.grid.quarters

    @property
    def benchmark_years(self) -> range:
        return self.grid.benchmark_years

    @cached_property
    def rows(self) -> dict[str, tuple[str, ...]]:
        return rows_of(self.config)

    def parts(self, row: str) -> list[Component]:
        return [self.components[name] for name in self.rows[row]]

    def account(self, row: str) -> Account:
        if row not in self._accounts:
            self._accounts[row] = reduce(add, (part.account for part in self.parts(row)))
        return self._accounts[row]

    @cached_property
    def _accounts(self) -> dict[str, Account]:
        return {}

    def with_accounts(self, accounts: Mapping[str, Account]) -> "Economy":
        components = {n: replace(c, account=accounts[n]) for n, c in self.components.items()}
        return replace(self, components=components)

    def weight(self, row: str) -> float:
        """Its share of GDP at current prices, in the last year of Contas Regionais."""
        year = self.grid.last_benchmarked
        own, gdp = (self.account(r).value_added.current[year].sum() for r in (row, GDP))
        return float(own / gdp)


def rows_of(config: Config) -> dict[str, tuple[str, ...]]:
    """Each row of the published table, in order, with the components that it adds up."""
    activities = config.activities
    rows: dict[str, tuple[str, ...]] = {}
    for sector in SECTORS:
        names = tuple(n for n, a in activities.items() if sector_of(a.includes[0]) == sector)
        rows |= {**{name: (name,) for name in names}, sector: names}
    return rows | {VALUE_ADDED: (*activities,), TAXES: (TAXES,), GDP: (*activities, TAXES)}
