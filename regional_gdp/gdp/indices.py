"""Chained volume indices that never run through zero or negative value added."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError
from regional_gdp.gdp.accounts.economy import Economy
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


def reference_year(economy: Economy, shown: np.ndarray) -> int:
    year = economy.config.reference_year or economy.quarters[shown][0].year
    first, last = economy.benchmark_years[0], economy.benchmark_years[-1]
    if not first <= year <= last:
        raise InputError.saying(
            "reference_year = {year} must be a year of Contas Regionais in the run, from {first} "
            "to {last}. Change it in the configuration.",
            year=year,
            first=first,
            last=last,
        )
    return year


def volume_indices(economy: Economy, shown: np.ndarray) -> dict[str, pd.Series]:
    """Each row's, in the published quarters."""
    reference = economy.grid.row(reference_year(economy, shown))
    quarters, indices = economy.quarters[shown], {}
    for row in economy.rows:
        index = on_reference(chained_stretches(economy.account(row).value_added), reference)
        indices[row] = pd.Series(index.ravel()[shown], quarters)
    return indices
