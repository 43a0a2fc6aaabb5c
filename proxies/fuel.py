"""Fuel sales."""

import pandas as pd
from pydantic import Field

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Fuel(BuiltIn):
    """Distributors' fuel sales in the state, from ANP, in cubic metres. Volume only."""

    title = msg("fuel sales")
    telling = ("products",)

    products: tuple[str, ...] = Field(default=("diesel",), min_length=1)
    """The fuels to add up, such as `diesel`, `gasoline` and `ethanol`. A quarter needs them all."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"fuel.{product}", state) for product in dict.fromkeys(self.products)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        first, *others = [data.quarterly(*need, how="sum") for need in self.needs(data.state)]
        return sum(others, first).dropna() if others else first
