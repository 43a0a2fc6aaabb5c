"""Other activities as a proxy."""

from collections.abc import Collection
from dataclasses import replace

from pydantic import Field

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.activity_names import STANDARD, Labels, activity_key
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn


class ValueAdded(BuiltIn):
    """The volume, or the implicit price, of other activities' value added in the same run."""

    title = msg("value added of other activities")
    telling = ("activities",)

    activities: tuple[str, ...] = ()
    """The standard activities to follow. With none: all that have proxies of their own."""
    elasticity: float = Field(default=1.0, ge=0, le=5)
    """The growth, in per cent, that goes with 1% of growth in those activities."""

    @classmethod
    def key_of_activity(cls, typed: str, own: Labels) -> str:
        return activity_key(typed, {key: "" for key in STANDARD if key != "farming"} | dict(own))

    def detailed(self, absent: Collection[str] = ()) -> Text:
        if self.elasticity == 1:
            return self.described()
        values = {"proxy": self.described(), "elasticity": self.elasticity}
        return msg("{proxy}, with an elasticity of {elasticity:g}", **values)

    def needs(self, state: str) -> list[Need]:
        return []

    def uses_other_activities(self) -> bool:
        return True

    def indicator(self, data: Context) -> Indicator:
        others = data.value_added(self.activities, data.measure)
        return replace(others, values=others.values[others.values > 0] ** self.elasticity)
