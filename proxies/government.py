"""The estimate of government consumption, as a proxy for public administration."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.other_accounts.government.estimation import STATE_TOTAL, Fit, fit
from regional_gdp.other_accounts.government.settings import GovernmentSettings

from .shared.common import divided, last_four_quarters, price_from
from .shared.deflated import Deflated


class Government(Deflated, GovernmentSettings):
    """The state's quarterly government consumption, as `regional-gdp government` estimates it.

    As a volume, the estimate deflated; as a price, the deflator. Shares by element and the sample
    stay as they were in the last benchmark year, so that a new quarter revises no earlier one.
    A pay rise above the deflator reads as growth in volume.
    """

    title = msg("government consumption")

    smooth: bool = True
    """Use the mean of the last four quarters: the 13th salary and arrears are not more services."""

    def value_needs(self, state: str) -> list[Need]:
        return [Need(STATE_TOTAL, state), *self.budget_needs(state)]

    def value(self, data: Context) -> pd.Series:
        return self._fit(data).values

    def indicator(self, data: Context) -> Indicator | pd.Series:
        prices = price_from(self.deflator, data)
        if data.measure == "price":
            return prices
        done = self._fit(data)
        real = divided(done.values, prices.values)
        observed = pd.Series(1 - done.components.filled_share(done.chosen), done.values.index)
        return Indicator(last_four_quarters(real) if self.smooth else real, observed)

    def _fit(self, data: Context) -> Fit:
        done = fit(data.find, data.state, self, data.last_benchmark_year)
        for note in done.notes:
            data.note(note, kind=note.kind, warning=note.warning)
        return done
