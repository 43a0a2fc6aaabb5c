"""Any published price."""

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import DOLLAR, require_measure
from .shared.wording import series_in_words


class PriceIndex(BuiltIn):
    """The quarter's mean of a price or price index: the state's, or else Brazil's. Price only."""

    title = msg("a price index, by its name")
    telling = ("dollars",)

    name: str
    """Such as `ipa.index`, `funcex.metal_ores`, `cement.price` or `sinapi.index`."""
    dollars: bool = False
    """True if it is in US dollars, as FUNCEX's are: it is then turned into reais."""

    def subject(self) -> Text:
        return series_in_words(self.name)

    def needs(self, state: str) -> list[Need]:
        return [Need(self.name, state), Need(self.name, BRAZIL), *([DOLLAR] * self.dollars)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        own = data.find(self.name) is not None
        prices = data.quarterly(self.name, data.state if own else BRAZIL, "mean")
        if not own:
            data.note(
                msg(
                    "{activity}: {name} is Brazil's, not the state's.",
                    activity=data.activity_name,
                    name=self.name,
                ),
                kind="fallback",
            )
        if self.dollars:
            prices = (prices * data.quarterly(*DOLLAR, "mean")).dropna()
        return Indicator(prices, observed=float(own))
