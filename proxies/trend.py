"""An activity's own past growth."""

import numpy as np
from pydantic import Field

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.official_growth import official_growth, steady_path


class Trend(BuiltIn):
    """Steady growth, for an activity that nothing measures. Its quarters are provisional."""

    title = msg("steady trend")

    rate: float | None = Field(default=None, gt=-50, lt=50)
    """Per cent a year. Left out: the activity's median growth in Contas Regionais."""
    years: int = Field(default=10, ge=1)
    """How many of the last years of Contas Regionais the median is taken over."""

    def needs(self, state: str) -> list[Need]:
        return []

    def indicator(self, data: Context) -> Indicator:
        if self.rate is None:
            growth = float(official_growth(data, self.years).median())
        else:
            growth = float(np.log1p(self.rate / 100))
        data.note(
            msg(
                "{activity}: the trend is {rate:+.1f}% a year.",
                activity=data.activity_name,
                rate=100 * np.expm1(growth),
            ),
            kind="fitted",
        )
        return Indicator(steady_path(data.quarters, growth), observed=0.0, trend=True)
