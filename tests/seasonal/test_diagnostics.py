import numpy as np
import pytest
from scipy.stats import chi2, norm

from regional_gdp.seasonal import SeasonalOptions, adjust_all, seasonally_adjust
from regional_gdp.seasonal.significance import residual_tests


@pytest.mark.parametrize(("n", "per_year"), [(12, 4), (60, 4), (400, 12)])
def test_ljung_box_takes_two_years_of_lags_less_the_models_parameters(n, per_year):
    residuals = np.random.default_rng(n).normal(size=n)
    e, lags = residuals - residuals.mean(), 2 * per_year
    q = n * (n + 2) * sum((e[k:] @ e[:-k] / (e @ e)) ** 2 / (n - k) for k in range(1, lags + 1))
    found = residual_tests(residuals, per_year, parameters=2)["ljung_box"]
    assert (found.value, found.p_value) == pytest.approx((q, chi2.sf(q, lags - 2)))


def test_shapiro_wilk_tells_normal_residuals_from_skewed_ones():
    quantiles = norm.ppf((np.arange(60) + 0.5) / 60)
    normal, skewed = (
        residual_tests(residuals, 4, 2)["shapiro_wilk"]
        for residuals in (quantiles, np.exp(quantiles))
    )
    assert skewed.value < 0.99 < normal.value
    assert skewed.p_value < 0.001 < 0.9 < normal.p_value


@pytest.mark.parametrize("transformation", ["log", "none"])
def test_revision_history_matches_adjusting_each_vintage(simulate, transformation):
    series = simulate()[0] * np.exp(np.random.default_rng(3).normal(0, 0.01, 60))
    plain = {"trading_days": "none", "leap_year": "none", "easter": False, "outliers": False}
    plain |= {"arima": "(0 1 0)(0 1 0)", "transformation": transformation}
    final = seasonally_adjust(series, **plain)
    first = [
        seasonally_adjust(series[:n], **plain).adjusted.pct_change().iloc[-1] for n in range(48, 60)
    ]
    expected = 100 * (final.adjusted.pct_change().iloc[47:59] - first).abs().mean()
    assert final.diagnostics.tests["revision_history"].value == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("transformation", ["log", "none"])
def test_sliding_spans_tell_steady_seasons_from_erratic_ones(simulate, transformation):
    steady, _ = simulate()
    erratic = steady * np.exp(np.random.default_rng(0).normal(0, 0.2, 60))
    options = SeasonalOptions(transformation=transformation, test_seasonality=False)
    results = adjust_all({"steady": steady, "erratic": erratic}, options)
    calm, wild = (r.diagnostics.tests["sliding_changes"].value for r in results.values())
    assert calm == 0
    assert wild > 40


@pytest.mark.parametrize(("level", "expected"), [("standard", False), ("full", True)])
def test_seats_keeps_slow_diagnostics_for_totals(simulate, level, expected):
    series = {"trade": simulate()[0], "gdp": simulate(seed=2)[0]}
    results = adjust_all(series, SeasonalOptions(method="seats", diagnostics=level))
    assert ["revision_history" in r.diagnostics.tests for r in results.values()] == [expected, True]
    alone = seasonally_adjust(series["gdp"], "seats")
    np.testing.assert_allclose(results["gdp"].adjusted, alone.adjusted, rtol=1e-9)
