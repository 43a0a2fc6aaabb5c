"""The numerics see a series as a table with one row a year."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError

_PERIODS_A_YEAR = {"Y-DEC": 1, "Q-DEC": 4, "M": 12}


def periods_a_year(series: pd.Series) -> int:
    index = getattr(series, "index", None)
    if not isinstance(index, pd.PeriodIndex) or index.freqstr not in _PERIODS_A_YEAR:
        raise InputError.saying(
            "The series needs a PeriodIndex of calendar years, quarters or months; try "
            "series.to_period('Q')."
        )
    if index.empty:
        raise InputError.saying("The series is empty.")
    if index.has_duplicates:
        period = index[index.duplicated()][0]
        raise InputError.saying("The series holds {period} twice. Keep one value.", period=period)
    return _PERIODS_A_YEAR[index.freqstr]


def by_year(series: pd.Series) -> tuple[np.ndarray, int]:
    """The table, with NaN where the series has nothing, and its first year."""
    periods = periods_a_year(series)
    offsets = _offsets(series, periods)
    table = np.full((offsets.max() // periods + 1, periods), np.nan)
    table.flat[offsets] = series.to_numpy(dtype=float, na_value=np.nan)
    return table, int(series.index.asi8.min()) // periods + 1970


def from_years(table: np.ndarray, like: pd.Series) -> pd.Series:
    """The reverse of `by_year(like)`."""
    return pd.Series(table.ravel()[_offsets(like, table.shape[1])], like.index, name=like.name)


def previous_year(table: np.ndarray) -> np.ndarray:
    return np.concatenate([np.full_like(table[:1], np.nan), table[:-1]])


def _offsets(series: pd.Series, periods: int) -> np.ndarray:
    ordinals = series.index.asi8
    return ordinals - ordinals.min() // periods * periods
