"""The calibrated method finds what was planted in a simulated Brazil."""

import numpy as np
import pytest
from scipy import stats

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.classification import SPLITS
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.replay.intervals import NATIONAL_REVISION
from regional_gdp.gdp.states import estimate_states
from support import planted
from support.planted import GIANT, growth_misses, planted_brazil, planted_config, truth
from support.snapshots import snapshot_of


@pytest.fixture(scope="module")
def snapshot():
    return snapshot_of(planted_brazil())


@pytest.fixture(scope="module")
def everyone(snapshot):
    return estimate_states([configs_for(planted_config(state))[0] for state in STATES], snapshot)


def fitted(everyone, activity, term):
    table = everyone.coefficients
    return table[(table.activity == activity) & (table.term == term)].set_index("state")


def true_volume(state, activity):
    parts = SPLITS["agriculture"] if activity == "farming" else [activity]
    return sum(truth(state, part).volume for part in parts)


def volume_misses(estimate, activity):
    ours = estimate.wide("volume_index")[activity]
    return np.abs(growth_misses(ours, true_volume(estimate.config.state, activity)))


@pytest.mark.parametrize(("name", "slope"), planted.SLOPES.items())
def test_each_signals_coefficient_is_recovered(everyone, name, slope):
    found = fitted(everyone, "manufacturing", f"series({name})")
    np.testing.assert_allclose(found.pooled, slope, atol=0.01)
    np.testing.assert_allclose(found.value, slope, atol=0.03)


def test_a_state_that_differs_gets_most_of_the_way_to_its_own_coefficient(everyone):
    found = fitted(everyone, "trade", "series(shops)").value
    assert 0.75 < found["BA"] < planted.OWN_SLOPES["BA"]
    np.testing.assert_allclose(found.drop("BA"), planted.OWN_SLOPES.drop("BA"), atol=0.03)


def test_a_lasting_drift_is_recovered_and_mere_wandering_is_not_taken_for_one(everyone):
    lasting, wandering = (
        fitted(everyone, activity, "drift_percent_a_year").value
        for activity in ("real_estate", "finance")
    )
    np.testing.assert_allclose(lasting, 100 * planted.DRIFTS, atol=0.4)
    np.testing.assert_allclose(wandering, 0, atol=0.4)


@pytest.mark.parametrize(
    ("activity", "points"),
    [("manufacturing", 0.3), ("trade", 0.3), ("real_estate", 0.3), ("farming", 1)],
)
def test_growth_after_the_benchmarks_is_the_true_one(everyone, activity, points):
    assert 100 * np.mean([volume_misses(one, activity) for one in everyone.values()]) < points


def test_signals_are_measured_from_the_mean_of_the_states_by_their_latest_size(snapshot):
    """Summing to Brazil would take out an error that all states share, so it is off."""
    estimate = rg.estimate(planted_config(GIANT, sum_to_brazil=False), snapshot)
    assert volume_misses(estimate, "manufacturing").max() < 0.01
    assert volume_misses(estimate, "utilities").max() < 0.02


def test_a_forecast_of_one_signal_makes_its_quarter_provisional():
    series = dict(planted_brazil())
    series["power", "BA"] = series["power", "BA"][:"2025-03"]
    volume = [planted.series_proxy("factories"), planted.series_proxy("power") | {"forecast": 1}]
    config = planted_config("BA", {"manufacturing": {"volume": volume}})
    estimate = rg.estimate(config, snapshot_of(series))
    assert estimate.wide("status").manufacturing["2025Q1":].tolist() == ["estimated", "provisional"]
    assert estimate.wide("observed_share").manufacturing["2025Q2"] == pytest.approx(0.6, abs=0.03)


def test_the_response_to_a_price_is_the_states_exposure_less_brazils(everyone):
    exposures = planted.ORE_EXPOSURES
    expected = exposures - np.average(exposures, weights=planted.SIZES)
    found = fitted(everyone, "mining", "commodity(iron_ore)").value
    np.testing.assert_allclose(found, expected, atol=0.02)


def test_values_after_the_benchmarks_follow_the_states_own_prices(everyone):
    for state, estimate in everyone.items():
        mining = truth(state, "mining")
        misses = growth_misses(estimate.wide("current_prices").mining, mining.volume * mining.price)
        np.testing.assert_allclose(misses, 0, atol=0.01)


def test_a_harvest_counts_for_its_part_of_farming(everyone):
    np.testing.assert_allclose(fitted(everyone, "farming", "crops").pooled, 1, atol=0.05)


@pytest.mark.parametrize("year", ["2018", "2024"])
def test_each_state_keeps_its_own_harvest_calendar(everyone, year):
    for state, estimate in everyone.items():
        ours = estimate.wide("volume_index").farming[year]
        true = true_volume(state, "farming").resample("Q").sum()[year]
        np.testing.assert_allclose(ours / ours.sum(), true / true.sum(), atol=0.05)


@pytest.fixture(scope="module")
def replayed(snapshot):
    """It starts late, so that only 2022 is replayed."""
    return rg.estimate(planted_config("BA", start=2019), snapshot)


def test_the_interval_adds_three_years_of_all_states_errors_to_the_states_own(replayed):
    squares = {state: errors[2022] ** 2 for state, errors in replayed.replay_errors.items()}
    assert list(squares) == list(STATES)
    variance = (squares["BA"] + 3 * np.mean(list(squares.values()))) / 4 + NATIONAL_REVISION**2
    years = replayed.annual.set_index("year")
    expected = years.growth[2023] + np.array(stats.t.interval(0.8, 4, scale=np.sqrt(variance)))
    np.testing.assert_allclose([years.lower[2023], years.upper[2023]], expected)
    assert years.loc[:2022, ["lower", "upper"]].isna().all().all()


def test_another_calibration_is_replayed_afresh(replayed, snapshot):
    def mean_error(estimate):
        return np.mean([abs(errors[2022]) for errors in estimate.replay_errors.values()])

    informed = mean_error(replayed)
    # The same kinds of proxy, so that only their settings tell the two apart.
    rumours = [planted.series_proxy("rumour")]
    signals = planted.SIGNALS | {
        "manufacturing": {"volume": rumours * 3},
        "trade": {"volume": rumours},
    }
    misled = rg.estimate(planted_config("BA", signals, start=2019), snapshot)
    assert mean_error(misled) > informed
