"""Crops' sizes, with the unit values that weigh them: PAM's, or else borrowed ones."""

from collections.abc import Collection, Sequence

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.proxy import Need

from ..shared.common import DOLLAR
from ..shared.wording import product_names
from ..shared.yearly import YEARS, Family, by_spans, family, has_any, nearest, ratio, table, unknown
from .activity_levels import output_and_price_level, quarterly_prices
from .crop_surveys import COFFEE, COFFEE_KINDS, FAMILIES, Surveys
from .products import Products, rows_with_data

_NOT_CROPS = ("cattle", "chickens", "eggs", "milk", "pigs")
WORLD_PRICE = (Need("commodity.soy", BRAZIL), DOLLAR)
_FARM_GATE_SHARE = 0.8
# Our own rough farm-gate prices a tonne, for years when no value had been published yet.
_NEXT_TO_SOY = {
    "soy": 1.0,
    "maize": 0.45,
    "rice": 0.75,
    "beans": 2.2,
    "wheat": 0.65,
    "sorghum": 0.35,
    "cotton": 1.8,
    "peanut": 1.5,
    "coffee": 6.0,
    "coffee_arabica": 6.5,
    "coffee_conilon": 4.5,
}


def crop_products(
    data: Context, surveys: Surveys, chosen: Sequence[str], size: str, borrow: bool
) -> tuple[Products, Family]:
    """The crops by `size`, and PAM's own unit values: borrowed ones are weights, never prices."""
    too_late = data.quarters[-1].year < YEARS
    sizes = {
        crop: np.where(too_late, np.nan, figures)
        for crop, figures in surveys.sizes(size).items()
        if (not chosen or crop in chosen) and (figures[~too_late] > 0).any()
    }
    if not sizes:
        raise NoDataError.saying("no data for crops ({state})", state=data.state)
    rows = rows_with_data(sizes)
    levels = output_and_price_level(data)
    values = surveys.values()
    surveyed = _per_unit(values, sizes)
    unit_values = dict(surveyed)
    if borrow and (unvalued := {crop: sizes[crop] for crop in sizes if crop not in surveyed}):
        unit_values |= _borrowed(data, unvalued, size, values, levels[0], rows)
    crops = _counted_once(list(unit_values), surveyed)
    if not crops:
        raise NoDataError.saying("no values to weight the crops with ({state})", state=data.state)
    _note_weights(data, chosen or list(sizes), crops, surveyed)
    if size == "planted_area":
        _note_harvested_area(data, surveys, {crop: sizes[crop] for crop in crops})
    return Products.of(sizes, {crop: unit_values[crop] for crop in crops}, rows, levels), surveyed


def _per_unit(values: Family, sizes: Family) -> Family:
    units = {crop: ratio(values[crop], sizes[crop]) for crop in sizes if crop in values}
    return {crop: figures for crop, figures in units.items() if has_any(figures)}


def _borrowed(
    data: Context, sizes: Family, size: str, pam: Family, output: np.ndarray, rows: slice
) -> Family:
    """For each crop, the first at hand of: the Ministry's, Brazil's, and a typical one."""
    brazil = Surveys(data, BRAZIL, list(sizes))
    own, national = (family(data, "farm_value", where) for where in (data.state, BRAZIL))
    national_pam = brazil.values()
    scale = current_prices_scale(national, national_pam)
    if not has_any(scale):
        scale = current_prices_scale(own, pam)
    if not has_any(scale):
        crops = [crop for crop in own if crop not in _NOT_CROPS]
        scale = ratio(nearest(output), np.nansum(table(own, crops), axis=1))
    found = _per_unit({crop: value * scale for crop, value in own.items()}, sizes)
    if len(found) == len(sizes):
        return found
    in_rows = np.where(np.isin(YEARS, YEARS[rows]), 1, np.nan)
    national_sizes = {c: s * in_rows for c, s in brazil.sizes(size).items() if c in sizes}
    for values in (national_pam, {crop: value * scale for crop, value in national.items()}):
        found |= _per_unit(values, {c: s for c, s in national_sizes.items() if c not in found})
    return found | _typical(data, {c: s for c, s in sizes.items() if c not in found})


def _typical(data: Context, sizes: Family) -> Family:
    """A crop's usual price next to soy's, times the world price of soy in reais."""
    if sizes.keys().isdisjoint(_NEXT_TO_SOY):
        return {}
    soy, rate = (quarterly_prices(data, *need).mean(axis=1) for need in WORLD_PRICE)
    tonnes = Surveys(data, data.state, list(sizes)).sizes("quantity")
    price = _FARM_GATE_SHARE * soy * rate / 1e6
    values = {
        c: _NEXT_TO_SOY[c] * price * tonnes[c] for c in sizes if c in _NEXT_TO_SOY and c in tonnes
    }
    return _per_unit(values, sizes)


def current_prices_scale(ministry: Family, surveyed: Family) -> np.ndarray:
    """The Ministry's values are at constant prices: what brings each year's to those of IBGE's."""
    theirs, ours = table(ministry, ministry), table(surveyed, ministry)
    both = (theirs > 0) & (ours > 0)
    return ratio(ours.sum(axis=1, where=both), theirs.sum(axis=1, where=both))


def _counted_once(crops: list[str], surveyed: Collection[str]) -> list[str]:
    """Coffee by kind where PAM values both kinds, or there is no total; otherwise the total."""
    by_kind = "coffee" not in crops or all(kind in surveyed for kind in COFFEE_KINDS)
    return [crop for crop in crops if crop not in (["coffee"] if by_kind else COFFEE_KINDS)]


def _note_harvested_area(data: Context, surveys: Surveys, sizes: Family) -> None:
    planted = [surveys.family(prefix) for prefix in FAMILIES["planted_area"][:-1]]
    stood_in = {
        crop: np.isfinite(areas)
        & np.isnan([survey.get(crop, unknown()) for survey in planted]).all(axis=0)
        & (data.quarters[0].year <= YEARS)
        for crop, areas in sizes.items()
    }
    for years, crops in by_spans(YEARS, stood_in).items():
        data.note(
            msg(
                "The harvested area stands in for the planted area in {years}: {crops}.",
                years=years,
                crops=crops,
            ),
            kind="fallback",
        )


def _note_weights(data: Context, asked: Sequence[str], used: list[str], surveyed: Family) -> None:
    coffee = set(COFFEE)
    counted = {*used, *coffee} if coffee & set(used) else set(used)
    if left_out := [crop for crop in asked if crop not in counted]:
        data.note(
            msg(
                "Crops left out for want of a quantity or a value: {crops}.",
                crops=product_names(left_out),
            ),
            kind="fallback",
        )
    kinds = [kind for kind in COFFEE_KINDS if kind in surveyed]
    if "coffee" in used and kinds and not data.names("crops.value.coffee"):
        data.note(
            msg(
                "All coffee takes the unit value of {kind}, the one kind that PAM values.",
                kind=product_names(kinds[:1]),
            ),
            kind="fallback",
        )
    if borrowed := [crop for crop in used if crop not in surveyed]:
        data.note(
            msg(
                "With no PAM value, weighted by the Ministry's, Brazil's or typical unit values: "
                "{crops}.",
                crops=product_names(borrowed),
            ),
            kind="fallback",
        )
