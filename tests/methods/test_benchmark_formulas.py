"""Against the textbooks' dense formulas, on an indicator that overhangs at both ends."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import null_space, toeplitz
from scipy.optimize import least_squares
from scipy.stats import multivariate_normal

import regional_gdp as rg

YEARS, LEAD, TRAIL = 9, 5, 3


@pytest.fixture(params=[(4, "sum"), (4, "mean"), (12, "sum"), (12, "mean")], ids=str)
def case(request):
    periods, conversion = request.param
    random = np.random.default_rng(periods)
    length = LEAD + YEARS * periods + TRAIL
    start = pd.Period("2010-01", "Q" if periods == 4 else "M") - LEAD
    x = 100 * np.exp(random.normal(0.01, 0.05, length).cumsum())
    year = np.full(periods, 1 / periods if conversion == "mean" else 1.0)
    aggregate = np.pad(np.kron(np.eye(YEARS), year), ((0, 0), (LEAD, TRAIL)))
    y = aggregate @ (40 + 1.5 * x + 20 * np.sin(np.arange(length) / periods))
    indicator = pd.Series(x, pd.period_range(start, periods=length))
    annual = pd.Series(y, range(2010, 2010 + YEARS))

    def run(method, **options):
        return rg.benchmark(indicator, annual, method, conversion, **options)

    return SimpleNamespace(x=x, y=y, C=aggregate, n=length, periods=periods, run=run)


def spread(case, start, covariance):
    gap = case.y - case.C @ start
    return start + covariance @ case.C.T @ np.linalg.solve(case.C @ covariance @ case.C.T, gap)


@pytest.mark.parametrize("method", ["denton", "denton-additive"])
def test_denton(case, method):
    changes = np.diff(np.diag(1 / case.x if method == "denton" else np.ones(case.n)), axis=0)
    cost = changes.T @ changes
    system = np.block([[cost, case.C.T], [case.C, np.zeros((YEARS, YEARS))]])
    expected = np.linalg.solve(system, np.concatenate([cost @ case.x, case.y]))[: case.n]
    np.testing.assert_allclose(case.run(method), expected, rtol=1e-9)


def test_pro_rata(case):
    ratios = np.repeat(case.y / (case.C @ case.x), case.periods)
    np.testing.assert_allclose(case.run("pro-rata"), case.x * np.pad(ratios, (LEAD, TRAIL), "edge"))


@pytest.mark.parametrize("bias", [False, True])
@pytest.mark.parametrize("proportional", [False, True])
def test_cholette_dagum(case, bias, proportional):
    start, covariance = case.x, toeplitz({4: 0.729, 12: 0.9}[case.periods] ** np.arange(case.n))
    if bias and proportional:
        start = start * case.y.sum() / (case.C @ start).sum()
    elif bias:
        start = start + (case.y - case.C @ start).sum() / case.C.sum()
    if proportional:
        covariance = covariance * np.outer(start, start)
    found = case.run("cholette-dagum", bias=bias, proportional=proportional)
    np.testing.assert_allclose(found, spread(case, start, covariance), rtol=1e-9)


def test_growth(case):
    start, free = np.linalg.pinv(case.C) @ (case.y - case.C @ case.x) + case.x, null_space(case.C)

    def misses(move):
        fitted = start + free @ move
        return fitted[1:] / fitted[:-1] - case.x[1:] / case.x[:-1]

    best = least_squares(misses, np.zeros(case.n - YEARS), "3-point", ftol=1e-15, gtol=1e-15)
    np.testing.assert_allclose(case.run("growth"), start + free @ best.x, rtol=1e-6)


def dense_regression(case, method, rho):
    if method == "chow-lin":
        covariance = toeplitz(rho ** np.arange(case.n)) / (1 - rho**2)
    else:
        same, lag = np.eye(case.n), np.eye(case.n, k=-1)
        response = np.linalg.inv((same - rho * lag) @ (same - lag))
        covariance = response @ response.T
    design = np.column_stack([np.ones(case.n), case.x])
    annual, variance = case.C @ design, case.C @ covariance @ case.C.T
    weight = np.linalg.inv(variance)
    beta = np.linalg.solve(annual.T @ weight @ annual, annual.T @ weight @ case.y)
    residual = case.y - annual @ beta
    scale = residual @ weight @ residual / YEARS
    likelihood = multivariate_normal(cov=scale * variance).logpdf(residual)
    return spread(case, design @ beta, covariance), beta, likelihood


@pytest.mark.parametrize(
    ("method", "rho"),
    [("chow-lin", 0.6), ("chow-lin", -0.4), ("fernandez", None), ("litterman", 0.5)],
)
def test_regressions(case, method, rho):
    expected, beta, likelihood = dense_regression(case, method, rho or 0)
    found = case.run(method, rho=rho)
    np.testing.assert_allclose(found, expected, rtol=1e-9)
    np.testing.assert_allclose(list(found.attrs["coefficients"].values()), beta, rtol=1e-8)
    assert found.attrs["log_likelihood"] == pytest.approx(likelihood)


@pytest.mark.parametrize("method", ["chow-lin", "litterman"])
def test_the_estimated_rho_is_the_likeliest(case, method):
    on_a_grid = [dense_regression(case, method, rho)[2] for rho in np.linspace(0, 0.99, 12)]
    assert dense_regression(case, method, case.run(method).attrs["rho"])[2] >= max(on_a_grid) - 1e-9
