"""Months and bimesters to quarters."""

from typing import Literal

import numpy as np
import pandas as pd

from regional_gdp.data.observations import Points, points_of
from regional_gdp.data.periods import MONTHS_IN, Frequency, frequency_of, period_index

How = Literal["sum", "mean"]


def to_quarters(series: pd.Series, how: How) -> pd.Series:
    """Whole quarters only: one that lacks a month is left out, never summed as if whole.

    A bimester counts half in each of its months, so Q1 = B1 + B2/2; a year, a twelfth in each.
    """
    return quarters_from(points_of(series), frequency_of(series.index), how)


def quarters_from(points: Points, frequency: Frequency, how: How) -> pd.Series:
    length = MONTHS_IN[frequency]
    quarters = ((points.first_months[:, None] + np.arange(length)) // 3).ravel()
    monthly = points.values.repeat(length) / (length if how == "sum" else 3)
    first = quarters.min() if len(quarters) else 0
    whole = np.flatnonzero(np.bincount(quarters - first) == 3)
    totals = np.bincount(quarters - first, monthly)[whole].astype(float)
    return pd.Series(totals, period_index("Q", 3 * (first + whole)), copy=False)
