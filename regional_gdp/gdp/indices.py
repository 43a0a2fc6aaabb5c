"""Chained volume indices that never run through zero or negative value added."""

import numpy as np

from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.methods.chaining import chain


def chained_stretches(flow: Flow) -> np.ndarray:
    """The chained volume, started afresh after each year that has no index.

    Such a year is NaN, so no growth rate compares two stretches.
    """
    links = flow.volume_links
    broken = np.isnan(links)
    return np.where(broken, np.nan, chain(np.where(broken, 1.0, links)))


def on_reference(stretches: np.ndarray, reference: int) -> np.ndarray:
    """With the mean of row `reference` = 100; NaN in the stretches that do not hold that year."""
    stretch = np.isnan(stretches).any(axis=1).cumsum()
    index = 100 * stretches / stretches[reference].mean()
    return np.where((stretch == stretch[reference])[:, None], index, np.nan)
