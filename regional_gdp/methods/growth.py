"""Causey and Trager's growth-rate preservation, by Newton's method from Denton's answer."""

import numpy as np

from regional_gdp.common.messages import InputError
from regional_gdp.methods import denton
from regional_gdp.methods.banded import cheapest_path
from regional_gdp.methods.problem import Problem

_MOST_STEPS = 200
_SETTLED = 1e-9  # the largest relative move still to make
_ROUNDING = 1e-12


def preserve_growth(problem: Problem) -> np.ndarray:
    """Minimises Σ(X/previous X − I/previous I)². The inputs must be positive."""
    wanted = problem.indicator[1:] / problem.indicator[:-1]
    fitted = denton.positive(problem)
    for _ in range(_MOST_STEPS):
        try:
            move = _newton_move(problem, fitted, wanted)
        except np.linalg.LinAlgError:  # some periods are sinking to zero
            break
        if np.abs(move).max() < _SETTLED:
            return fitted * (1 + move)
        move /= max(1.0, -2 * move.min())  # no period loses more than half, so all stay positive
        allowed = _loss(fitted, wanted) * (1 + _ROUNDING)
        while np.abs(move).max() > _SETTLED and _loss(fitted * (1 + move), wanted) > allowed:
            move /= 2
        fitted = fitted * (1 + move)
    raise InputError.saying(
        "Growth-rate preservation did not converge: the annual figures are too far from the "
        "indicator's movement. 'pro-rata' has no such limit."
    )


def _loss(fitted: np.ndarray, wanted: np.ndarray) -> float:
    return np.square(fitted[1:] / fitted[:-1] - wanted).sum()


def _newton_move(problem: Problem, fitted: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Relative changes that keep the totals; Gauss-Newton's where Newton's would go uphill."""
    growth = fitted[1:] / fitted[:-1]
    pull, square = (growth - wanted) * growth, growth * growth
    slope = np.append(0.0, pull) - np.append(pull, 0.0)
    for curvature in (pull, 0.0):
        diagonal = np.append(0.0, square) + np.append(square + 2 * curvature, 0.0)
        move = cheapest_path(
            [diagonal, -square - curvature],
            problem.by_year(fitted) / problem.totals[:, None],
            np.zeros(len(problem.totals)),
            lead=problem.lead,
            last=0.0 if problem.settle else None,
            slope=slope,
        ).path
        if slope @ move < 0:
            break
    return move
