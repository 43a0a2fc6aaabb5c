"""Against statsmodels, which needs no file of results."""

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import toeplitz
from statsmodels.regression.linear_model import GLS
from statsmodels.tsa.interp.denton import dentonm

import regional_gdp as rg
from support.snapshots import series

YEARS = 12
QUARTERS = 4 * YEARS
SUMS = np.kron(np.eye(YEARS), np.ones(4))
INDICATORS = pd.DataFrame(
    100 * np.exp(np.random.default_rng(0).normal(0.01, 0.05, (QUARTERS, 2)).cumsum(axis=0)),
    pd.period_range("2010Q1", periods=QUARTERS, freq="Q"),
    ["ore", "steel"],
)
EXPLAINED = 40 + INDICATORS.to_numpy() @ [1.5, 0.5]
ANNUAL = series("2010", SUMS @ (EXPLAINED + 20 * np.sin(np.arange(QUARTERS) / 4)))


@pytest.mark.parametrize("years", [YEARS, YEARS - 1])
def test_denton_is_dentonm(years):
    expected = dentonm(INDICATORS.ore.to_numpy(), ANNUAL.to_numpy()[:years], freq="aq")
    np.testing.assert_allclose(rg.benchmark(INDICATORS.ore, ANNUAL[:years]), expected, rtol=1e-9)


def residual_covariance(method, rho):
    if method == "chow-lin":
        return toeplitz(rho ** np.arange(QUARTERS))
    walk = np.tri(QUARTERS) @ np.tril(toeplitz(rho ** np.arange(QUARTERS)))
    return walk @ walk.T


@pytest.mark.parametrize(
    ("method", "rho"), [("chow-lin", 0.8), ("fernandez", None), ("litterman", 0.5)]
)
def test_a_regression_on_two_indicators_is_generalised_least_squares(method, rho):
    covariance = residual_covariance(method, rho or 0)
    design = np.column_stack([np.ones(QUARTERS), INDICATORS])
    annual_covariance = SUMS @ covariance @ SUMS.T
    fit = GLS(ANNUAL.to_numpy(), SUMS @ design, annual_covariance).fit()
    spread = covariance @ SUMS.T @ np.linalg.solve(annual_covariance, fit.resid)

    found = rg.benchmark(INDICATORS, ANNUAL, method, rho=rho)
    np.testing.assert_allclose(found, design @ fit.params + spread, rtol=1e-9)
    np.testing.assert_allclose(list(found.attrs["coefficients"].values()), fit.params, rtol=1e-8)
    np.testing.assert_allclose(list(found.attrs["standard_errors"].values()), fit.bse, rtol=1e-8)
    assert found.attrs["log_likelihood"] == pytest.approx(fit.llf)


def test_residuals_that_alternate_get_a_rho_of_zero():
    zigzag = series("2010", SUMS @ EXPLAINED + 50 * (-1) ** np.arange(YEARS))
    found = rg.benchmark(INDICATORS, zigzag, "litterman")
    assert (found.attrs["rho"], found.attrs["rho_truncated"]) == (0, True)
    np.testing.assert_allclose(found, rg.benchmark(INDICATORS, zigzag, "fernandez"))
