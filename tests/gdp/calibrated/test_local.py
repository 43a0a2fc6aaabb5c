"""One state's own data under the calibrated method."""

import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.gdp.calibrated.regression import fit_local
from regional_gdp.gdp.pipeline import economies_of
from regional_gdp.gdp.replay.replays import replay
from support.planted import growth_misses, planted_brazil, planted_config, series_proxy, truth
from support.snapshots import snapshot_of

# Finance wanders in each state, with no shared signal to show it.
LOANS = truth("BA", "finance").volume[:"2025-06"]
LOCAL = {"finance": {"volume": [series_proxy("loans")]}}


def with_loans(loans, territory="BA"):
    return snapshot_of(planted_brazil() | {("loans", territory): loans})


def finance_misses(estimate):
    return np.abs(growth_misses(estimate.wide("volume_index").finance, LOANS)).max()


def coefficient(estimate):
    return estimate.coefficients.set_index("term").value["series(loans)"]


def own_config(**lists):
    config = planted_config("BA", {})
    calibration = config.calibration.model_dump() | {"own": {"finance": lists}}
    return rg.Config.model_validate(dict(config) | {"calibration": calibration})


@pytest.fixture(scope="module")
def without():
    return rg.estimate(planted_config("BA", {}), with_loans(LOANS))


@pytest.mark.parametrize("territory", ["BA", "*"])
def test_a_signal_that_one_state_has_is_fitted_on_its_own_years(without, territory):
    estimate = rg.estimate(planted_config("BA", LOCAL), with_loans(LOANS, territory))
    assert 0.85 < coefficient(estimate) <= 1.02
    assert finance_misses(estimate) < finance_misses(without) / 4
    assert estimate.wide("observed_share").finance.iloc[-1] > 0.85
    assert [note.subject for note in estimate.notes if note.kind == "local_signal"] == ["finance"]
    years = [e.wide("current_prices").finance["2015":"2022"].sum() for e in (estimate, without)]
    assert years[0] == pytest.approx(years[1])


def test_other_states_are_left_alone():
    snapshot = with_loans(LOANS)
    after, before = (
        economies_of(configs_for(planted_config("SP", signals)), snapshot, None)["SP"]
        for signals in (LOCAL, {})
    )
    np.testing.assert_array_equal(
        after.account("gdp").value_added.current, before.account("gdp").value_added.current
    )


def test_a_signal_with_no_history_is_said_to_have_no_effect(without):
    estimate = rg.estimate(planted_config("BA", LOCAL), with_loans(LOANS["2022":]))
    assert coefficient(estimate) == 0
    assert estimate.wide("volume_index").finance.equals(without.wide("volume_index").finance)
    (warning,) = (note for note in estimate.notes if note.kind == "no_effect")
    assert warning.warning
    assert "[calibration.own]" in warning.en


def test_a_short_history_is_shrunk_and_a_signals_own_trend_is_taken_out():
    truths = np.random.default_rng(0).normal(0, 0.05, 40)
    slopes = [fit_local(truths[:n, None], truths[:n])[0][0] for n in (3, 10, 40)]
    assert 0 < slopes[0] < 0.7 < slopes[1] < slopes[2] < 1
    (slope,), drift = fit_local(truths[:, None] + 0.03, truths)
    assert (slope, drift) == pytest.approx((1, -0.03), abs=0.02)
    assert fit_local(-truths[:, None], truths) == (0, 0)


def test_an_activity_can_follow_its_own_proxy_while_the_rest_stay_calibrated(without):
    config = own_config(volume=[series_proxy("loans")])
    estimate = rg.estimate(config, with_loans(LOANS[:"2024"]))
    assert finance_misses(estimate) < 1e-9
    proxies = estimate.wide("proxy").finance
    assert (proxies["2024Q4"], proxies["2025Q1"]) == ("series(loans)", "calibrated")
    assert estimate.wide("volume_index").trade.equals(without.wide("volume_index").trade)
    text = rg.explain(estimate, "2024Q2", "finance").text("en")
    assert "series(loans)" in text
    assert "Brazil's index" not in text


def test_own_proxies_are_replayed_in_their_state_only():
    snapshot = with_loans(LOANS, "*")
    own, plain = (
        replay(configs_for(config)[0], snapshot, [2021])
        for config in (own_config(volume=[series_proxy("loans")]), planted_config("BA", {}))
    )
    growth = 100 * (LOANS["2021"].sum() / LOANS["2020"].sum() - 1)
    assert own["BA"][2021].growth("finance") == pytest.approx(growth)
    assert own["SP"][2021].values == plain["SP"][2021].values


@pytest.mark.parametrize(("rule", "swapped"), [("always", True), ("significant", False)])
def test_own_proxies_swap_seasons_as_the_configuration_says(rule, swapped):
    sizes = np.resize([1, 1, 1, -1, -1], LOANS.index.year.max() + 1)[LOANS.index.year]
    unstable = LOANS * np.exp(0.1 * sizes * (-1) ** LOANS.index.quarter.to_numpy())
    config = own_config(volume=[series_proxy("loans")]).model_copy(update={"swap_seasons": rule})
    economy = economies_of(configs_for(config), with_loans(unstable[:"2024"]), None)["BA"]
    swaps = economy.components["finance"].choices["volume"].joined.swaps
    assert (swaps != 1).any() == swapped
