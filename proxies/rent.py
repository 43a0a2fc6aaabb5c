"""Housing services."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.splicing import splice

from .ipca import Ipca
from .shared.annual_counts import at_constant_growth
from .shared.built_in import BuiltIn
from .shared.common import divided, observed_in, price_from, require_measure, shown_spans

_HOUSEHOLDS, _CONNECTED = "pnadc.households", "electricity.consumers.residential"
_RENTS, _PRICES = (Ipca(proxy="ipca", item=item, area="capital") for item in ("rent", None))


class Rent(BuiltIn):
    """Real and imputed rent: households × IPCA rent / IPCA. Volume only.

    Households are interpolated at constant growth. Outside their years, they grow as the homes
    connected to the grid.
    """

    title = msg("real and imputed rent")

    relative_price: bool = True
    """Count a rise of rents over other prices as more housing, as IJSN does."""
    stand_ins: bool = True
    """If false, homes connected never stand in for households, nor Brazil's rents for the
    capital's: quarters that lack either are left to the next proxy."""

    def needs(self, state: str) -> list[Need]:
        prices = [*_RENTS.needs(state), *_PRICES.needs(state)] if self.relative_price else []
        return list(dict.fromkeys([Need(_HOUSEHOLDS, state), Need(_CONNECTED, state), *prices]))

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "volume")
        homes = (
            _homes(data) if self.stand_ins else at_constant_growth(data.series(_HOUSEHOLDS), data)
        )
        if not self.relative_price:
            return homes
        if not self.stand_ins:
            own = (proxy.model_copy(update={"stand_ins": False}) for proxy in (_RENTS, _PRICES))
            rents, prices = (price_from(proxy, data).values for proxy in own)
            return Indicator((homes.values * divided(rents, prices)).dropna(), homes.observed)
        return Indicator(homes.values * _real_rent(homes.values.index, data), homes.observed)


def _homes(data: Context) -> Indicator:
    households = data.find(_HOUSEHOLDS)
    if households is None or len(households) < 2:
        connected = data.quarterly(_CONNECTED, how="mean")
        _note_connected(connected.index, data)
        return Indicator(connected)
    homes = at_constant_growth(households, data)
    if data.find(_CONNECTED) is None:
        return homes
    surveyed = homes.values[homes.values.index.year <= households.index[-1].year]
    measured = splice(surveyed, data.quarterly(_CONNECTED, how="mean"), link=1)
    added = measured.index.difference(surveyed.index)
    _note_connected(added, data)
    values = splice(measured, homes.values, link=1)
    observed = np.maximum(observed_in(homes, values.index), values.index.isin(added))
    return Indicator(values, pd.Series(observed, values.index))


def _note_connected(quarters: pd.PeriodIndex, data: Context) -> None:
    if when := shown_spans(quarters, data):
        data.note(
            msg("Households in {when} grow as residential consumers of electricity.", when=when),
            kind="fallback",
        )


def _real_rent(quarters: pd.PeriodIndex, data: Context) -> pd.Series:
    try:
        ratio = divided(price_from(_RENTS, data).values, price_from(_PRICES, data).values)
    except NoDataError:
        ratio = pd.Series(np.nan, quarters)
    ratio = ratio.reindex(quarters)
    if when := shown_spans(quarters[ratio.isna()], data):
        data.note(
            msg(
                "The IPCA has no rent in {when}: rents are taken to rise as other prices.",
                when=when,
            ),
            kind="fallback",
        )
    return ratio.ffill().bfill().fillna(1.0)
