"""Statistical tests: is a series seasonal, and are its model's residuals white noise?"""

from dataclasses import replace

import numpy as np

from regional_gdp.common import aside
from regional_gdp.methods.white_noise import white_noise_tests
from regional_gdp.seasonal.results import Fit, Statistic, Stretch

LEVEL = 0.01
TERM_LEVEL = 0.05  # for the terms of a model, and its residuals
_ROUNDING = 1e-9  # a change this small beside the series is float noise
_LEAST_RESIDUALS = 12
_EXTREME = 2.5 * 1.4826  # X-11's 2.5 standard deviations, in median absolute deviations


def with_verdict(fit: Fit, stretch: Stretch) -> Fit:
    """Seasonal if X-13's QS test, which discounts outliers, or a test of stable seasons says so.

    QS alone misses much in a short series. The second test is X-11's own combined test, or for
    the other methods, which have none, an F test.
    """
    tests = dict(fit.diagnostics.tests)
    stable = fit.diagnostics.identifiable
    if stable is None:
        tests["seasonal_dummies"] = seasonal_dummies_test(stretch, in_logs=fit.multiplicative)
        stable = is_significant(tests["seasonal_dummies"])
    seasonal = stable or is_significant(tests.get("qs_without_extremes"))
    return fit._replace(diagnostics=replace(fit.diagnostics, seasonal=seasonal, tests=tests))


def is_significant(test: Statistic | None) -> bool:
    return test is not None and test.p_value is not None and test.p_value < LEVEL


def seasonal_dummies_test(stretch: Stretch, in_logs: bool) -> Statistic:
    """One-way analysis of variance: does the change on the period before depend on the season?"""
    from scipy.special import fdtrc

    values = stretch.values / np.abs(stretch.values).mean()
    changes, seasons = np.diff(np.log(values) if in_logs else values), stretch.seasons[1:]
    expected = (np.bincount(seasons, changes) / np.bincount(seasons))[seasons]
    between_df, within_df = stretch.per_year - 1, len(changes) - stretch.per_year
    between = ((expected - changes.mean()) ** 2).sum() / between_df
    within = max(((changes - expected) ** 2).sum() / within_df, _ROUNDING**2)
    f = float(between / within)
    return Statistic(f, float(fdtrc(between_df, within_df, f)))


def qs_test(changes: np.ndarray, per_year: int) -> Statistic:
    """Maravall's QS: positive autocorrelation at one and two years, against a χ² with 2 degrees."""
    centred, n, qs = changes - changes.mean(), len(changes), 0.0
    for lag in (per_year, 2 * per_year):
        covariance = centred[lag:] @ centred[:-lag]
        if covariance <= _ROUNDING**2:
            break
        qs += n * (n + 2) * (covariance / (centred @ centred)) ** 2 / (n - lag)
    return Statistic(float(qs), float(np.exp(-qs / 2)))


def residual_seasonality_tests(adjusted: Stretch) -> dict[str, Statistic]:
    """For a series that no X-13 run made. Extreme changes are capped, or they would hide it."""
    if len(adjusted.values) < _LEAST_RESIDUALS or not adjusted.positive:
        return {}
    changes = np.diff(np.log(adjusted.values))
    changes -= np.median(changes)
    limit = _EXTREME * np.median(np.abs(changes))
    changes = np.clip(changes, -limit, limit)
    capped = adjusted._replace(values=np.exp(np.append(0, changes.cumsum())))
    return {
        "qs_adjusted": qs_test(changes, adjusted.per_year),
        "residual_seasonality": seasonal_dummies_test(capped, in_logs=True),
    }


def residual_tests(residuals: np.ndarray, per_year: int, parameters: int) -> dict[str, Statistic]:
    """Shapiro-Wilk for normality, and Ljung-Box over two years of lags for autocorrelation."""
    if len(residuals) < _LEAST_RESIDUALS or not np.ptp(residuals):
        return {}
    found = aside.call(white_noise_tests, residuals.tolist(), 2 * per_year, parameters)
    return {name: Statistic(*test) for name, test in found.items()}
