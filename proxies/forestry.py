"""Forestry and fish farming."""

from typing import Literal

import numpy as np
from pydantic import Field

from regional_gdp.common.messages import Text, msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .farming.activity_levels import output_and_price_level
from .farming.export_shares import Exported, export_profiles
from .farming.product_prices import price_index
from .farming.products import THOUSANDS_IN_MILLION, Products, annual_volume, rows_with_data
from .farming.settings import OfProducts
from .farming.spreading import note_gaps, spread
from .shared.common import IPCA
from .shared.wording import product_names
from .shared.yearly import YEARS, Family, has_any, ratio, yearly

_AQUACULTURE = "aquaculture"
# What each of PEVS's products is exported as.
_WOOD = {
    f"{origin}{product}": exported
    for origin in ("", "planted_")
    for product, exported in (("logs", "wood"), ("firewood", "wood"), ("charcoal", "charcoal"))
}
_EXPORTED_AS = _WOOD | {_AQUACULTURE: "fish"}


class Forestry(OfProducts):
    """PEVS's wood and PPM's aquaculture, weighted by the previous year's values.

    Output for which there are no data, such as fishing, is held constant and not counted as
    observed. As a price, value over quantity, with the IPCA for what the surveys do not cover.
    """

    title = msg("forestry and aquaculture output")
    telling = ("spread",)

    products: tuple[str, ...] = Field(default=tuple(_EXPORTED_AS), min_length=1)
    """By default `logs`, `firewood`, `charcoal`, the same three as `planted_logs` and so on, and
    `aquaculture`. Any other product of PEVS, such as `acai`, may be named."""
    spread: Literal["even", "exports"] = "even"
    """On a smooth path, which a new year revises a little, or by each quarter's share of the
    exported kilograms of wood, charcoal and fish, as for `crops`. A product that is not exported,
    or only in a few shipments, takes the smooth path."""

    def needs(self, state: str) -> list[Need]:
        names = [_series(p, item) for p in self.products for item in ("quantity", "value")]
        if self.spread == "exports":
            names += [_exports_of(product) for product in self.products]
        return [*(Need(name, state) for name in dict.fromkeys(names)), IPCA]

    def indicator(self, data: Context) -> Indicator:
        quantities, unit_values, exported = self._surveyed(data)
        levels = output_and_price_level(data)
        products = Products.of(quantities, unit_values, rows_with_data(quantities), levels)
        if data.measure == "price":
            return price_index(data, products, unit_values, {}, self)
        volume = annual_volume(products, data.last_benchmark_year, self)
        note_gaps(volume, data, self)
        by_exports = self.spread == "exports"
        profiles = export_profiles(data, exported, volume, self.splice_shares) if by_exports else {}
        if profiles:
            data.note(
                msg("Spread by export shares: {names}.", names=product_names(profiles)),
                kind="interpolation",
            )
        if others := [name for name in products.names if name not in profiles]:
            data.note(_interpolated(product_names(others), by_exports), kind="interpolation")
        return spread(volume, profiles, smooth=True)

    def _surveyed(self, data: Context) -> tuple[Family, Family, dict[str, Exported]]:
        """The quantities, unit values and exports of the products that can be weighed."""
        quantities, unit_values, exported, left_out = {}, {}, {}, []
        for product in self.products:
            found = data.names(_series(product, "quantity"))
            if not found and "products" in self.model_fields_set:
                left_out.append(product)
            for series in found:
                name = series.replace("forestry.quantity.", "").replace(".quantity", "")
                amounts = np.where(data.quarters[-1].year >= YEARS, yearly(data, series), np.nan)
                values = yearly(data, series.replace(".quantity", ".value"))
                if has_any(units := ratio(values / THOUSANDS_IN_MILLION, amounts)):
                    quantities[name], unit_values[name] = amounts, units
                    exported[name] = Exported(_exports_of(product))
                elif (amounts > 0).any():
                    left_out.append(name)
        if not quantities:
            raise NoDataError.saying(
                "no quantities and values of forestry or aquaculture ({state})", state=data.state
            )
        if left_out:
            data.note(
                msg(
                    "Products left out for want of a quantity or a value: {names}.",
                    names=product_names(left_out),
                ),
                kind="fallback",
            )
        return quantities, unit_values, exported


def _interpolated(names: Text, by_exports: bool) -> Text:
    if by_exports:
        return msg(
            "Annual figures, interpolated for want of regular exports: {names}.", names=names
        )
    return msg("Annual figures, interpolated: {names}.", names=names)


def _series(product: str, item: str) -> str:
    return f"aquaculture.{item}" if product == _AQUACULTURE else f"forestry.{item}.{product}"


def _exports_of(product: str) -> str:
    return f"exports.kg.{_EXPORTED_AS.get(product, product)}"
