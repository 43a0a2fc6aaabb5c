"""Chow-Lin, Fernández and Litterman: a regression on the indicators, plus its residual spread out.

They differ in the residual: an AR(1), a random walk, or a random walk whose steps are an AR(1).
"""

from typing import NamedTuple

import numpy as np

from regional_gdp.common.messages import InputError
from regional_gdp.methods.banded import autoregressive_cost, cheapest_path
from regional_gdp.methods.problem import Problem

_TRIAL_RHOS = (-0.999, -0.8, -0.4, 0.0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 0.999)
_SPARE_YEARS = 2  # beyond one for each coefficient: for the residual's variance and its rho
_EXACT_FIT = 1e-24  # a sum of squares this small, against the totals', is rounding


class Regression(NamedTuple):
    fitted: np.ndarray
    coefficients: np.ndarray  # the intercept first
    standard_errors: np.ndarray
    rho: float
    rho_truncated: bool
    log_likelihood: float


class _Fit(NamedTuple):
    coefficients: np.ndarray
    normal_matrix: np.ndarray
    squares: float
    log_likelihood: float


def regress(problem: Problem, method: str, rho: float | None = None) -> Regression:
    """Without `rho`, it is estimated by maximum likelihood, and a negative one becomes 0."""
    design, to_units = _standardised(problem)
    annual = np.column_stack([problem.by_year(design).sum(axis=1), problem.totals])
    _check_design(annual[:, :-1])
    if method == "fernandez":
        rho = 0.0
    truncated = False
    if rho is None:
        likeliest = _likeliest_rho(problem, annual, method)
        rho, truncated = max(likeliest, 0.0), likeliest < 0

    fit = _least_squares(problem, annual, method, rho)
    explained = design @ fit.coefficients
    residual = cheapest_path(
        _cost(method, len(design), rho)[0],
        np.ones((len(annual), problem.periods)),
        problem.totals - annual[:, :-1] @ fit.coefficients,
        lead=problem.lead,
        last=problem.last_path_value(explained),
    ).path
    variance = fit.squares / (len(annual) - design.shape[1])
    covariance = variance * to_units @ np.linalg.inv(fit.normal_matrix) @ to_units.T
    return Regression(
        explained + residual,
        to_units @ fit.coefficients,
        np.sqrt(covariance.diagonal()),
        rho,
        truncated,
        fit.log_likelihood,
    )


def _standardised(problem: Problem) -> tuple[np.ndarray, np.ndarray]:
    """A design that is free of the indicators' units, and the map back to those units."""
    columns = problem.indicator.reshape(len(problem.indicator), -1)
    inside = problem.by_year(columns)
    centre, size = inside.mean(axis=(0, 1)), np.abs(inside).max(axis=(0, 1))
    size[size == 0] = 1.0
    to_units = np.diag(np.append(1.0, 1 / size))
    to_units[0, 1:] = -centre / size
    return np.column_stack([np.ones(len(columns)), (columns - centre) / size]), to_units


def _check_design(design: np.ndarray) -> None:
    years, terms = design.shape
    if years < (needed := terms + _SPARE_YEARS):
        raise InputError.saying(
            "The regression needs at least {needed} years of annual figures, and has {years}.",
            needed=needed,
            years=years,
        )
    if np.linalg.cond(design) > 1e7:
        raise InputError.saying(
            "The regression has no single answer: an indicator is the same every year, or repeats "
            "the others."
        )


def _likeliest_rho(problem: Problem, annual: np.ndarray, method: str) -> float:
    """The likelihood can have two peaks, so a coarse search picks the one to climb."""
    from scipy.optimize import minimize_scalar

    def loss(rho: float) -> float:
        return -_least_squares(problem, annual, method, rho).log_likelihood

    best = int(np.argmin([loss(rho) for rho in _TRIAL_RHOS]))
    if _TRIAL_RHOS[best] < 0:
        return _TRIAL_RHOS[best]
    around = _TRIAL_RHOS[best - 1 : best + 2]
    bounds = around[0], around[-1]
    return float(minimize_scalar(loss, bounds=bounds, method="bounded", options={"xatol": 1e-7}).x)


def _least_squares(problem: Problem, annual: np.ndarray, method: str, rho: float) -> _Fit:
    """Generalised least squares of the last column of `annual` on the others.

    The multipliers are the columns times minus the inverse of the annual residuals' covariance,
    and the system's determinant is that covariance's times the cost's: neither is ever formed.
    """
    years = len(annual)
    cost, log_cost = _cost(method, len(problem.indicator), rho)
    solved = cheapest_path(cost, np.ones((years, problem.periods)), annual, lead=problem.lead)
    moments = -annual.T @ solved.multipliers
    coefficients = np.linalg.solve(moments[:-1, :-1], moments[:-1, -1])
    to_residual = np.append(-coefficients, 1.0)
    squares = -(annual @ to_residual) @ (solved.multipliers @ to_residual)
    squares = max(squares, _EXACT_FIT * moments[-1, -1], np.finfo(float).tiny)
    log_covariance = np.log(np.abs(solved.pivots)).sum() - log_cost
    likelihood = -(years * (1 + np.log(2 * np.pi * squares / years)) + log_covariance) / 2
    return _Fit(coefficients, moments[:-1, :-1], squares, float(likelihood))


def _cost(method: str, length: int, rho: float) -> tuple[list[np.ndarray], float]:
    """The bands of the residual's inverse covariance, and the logarithm of its determinant."""
    if method == "chow-lin":
        return autoregressive_cost(length, rho), np.log1p(-rho * rho)
    # H'H, where H applies (1 − L)(1 − rho·L) to a series that starts from zero.
    first = -1 - rho
    diagonal = np.full(length, 1 + first * first + rho * rho)
    diagonal[-2:] = 1 + first * first, 1.0
    beside = np.full(length - 1, first * (1 + rho))
    beside[-1] = first
    return [diagonal, beside, np.full(length - 2, rho)], 0.0
