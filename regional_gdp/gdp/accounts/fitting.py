"""One series of quarters: benchmarked to its annual figures, then extrapolated."""

from dataclasses import dataclass, replace

import numpy as np

from regional_gdp.common.messages import InputError
from regional_gdp.data.official import Annual
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.methods import denton
from regional_gdp.methods.choices import REGRESSIONS
from regional_gdp.methods.problem import Problem
from regional_gdp.methods.regression import regress
from regional_gdp.methods.solvers import SOLVERS


@dataclass(frozen=True)
class Departures:
    """Where the fit leaves the publications' formulas; all false is to their letter."""

    settled_ending: bool = True
    positive: bool = True
    weighted_price_base: bool = True


USUAL = Departures()


def fit_flow(
    volume: np.ndarray,
    price: np.ndarray,
    annual: Annual,
    method: str,
    departures: Departures = USUAL,
) -> Flow:
    """From a volume and a price indicator, and annual values at both prices.

    It is the chained volume that is benchmarked: K changes its price base every January, so
    smoothing K itself would put a step there. Past the benchmarks K = C(y−1)/4 · IV.

    Under "none" the volume is left as it is; current values, being the weights, are still fitted.
    Raises InputError if the method cannot serve; "denton", "pro-rata" and "none" always can.
    """
    if not departures.weighted_price_base:
        price = _on_plain_means(price, volume)
    if not annual.is_positive:
        return _without_chain(volume, price, annual, method)
    current = annual.current
    growth = annual.previous_prices[1:] / current[:-1]
    chained_totals = current[0] * np.cumprod(np.concatenate([[1.0], growth]))
    chained = volume if method == "none" else fit_table(volume, chained_totals, method, departures)
    value = fit_table(volume * price, current, "denton" if method == "none" else method, departures)
    base = _bases(value.sum(axis=1))
    return Flow(value, chained * (base / _bases(chained.sum(axis=1)))[:, None], base)


def _on_plain_means(price: np.ndarray, volume: np.ndarray) -> np.ndarray:
    """Prices whose index on the weighted mean of a year before is that of `price` on the plain."""
    gaps = np.average(price, axis=1, weights=volume) / price.mean(axis=1)
    return price * np.cumprod(np.append(1.0, gaps[:-1]))[:, None]


def fit_table(
    indicator: np.ndarray, totals: np.ndarray, method: str, departures: Departures = USUAL
) -> np.ndarray:
    """Only the benchmark years are fitted, so that a new quarter leaves the others alone."""
    inside, later = indicator[: len(totals)], indicator[len(totals) :]
    problem = Problem(inside.ravel(), totals, inside.shape[1], settle=departures.settled_ending)
    if method == "denton":
        fitted = denton.positive(problem) if departures.positive else denton.proportional(problem)
    elif method == "pro-rata":
        fitted = denton.pro_rata(problem)
    else:
        fitted = _checked(problem, method)
    return np.concatenate([fitted.reshape(inside.shape), later * (totals[-1] / inside[-1].sum())])


def _checked(problem: Problem, method: str) -> np.ndarray:
    # Additive methods need the indicator in the unit of the totals.
    unit = problem.totals.sum() / problem.indicator.sum()
    problem = replace(problem, indicator=problem.indicator * unit)
    if method in REGRESSIONS:
        regression = regress(problem, method)
        fitted = regression.fitted
        if regression.coefficients[1] <= 0:
            raise InputError.saying(
                "The regression's slope is not positive: quarters would move against the proxies."
            )
    else:
        fitted = SOLVERS[method](problem)
    if not fitted.min() > 0:
        raise InputError.saying("It would give a zero or negative quarter.")
    return fitted


def _without_chain(volume: np.ndarray, price: np.ndarray, annual: Annual, method: str) -> Flow:
    """No index runs through zero or negative values: each year is shared out on its own."""
    current = fit_table(volume * price, annual.current, "pro-rata")
    base = _bases(current.sum(axis=1))
    previous_prices = volume * (base / _bases(volume.sum(axis=1)))[:, None]
    if method != "none":
        benchmarked = slice(len(annual.current))
        previous_prices[benchmarked] = fit_table(
            volume[benchmarked], annual.previous_prices, "pro-rata"
        )
    return Flow(current, previous_prices, base)


def _bases(annual: np.ndarray) -> np.ndarray:
    return np.concatenate([annual[:1], annual[:-1]])
