"""Consumer prices."""

from typing import Literal

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.quarters import to_quarters

from .shared.built_in import BuiltIn
from .shared.common import IPCA, divided, require_frequency, require_measure, shown_spans


class Ipca(BuiltIn):
    """The quarter's mean level of the consumer price index (IPCA), or of an item. Price only.

    Monthly rates are chained. A month that the capital lacks takes Brazil's rate for the item,
    and a hole that remains takes Brazil's rate for all items.
    """

    title = msg("IPCA consumer prices")
    telling = ("item", "area")

    item: str | None = None
    """`transport`, `electricity`, `rent`, `diesel`, `air_fares`, or any other series
    `ipca.change.<item>`. Left out: all items."""
    area: Literal["brazil", "capital"] = "brazil"
    """`capital` is the area that IBGE surveys in the state, such as Belém or Vitória."""
    stand_ins: bool = True
    """If false, months before or after the capital's own are left to the next proxy."""

    @property
    def _name(self) -> str:
        return f"ipca.change.{self.item}" if self.item else "ipca.change"

    def needs(self, state: str) -> list[Need]:
        own = [Need(self._name, state)] if self.area == "capital" else []
        national = [Need(self._name, BRAZIL)] if self.item else []
        return [*own, *national, IPCA]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        if self.item is None and self.area == "brazil":
            return Indicator(data.quarterly(*IPCA, "mean"), observed=0.0)
        own = _rates(data.find(self._name) if self.area == "capital" else None)
        national = _rates(data.find(self._name, BRAZIL)) if self.item else _general_rates(data)
        rates = own.combine_first(national)
        if self.area == "capital" and not self.stand_ins:
            rates = rates[own.index[0] : own.index[-1]] if len(own) else own
        if rates.empty:
            raise NoDataError.saying("no data for {name}", name=self._name)
        borrowed = rates.index.difference(own.index)
        if self.area == "capital" and (when := shown_spans(borrowed, data)):
            data.note(
                msg(
                    "{name} ({state}) lacks {when}: Brazil's rate stands in.",
                    name=self._name,
                    state=data.state,
                    when=when,
                ),
                kind="fallback",
            )
        levels = (1 + self._unbroken(rates, data) / 100).cumprod()
        is_own = pd.Series(levels.index.isin(own.index), levels.index)
        return Indicator(to_quarters(levels, "mean"), to_quarters(is_own, "mean"))

    def _unbroken(self, rates: pd.Series, data: Context) -> pd.Series:
        """A missing rate is not 0%: nothing links the months before it to those after."""
        rates = rates.reindex(pd.period_range(rates.index[0], rates.index[-1]))
        if not rates.hasnans:
            return rates
        filled = rates.fillna(_general_rates(data))
        if filled.hasnans:
            filled = filled[filled.index > filled.index[filled.isna()][-1]]
        if when := shown_spans(filled.index.intersection(rates.index[rates.isna()]), data):
            data.note(
                msg(
                    "{name} lacks {when}: Brazil's rate for all items stands in.",
                    name=self._name,
                    when=when,
                )
            )
        return filled


def _rates(series: pd.Series | None) -> pd.Series:
    if series is None:
        return pd.Series([], pd.PeriodIndex([], freq="M"), dtype=float)
    return require_frequency(series, "M")


def _general_rates(data: Context) -> pd.Series:
    index = _rates(data.find(*IPCA))
    return 100 * (divided(index, index.set_axis(index.index + 1)) - 1)
