"""An activity's annual volume, from the quantities and values of its products."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..shared.yearly import YEARS, Family, nearest, previous, ratio, table
from .settings import OfProducts

THOUSANDS_IN_MILLION = 1000
# The least share of output left to unlisted products, so that no quarter is empty.
_LEAST_REST = 0.02


@dataclass(frozen=True)
class Products:
    """Tables of year × product on the same consecutive years, with NaN where nothing is known."""

    names: list[str]
    rows: slice  # which of `YEARS` the tables hold
    quantities: np.ndarray
    unit_values: np.ndarray  # R$ million a unit, in at least one year for each product
    output: np.ndarray  # of the whole activity, R$ million
    price_level: np.ndarray  # of the whole activity, in every year

    @classmethod
    def of(
        cls,
        quantities: Family,
        unit_values: Family,
        rows: slice,
        levels: tuple[np.ndarray, np.ndarray],
    ) -> "Products":
        """The products that have `unit_values`; `levels` are the activity's output and prices."""
        names = list(unit_values)
        arrays = (table(quantities, names), table(unit_values, names), *levels)
        return cls(names, rows, *(array[rows] for array in arrays))

    @property
    def years(self) -> np.ndarray:
        return YEARS[self.rows]

    @cached_property
    def prices(self) -> np.ndarray:
        """A year with no unit value takes the nearest one, moved by the activity's prices."""
        level = self.price_level[:, None]
        return nearest(self.unit_values / level) * level

    @cached_property
    def values(self) -> np.ndarray:
        return self.prices * nearest(self.quantities)

    @cached_property
    def rest(self) -> np.ndarray:
        """The value of the output that is none of the products."""
        listed = self.values.sum(axis=1)
        real = nearest((self.output - listed) / self.price_level)
        return np.maximum(np.nan_to_num(real * self.price_level), listed * _LEAST_REST)


def rows_with_data(quantities: Family) -> slice:
    known = np.flatnonzero(np.isfinite(table(quantities, quantities)).any(axis=1))
    return slice(known[0], known[-1] + 1)


@dataclass(frozen=True)
class AnnualVolume:
    """A chained Laspeyres index: in each year, the products and the rest add up to it."""

    names: list[str]
    years: np.ndarray
    products: np.ndarray
    rest: np.ndarray
    measured: np.ndarray  # where a product's figure rests on data
    covered: np.ndarray  # the share of each year, at previous-year prices, that does


def annual_volume(products: Products, price_year: int, settings: OfProducts) -> AnnualVolume:
    """Weighted by the previous year's values. By default, what has no data stands still.

    So a product that appears or disappears makes no jump, and a few booming products do not
    stand for the many that are not measured. Each year's index is shared among the products at
    the prices of `price_year`, or a swing in one's price would move output between seasons.
    """
    known = np.isfinite(products.quantities)
    measured = known & previous(known)
    base, base_rest = previous(products.values), previous(products.rest)
    at_previous_prices = np.where(measured, previous(products.prices) * products.quantities, base)
    base_total = base.sum(axis=1) + base_rest
    # A year after one with no output at all has nothing to be measured against.
    base_total[base_total == 0] = np.nan
    links = (at_previous_prices.sum(axis=1) + base_rest) / base_total
    with_data = (at_previous_prices * measured).sum(axis=1)
    whole = links * base_total
    covered = with_data / np.where(whole > 0, whole, np.nan)
    if settings.mix == "previous-year":
        prices, rest = previous(products.prices), base_rest
    else:
        row = int(np.abs(products.years - price_year).argmin())
        prices, rest = products.prices[row], products.rest[row]
    amounts = prices * nearest(products.quantities)
    if settings.unmeasured == "follows":
        links = ratio(with_data, (base * measured).sum(axis=1))
        rest = amounts.sum(axis=1) * _LEAST_REST
    index = previous(np.nancumprod(links)) * links
    totals = amounts.sum(axis=1) + rest
    scale = index / np.where(totals > 0, totals, np.nan)
    return AnnualVolume(
        products.names, products.years, amounts * scale[:, None], rest * scale, measured, covered
    )
