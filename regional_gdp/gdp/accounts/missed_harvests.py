"""A good or bad year that an indicator missed, placed before benchmarking can smooth it."""

import numpy as np

from regional_gdp.data.official import Annual


def missed_harvests(volume: np.ndarray, annual: Annual) -> np.ndarray:
    """Factors on a year × quarter indicator, for the benchmarks that stand apart.

    A year's ratio of benchmark to indicator is set against the median of itself and its two
    neighbours. The excess falls on that year alone, and more on a quarter the larger it is. The
    first and the last benchmark have one neighbour only, so later years' growth is left as it was.
    """
    factors, count = np.ones(volume.shape), len(annual.current)
    if count < 3 or not annual.is_positive:
        return factors
    official = np.cumprod(np.r_[1.0, annual.previous_prices[1:] / annual.current[:-1]])
    ratios = np.log(official / volume[:count].sum(axis=1))
    excess = ratios[1:-1] - np.median([ratios[:-2], ratios[1:-1], ratios[2:]], axis=0)
    inner = volume[1 : count - 1]
    shares = inner / inner.sum(axis=1, keepdims=True)
    tilted = np.exp(excess[:, None] * shares / (shares**2).sum(axis=1, keepdims=True))
    factors[1 : count - 1] = tilted * (np.exp(excess) / (shares * tilted).sum(axis=1))[:, None]
    return factors
