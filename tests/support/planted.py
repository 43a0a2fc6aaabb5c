"""A Brazil whose states part from each other by known amounts, and a calibration that sees them."""

from functools import cache

import numpy as np
import pandas as pd

import regional_gdp as rg
from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp_states import example
from regional_gdp_states.simulation import (
    CONSUMER_PRICES,
    MONTHS,
    ORE_PRICE,
    TRAITS,
    YEARS,
    Activity,
)
from support.simulated import annual

AFTER_BENCHMARKS = [2023, 2024]
GIANT = "SP"  # about a third of Brazil


def _by_state(values):
    return pd.Series(values, list(STATES))


_POSITION = np.arange(len(STATES))
SIZES = _by_state(np.geomspace(0.3, 3, len(STATES))).mask(lambda s: s.index == GIANT, 15)
# Manufacturing's elasticity to each series; `rumour` has nothing to do with it.
SLOPES = {"factories": 0.6, "power": 0.3, "rumour": 0.0}
# Trade's elasticity to `shops`.
OWN_SLOPES = _by_state(0.5).mask(lambda s: s.index == "BA", 1.0)
# What real estate gains on Brazil's each year, with no series to show it.
DRIFTS = _by_state(0.02 * (_POSITION % 3 - 1))
DRIFTS -= np.average(DRIFTS, weights=SIZES)
# The elasticity of mining's price to the real price of ore.
ORE_EXPOSURES = _by_state(0.4 * (_POSITION % 2))
# Utilities follow `dams`. In one small state they grow to a quarter of Brazil's, and fall in 2023.
BOOM_STATE, BOOM = "TO", np.interp(YEARS, [1, 13, 17, 17.5], [0, 3.6, 3.6, 3.4])
HARVESTS = {"soy": [70, 20, 5, 5], "coffee": [5, 15, 70, 10]}
CROPS = _by_state(np.where(_POSITION % 2, "soy", "coffee"))


def series_proxy(name):
    return {"proxy": "series", "name": name}


SIGNALS = {
    "crops": {"volume": [{"proxy": "crops", "profiles": HARVESTS}]},
    "mining": {"price": [{"proxy": "commodity", "product": "iron_ore"}]},
    "manufacturing": {"volume": [series_proxy(name) for name in SLOPES]},
    "utilities": {"volume": [series_proxy("dams")]},
    "trade": {"volume": [series_proxy("shops")]},
}


def planted_config(state, signals=SIGNALS, sum_to_brazil=True, **settings):
    """It takes nothing from the built-in configurations, so that they are free to change."""
    national = {"volume": [{"proxy": "national"}]}
    return rg.Config(
        state=state,
        method="calibrated",
        calibration={"signals": signals, "sum_to_brazil": sum_to_brazil},
        activities={name: national for name in TRAITS if name != "taxes"},
        seasonal={"method": "none"},
        **settings,
    )


@cache
def _simulated():
    random = np.random.default_rng(3)
    return {state: _state(state, random) for state in STATES}


def truth(state, activity):
    return _simulated()[state][0][activity]


@cache
def planted_brazil():
    """What the statistical offices would have published. Do not change it."""
    economies = [economy for economy, _ in _simulated().values()]
    by_territory = {BRAZIL: example._national_accounts(economies) | example._prices()}
    for state, (economy, surveys) in _simulated().items():
        by_territory[state] = example._regional_accounts(economy) | surveys
    return {(n, where): s for where, series in by_territory.items() for n, s in series.items()}


def growth_misses(ours, true):
    """Of annual growth after the benchmarks, in log points."""
    return np.log(annual(ours) / annual(true)).diff()[AFTER_BENCHMARKS].to_numpy()


def _state(state, random):
    def walk(step):
        return random.normal(0, step, len(MONTHS)).cumsum()

    signals = {name: walk(0.02) for name in (*SLOPES, "shops")}
    signals["dams"] = BOOM * (state == BOOM_STATE)
    harvest = np.repeat(random.normal(0, 0.1, len(MONTHS) // 12), 12)
    calendar = np.tile(np.repeat(HARVESTS[CROPS[state]], 3) / 25, len(MONTHS) // 12)
    planted = {
        "crops": harvest + np.log(calendar),
        "manufacturing": sum(slope * signals[name] for name, slope in SLOPES.items()),
        "utilities": signals["dams"],
        "trade": OWN_SLOPES[state] * signals["shops"],
        "real_estate": DRIFTS[state] * (YEARS - YEARS.mean()),
        "finance": walk(0.01),  # wanders, but with no lasting direction
    }
    prices = {"mining": CONSUMER_PRICES * (ORE_PRICE / CONSUMER_PRICES) ** ORE_EXPOSURES[state]}
    economy = {}
    for name, traits in TRAITS.items():
        logs = traits.growth * YEARS + planted.get(name, 0) + walk(0.0005)
        volume = pd.Series(SIZES[state] * traits.size / 12 * np.exp(logs), MONTHS)
        economy[name] = Activity(volume, pd.Series(prices.get(name, CONSUMER_PRICES), MONTHS))

    # What a signal has in common in all states says nothing of any one of them.
    common = 0.05 * YEARS + 0.1 * np.sin(2 * YEARS)
    surveys = {
        name: pd.Series(100 * np.exp(common + own), MONTHS)[: example.LAST_MONTH]
        for name, own in signals.items()
    }
    crops = economy["crops"]
    in_thousands_of_output = 1800
    surveys[f"crops.quantity.{CROPS[state]}"] = crops.volume.resample("Y").sum()
    value = in_thousands_of_output * crops.volume * crops.price
    surveys[f"crops.value.{CROPS[state]}"] = value.resample("Y").sum()[:"2024"]
    return economy, surveys
