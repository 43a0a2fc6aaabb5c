"""Small steps that several proxies share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, msg, msg_in
from regional_gdp.common.spans import spans
from regional_gdp.data.observations import points_of
from regional_gdp.data.periods import first_months_of, frequency_of, period_index
from regional_gdp.data.service import Need
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context, Measure, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import on_grid
from regional_gdp.indicators.proxy import Proxy
from regional_gdp.indicators.quarters import How
from regional_gdp.indicators.splicing import splice

IPCA, DOLLAR = Need("ipca.index", BRAZIL), Need("usd.rate", BRAZIL)
_MEASURES = {"volume": msg_in("measure", "volume"), "price": msg_in("measure", "price")}


def require_measure(proxy: Proxy, data: Context, measure: Measure) -> None:
    """Tonnes taken for a price, or a price for a volume, would give a plausible wrong number."""
    if data.measure != measure:
        raise InputError.saying(
            "{state}, {activity}: the proxy '{proxy}' measures {measure}, but stands where a "
            "{needed} is needed. Move it or choose another.",
            state=data.state,
            activity=data.activity_name,
            proxy=proxy.proxy or type(proxy).__name__,  # as the configuration has it
            measure=_MEASURES[measure],
            needed=_MEASURES[data.measure],
        )


def require_frequency(series: pd.Series, frequency: Literal["M", "Y"]) -> pd.Series:
    if frequency_of(series.index) == frequency:
        return series
    if frequency == "M":
        raise NoDataError.saying("{series} must be monthly", series=series.name)
    raise NoDataError.saying("{series} must be annual", series=series.name)


def shown_spans(periods: pd.PeriodIndex, data: Context) -> str:
    """Names those of the periods that fall in the years of the run; '' if none does."""
    quarters, shown = first_months_of(periods) // 3, data.quarters.asi8
    return spans(periods[(quarters >= shown[0]) & (quarters <= shown[-1])])


def positive(series: pd.Series) -> pd.Series:
    above_zero = series.to_numpy() > 0
    return series if above_zero.all() else series[above_zero]


def price_from(deflator: Proxy, data: Context) -> Indicator:
    return replace(data, measure="price").evaluate(deflator)


def divided(numerator: pd.Series, denominator: pd.Series) -> pd.Series:
    """In the periods that have both."""
    (months, above), (other_months, below) = points_of(numerator), points_of(positive(denominator))
    both, ours, theirs = np.intersect1d(months, other_months, True, return_indices=True)
    return pd.Series(above[ours] / below[theirs], period_index(frequency_of(numerator.index), both))


def last_four_quarters(series: pd.Series) -> pd.Series:
    """A trailing mean: free of seasons, and never revised by a later quarter."""
    if series.empty:
        return series
    every_quarter = pd.period_range(series.index[0], series.index[-1])
    return series.reindex(every_quarter).rolling(4).mean().dropna()


def observed_in(indicator: Indicator, quarters: pd.PeriodIndex) -> np.ndarray:
    return np.nan_to_num(on_grid(indicator.observed, quarters))


def first_spliced(
    data: Context, names: Sequence[str], how: How | None = None, link: int | None = None
) -> pd.Series:
    """The quarters of the first series that has data, extended by the others' growth rates."""
    first, *others = [name for name in names if data.has(name)] or names[:1]
    values = positive(data.quarterly(first, how=how))
    for name in others:
        longer = splice(values, positive(data.quarterly(name, how=how)), link)
        if added := shown_spans(longer.index[~np.isin(longer.index.asi8, values.index.asi8)], data):
            data.note(
                msg(
                    "{series} is extended by the growth of {other} in {when}.",
                    series=first,
                    other=name,
                    when=added,
                ),
                kind="splice",
            )
        values = longer
    return values


def quarters_of(first_year: int, last_year: int) -> pd.PeriodIndex:
    return period_index("Q", np.arange(12 * (first_year - 1970), 12 * (last_year - 1969), 3))


def by_year(series: Sequence[pd.Series]) -> tuple[pd.PeriodIndex, np.ndarray]:
    """The whole years that quarterly series span, and their values as series × year × quarter."""
    quarters = quarters_of(
        min(s.index.min().year for s in series), max(s.index.max().year for s in series)
    )
    values = np.array([on_grid(s, quarters) for s in series])
    return quarters, values.reshape(len(series), -1, 4)
