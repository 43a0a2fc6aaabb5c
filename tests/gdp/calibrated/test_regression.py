import numpy as np
import pytest

from regional_gdp.gdp.calibrated import gaps
from regional_gdp.gdp.calibrated.regression import fit_each, fit_gaps

RANDOM = np.random.default_rng(0)
SIGNALS = RANDOM.normal(0, 0.05, (27, 20, 2))
NOISE = RANDOM.normal(0, 0.005, (27, 20))
WEIGHTS = np.ones((27, 20))


def test_recovers_a_slope_and_gives_none_to_a_signal_that_points_the_wrong_way():
    fit = fit_gaps(SIGNALS @ [0.6, -0.1] + NOISE, SIGNALS, WEIGHTS)
    assert fit.pooled == pytest.approx([0.6, 0], abs=0.02)
    assert (fit.by_state >= 0).all()


def test_a_lasting_drift_carries_on():
    drift = np.linspace(-0.02, 0.02, 27)
    fit = fit_gaps(SIGNALS @ [0.6, 0] + drift[:, None] + NOISE, SIGNALS, WEIGHTS)
    np.testing.assert_allclose(fit.drift, drift, atol=0.007)


def test_a_state_that_differs_gets_its_own_slope():
    slopes = np.where(np.arange(27) == 0, 1.0, 0.5)
    fit = fit_gaps(SIGNALS[..., 0] * slopes[:, None] + NOISE, SIGNALS, WEIGHTS)
    assert 0.7 < fit.by_state[0, 0] < 1
    assert np.median(fit.by_state[:, 0]) == pytest.approx(0.5, abs=0.02)


def test_each_states_ridge_is_least_squares_on_augmented_rows():
    targets = SIGNALS @ [1.0, 2.0] + NOISE
    targets[3, :5] = np.nan
    x, y = SIGNALS[3, 5:], targets[3, 5:]
    rows = np.vstack([x, np.sqrt(np.mean(y**2)) / 0.3 * np.eye(2)])
    expected = np.linalg.lstsq(rows, np.r_[y, 0, 0], rcond=None)[0]
    np.testing.assert_allclose(fit_each(SIGNALS, targets, 0.3)[3], expected)


def test_a_gap_stands_still_without_data_and_needs_enough_states():
    values = np.ones((6, 4, 4))
    values[0] = np.exp(0.06 * np.arange(16)).reshape(4, 4)
    values[0, 3] = np.nan
    level, measured = gaps.quarterly_gap(values, np.ones((6, 4)), slice(3))
    np.testing.assert_allclose(level[0].ravel(), 0.05 * np.minimum(np.arange(16), 11), atol=1e-12)
    assert not measured[0, 3].any()
    assert not gaps.quarterly_gap(values[:4], np.ones((4, 4)), slice(3))[1].any()


def test_states_count_in_the_pooled_slope_by_the_activitys_share_of_their_gdp():
    signals = np.tile(SIGNALS[:1, :, :1], (2, 1, 1))
    slopes, shares = np.array([[0.8], [0.2]]), np.array([[0.09], [0.01]])
    fit = fit_gaps(signals[..., 0] * slopes, signals, np.tile(shares, 20))
    assert fit.pooled == pytest.approx([np.average(slopes, weights=shares)], abs=0.05)


def test_a_drift_that_ended_long_ago_does_not_carry_on():
    drifts = np.linspace(-0.02, 0.02, 27)[:, None] * (np.arange(20) < 10)
    fit = fit_gaps(SIGNALS @ [0.6, 0] + drifts + NOISE, SIGNALS, WEIGHTS)
    np.testing.assert_allclose(fit.drift, 0, atol=0.003)


def test_a_gap_without_data_keeps_its_seasons():
    values = np.ones((6, 4, 4))
    values[0] = [0.8, 1.3, 1.0, 0.9]
    complete, _ = gaps.quarterly_gap(values, np.ones((6, 4)), slice(3))
    values[0, 3] = np.nan
    level, _ = gaps.quarterly_gap(values, np.ones((6, 4)), slice(3))
    np.testing.assert_allclose(level[0], complete[0], atol=1e-12)
