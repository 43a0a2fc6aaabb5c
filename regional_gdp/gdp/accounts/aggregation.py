"""The rules that bind the activities together: their weights, and the headline nominal GDP."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from regional_gdp.gdp.accounts.flow import Flow, total
from regional_gdp.gdp.accounts.production import Account
from regional_gdp.methods.chaining import chain
from regional_gdp.methods.raking import rake, share_out


def ipca_rule(gdp: Flow, consumer_prices: np.ndarray, benchmark_years: int) -> np.ndarray:
    """N = N(y) · p·Q / Σ p·Q in benchmark years; after them, N grows with p·Q."""
    moving = consumer_prices * chain(gdp.volume_links)
    ratios = (gdp.current.sum(axis=1) / moving.sum(axis=1))[:benchmark_years]
    return moving * np.pad(ratios, (0, len(moving) - benchmark_years), mode="edge")[:, None]


def bind(
    accounts: Mapping[str, Account],
    benchmark_years: int,
    *,
    hold_weights: bool,
    consumer_prices: np.ndarray | None = None,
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
        nominal = ipca_rule(total(flows), consumer_prices, benchmark_years)
        for year in range(benchmark_years):
            values = np.array([flow.current[year] for flow in flows])
            raked = rake(values, values.sum(axis=1), nominal[year])
            reconcile(bound, year, "current", raked, benchmarked=True)
    for year in range(benchmark_years, len(flows[0].base)):
        bases = np.array([flow.current[year - 1].sum() for flow in flows])
        if hold_weights and year > benchmark_years:
            held = np.array([flow.previous_prices[year - 1].sum() for flow in flows])
            bases = held * bases.sum() / held.sum()
        rebase(bound, year, bases)
        if consumer_prices is not None:
            nominal = ipca_rule(total(flows), consumer_prices, benchmark_years)
            values = np.array([flow.current[year] for flow in flows])
            reconcile(bound, year, "current", share_out(values, nominal[year]), benchmarked=False)
    return bound


def reconcile(
    accounts: Mapping[str, Account],
    year: int,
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
        np.array([table[year] for table in side]) for side in zip(*tables, strict=True)
    )
    moved = consumption * (1 + (values - old) / np.where(old == 0, np.inf, np.abs(old)))
    if benchmarked:
        moved = share_out(moved.T, consumption.sum(axis=1)).T
    for (value_added, consumed), new_value, new_consumed in zip(tables, values, moved, strict=True):
        value_added[year], consumed[year] = new_value, new_consumed


def rebase(accounts: Mapping[str, Account], year: int, bases: np.ndarray) -> None:
    for account, base in zip(accounts.values(), bases, strict=True):
        consumption = account.consumption
        for flow, new_base in (
            (account.value_added, base),
            (consumption, consumption.current[year - 1].sum()),
        ):
            if flow.base[year]:
                flow.previous_prices[year] *= new_base / flow.base[year]
                flow.base[year] = new_base
