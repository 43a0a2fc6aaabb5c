"""Crop output."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike
from pydantic import AfterValidator, Field, StringConstraints

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .farming.activity_levels import quarterly_prices
from .farming.calendars import Profile
from .farming.crop_data import WORLD_PRICE, crop_products
from .farming.crop_surveys import COFFEE, COFFEE_KINDS, FAMILIES, Surveys, with_all_coffee
from .farming.export_shares import Exported, export_profiles
from .farming.grades import steadiest_grade
from .farming.harvests import harvest_profiles
from .farming.product_prices import price_index
from .farming.products import AnnualVolume, Products, annual_volume
from .farming.settings import OfProducts
from .farming.spreading import note_gaps, products_in, spread
from .farming.yield_and_area import yield_and_area
from .shared.common import IPCA, quarters_of
from .shared.wording import product_names
from .shared.yearly import by_spans, has_any, nearest, ratio, unknown

_Name = Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True)]


def _some_harvest(profile: Profile) -> Profile:
    if min(profile) < 0 or sum(profile) <= 0:
        raise ValueError("a harvest profile needs four shares, none negative and not all zero")
    return profile


class Crops(OfProducts):
    """The year's harvests, weighted by the previous year's values and spread over quarters.

    Quantities are PAM's, continued and preceded by the growth of LSPA and then of CONAB; a year
    whose harvest is still a forecast is marked so. A crop with no value that year takes its nearest
    unit value, moved by crop prices in Contas Regionais. Crop output for which there are no data is
    held constant, spread evenly and not counted as observed. As a price, PAM's value over `size`,
    continued by market prices, with the IPCA for what neither covers.
    """

    title = msg("crop output")
    telling = ("crops", "size", "spread")

    crops: tuple[_Name, ...] = ()
    """The crops to use, such as `soy` and `coffee`. By default, all that have data. Coffee is
    counted as a total or by kind, never as both."""
    spread: Literal["harvest", "exports"] = "harvest"
    """By harvest profile, or by each quarter's share of the year's exported kilograms. A year with
    incomplete exports takes the mean shares of up to five before it, and years before any exports
    take the first year's. A crop that is hardly exported keeps its harvest profile."""
    min_exported: float = Field(default=0.1, ge=0, le=1)
    """A crop is hardly exported if in most years less than this share of its harvest is, or if it
    leaves in a few shipments."""
    state_calendars: bool = False
    """Take each state's [harvest calendar](harvests.md), with CONAB's months for grains and cotton.
    If false, profiles are for Brazil or a region, and all are our own approximations."""
    profiles: dict[_Name, Annotated[Profile, AfterValidator(_some_harvest)]] = Field(default={})
    """A crop's harvest in each quarter, in any unit: `{ coffee = [0, 65, 30, 5] }`. It replaces the
    built-in profile. A crop with neither has equal quarters."""
    size: Literal["quantity", "area", "planted_area"] = "quantity"
    """What measures a crop. Planted area suits intermediate consumption: give it the same `spread`
    and `profiles` as output."""
    yield_and_area: bool = False
    """As a signal of the [calibrated method](calibrated.md#crops), fit the changes of yield and of
    area apart, each in reais over farming's value added. Elsewhere it changes nothing."""
    borrow_values: bool = True
    """Weigh a crop that has no value in PAM by the Ministry's, Brazil's or a typical one. The
    publications weigh by PAM alone, which leaves such a crop out."""
    prices: dict[_Name, _Name] = Field(default={})
    """The agency's own price series for the years after PAM, in place of `conab.price.<crop>`:
    `{ cocoa = "agency.cocoa_price" }`. Only their growth counts."""

    def needs(self, state: str) -> list[Need]:
        def of_crops(prefix: str) -> list[str]:
            return [f"{prefix}.{crop}" for crop in with_all_coffee(self.crops)] or [prefix]

        families = (*FAMILIES[self.size], *FAMILIES["quantity"])
        families += FAMILIES["area"] if self.yield_and_area else ()
        weights = [*(name for f in families for name in of_crops(f)), "crops.value", "farm_value"]
        own = [*weights, *of_crops("conab.price"), *self.prices.values()]
        if self.spread == "exports":
            own += [_exports_of(crop) for crop in self.crops] or ["exports.kg"]
        needs = [*(Need(n, state) for n in own), *(Need(n, BRAZIL) for n in weights), IPCA]
        return list(dict.fromkeys([*needs, *WORLD_PRICE]))

    def indicator(self, data: Context) -> Indicator:
        surveys = Surveys(data, data.state, self.crops)
        products, surveyed = crop_products(data, surveys, self.crops, self.size, self.borrow_values)
        if data.measure == "price":
            return price_index(
                data, products, surveyed, self._quoted(data, surveys, products), self
            )
        volume = annual_volume(products, data.last_benchmark_year, self)
        note_gaps(volume, data, self)
        profiles = self._profiles(data, surveys, products, volume)
        crops = partial(products_in, volume, products.quantities, profiles)
        indicator = replace(spread(volume, profiles), ingredients=crops)
        years = self._forecast_years(data, surveys, products)
        forecast = frozenset(quarter for year in years for quarter in quarters_of(year, year))
        changes = yield_and_area(products, surveys.sizes("area")) if self.yield_and_area else None
        return replace(indicator, forecast=forecast, annual=True, changes=changes)

    def _profiles(
        self, data: Context, surveys: Surveys, products: Products, volume: AnnualVolume
    ) -> Mapping[str, ArrayLike]:
        built_in = harvest_profiles(data.state, self.state_calendars)
        for crop in sorted(self.profiles.keys() - {*built_in, *products.names}):
            data.note(
                msg(
                    "The harvest profile of '{crop}' is not used: no such crop has data.", crop=crop
                ),
                kind="unused_setting",
                warning=True,
            )
        harvests = built_in | self.profiles
        if self.spread == "harvest":
            return harvests
        tonnes = surveys.sizes("quantity")
        exported = {}
        for crop in products.names:
            whole_crop = "coffee" if crop in COFFEE and "coffee" in tonnes else crop
            harvest = np.nan_to_num(nearest(tonnes.get(whole_crop, unknown())))
            exported[crop] = Exported(_exports_of(crop), self.min_exported * harvest)
        by_exports = export_profiles(data, exported, volume, self.splice_shares)
        _note_spread(data, products.names, by_exports, harvests)
        return {**harvests, **by_exports}

    def _quoted(self, data: Context, surveys: Surveys, products: Products) -> dict[str, np.ndarray]:
        """Market prices, per unit of `size`."""
        tonnes, sizes = surveys.sizes("quantity"), surveys.sizes(self.size)
        quoted, read = {}, set()
        for crop in products.names:
            alike = [crop, "coffee"] if crop in COFFEE_KINDS else with_all_coffee([crop])
            names = [self.prices[c] for c in alike if c in self.prices]
            for name in [*names, *(steadiest_grade(data, f"conab.price.{c}") for c in alike)]:
                prices = quarterly_prices(data, name)
                if has_any(prices):
                    yields = nearest(ratio(tonnes.get(crop, unknown()), sizes[crop]))
                    quoted[crop] = prices * yields[:, None]
                    read.add(name)
                    break
        for name in sorted({*self.prices.values()} - read):
            data.note(
                msg(
                    "The price series '{name}' is not used: it, or its crop, has no data.",
                    name=name,
                ),
                kind="unused_setting",
                warning=True,
            )
        return quoted

    def _forecast_years(self, data: Context, surveys: Surveys, products: Products) -> list[int]:
        still_open = {
            crop: surveys.open_forecasts(crop, self.size)[products.rows] & np.isfinite(sizes)
            for crop, sizes in zip(products.names, products.quantities.T, strict=True)
        }
        for years, crops in by_spans(products.years, still_open).items():
            data.note(
                msg(
                    "The harvest of {years} is still a forecast: {crops}.", years=years, crops=crops
                ),
                kind="forecast",
            )
        return list(products.years[np.any(list(still_open.values()), axis=0)])


def _exports_of(crop: str) -> str:
    """Customs do not tell the kinds of coffee apart."""
    return f"exports.kg.{'coffee' if crop in COFFEE else crop}"


def _note_spread(
    data: Context, crops: list[str], exports: Mapping[str, object], harvests: Mapping[str, object]
) -> None:
    if exports:
        data.note(
            msg("Spread by export shares: {names}.", names=product_names(exports)),
            kind="interpolation",
        )
    others = [crop for crop in crops if crop not in exports]
    if profiled := [crop for crop in others if crop in harvests]:
        data.note(
            msg(
                "Hardly exported, or without a whole year of export data, so spread by harvest "
                "profile: {names}.",
                names=product_names(profiled),
            ),
            kind="fallback",
        )
    if even := [crop for crop in others if crop not in harvests]:
        data.note(
            msg(
                "Hardly exported, or without a whole year of export data, so spread in equal "
                "quarters: {names}.",
                names=product_names(even),
            ),
            kind="fallback",
        )
