"""Runs one proxy, and applies the rules that hold for all of them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, msg
from regional_gdp.common.spans import spans
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import join
from regional_gdp.indicators.proxy import Proxy, naming_failures


def evaluate(proxy: Proxy, outer: Context) -> Indicator:
    data = replace(outer, filled_months=set())
    indicator = _positive(_call(proxy, data), proxy, data)
    if data.filled_months:
        quarters = indicator.values.index
        filled = pd.PeriodIndex(list(data.filled_months)).asfreq("Q").value_counts()
        share = 1 - filled.reindex(quarters, fill_value=0) / 3
        indicator = replace(indicator, observed=indicator.observed * share)
    return _with_forecast(indicator, proxy.forecast, data) if proxy.forecast else indicator


def _call(proxy: Proxy, data: Context) -> Indicator:
    where = f"'{proxy.label}' ({data.activity})"
    with naming_failures(where):
        result = proxy.indicator(data)
    indicator = result if isinstance(result, Indicator) else Indicator(result)
    index = getattr(indicator.values, "index", None)
    if (
        not isinstance(index, pd.PeriodIndex)
        or index.dtype != data.quarters.dtype
        or index.has_duplicates
    ):
        raise InputError.saying(
            "The proxy {where} must return one value a quarter, on a PeriodIndex.", where=where
        )
    return indicator


def _positive(indicator: Indicator, proxy: Proxy, data: Context) -> Indicator:
    """Growth from or to zero means nothing, so such a quarter goes to the next proxy."""
    values = indicator.values.to_numpy(dtype=float, na_value=np.nan)
    usable = np.isfinite(values) & (values > 0)
    if len(values) and usable.all():
        return indicator
    refused = indicator.values.index[~usable & ~np.isnan(values)].intersection(data.quarters)
    if len(refused):
        data.note(
            msg(
                "{activity}: {proxy} is zero or negative in {when}, and is not used there.",
                activity=data.activity,
                proxy=proxy.label,
                when=spans(refused),
            ),
            warning=True,
        )
    if not usable.any():
        raise NoDataError.saying("it has no whole quarter")
    return replace(indicator, values=indicator.values[usable])


def _with_forecast(indicator: Indicator, count: int, data: Context) -> Indicator:
    last = indicator.values.index.max()
    ahead = data.quarters[(data.quarters > last) & (data.quarters <= last + count)]
    joined = join([indicator], data.quarters, data.last_benchmark_year)
    if joined is None or ahead.empty:
        return indicator
    projected = pd.Series(joined.values, data.quarters)
    values = pd.concat([indicator.values, projected[ahead]])
    observed = pd.Series(indicator.observed, indicator.values.index)
    return replace(
        indicator,
        values=values,
        observed=observed.reindex(values.index, fill_value=0.0),
        forecast=indicator.forecast | frozenset(ahead),
    )
