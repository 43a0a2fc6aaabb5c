"""Each state's own prices."""

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.data.territories import STATES
from regional_gdp_proxies.world_prices import WorldPrices
from support.planted import (
    ORE_EXPOSURES,
    growth_misses,
    planted_brazil,
    planted_config,
    truth,
)
from support.snapshots import context_of, series, snapshot_of

MINERALS = {"proxy": "world_prices", "mix": "minerals"}
ORE = {"proxy": "commodity", "product": "iron_ore"}


def with_sales():
    """Ore is as large a share of each state's sales as its price responds to ore's."""
    sales = {}
    for state in STATES:
        sales["minerals.sales.total", state] = series("2010", [1000.0] * 14)
        sales["minerals.sales.iron_ore", state] = series("2010", [1000 * ORE_EXPOSURES[state]] * 14)
    return snapshot_of(planted_brazil() | sales)


@pytest.mark.parametrize("state", ORE_EXPOSURES.drop_duplicates().index)
def test_a_states_mix_of_minerals_gives_its_prices(state):
    config = planted_config(state, {"mining": {"price_gap": [MINERALS], "price": [ORE]}})
    estimate = rg.estimate(config, with_sales())
    terms = estimate.coefficients.query("activity == 'mining' and measure == 'price'")
    assert terms.set_index("term").value["world_prices(minerals)"] == pytest.approx(1, abs=0.05)
    assert "commodity(iron_ore)" not in set(terms.term)
    mining = truth(state, "mining")
    misses = growth_misses(estimate.wide("current_prices").mining, mining.volume * mining.price)
    assert np.abs(misses).max() < 0.01


def test_without_the_mix_a_state_has_its_own_coefficient_on_ore():
    config = planted_config("SP", {"mining": {"price_gap": [MINERALS], "price": [ORE]}})
    terms = rg.estimate(config, snapshot_of(planted_brazil())).coefficients
    assert terms[terms.measure == "price"].term.tolist() == ["commodity(iron_ore)"]


def test_world_prices_count_by_their_share_and_the_rest_follows_the_ipca():
    doubling = [1.0] * 24 + [2.0] * 12
    held = {
        ("pia.value_added.manufacturing", "ES"): series("2018", [100.0]),
        ("pia.value_added.chemicals", "ES"): series("2018", [25.0]),
        ("commodity.oil", "BR"): series("2018-01", doubling),
        ("usd.rate", "BR"): series("2018-01", doubling),
        ("ipca.index", "BR"): series("2018-01", [100.0] * 24 + [110.0] * 12),
    }
    data = context_of(held, "manufacturing", state="ES", measure="price")
    prices = data.evaluate(WorldPrices(mix="industries")).values
    assert prices["2020Q1"] / prices["2019Q4"] == pytest.approx(4**0.25 * 1.1**0.75)
    held["commodity.oil", "BR"] = held["commodity.oil", "BR"].drop(pd.Period("2019-11"))
    data = context_of(held, "manufacturing", state="ES", measure="price")
    with_a_hole = data.evaluate(WorldPrices(mix="industries")).values
    assert with_a_hole["2020Q1"] == pytest.approx(prices["2020Q1"])
