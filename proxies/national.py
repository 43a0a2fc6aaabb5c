"""The national accounts, as a last resort."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.data.activity_names import STANDARD, Labels, activity_key
from regional_gdp.data.classification import SPLITS, VALUE_ADDED
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import by_year, divided, last_four_quarters
from .shared.laspeyres import chained_laspeyres

_NATIONAL_ITEM = {part: whole for whole, parts in SPLITS.items() for part in parts}
_NATIONAL_ITEM["total"] = VALUE_ADDED


class National(BuiltIn):
    """The same activity in Brazil's quarterly accounts: its volume, or its implicit price.

    Crops, livestock and forestry follow agriculture, and the parts of other services follow their
    total. Several activities combine as a Laspeyres index with national weights. None of it
    counts as observed in the state.
    """

    title = msg("Brazil's quarterly accounts")
    telling = ("activity",)

    activity: str | None = None
    """Follow this item of the national accounts instead, such as `industry` or `gdp`."""
    seasonal: bool | None = None
    """Whether to keep Brazil's seasonal pattern. By default it is kept, except for agriculture,
    whose pattern is the soy harvest. Without it, the volume is IBGE's seasonally adjusted one and
    the price is that of the last four quarters."""

    @classmethod
    def key_of_activity(cls, typed: str, own: Labels) -> str:
        return activity_key(typed, {key: "" for key in STANDARD if key != "farming"})

    def needs(self, state: str) -> list[Need]:
        return [Need("cnt", BRAZIL)]

    def indicator(self, data: Context) -> Indicator:
        activities = [self.activity] if self.activity else data.includes
        items = list(dict.fromkeys(_NATIONAL_ITEM.get(name, name) for name in activities))
        if len(items) == 1:
            read = self._volume if data.measure == "volume" else self._price
            return Indicator(read(items[0], data), observed=0.0)
        volumes = [self._volume(item, data) for item in items]
        prices = [self._price(item, data) for item in items]
        quarters, table = by_year([*volumes, *prices])
        volume, price = np.split(table, 2)
        current = volume * price
        index = chained_laspeyres(volume, current.sum(axis=2))
        values = index if data.measure == "volume" else current.sum(axis=0).ravel() / index
        return Indicator(pd.Series(values, quarters).dropna(), observed=0.0)

    def _keeps_pattern(self, item: str) -> bool:
        return item != "agriculture" if self.seasonal is None else self.seasonal

    def _volume(self, item: str, data: Context) -> pd.Series:
        volume = data.quarterly(f"cnt.{item}.volume", BRAZIL)
        if self._keeps_pattern(item):
            return volume
        adjusted = data.find(f"cnt.{item}.volume_sa", BRAZIL)
        return last_four_quarters(volume) if adjusted is None else adjusted

    def _price(self, item: str, data: Context) -> pd.Series:
        current, volume = (data.quarterly(f"cnt.{item}.{s}", BRAZIL) for s in ("current", "volume"))
        if self._keeps_pattern(item):
            return divided(current, volume)
        # Fixed seasonal factors would not do: agriculture's price pattern shifts from year to year.
        return divided(last_four_quarters(current), last_four_quarters(volume))
