"""A quarterly indicator, with what is known of the quality of each quarter."""

from dataclasses import dataclass, field

import pandas as pd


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
