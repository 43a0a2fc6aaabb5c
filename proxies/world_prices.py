"""World prices, weighted by what the state produces."""

from typing import Literal

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .farming.activity_levels import output_and_price_level
from .shared.built_in import BuiltIn
from .shared.common import DOLLAR, IPCA, require_measure
from .shared.yearly import YEARS, Family, has_any, months, nearest, previous, yearly

# Each product, with the World Bank's commodities that stand for it in equal parts.
_CROPS = {crop: (crop,) for crop in ("soy", "maize", "cotton", "rice", "wheat")} | {
    "cane": ("sugar",)
}
_COFFEES = {"coffee_arabica": ("coffee_arabica",), "coffee_conilon": ("coffee_robusta",)}
_MINERALS = {ore: (ore,) for ore in ("iron_ore", "copper", "gold", "nickel", "tin")} | {
    "bauxite": ("aluminium",)
}
_INDUSTRIES = {
    "food": ("soy", "sugar", "beef"),
    "metallurgy": ("iron_ore", "aluminium"),
    "chemicals": ("oil",),
}
_QUOTED = _CROPS | _COFFEES | _MINERALS | _INDUSTRIES | {"oil": ("oil",)}
_PRODUCTS = {
    "crops": (*_CROPS, *_COFFEES),
    "minerals": (*_MINERALS, "oil"),
    "industries": tuple(_INDUSTRIES),
}
_WEIGHTS = {
    "crops": (*(f"crops.value.{c}" for c in _CROPS), *(f"conab.quantity.{c}" for c in _COFFEES)),
    "minerals": ("minerals.sales", "oil.production"),
    "industries": ("pia.value_added",),
}
_TITLES = {
    "crops": msg("world prices of the state's crops"),
    "minerals": msg("world prices of the state's oil and ores"),
    "industries": msg("world prices of what the state's industries make"),
}
_BARRELS_IN_CUBIC_METRE = 6.29
_FARM_GATE_SHARE = 0.8  # of coffee's world price: our approximation


class WorldPrices(BuiltIn):
    """The World Bank's prices in reais, each weighted by its product's share of the activity in
    the year before, or in the nearest year that has one. The rest moves with the IPCA. Price only.
    """

    title = msg("world prices of the state's products")

    mix: Literal["crops", "minerals", "industries"]
    """`crops`: six of PAM's values, and CONAB's coffee, over the activity's output. `minerals`:
    ANM's sales, and oil. `industries`: PIA's value added in food, metals and chemicals."""

    def subject(self) -> Text:
        return _TITLES[self.mix]

    def needs(self, state: str) -> list[Need]:
        quoted = dict.fromkeys(name for product in _PRODUCTS[self.mix] for name in _QUOTED[product])
        prices = (Need(f"commodity.{name}", BRAZIL) for name in quoted)
        return [*(Need(name, state) for name in _WEIGHTS[self.mix]), *prices, DOLLAR, IPCA]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "price")
        rows = slice(data.quarters[0].year - YEARS[0], data.quarters[-1].year + 1 - YEARS[0])
        shares = {"crops": _crops, "minerals": _minerals, "industries": _industries}[self.mix](data)
        if not shares:
            raise NoDataError.saying(
                "no data for {name} ({where})", name=_WEIGHTS[self.mix][0], where=data.state
            )
        general = np.log(_quarters(months(data, *IPCA)[rows]))
        real = np.zeros(len(general))
        for product, share in shares.items():
            weights = previous(nearest(share))[rows].repeat(4) / len(_QUOTED[product])
            for name in _QUOTED[product] if weights.any() else ():
                prices = np.log(_quarters(_in_reais(data, name)[rows])) - general
                carried = pd.Series(prices).ffill()  # or a hole would lose the change across it
                steps = np.nan_to_num(weights * np.diff(carried, prepend=np.nan))
                real += np.where(np.isnan(prices), np.nan, steps.cumsum())
        return Indicator(pd.Series(np.exp(general + real), data.quarters).dropna(), observed=0.0)


def _quarters(monthly: np.ndarray) -> np.ndarray:
    return monthly.reshape(-1, 3).mean(axis=1)


def _in_reais(data: Context, commodity: str) -> np.ndarray:
    return months(data, f"commodity.{commodity}", BRAZIL) * months(data, *DOLLAR)


def _shares(values: Family, whole: np.ndarray) -> Family:
    shares = {name: value / np.where(whole > 0, whole, np.nan) for name, value in values.items()}
    return {name: np.clip(share, 0, 1) for name, share in shares.items() if has_any(share)}


def _crops(data: Context) -> Family:
    """In R$ thousand. Coffee's world price is by the kilogram, and its harvest in tonnes."""
    values = {crop: yearly(data, f"crops.value.{crop}") for crop in _CROPS}
    for kind, (quoted,) in _COFFEES.items():
        if has_any(tonnes := yearly(data, f"conab.quantity.{kind}")):
            values[kind] = _FARM_GATE_SHARE * tonnes * _in_reais(data, quoted).mean(axis=1)
    return _shares(values, 1000 * output_and_price_level(data)[0])


def _minerals(data: Context) -> Family:
    """A year in which an ore is not declared is one in which it was not sold."""
    total = yearly(data, "minerals.sales.total")
    if not has_any(total):
        return {}
    values = {ore: np.nan_to_num(yearly(data, f"minerals.sales.{ore}")) for ore in _MINERALS}
    oil = months(data, "oil.production") * _BARRELS_IN_CUBIC_METRE * _in_reais(data, "oil")
    values["oil"] = np.nan_to_num(nearest(oil.sum(axis=1)))
    return _shares(values, total + values["oil"])


def _industries(data: Context) -> Family:
    values = {name: yearly(data, f"pia.value_added.{name}") for name in _INDUSTRIES}
    return _shares(values, yearly(data, "pia.value_added.manufacturing"))
