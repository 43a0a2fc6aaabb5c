"""The state's tax on goods and services."""

from dataclasses import replace

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.data.classification import TAXES
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.common import first_spliced, shown_spans
from .shared.deflated import Deflated
from .shared.tax_base import taxed

_BY_CNAE = "icms.confaz_cnae"
_SOURCES = ("icms.siconfi", "icms.confaz", _BY_CNAE)


class Icms(Deflated):
    """ICMS collected: the Treasury's Siconfi reports, extended by the growth of CONFAZ's bulletin.

    As a volume, the revenue deflated; as a price, the deflator, so that the two together move
    with the revenue. A change of tax rates, as in 2022, reads as a change of volume, unless
    [`[tax_rates]`](configuration.md#changes-of-tax-rates) declares it. That can also add the IBS.
    CONFAZ's total steps where its sheet by CNAE takes over, in 2024, so the two sheets are joined
    only through Siconfi.
    """

    title = msg("ICMS revenue")

    def value_needs(self, state: str) -> list[Need]:
        return [Need(name, state) for name in _SOURCES]

    def value(self, data: Context) -> pd.Series:
        """At constant rates."""
        revenue = self._revenue(data)
        return taxed(revenue, data).base if data.tax_rates else revenue

    def indicator(self, data: Context) -> Indicator | pd.Series:
        found = super().indicator(data)
        # A rate is part of the price of taxes, and of no activity's, which are at basic prices.
        if not data.tax_rates or data.measure != "price" or data.activity != TAXES:
            return found
        price = found if isinstance(found, Indicator) else Indicator(found)
        rate = taxed(self._revenue(data), data).rate
        return replace(price, values=price.values * rate.reindex(price.values.index))

    def _revenue(self, data: Context) -> pd.Series:
        revenue = first_spliced(data, _SOURCES)
        if data.has(_BY_CNAE) and not revenue.empty:
            later = data.quarterly(_BY_CNAE).index
            if unlinked := shown_spans(later[later > revenue.index[-1]], data):
                data.note(
                    msg(
                        "{series} is not used in {when}: it has no quarter in common with "
                        "the earlier ICMS, and the step between them would read as growth. Fetch "
                        "Siconfi, which links the two.",
                        series=_BY_CNAE,
                        when=unlinked,
                    ),
                    kind="splice",
                    warning=True,
                )
        return revenue
