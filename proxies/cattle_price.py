"""The price of fat cattle."""

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.splicing import splice

from .shared.built_in import BuiltIn
from .shared.common import positive, require_measure, shown_spans

_SERIES = "cattle.price"


class CattlePrice(BuiltIn):
    """The arroba of fat cattle: the state's, continued by the growth of Brazil's. Price only."""

    title = msg("price of fat cattle")

    def needs(self, state: str) -> list[Need]:
        return [Need(_SERIES, state), Need(_SERIES, BRAZIL)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        places = [where for where in (data.state, BRAZIL) if data.find(_SERIES, where) is not None]
        quoted = {where: data.quarterly(_SERIES, where, "mean") for where in places or [data.state]}
        prices, *others = map(positive, quoted.values())
        own = prices.index if data.state in quoted else prices.index[:0]
        for national in others:
            prices = splice(prices, national) if len(prices) else national
        observed = prices.index.to_series().isin(own).astype(float)
        if when := shown_spans(prices.index.difference(own), data):
            data.note(
                msg("Brazil's cattle price stands in for the state's in {when}.", when=when),
                kind="fallback",
            )
        return Indicator(prices, observed)
