"""Figures that were read as they stand, but look like a slip."""

from collections.abc import Iterator

import pandas as pd

from regional_gdp.common.messages import Note, joined, msg
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, VALUE_ADDED
from regional_gdp.gdp.adopted import AdoptedSeries

_STEADY = (GDP, VALUE_ADDED, "services")
# The ratio to the earlier quarter, either way, beyond which a figure is doubted.
_STEADY_VOLUME, _STEADY_VALUE, _ANY = 1.25, 2.0, 3.0
_MOST_NAMED = 4


def doubts(config: Config, series: AdoptedSeries) -> Iterator[Note]:
    for row in series.rows:
        own, name = series.of(row), config.title(row)
        if leaps := _leaps(own, row in _STEADY):
            yield msg(
                "{name} leaps in {quarters}. Look there for a typing error, a change of base or "
                "a wrong measure.",
                name=name,
                quarters=joined([*leaps[:_MOST_NAMED], *["…"] * (len(leaps) > _MOST_NAMED)]),
            ).as_note("leap", row, warning=True)
        if (own[["yoy", "qoq_sa"]].tail(2) == 0).sum().max() == 2:
            yield msg(
                "{name} ends with rates of exactly zero, which will be held. If those quarters "
                "were not published, leave them empty.",
                name=name,
            ).as_note("zeros", row, warning=True)


def _leaps(own: pd.DataFrame, steady: bool) -> list[pd.Period]:
    values = own.current_prices
    ratios = (1 + own[["yoy", "qoq_sa"]] / 100).assign(value=values / values.shift(4, freq="Q"))
    limits = pd.Series([_STEADY_VOLUME] * 2 + [_STEADY_VALUE] if steady else _ANY, ratios.columns)
    return list(own.index[(ratios.gt(limits) | ratios.lt(1 / limits)).any(axis=1)])
