"""Fixed seasonal factors from a centred moving average, for series too short for X-13."""

import numpy as np

from regional_gdp.seasonal.failures import require_years
from regional_gdp.seasonal.results import Diagnostics, Fit, Stretch

_MINIMUM_YEARS = 3  # the average loses one, and each factor should rest on two


def fit_moving_average(stretch: Stretch, multiplicative: bool) -> Fit:
    """Each season's mean ratio to (or difference from) the 2×4 or 2×12 moving average,
    centred so that the factors of a year average 1 (or 0).
    """
    require_years(stretch, _MINIMUM_YEARS)
    per_year, half = stretch.per_year, stretch.per_year // 2
    remove = np.divide if multiplicative else np.subtract
    weights = np.r_[0.5, np.ones(per_year - 1), 0.5] / per_year
    trend = np.convolve(stretch.values, weights, mode="valid")
    detrended = remove(stretch.values[half:-half], trend)
    seasons = stretch.seasons[half:-half]
    means = np.bincount(seasons, detrended) / np.bincount(seasons)
    factors = remove(means, means.mean())[stretch.seasons]
    diagnostics = Diagnostics(transformation="log" if multiplicative else "none")
    return Fit("moving-average", factors, multiplicative, diagnostics)
