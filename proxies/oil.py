"""Oil extraction."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Oil(BuiltIn):
    """Crude oil produced in the state, on land and at sea, from ANP. Volume only."""

    title = msg("oil production")

    def needs(self, state: str) -> list[Need]:
        return [Need("oil.production", state)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        return data.quarterly("oil.production", how="sum")
