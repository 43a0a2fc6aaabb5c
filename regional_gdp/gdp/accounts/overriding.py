"""Moves some quarters of an account, and leaves the levels of other years where they were."""

import numpy as np

from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.production import Account
from regional_gdp.methods.chaining import chain


def override(
    account: Account, yoy: np.ndarray, change: np.ndarray, grid: Grid
) -> tuple[Account, np.ndarray]:
    """The new account, and what each quarter's volume was multiplied by.

    `yoy` and `change` are in per cent, and NaN where nothing is set. In a benchmark year the other
    quarters make up the difference; where they cannot, all four are scaled to the benchmark.
    """
    flow = account.value_added
    links = flow.volume_links
    volume = chain(np.where(np.isnan(links), 1, links))
    is_set = ~(np.isnan(yoy) & np.isnan(change))
    factors = 1 + np.nan_to_num(change) / 100
    for year in np.flatnonzero(is_set.any(axis=1)):
        wanted = volume[year - 1] * factors[year - 1] * (1 + yoy[year] / 100)
        factors[year] = np.where(np.isnan(wanted), factors[year], wanted / volume[year])
        if year not in grid.estimated:
            factors[year] = _keeping_total(flow.previous_prices[year], factors[year], is_set[year])
    moved = (_moved(f, factors, is_set, grid) for f in (flow, account.consumption))
    return Account(*moved), factors


def _moved(flow: Flow, factors: np.ndarray, is_set: np.ndarray, grid: Grid) -> Flow:
    current, previous_prices = flow.current * factors, flow.previous_prices * factors
    base = flow.base.copy()
    for year in np.flatnonzero(is_set.any(axis=1) & (flow.current > 0).all(axis=1)):
        if year not in grid.estimated:
            for new, old in ((current, flow.current), (previous_prices, flow.previous_prices)):
                new[year] = old[year] * _keeping_total(old[year], factors[year], is_set[year])
        elif year + 1 < len(base):
            # The year's mean price has moved with the mix of its quarters.
            base[year + 1] = current[year].sum()
            volume = np.average(factors[year], weights=flow.previous_prices[year])
            previous_prices[year + 1] *= base[year + 1] / flow.base[year + 1] / volume
    return Flow(current, previous_prices, base)


def _keeping_total(values: np.ndarray, factors: np.ndarray, is_set: np.ndarray) -> np.ndarray:
    left = values.sum() - (values * factors)[is_set].sum()
    if is_set.all() or left <= 0:
        return factors * values.sum() / (values * factors).sum()
    return np.where(is_set, factors, left / values[~is_set].sum())
