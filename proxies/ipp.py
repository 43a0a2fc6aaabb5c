"""Producer prices."""

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Ipp(BuiltIn):
    """IBGE's index of Brazil's producer prices (IPP). Price only."""

    title = msg("IPP producer prices")
    telling = ("section",)

    section: str = "general"
    """`general`, `extractive`, `manufacturing`, or any other series `ipp.<section>`."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"ipp.{self.section}", BRAZIL)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        return Indicator(data.quarterly(f"ipp.{self.section}", BRAZIL, "mean"), observed=0.0)
