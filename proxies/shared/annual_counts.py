"""Yearly counts of people or homes, as quarters."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator

from .common import quarters_of, require_frequency

_CARRIED_YEARS = 2


def at_constant_growth(counts: pd.Series, data: Context) -> Indicator:
    """Geometric interpolation between mid-years, carried on at the last rate for two more years.

    Only the years that have a count are observed.
    """
    counts = require_frequency(counts, "Y")[counts > 0]
    if len(counts) < 2:
        raise NoDataError.saying("{series} has fewer than two years", series=counts.name)
    years, logs = counts.index.year.to_numpy(), np.log(counts.to_numpy())
    quarters = quarters_of(years[0], years[-1] + _CARRIED_YEARS)
    time = years[0] + (np.arange(len(quarters)) - 1.5) / 4
    rates = np.diff(logs) / np.diff(years)
    leg = np.clip(np.searchsorted(years, time) - 1, 0, len(rates) - 1)
    path = np.exp(logs[leg] + rates[leg] * (time - years[leg]))
    data.note(
        msg(
            "{series} is annual: its quarters are interpolated, and after {last} go on at its "
            "last rate of growth.",
            series=counts.name,
            last=years[-1],
        ),
        kind="interpolation",
    )
    observed = quarters.year.isin(years).astype(float)
    return Indicator(pd.Series(path, quarters), pd.Series(observed, quarters))
