"""Makes the states add up to Brazil, in one activity."""

from collections.abc import Mapping

import numpy as np

from regional_gdp.gdp.accounts.aggregation import rebase, reconcile
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.production import Account, Drivers
from regional_gdp.methods.chaining import moving_base
from regional_gdp.methods.raking import rake, share_out


def sum_to_brazil(accounts: Mapping[str, Account], national: Drivers, grid: Grid) -> None:
    """Changes the accounts in place; each still meets its annual benchmarks.

    Brazil gives the quarterly path and the later growth, and the states' own sum gives the level:
    the two agree unless the files are of different vintages, when the benchmarks must win.
    """
    flows = [account.value_added for account in accounts.values()]
    value = national.volume * national.price
    for year in range(len(grid.benchmark_years)):
        volume = _raked([flow.previous_prices[year] for flow in flows], national.volume[year])
        current = _raked([flow.current[year] for flow in flows], value[year])
        reconcile(accounts, year, "previous_prices", volume, benchmarked=True)
        reconcile(accounts, year, "current", current, benchmarked=True)

    volume_links, value_links = moving_base(national.volume), moving_base(value)
    for year in grid.estimated:
        bases = np.array([flow.current[year - 1].sum() for flow in flows])
        prices = np.array([flow.price_links[year] for flow in flows])
        prices = np.where(np.isnan(prices), value_links[year] / volume_links[year], prices)
        rebase(accounts, year, bases)
        volume = np.array([flow.previous_prices[year] for flow in flows])
        volume = share_out(volume, bases.sum() / 4 * volume_links[year])
        current = share_out(volume * prices, bases.sum() / 4 * value_links[year])
        reconcile(accounts, year, "previous_prices", volume, benchmarked=False)
        reconcile(accounts, year, "current", current, benchmarked=False)


def _raked(quarters: list[np.ndarray], path: np.ndarray) -> np.ndarray:
    table = np.array(quarters)
    return rake(table, table.sum(axis=1), table.sum() * path / path.sum())
