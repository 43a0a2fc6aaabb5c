import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from regional_gdp.data.classification import FINEST, coarsest
from support.simulated import STATE, simulate, simulated_series
from support.snapshots import series as series_of

RULES = st.fixed_dictionaries(
    {
        "weights": st.sampled_from(["roll-forward", "last-benchmark"]),
        "nominal": st.sampled_from(["price-indices", "ipca", "ipca-smoothed"]),
    }
)
FIGURES = ["volume_index", "current_prices", "previous_year_prices", "contribution_yoy"]
INDICATORS = ("pim.", "pm", "cement", "electricity", "fuel", "slaughter", "spending", "ipca", "usd")
few = settings(max_examples=6)


@few
@given(RULES, st.integers(0, 2**32 - 1))
def test_an_indicators_unit_changes_nothing(rules, seed):
    random = np.random.default_rng(seed)
    rescaled = {
        key: values * 10 ** random.uniform(-6, 6) if key[0].startswith(INDICATORS) else values
        for key, values in simulated_series().items()
    }
    before, after = simulate(**rules).figures, simulate(rescaled, **rules).figures
    np.testing.assert_allclose(after[FIGURES], before[FIGURES], rtol=1e-8, atol=1e-8)


@few
@given(RULES, st.integers(0, 2**32 - 1))
def test_one_index_for_all_activities_is_gdps_index(rules, seed):
    common = series_of("2006Q1", np.exp(np.random.default_rng(seed).normal(0, 0.04, 78).cumsum()))
    yearly = common.resample("Y").sum()[:"2022"]
    series = simulated_series() | {("common", STATE): common, ("scr.gdp.volume", STATE): yearly}
    for name, territory in series:
        if name.endswith("previous_prices"):
            current = series[name.replace("previous_prices", "current"), territory]
            series[name, territory] = current.shift() * yearly / yearly.shift()
    volume = {"volume": [{"proxy": "series", "name": "common"}]}
    names = {*coarsest(FINEST), "crops", "livestock", "forestry_fishing"} - {"agriculture"}
    estimate = simulate(series, activities=dict.fromkeys(names, volume), **rules)
    expected = 100 * common["2010Q1":] / common["2010Q1":"2010Q4"].mean()
    np.testing.assert_allclose(estimate.wide("volume_index").gdp, expected, rtol=1e-9)


@few
@given(RULES, st.integers(0, 8))
def test_a_new_quarter_leaves_the_earlier_ones_alone(rules, step):
    last = pd.Period("2023Q1") + step

    def known_at(quarter):
        cut = {
            key: s if s.index.freqstr[0] == "Y" else s[s.index.asfreq("Q") <= quarter]
            for key, s in simulated_series().items()
        }
        return simulate(cut, through=quarter, **rules).figures

    earlier, later = known_at(last), known_at(last + 1)
    np.testing.assert_allclose(later[FIGURES][: len(earlier)], earlier[FIGURES], 1e-10, 1e-10)
