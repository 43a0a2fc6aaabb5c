"""Resident population."""

from itertools import pairwise

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.annual_counts import at_constant_growth
from .shared.built_in import BuiltIn
from .shared.common import observed_in, require_frequency, require_measure, shown_spans

# Years in which IBGE's estimate rests on a new count or projection, and the years before it were
# not revised. The figure for 2023 repeats the census of 2022.
_REBASED = frozenset({2004, 2005, 2007, 2008, 2010, 2013, 2018, 2022, 2023, 2024})
# Changes in the yearly rate of growth. On one base, it moves by about a tenth of a point a year.
_BREAK_IF_REBASED = 0.002
_BREAK = 0.015


class Population(BuiltIn):
    """IBGE's estimates of the state's population, interpolated geometrically. Volume only.

    A census or a new projection moves the level, not the people: such a year keeps the growth of
    the year before. Without estimates, the path runs from census to census.
    """

    title = msg("resident population")

    link_breaks: bool = True
    """Keep the earlier growth in a year that changes base. If false, the estimates count as they
    are."""

    def needs(self, state: str) -> list[Need]:
        return [Need("population", state), Need("population.census", state)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "volume")
        if data.find("population") is None and data.find("population.census") is not None:
            return at_constant_growth(data.series("population.census"), data)
        estimates = require_frequency(data.series("population"), "Y")
        if not self.link_breaks:
            return at_constant_growth(estimates, data)
        linked, breaks = without_breaks(estimates[estimates > 0])
        if when := shown_spans(breaks, data):
            data.note(
                msg(
                    "The population changes base in {when}: the earlier rate of growth is kept.",
                    when=when,
                )
            )
        result = at_constant_growth(linked, data)
        quarters = result.values.index
        observed = observed_in(result, quarters) * ~quarters.year.isin(breaks.year)
        return Indicator(result.values, pd.Series(observed, quarters))


def without_breaks(estimates: pd.Series) -> tuple[pd.Series, pd.PeriodIndex]:
    """The estimates on their first base, and the years whose growth was replaced."""
    if len(estimates) < 2:
        return estimates, estimates.index[:0]
    years = estimates.index.year.to_numpy()
    published = np.diff(np.log(estimates.to_numpy())) / np.diff(years)
    rebased = np.array([not _REBASED.isdisjoint(range(a + 1, b + 1)) for a, b in pairwise(years)])
    usual = np.median(published if rebased.all() else published[~rebased][:3])
    rates = published.copy()
    for i, rate in enumerate(published):
        # Two years running at a new pace are migration, not a change of base.
        repeated = (
            i > 0 and not rebased[i - 1 : i + 1].any() and abs(rate - published[i - 1]) < _BREAK
        )
        if repeated or abs(rate - usual) < (_BREAK_IF_REBASED if rebased[i] else _BREAK):
            usual = rate
        rates[i] = usual
    levels = estimates.iloc[0] * np.exp(np.r_[0, np.cumsum(rates * np.diff(years))])
    linked = pd.Series(levels, estimates.index, name=estimates.name)
    return linked, estimates.index[1:][rates != published]
