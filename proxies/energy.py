"""Electricity consumption."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Energy(BuiltIn):
    """Electricity consumed in the state, from EPE. Volume only."""

    title = msg("electricity consumption")
    telling = ("consumer",)

    consumer: str = "total"
    """`total`, `residential`, `industrial`, `commercial` or `other`; or `consumers.residential`
    for the number of homes connected."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"electricity.{self.consumer}", state)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        return data.quarterly(f"electricity.{self.consumer}")
