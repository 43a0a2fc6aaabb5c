"""Outliers that X-13 cannot take as they are set, and series with nothing to model."""

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.seasonal import seasonally_adjust, x13

TIME = np.arange(100)
QUARTERS = pd.period_range("2000Q1", periods=100, freq="Q")
SEASONS = np.resize([1.1, 0.9, 1.05, 0.95], 100)


def set_outliers(result):
    return [o.term for o in result.diagnostics.outliers if o.origin == "set"]


def told(result):
    return " ".join(note.en for note in result.notes if note.warning)


@pytest.mark.parametrize("method", ["x11", "seats"])
@pytest.mark.parametrize(
    ("known", "used", "reason"),
    [
        (["LS 2023Q1"], 1, "LS 2023Q1, of known_outliers, was taken as AO 2023Q1"),
        (["LS 2023Q1", "AO 2023Q1", "TC 2023Q1"], 1, "collinear"),
        (["LS 2008Q2"], 0, "needs a period before it"),
        (["AO 2008Q2", "LS 2008Q3"], 1, "collinear"),
        (["AO 2015Q1", "LS 2015Q1", "LS 2015Q2"], 2, "collinear"),
        (["AO 2015Q1", "TC 2015Q1", "TC 2015Q2"], 2, "collinear"),
        (["AO 2023Q2", "TC 2001Q1", "AO 2015-03"], 0, "2008Q2 to 2023Q1"),
        (["AO 2015Q1", "ao 2015T1"], 1, "used once"),
    ],
)
def test_an_impossible_outlier_does_not_cost_the_method(simulate, method, known, used, reason):
    series, factors = simulate()
    result = seasonally_adjust(series, method, known_outliers=known)
    assert (result.method, len(set_outliers(result))) == (method, used)
    assert reason in told(result)
    np.testing.assert_allclose(result.adjusted, series / factors, rtol=0.02)


def test_collinear_outliers_of_a_monthly_series(simulate):
    known = ["AO 2010-10", "LS 2010-10", "LS 2010-11"]
    result = seasonally_adjust(simulate(72, "M")[0], known_outliers=known)
    assert (result.method, len(set_outliers(result))) == ("x11", 2)


def test_a_shift_in_the_last_quarter_stays_out_of_the_factors(simulate):
    series, factors = simulate()
    series.iloc[-1] *= 1.2
    result = seasonally_adjust(series, known_outliers=["LS 2023Q1"], outliers=False)
    np.testing.assert_allclose(result.adjusted, series / factors, rtol=0.01)


def test_a_shift_in_the_frozen_quarter_is_a_shift_once_the_series_goes_on(simulate):
    result = seasonally_adjust(simulate()[0], known_outliers=["LS 2021Q4"], frozen_at="2021Q4")
    assert (set_outliers(result), told(result)) == (["LS 2021Q4"], "")


def test_espirito_santo_keeps_x11_with_a_shift_in_its_last_quarter(real_snapshot, shared_data):
    config = shared_data / "cases" / "level_shift_last_quarter.toml"
    result = rg.estimate(config, real_snapshot, through="2025Q2").seasonal["gdp"]
    assert (result.method, set_outliers(result)) == ("x11", ["AO 2025Q2"])
    assert "was taken as AO 2025Q2" in told(result)


@pytest.mark.parametrize("method", ["x11", "seats"])
@pytest.mark.parametrize(
    "values",
    [
        TIME + 1.0,
        50.0 - TIME,
        1.03**TIME,
        (100 * 1.01**TIME).round(2),
        (100 + TIME / 3).round(2),
        5.0 + TIME**2,
        100.0 + 10 * (TIME > 50),
        np.interp(TIME, [0, 20, 50, 70, 99], [100, 120, 110, 150, 160]),
    ],
    ids=["line", "to negative", "growth", "rounded", "thirds", "parabola", "step", "kinks"],
)
def test_a_bare_trend_is_left_alone_without_running_x13(monkeypatch, empty_home, method, values):
    monkeypatch.delattr(x13, "run_x13")
    result = seasonally_adjust(pd.Series(values, QUARTERS), method)
    assert (result.method, result.adjusted.tolist()) == ("none", values.tolist())
    assert "bare trend" in result.notes[0].en


@pytest.mark.parametrize(
    "factors", [SEASONS, 1 + (SEASONS - 1) / 50, np.where(TIME < 60, 1, SEASONS)]
)
def test_seasons_on_an_exact_trend_are_not_taken_for_none(factors):
    series = pd.Series((100 + TIME) * factors, QUARTERS)
    result = seasonally_adjust(series, "moving-average", test_seasonality=False)
    assert result.method == "moving-average"


def test_seats_hands_seasons_without_noise_to_x11():
    result = seasonally_adjust(pd.Series((100 + TIME) * SEASONS, QUARTERS), "seats")
    assert result.method == "x11"
    assert "no noise" in told(result)
    np.testing.assert_allclose(result.adjusted, 100 + TIME, rtol=0.005)
