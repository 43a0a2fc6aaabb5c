"""Passenger transport."""

from typing import Literal

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Passengers(BuiltIn):
    """Passengers at the state's airports (ANAC) or ports (the port company). Volume only."""

    title = msg("passenger traffic")
    telling = ("mode",)

    mode: Literal["air", "port"]
    """`air` or `port`."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"{self.mode}.passengers", state)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        return data.quarterly(f"{self.mode}.passengers", how="sum")
