"""The built-in configurations, on made-up figures for only what a plain `fetch` brings."""

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.service import Need
from regional_gdp.data.source import installed_sources
from regional_gdp.gdp.needs import needs_of
from regional_gdp.seasonal import SeasonalOptions
from support.simulated import simulated_series
from support.snapshots import series, snapshot_of

# Surveys that leave out some states. PIM-PF covers ES and PA.
PMS_ACTIVITIES = tuple(
    f"pms.volume.{name}" for name in ("households", "information", "professional", "transport")
)
UNSURVEYED = {"ES": PMS_ACTIVITIES, "PA": PMS_ACTIVITIES, "AC": ("pim", *PMS_ACTIVITIES)}
MONTHLY = ("pim", "pmc", "pms", "electricity", "fuel", "hospital")


def is_fetched(need):
    services = [s.service for s in installed_sources() if s.service and not s.service.heavy]
    planned = any(not one.optional for service in services for one in service.plan([need]))
    return planned and not need.series.startswith(UNSURVEYED.get(need.territory, ()))


def live_data(config):
    state = config.state
    held = simulated_series(state)
    growing = 100 * 1.002 ** np.arange(234)
    for activity in config.activities.values():
        for name, territory in (n for proxy in activity.volume for n in proxy.needs(state)):
            if name.startswith(MONTHLY) and ".base" not in name:
                held.setdefault((name, territory), series("2006-01", growing))
            elif name.startswith("pnadc.employed"):
                held[name, territory] = series("2012Q1", growing[:54])
    for name in ("population", "forestry.quantity.logs", "forestry.value.logs"):
        held[name, state] = series("2006", 1000 * growing[:20])
    return {key: values for key, values in held.items() if is_fetched(Need(*key))}


@pytest.mark.parametrize("state", UNSURVEYED)
def test_every_activity_rests_on_data_of_the_states_own(state):
    (config,) = configs_for(state, "published")
    config = config.model_copy(update={"seasonal": SeasonalOptions(method="none")})
    data = live_data(config)
    assert ("cement.consumption", state) not in data
    estimate = rg.estimate(config, snapshot_of(data))
    observed = estimate.wide("observed_share").loc[pd.Period("2024Q4")]
    assert [name for name in config.activities if not observed[name] > 0] == []


def test_calibrated_fetches_a_signal_of_the_states_own_for_every_activity():
    (config,) = configs_for("AC", "calibrated")
    fetched = {need for need in needs_of(config) if need.territory == "AC" and is_fetched(need)}
    for name, activity in config.activities.items():
        assert fetched & {need for proxy in activity.volume for need in proxy.needs("AC")}, name
