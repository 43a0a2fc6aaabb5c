"""Electricity generation."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Generation(BuiltIn):
    """Electricity generated in the state, from ONS. Volume only."""

    title = msg("electricity generation")

    def needs(self, state: str) -> list[Need]:
        return [Need("electricity.generation", state)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        return data.quarterly("electricity.generation", how="sum")
