"""School enrolment."""

from typing import Literal

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.annual_counts import at_constant_growth
from .shared.built_in import BuiltIn
from .shared.common import require_measure


class Enrolment(BuiltIn):
    """Pupils enrolled in the state, from INEP's census, interpolated geometrically. Volume only."""

    title = msg("school enrolment")
    telling = ("network",)

    network: Literal["public", "private"]
    """`public` or `private` schools."""

    def needs(self, state: str) -> list[Need]:
        return [Need(f"enrolment.{self.network}", state)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "volume")
        return at_constant_growth(data.series(f"enrolment.{self.network}"), data)
