"""Year-on-year growth with both quarters at one year's prices.

Annual overlap values each quarter at the prices of the year before its own, so a total's `yoy`
also moves with the change of weights, most where an activity is very seasonal.
"""

import numpy as np

from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.methods.years import previous_year


def year_before(economy: Economy, row: str) -> np.ndarray:
    """The same quarter a year before, at the prices of this quarter's K."""
    return np.sum([_repriced(part.account.value_added) for part in economy.parts(row)], axis=0)


def yoy_same_prices(economy: Economy, row: str, yoy: np.ndarray) -> np.ndarray:
    """Missing where `yoy` is. One activity has no weights to change, and keeps its `yoy`."""
    if len(economy.rows[row]) == 1:
        return yoy
    before = year_before(economy, row)
    before = np.where(np.isfinite(yoy) & (before > 0), before, np.nan)
    return 100 * (economy.account(row).value_added.previous_prices / before - 1)


def _repriced(flow: Flow) -> np.ndarray:
    """Zero or negative value added has no deflator: its quarters share the change in reais."""
    before, base = previous_year(flow.previous_prices), flow.base[:, None]
    year = before.sum(axis=1, keepdims=True)
    positive = (before >= 0).all(axis=1, keepdims=True) & (year > 0) & (base > 0)
    deflator = base / np.where(positive, year, np.nan)
    return np.where(positive, before * deflator, before + (base - year) / 4)
