"""Lines an indicator up with its annual figures, and says where they do not fit."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.common.spans import Spans, spans
from regional_gdp.methods.problem import Problem
from regional_gdp.methods.years import periods_a_year

_INDICATOR = msg("The indicator")
_ANNUAL = msg("The annual series")
_MOST_LISTED = 8


def line_up(indicator: pd.Series | pd.DataFrame, annual: pd.Series) -> tuple[Problem, int]:
    """The problem, with a column for each indicator, and the ordinal of its first period."""
    periods = periods_a_year(indicator)
    annual = _with_periods(annual)
    if periods == 1 or periods_a_year(annual) != 1 or annual.ndim != 1:
        raise InputError.saying(
            "Give a quarterly or monthly indicator first, then one Series with a value a year."
        )
    values, first = _unbroken(indicator, _INDICATOR)
    totals, first_year = _unbroken(annual, _ANNUAL)
    years = np.arange(first_year, first_year + len(totals))
    uncovered = (years * periods < first) | ((years + 1) * periods > first + len(values))
    if uncovered.any():
        span = name_periods(range(first, first + len(values)), indicator.index.freqstr)
        missing = name_periods(years[uncovered], "Y")
        if uncovered.all():
            raise InputError.saying(
                "The indicator ({span}) and the annual series ({missing}) have no whole year in "
                "common. Check their dates.",
                span=span,
                missing=missing,
            )
        covered = name_periods(years[~uncovered], "Y")
        raise InputError.saying(
            "The indicator ({span}) does not cover the whole of {missing}. Extend it, or cut the "
            "annual series to {covered}.",
            span=span,
            missing=missing,
            covered=covered,
        )
    return Problem(values, totals[:, 0], periods, first_year * periods - first), first


def name_periods(ordinals: Iterable[int], frequency: str) -> Text:
    """Such as '2011Q1–2011Q3, 2015Q2'."""
    periods = pd.PeriodIndex.from_ordinals(np.fromiter(ordinals, np.int64), freq=frequency)
    return joined(map(Spans, spans(periods).split(", ")), most=_MOST_LISTED)


def _with_periods(annual: pd.Series) -> pd.Series:
    """Turns plain year numbers into periods."""
    if not isinstance(annual, pd.Series) or isinstance(annual.index, pd.PeriodIndex):
        return annual
    years = pd.to_numeric(annual.index.astype(str), errors="coerce").to_numpy(dtype=float)
    if not ((years >= 1000) & (years <= 9999) & (years == years.round())).all():
        raise InputError.saying(
            "Index the annual series by year: numbers such as 2022, or annual.to_period('Y')."
        )
    return annual.set_axis(pd.PeriodIndex.from_ordinals(years.astype(int) - 1970, freq="Y"))


def _unbroken(series: pd.Series | pd.DataFrame, name: Text) -> tuple[np.ndarray, int]:
    """The rows in order, less the empty ones at either end, and the first one's ordinal."""
    try:
        values = series.astype(float).to_numpy().reshape(len(series), -1)
    except (TypeError, ValueError):
        raise InputError.saying(
            "{name} holds something other than numbers. Convert it with pandas.to_numeric.",
            name=name,
        ) from None
    present = ~np.isnan(values).any(axis=1)
    if not values.size or not present.any():
        raise InputError.saying("{name} has no values.", name=name)
    ordinals = series.index.asi8[present]
    first = int(ordinals.min())
    rows = np.full((ordinals.max() - first + 1, values.shape[1]), np.nan)
    rows[ordinals - first] = values[present]
    if len(holes := np.flatnonzero(~np.isfinite(rows).all(axis=1))):
        where = name_periods(first + holes, series.index.freqstr)
        raise InputError.saying(
            "{name} has no finite value for {where}. Fill the gap, or keep one side of it.",
            name=name,
            where=where,
        )
    return rows, first
