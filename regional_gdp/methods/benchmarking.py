"""Benchmarking on pandas Series: the checks and the dates around the numerics."""

import warnings
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError
from regional_gdp.methods.alignment import line_up, name_periods
from regional_gdp.methods.choices import REGRESSIONS
from regional_gdp.methods.problem import Problem
from regional_gdp.methods.regression import Regression, regress
from regional_gdp.methods.solvers import SOLVERS

METHODS = (*SOLVERS, *REGRESSIONS)
_KEYWORDS = {
    "cholette-dagum": {"rho", "bias", "proportional"},
    "chow-lin": {"rho"},
    "litterman": {"rho"},
}


def benchmark(
    indicator: pd.Series | pd.DataFrame,
    annual: pd.Series,
    method: str = "denton",
    conversion: str = "sum",
    *,
    rho: float | None = None,
    bias: bool | None = None,
    proportional: bool | None = None,
) -> pd.Series:
    """Adjusts a quarterly or monthly indicator so that each year's sum (or mean) is `annual`'s.

    Periods before and after the annual figures are extrapolated. "chow-lin", "fernandez" and
    "litterman" also take a DataFrame of indicators, and describe their regression in the
    result's `attrs`; `rho` fixes what they would estimate. "cholette-dagum" takes `rho` (0.729
    for quarters, 0.9 for months), `bias` and `proportional` (both True).
    """
    keywords = {"rho": rho, "bias": bias, "proportional": proportional}
    options: dict[str, Any] = {name: v for name, v in keywords.items() if v is not None}
    _check_choices(method, conversion, options)
    problem, first = line_up(indicator, annual)
    frequency = indicator.index.freqstr
    aggregation = problem.periods if conversion == "mean" else 1
    problem = replace(problem, totals=problem.totals * aggregation)

    details = {}
    if method in REGRESSIONS:
        regression = regress(problem, method, rho)
        fitted = regression.fitted
        details = _details(regression, indicator, len(problem.totals) * np.log(aggregation))
    else:
        problem = _single(problem, method)
        if method != "denton-additive" and options.get("proportional", True):
            _check_positive(problem, method, first, frequency)
        fitted = SOLVERS[method](problem, **options)
    if fitted.min() < 0 and problem.indicator.min() >= 0 and problem.totals.min() >= 0:
        where = name_periods(first + np.flatnonzero(fitted < 0), frequency)
        warnings.warn(
            f"'{method}' gives negative values in {where.en}, though no input is negative. "
            "Use method='growth' or 'pro-rata', which keep positive inputs positive.",
            stacklevel=2,
        )

    places = indicator.index.asi8 - first
    values = np.where(
        (places >= 0) & (places < len(fitted)), fitted.take(places, mode="clip"), np.nan
    )
    name = indicator.name if indicator.ndim == 1 else annual.name
    result = pd.Series(values, indicator.index, name=name)
    result.attrs = details
    return result


def _check_choices(method: str, conversion: str, options: dict[str, Any]) -> None:
    if method not in METHODS or conversion not in ("sum", "mean"):
        raise InputError.saying(
            "Choose a method among {methods}, and 'sum' or 'mean'.", methods=", ".join(METHODS)
        )
    for name, value in options.items():
        if name not in _KEYWORDS.get(method, ()):
            takers = ", ".join(taker for taker, names in _KEYWORDS.items() if name in names)
            raise InputError.saying(
                "'{method}' takes no `{name}`, which is for {takers}.",
                method=method,
                name=name,
                takers=takers,
            )
        if name != "rho" and not isinstance(value, bool | np.bool_):
            raise InputError.saying("`{name}` is True or False.", name=name)
    rho = options.get("rho", 0.0)
    regression = method in REGRESSIONS
    if not (
        isinstance(rho, Real) and (-1 < float(rho) < 1 if regression else 0 <= float(rho) <= 1)
    ):
        limits = "−1 < rho < 1" if regression else "0 ≤ rho ≤ 1"
        raise InputError.saying("'{method}' needs {limits}.", method=method, limits=limits)


def _single(problem: Problem, method: str) -> Problem:
    if problem.indicator.shape[1] > 1:
        raise InputError.saying(
            "'{method}' takes one indicator. For several, use {regressions}.",
            method=method,
            regressions=", ".join(REGRESSIONS),
        )
    return replace(problem, indicator=problem.indicator[:, 0])


def _check_positive(problem: Problem, method: str, first: int, frequency: str) -> None:
    if problem.indicator.min() <= 0:
        where = name_periods(first + np.flatnonzero(problem.indicator <= 0), frequency)
    elif method == "growth" and problem.totals.min() <= 0:
        first_year = (first + problem.lead) // problem.periods
        where = name_periods(first_year + np.flatnonzero(problem.totals <= 0), "Y")
    else:
        return
    raise InputError.saying(
        "'{method}' works on ratios, and cannot take the zero or negative values in {where}. "
        "Correct them, or use 'denton-additive' or 'chow-lin'.",
        method=method,
        where=where,
    )


def _details(
    regression: Regression, indicator: pd.Series | pd.DataFrame, likelihood_shift: float
) -> dict[str, Any]:
    """Plain numbers only, since pandas copies and compares `attrs`."""
    names = indicator.columns if indicator.ndim == 2 else [indicator.name or "indicator"]
    terms = ["intercept", *names]
    return {
        "coefficients": dict(zip(terms, regression.coefficients.tolist(), strict=True)),
        "standard_errors": dict(zip(terms, regression.standard_errors.tolist(), strict=True)),
        "rho": regression.rho,
        "rho_truncated": regression.rho_truncated,
        "log_likelihood": float(regression.log_likelihood + likelihood_shift),
    }
