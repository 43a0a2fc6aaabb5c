"""Moving-base indices and their chain-linking by annual overlap."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError
from regional_gdp.methods.years import by_year, from_years, previous_year


def moving_base(levels: np.ndarray) -> np.ndarray:
    """IV(y,q) = x(y,q) / mean of x over y−1. One row a year; the first is NaN."""
    return levels / previous_year(levels.mean(axis=1, keepdims=True))


def chain(links: np.ndarray) -> np.ndarray:
    """F(y,q) = IV(y,q) · mean of F over y−1, with the year before the first equal to 1."""
    annual = np.cumprod(links.mean(axis=1))
    return links * np.concatenate([[1.0], annual[:-1]])[:, None]


def chain_link(moving_base: pd.Series) -> pd.Series:
    """Chains an index whose base is the previous year's mean = 100 (annual overlap).

    The result has the year before the first = 100. Only the last year may be incomplete.
    """
    links, first_year = by_year(moving_base)
    begun = np.flatnonzero(~np.isnan(links).all(axis=1))
    if not len(begun):
        raise InputError.saying("The series has no values.")
    first, last = begun[0], begun[-1]
    unusable = (links <= 0).any(axis=1) | np.isinf(links).any(axis=1)
    unusable[first:last] |= np.isnan(links[first:last]).any(axis=1)
    if unusable.any():
        year = first_year + int(unusable.argmax())
        raise InputError.saying(
            "Cannot chain through {year}: every period of a linking year needs a positive index. "
            "Complete that year, or start the series after it.",
            year=year,
        )
    links[first:] = 100 * chain(links[first:] / 100)
    return from_years(links, moving_base)
