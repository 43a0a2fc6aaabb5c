"""Cement consumption."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import STATES
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.quarters import to_quarters
from regional_gdp.indicators.splicing import splice

from .shared.built_in import BuiltIn
from .shared.common import positive, require_measure, shown_spans

_SERIES = "cement.consumption"


class Cement(BuiltIn):
    """Cement consumed in the state, from SNIC. Volume only.

    It is not public after early 2025, so list another proxy after it.
    A month published only for the region takes the state's share of the region over the last
    twelve months that had both, and does not count as observed.
    """

    title = msg("cement consumption")

    def needs(self, state: str) -> list[Need]:
        region = [Need(_SERIES, STATES[state].region)] if state in STATES else []
        return [Need(_SERIES, state), *region]

    def indicator(self, data: Context) -> Indicator | pd.Series:
        require_measure(self, data, "volume")
        own = positive(data.series(_SERIES))
        region = data.find(*self.needs(data.state)[-1])
        if own.empty or region is None or region.index.freq != own.index.freq:
            return data.quarterly(_SERIES, how="sum")
        months = splice(
            own, positive(region.iloc[region.index.asi8.searchsorted(own.index.asi8[0]) :])
        )
        is_own = np.isin(months.index.asi8, own.index.asi8)
        if filled := shown_spans(months.index[~is_own], data):
            data.note(
                msg(
                    "Cement in {when} is the state's earlier share of its region's total.",
                    when=filled,
                )
            )
        return Indicator(
            to_quarters(months, "sum"), to_quarters(pd.Series(is_own, months.index), "mean")
        )
