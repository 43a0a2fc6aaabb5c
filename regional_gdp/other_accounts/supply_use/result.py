"""The projected tables, and GDP from both sides."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.other_accounts.supply_use.projection import ProjectedPeriod
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

PRICES = ("previous_year_prices", "current_prices")


@dataclass(frozen=True, eq=False, repr=False)
class SupplyUse:
    """A base supply-use table, projected and balanced period by period."""

    base: SupplyUseTable
    periods: Mapping[pd.Period, ProjectedPeriod]  # all that were projected, in order
    shown: tuple[pd.Period, ...]  # those that were asked for
    notes: tuple[Note, ...]
    inputs: Mapping[str, str] = field(default_factory=dict)  # SHA-256, by file
    run_gdp: pd.DataFrame | None = None  # the run's own, by quarter, at both prices

    @cached_property
    def gdp(self) -> pd.DataFrame:
        """What supply_use.csv holds: a row for each period and component."""
        tables = {period: self._components(period) for period in self.periods}
        for period, table in tables.items():
            table["yoy"] = _growth(tables, period)
        shown = {str(period): tables[period] for period in self.shown}
        table = pd.concat(shown, names=["period", "component"]).reset_index()
        return table.assign(simulated=True) if self.base.simulated else table

    def _components(self, period: pd.Period) -> pd.DataFrame:
        projected = self.periods[period]
        table = pd.DataFrame({prices: getattr(projected, prices).totals() for prices in PRICES})
        base, constant = projected.base.totals(), table["previous_year_prices"]
        indexed = (base > 0) & (constant > 0) & (base.index != "inventories")
        table["volume_index"] = 100 * constant / base.where(indexed)
        table["price_index"] = 100 * table["current_prices"] / constant.where(indexed)
        return table

    def __repr__(self) -> str:
        return f"<Supply-use tables of {self.shown[0]} to {self.shown[-1]}>"


def _growth(tables: Mapping[pd.Period, pd.DataFrame], period: pd.Period) -> pd.Series | float:
    """Volume, on the same period of the year before. The base year has no quarters."""
    index = tables[period]["volume_index"]
    if period.freqstr[0] == "Y":
        return index - 100
    year = [period - period.quarter - back for back in range(4)]
    if not all(quarter in tables for quarter in year):
        return np.nan
    mean = sum(tables[quarter]["volume_index"] for quarter in year) / 4
    return index * mean / tables[period - 4]["volume_index"] - 100
