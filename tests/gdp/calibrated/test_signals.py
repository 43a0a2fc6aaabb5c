"""The signals of a live run, on a simulated Brazil whose surveys measure known volumes."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from regional_gdp.config.methods import configs_for
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.states import estimate_states
from regional_gdp.seasonal import SeasonalOptions
from regional_gdp_states.simulation import simulate
from support.simulated import annual, simulated_brazil
from support.snapshots import snapshot_of

# By activity: the series that measures it, the signal's label, and the series that it must replace.
SIGNALS = {
    "construction": ("pnadc.employed.construction", "pnadc(construction)", "cement"),
    "transport": ("pnadc.employed.transport", "pnadc(transport)", "fuel"),
    "finance": ("pnadc.employed.business_services", "pnadc(business_services)", "cement"),
    "trade": ("pmc.broad.volume", "pmc(broad)", "pmc"),
}
AFTER_BENCHMARKS = [2023, 2024]


@cache
def truth():
    """The volumes behind `simulated_brazil`, which draws them first from the same seed."""
    random = np.random.default_rng(1)
    return {state: simulate(random) for state in STATES}


def surveys():
    random, found = np.random.default_rng(2), {}
    for state, economy in truth().items():
        for activity, (name, _, _) in SIGNALS.items():
            volume = economy[activity].volume["2012":"2025-06"]
            volume = volume * np.exp(random.normal(0, 0.005, len(volume)))
            if name.startswith("pnadc"):
                volume = volume.groupby(volume.index.asfreq("Q")).mean()
            found[name, state] = volume
    return found


def estimated(extra, without=()):
    replaced = (*without, *(older for _, _, older in SIGNALS.values()))
    data = {key: s for key, s in simulated_brazil().items() if not key[0].startswith(replaced)}
    quick = {"seasonal": SeasonalOptions(method="none")}
    configs = [config.model_copy(update=quick) for config in configs_for("all", "calibrated")]
    return estimate_states(configs, snapshot_of(data | extra), pd.Period("2024Q4"))


def error(estimates, activity, states=STATES):
    """Mean absolute error of annual growth after the benchmarks, in log points."""
    misses = []
    for state in states:
        ours = annual(estimates[state].wide("volume_index"))[activity]
        ratio = ours / annual(truth()[state][activity].volume)
        misses += list(np.log(ratio).diff()[AFTER_BENCHMARKS].abs())
    return np.mean(misses)


def terms(estimate):
    return estimate.coefficients.set_index(["activity", "term"]).pooled


@pytest.fixture(scope="module")
def blind():
    return estimated({}, without=("slaughter",))


@pytest.fixture(scope="module")
def informed():
    return estimated(surveys())


@pytest.mark.parametrize("activity", SIGNALS)
def test_a_signal_that_measures_its_activity_is_recovered(informed, blind, activity):
    assert terms(informed["BA"])[activity, SIGNALS[activity][1]] == pytest.approx(1, abs=0.15)
    assert error(informed, activity) < error(blind, activity) / 2


def test_livestock_counts_for_farming(informed, blind):
    # Its true coefficient is 1, but beside crops it moves farming little, so the ridge shrinks it.
    assert 0.25 < terms(informed["BA"])["farming", "livestock"] < 1
    assert ("farming", "livestock") not in terms(blind["BA"])


def test_signals_that_some_states_or_years_lack_do_no_harm(blind):
    lacking, holed = list(STATES)[::3], list(STATES)[1::3]
    patchy = estimated(
        {
            (name, state): values[~values.index.year.isin([2020, 2021])]
            if state in holed
            else values
            for (name, state), values in surveys().items()
            if state not in lacking
        }
    )
    for activity, (_, label, _) in SIGNALS.items():
        assert error(patchy, activity, lacking) < 1.1 * error(blind, activity, lacking)
        assert error(patchy, activity, holed) < 0.6 * error(blind, activity, holed)
        assert (activity, label) not in terms(patchy[lacking[0]])
