"""The rules that bind the activities together: their weights, and the headline nominal GDP."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from regional_gdp.gdp.accounts.fitting import fit_table
from regional_gdp.gdp.accounts.flow import Flow, total
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.production import Account
from regional_gdp.methods.chaining import chain
from regional_gdp.methods.raking import rake, share_out


def weights(flows: Sequence[Flow], row: int, grid: Grid, held: bool) -> np.ndarray:
    """What each flow's year is measured against: its value in the year before.

    If `held`, relative prices stay those of the last benchmark year, and only the sum is current.
    """
    values = np.array([flow.current[row - 1].sum() for flow in flows])
    if not held or row - 1 <= grid.last_benchmarked:
        return values
    volumes = np.array([flow.previous_prices[row - 1].sum() for flow in flows])
    return volumes * values.sum() / volumes.sum()


def ipca_rule(
    gdp: Flow, consumer_prices: np.ndarray, grid: Grid, smoothed: bool = False
) -> np.ndarray:
    """N = N(y) · p·Q / Σ p·Q in benchmark years; after them, N grows with p·Q.

    If `smoothed`, p·Q is Denton's indicator in benchmark years. Later ones are the same.
    """
    moving = consumer_prices * chain(gdp.volume_links)
    if smoothed:
        return fit_table(moving, gdp.current.sum(axis=1)[grid.benchmarked], "denton")
    ratios = (gdp.current.sum(axis=1) / moving.sum(axis=1))[grid.benchmarked]
    return moving * np.pad(ratios, (0, len(grid.estimated)), mode="edge")[:, None]


def bind(
    accounts: Mapping[str, Account],
    grid: Grid,
    *,
    hold_weights: bool,
    consumer_prices: np.ndarray | None = None,
    smoothed: bool = False,
) -> dict[str, Account]:
    """Applies the weight rule and, given consumer prices, reconciles the values to the IPCA rule.

    Neither changes any activity's own volume index. Later years go one at a time, since each
    one's values are the next one's weights.
    """
    bound = {
        name: Account(a.value_added.copy(), a.consumption.copy()) for name, a in accounts.items()
    }
    flows = [account.value_added for account in bound.values()]
    if consumer_prices is not None:
        nominal = ipca_rule(total(flows), consumer_prices, grid, smoothed)
        for row in range(len(grid.benchmark_years)):
            values = np.array([flow.current[row] for flow in flows])
            raked = rake(values, values.sum(axis=1), nominal[row])
            reconcile(bound, row, "current", raked, benchmarked=True)
    for row in grid.estimated:
        rebase(bound, row, weights(flows, row, grid, hold_weights))
        if consumer_prices is not None:
            nominal = ipca_rule(total(flows), consumer_prices, grid)
            values = np.array([flow.current[row] for flow in flows])
            reconcile(bound, row, "current", share_out(values, nominal[row]), benchmarked=False)
    return bound


def reconcile(
    accounts: Mapping[str, Account],
    row: int,
    prices: Literal["current", "previous_prices"],
    values: np.ndarray,
    *,
    benchmarked: bool,
) -> None:
    """Sets a year's value added. Consumption moves in step, within its benchmark if it has one."""
    tables = [
        (getattr(a.value_added, prices), getattr(a.consumption, prices)) for a in accounts.values()
    ]
    old, consumption = (
        np.array([table[row] for table in side]) for side in zip(*tables, strict=True)
    )
    moved = consumption * (1 + (values - old) / np.where(old == 0, np.inf, np.abs(old)))
    if benchmarked:
        moved = share_out(moved.T, consumption.sum(axis=1)).T
    for (value_added, consumed), new_value, new_consumed in zip(tables, values, moved, strict=True):
        value_added[row], consumed[row] = new_value, new_consumed


def rebase(accounts: Mapping[str, Account], row: int, bases: np.ndarray) -> None:
    """Gives a year new weights, and keeps each account's own volume index."""
    for account, base in zip(accounts.values(), bases, strict=True):
        consumption = account.consumption
        for flow, new_base in (
            (account.value_added, base),
            (consumption, consumption.current[row - 1].sum()),
        ):
            if flow.base[row]:
                flow.previous_prices[row] *= new_base / flow.base[row]
                flow.base[row] = new_base
