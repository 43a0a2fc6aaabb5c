"""The base of proxies that turn an amount in reais into a volume."""

from abc import abstractmethod
from typing import Literal

import pandas as pd

from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import AnyProxy, Need

from ..ipca import Ipca
from .built_in import BuiltIn
from .common import divided, price_from


class Deflated(BuiltIn):
    """As a volume, the amount over its deflator; as a price, the deflator."""

    deflator: AnyProxy = Ipca(proxy="ipca")
    """The price proxy that deflates the amount: by default, the IPCA."""
    as_price: Literal["deflator", "amount"] = "deflator"
    """What it gives in a list of prices. The amount itself suits only a `price_gap`, where the
    coefficient says how much of it is price."""

    @abstractmethod
    def value_needs(self, state: str) -> list[Need]:
        """The series that `value` may read."""

    @abstractmethod
    def value(self, data: Context) -> pd.Series:
        """The amount by quarter, at current prices."""

    def needs(self, state: str) -> list[Need]:
        return [*self.value_needs(state), *self.deflator.needs(state)]

    def uses_other_activities(self) -> bool:
        return self.deflator.uses_other_activities()

    def indicator(self, data: Context) -> Indicator | pd.Series:
        if data.measure == "price":
            return (
                self.value(data) if self.as_price == "amount" else price_from(self.deflator, data)
            )
        return self.volume(data)

    def volume(self, data: Context) -> pd.Series:
        return divided(self.value(data), price_from(self.deflator, data).values)
