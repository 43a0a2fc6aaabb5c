from functools import cache

import numpy as np
import pytest

from regional_gdp.methods.choices import BENCHMARK_METHODS
from support.simulated import STATE, annual, assert_adds_up, simulate, simulated_series
from support.snapshots import series

PROXY = series("2006Q1", np.exp(np.random.default_rng(1).normal(0, 0.02, 78).cumsum()))


@cache
def estimate_with(method):
    """Trade alone takes the method, on a proxy that is its official volume with noise."""
    data = simulated_series()
    current, constant = official(data)
    volume = (constant / current.shift()).fillna(1).cumprod()
    level = volume.reindex(PROXY.index.asfreq("Y")).ffill().bfill().to_numpy()
    proxy = PROXY**0.3 * level
    trade = {"volume": [{"proxy": "series", "name": "own"}], "benchmark": method}
    return simulate(data | {("own", STATE): proxy}, activities={"trade": trade}), proxy


def official(data):
    return [data[f"scr.trade.value_added.{p}", STATE] for p in ("current", "previous_prices")]


@pytest.mark.parametrize("method", [m for m in BENCHMARK_METHODS if m not in ("denton", "none")])
def test_an_activity_meets_its_benchmarks_by_its_own_method(method):
    estimate, default = estimate_with(method)[0], estimate_with("denton")[0]
    assert_adds_up(estimate)
    columns = ("current_prices", "previous_year_prices")
    for column, expected in zip(columns, official(simulated_series()), strict=True):
        found = annual(estimate.wide(column)).trade
        np.testing.assert_allclose(found.loc[2010:2022], expected["2010":"2022"], rtol=1e-9)
    ours, theirs = estimate.wide("volume_index"), default.wide("volume_index")
    assert not np.allclose(ours.trade, theirs.trade, rtol=1e-8)
    np.testing.assert_allclose(ours.manufacturing, theirs.manufacturing)


def test_none_keeps_the_proxys_growth_on_official_weights():
    estimate, proxy = estimate_with("none")
    assert_adds_up(estimate)
    expected = 100 * proxy["2010Q1":] / proxy["2010Q1":"2010Q4"].mean()
    np.testing.assert_allclose(estimate.wide("volume_index").trade, expected, rtol=1e-9)
    weights = annual(estimate.wide("current_prices")).trade.loc[2010:2022]
    np.testing.assert_allclose(weights, official(simulated_series())[0]["2010":"2022"])
