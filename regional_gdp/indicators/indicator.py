"""A quarterly indicator, with what is known of the quality of each quarter."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from regional_gdp.common.messages import Text


class Ingredient(NamedTuple):
    """A crop of a harvest, or a part of a basket, in one quarter."""

    name: Text
    weight: float  # per cent of the indicator, in the same quarter a year before
    yoy: float

    @property
    def effect(self) -> float:
        """Points of the indicator's growth, but for changes of weights between the years."""
        return self.weight * self.yoy / 100


@dataclass(frozen=True)
class Indicator:
    """Only growth matters, so `values` may be in any unit. Missing quarters are left out or NaN."""

    values: pd.Series  # on a quarterly PeriodIndex
    # The share of each quarter that rests on the state's own observed data.
    observed: pd.Series | float = 1.0
    forecast: frozenset[pd.Period] = field(default_factory=frozenset)
    # Annual figures spread over quarters: such a series is joined to others year on year.
    annual: bool = False
    # Nothing but past growth carried on: a forecast once Contas Regionais end.
    trend: bool = False
    # Of a harvest, by year, in R$ million at the previous year's prices: the change owed to `yield`
    # and to `area`, and the previous year's value, `base`.
    changes: pd.DataFrame | None = None
    # The labels of the parts of a basket that had no data at all.
    absent: frozenset[str] = frozenset()
    # What it is made of in a quarter that it has, along with the one a year before.
    ingredients: Callable[[pd.Period], Sequence[Ingredient]] | None = None
