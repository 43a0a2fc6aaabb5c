"""An activity's past growth in Contas Regionais, for proxies that are fitted to it."""

import numpy as np
import pandas as pd

from regional_gdp.indicators.context import Context, NoDataError


def official_growth(data: Context, years: int) -> pd.Series:
    """Log growth of its volume (or price) in the last benchmark years, indexed by year number."""
    official = data.official()
    official = official.where(official > 0).set_axis(official.index.year)
    current, constant = official["current"], official["previous_prices"]
    before = current.set_axis(current.index + 1)
    ratio = constant / before if data.measure == "volume" else current / constant
    growth = np.log(ratio).loc[: data.last_benchmark_year].dropna().tail(years)
    if growth.empty:
        raise NoDataError.saying("Contas Regionais have no growth rate for the activity")
    return growth


def steady_path(quarters: pd.PeriodIndex, yearly_growth: float) -> pd.Series:
    years_since_2010 = (quarters.asi8 - pd.Period("2010Q1").ordinal) / 4
    return pd.Series(np.exp(yearly_growth * years_since_2010), quarters)
