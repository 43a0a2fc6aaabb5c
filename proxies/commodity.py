"""World commodity prices."""

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import DOLLAR, divided, require_measure


class Commodity(BuiltIn):
    """The World Bank's price of a commodity, in reais at the quarter's mean rate. Price only."""

    title = msg("world price")
    telling = ("product",)

    product: str
    """`iron_ore`, `oil`, `aluminium`, `copper`, `gold`, `coffee_robusta`, `coffee_arabica`, `soy`,
    `maize`, `beef`, `logs`, or any other series `commodity.<product>` in US dollars."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"commodity.{self.product}", BRAZIL), DOLLAR]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        dollars, rate = (data.quarterly(*need, how="mean") for need in self.needs(data.state))
        return Indicator(divided(dollars, 1 / rate), observed=0.0)
