"""The calibrated method, on a simulated Brazil and on the real one."""

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.official import official_values
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.states import estimate_states
from regional_gdp.seasonal import SeasonalOptions
from support.simulated import annual, assert_adds_up, simulated_brazil
from support.snapshots import snapshot_of


def unadjusted(state, snapshot, through=None):
    quick = {"seasonal": SeasonalOptions(method="none")}
    configs = [config.model_copy(update=quick) for config in configs_for(state, "calibrated")]
    return estimate_states(configs, snapshot, through)


@pytest.fixture(scope="module", params=["simulated", "real"])
def snapshot(request):
    if request.param == "real":
        return request.getfixturevalue("real_snapshot")
    return snapshot_of(simulated_brazil())


@pytest.fixture(scope="module")
def everyone(snapshot):
    return unadjusted("all", snapshot)


def test_the_states_sum_to_brazil_in_every_quarter_at_both_prices(everyone, snapshot):
    assert list(everyone) == list(STATES)
    current, constant = (
        sum(estimate.wide(column).gdp for estimate in everyone.values())
        for column in ("current_prices", "previous_year_prices")
    )
    assert current.index[-1].year > 2022
    value, volume = (snapshot.get(f"cnt.gdp.{measure}", "BR") for measure in ("current", "volume"))
    before = current.index.year - 1
    national = volume[current.index] * (annual(value) / annual(volume))[before].to_numpy()
    np.testing.assert_allclose(current, value[current.index], rtol=1e-7)
    np.testing.assert_allclose(constant, national, rtol=1e-6)


def test_each_state_still_adds_up_and_meets_its_benchmarks(everyone, snapshot):
    for state, estimate in everyone.items():
        assert_adds_up(estimate)
        for row in ("gdp", "mining", "agriculture", "utilities"):
            official = official_values(snapshot, state, [row])["2010":]
            for column, expected in zip(
                ("current_prices", "previous_year_prices"), official, strict=True
            ):
                ours = annual(estimate.wide(column))[row].loc[:2022]
                np.testing.assert_allclose(ours, official[expected], rtol=1e-8, atol=1e-7)


def test_a_state_alone_is_the_same_as_among_all(everyone, snapshot):
    pd.testing.assert_frame_equal(unadjusted("RR", snapshot)["RR"].figures, everyone["RR"].figures)


def test_the_coefficients_are_shown(everyone):
    trade = everyone["SP"].coefficients.query("activity == 'trade' and term == 'pmc'")
    assert 0.3 < trade.pooled.item() < 1.1


def test_the_ibcr_is_never_an_input():
    without = {key: s for key, s in simulated_brazil().items() if key[0] != "ibcr"}
    one, other = (unadjusted("ES", snapshot_of(d))["ES"] for d in (simulated_brazil(), without))
    pd.testing.assert_frame_equal(one.figures, other.figures)


def test_a_new_quarter_leaves_the_earlier_ones_alone():
    snapshot = snapshot_of(simulated_brazil())
    earlier, later = (
        unadjusted("BA", snapshot.as_of(pd.Timestamp(day).date()), pd.Period("2022Q4"))["BA"]
        for day in ("2023-04-30", "2023-07-31")
    )
    figures = ["volume_index", "current_prices", "previous_year_prices"]
    np.testing.assert_allclose(later.figures[figures], earlier.figures[figures], rtol=1e-10)


def test_one_states_failure_does_not_lose_the_others():
    lacking = {k: s for k, s in simulated_brazil().items() if k != ("scr.gdp.volume", "AP")}
    estimates = unadjusted("all", snapshot_of(lacking))
    assert (len(estimates), list(estimates.failures)) == (26, ["AP"])
    assert any(note.kind == "reconciliation" and "AP" in note.en for note in estimates["SP"].notes)


def test_national_accounts_of_another_vintage_are_told_and_the_benchmarks_win():
    revised = {
        key: s * 1.02 if key[0].startswith("cnt") and key[0].endswith("current") else s
        for key, s in simulated_brazil().items()
    }
    estimate = unadjusted("SP", snapshot_of(revised))["SP"]
    official = revised["scr.gdp.current", "SP"]["2022"]
    assert annual(estimate.wide("current_prices")).gdp[2022] == pytest.approx(official)
    assert any("differ by 2.000%" in note.en for note in estimate.notes)


def test_one_states_data_are_not_enough():
    alone = {key: s for key, s in simulated_brazil().items() if key[1] in ("SP", "BR")}
    with pytest.raises(rg.SourceUnavailableError, match="--method published"):
        rg.estimate("SP", snapshot_of(alone))


def test_each_states_default_method():
    methods = {config.state: config.method for config in configs_for("all")}
    assert [state for state, method in methods.items() if method == "published"] == ["PA", "ES"]


def test_each_state_reads_its_own_consumer_prices():
    series = dict(simulated_brazil())
    months = series["ipca.index", "BR"].index
    series["ipca.change", "RO"] = pd.Series(5.0, months)
    series["ipca.change", "PA"] = pd.Series(1.0, months)
    settings = {"consumer_prices": [{"proxy": "ipca", "area": "capital"}], "method": "calibrated"}
    config = rg.Config(**dict(rg.load_config("PA")) | settings | {"seasonal": {"method": "none"}})
    estimate = rg.estimate(config, snapshot_of(series))
    deflator = estimate.wide("current_prices_ipca_rule").gdp / estimate.wide("volume_index").gdp
    np.testing.assert_allclose(deflator.pct_change()["2023Q1":], 1.01**3 - 1)
