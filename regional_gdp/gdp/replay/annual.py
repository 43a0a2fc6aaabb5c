"""A run's GDP by year, with how far its estimated growth may turn out to be off."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from regional_gdp.data.classification import GDP
from regional_gdp.gdp.adopted import has_adopted_yoy
from regional_gdp.gdp.replay.intervals import Errors, half_width


def annual_table(
    quarterly: pd.DataFrame, last_benchmark_year: int, errors: Errors, late_years: Collection[int]
) -> pd.DataFrame:
    """From one state's quarterly table, which starts in a first quarter."""
    rows = np.flatnonzero(quarterly.activity == GDP)
    gdp = quarterly.iloc[rows[: len(rows) // 4 * 4]]
    state, growth = quarterly.state.iloc[0], gdp.year_to_date.to_numpy()[3::4]
    years = int(quarterly.quarter.iloc[0][:4]) + np.arange(len(growth))
    margin = half_width(errors, state, last_benchmark_year, late_years)
    adopted = has_adopted_yoy(gdp).reshape(-1, 4).all(axis=1)
    margins = np.where((years > last_benchmark_year) & ~adopted, margin, np.nan)
    status = gdp.status.to_numpy(dtype=str).reshape(-1, 4)
    return pd.DataFrame(
        {
            "state": state,
            "year": years,
            "current_prices": gdp.current_prices.to_numpy().reshape(-1, 4).sum(axis=1),
            "growth": growth,
            "lower": growth - margins,
            "upper": growth + margins,
            "status": np.where((status == "provisional").any(axis=1), "provisional", status[:, -1]),
        }
    )
