"""What each animal product is worth in each year, to weigh it with."""

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context

from ..shared.wording import product_names
from ..shared.yearly import YEARS, Family, has_any, nearest, ratio, table, yearly
from .activity_levels import output_and_price_level
from .crop_data import current_prices_scale
from .products import THOUSANDS_IN_MILLION, Products

_IN_PPM = ("milk", "eggs")
_BY_MINISTRY = ("cattle", "pigs", "chickens", *_IN_PPM)
VALUE_SERIES = (
    *(f"animal_products.value.{product}" for product in _IN_PPM),
    *(f"farm_value.{product}" for product in _BY_MINISTRY),
)
# Our own approximations. No survey values animals or hides: the worth of a head, or of a litre,
# in kilograms of beef carcass; and that of hides, as a share of cattle's.
_TYPICAL_WORTH = {"cattle": 260.0, "pigs": 45.0, "chickens": 0.9, "milk": 0.12}
_HIDES_TO_CATTLE = 0.05


def product_values(data: Context, quantities: Family) -> Family:
    """In every year, for the products that can be valued; `quantities` are whole years' totals.

    PPM's values come first, then the Ministry's. Products with neither share out what is left of
    the output in Contas Regionais. A year with no value takes the nearest unit value.
    """
    levels = output_and_price_level(data)
    ppm = _held(data, "animal_products.value", _IN_PPM)
    ppm = {product: value / THOUSANDS_IN_MILLION for product, value in ppm.items()}
    ministry = _held(data, "farm_value", _BY_MINISTRY)
    scale = current_prices_scale(ministry, ppm)
    if not has_any(scale):
        scale = ratio(nearest(levels[0]), np.nansum(table(ministry, ministry), axis=1))
    if not has_any(scale) and not ppm:
        scale = np.ones(len(YEARS))
    known = {p: value * scale for p, value in ministry.items() if has_any(value * scale)} | ppm
    amounts = {product: nearest(figures) for product, figures in quantities.items()}
    values = _in_every_year(known, amounts, levels)
    guessed = _in_every_year(_shares_of_the_rest(values, amounts, levels[0]), amounts, levels)
    values |= guessed
    if "hides" in amounts and "cattle" in values:
        guessed["hides"] = values["hides"] = _HIDES_TO_CATTLE * values["cattle"]
    if guessed:
        data.note(
            msg(
                "With no published value, weighted by our approximation: {names}. Set `weights` "
                "to use your own.",
                names=product_names(guessed),
            ),
            kind="fallback",
        )
    if names := [p for p in values if p in ministry and p not in ppm | guessed]:
        data.note(
            msg(
                "With no PPM value, weighted by the Ministry's values: {names}.",
                names=product_names(names),
            ),
            kind="fallback",
        )
    return values


def _held(data: Context, prefix: str, products: tuple[str, ...]) -> Family:
    values = {product: yearly(data, f"{prefix}.{product}") for product in products}
    return {product: figures for product, figures in values.items() if (figures > 0).any()}


def _in_every_year(
    values: Family, amounts: Family, levels: tuple[np.ndarray, np.ndarray]
) -> Family:
    units = {p: ratio(values[p], amounts[p]) for p in amounts if p in values and has_any(values[p])}
    products = Products.of(amounts, units, slice(None), levels)
    return dict(zip(products.names, products.values.T, strict=True))


def _shares_of_the_rest(values: Family, amounts: Family, output: np.ndarray) -> Family:
    worth = {p: amounts[p] * _TYPICAL_WORTH[p] for p in amounts if p in _TYPICAL_WORTH}
    worth = {product: figures for product, figures in worth.items() if product not in values}
    if not values:
        return worth
    rest = output - table(values, values).sum(axis=1)
    scale = ratio(rest, table(worth, worth).sum(axis=1))
    return {product: figures * scale for product, figures in worth.items()}
