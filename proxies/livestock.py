"""Livestock output."""

from typing import Annotated, Literal, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.splicing import splice

from .farming.coverage_steps import without_coverage_steps
from .farming.livestock_values import VALUE_SERIES, product_values
from .shared.built_in import BuiltIn
from .shared.common import IPCA, by_year, positive, require_measure, shown_spans
from .shared.completion import completed
from .shared.laspeyres import base_years, chained_laspeyres
from .shared.wording import product_names
from .shared.yearly import YEARS, unknown

Product = Literal["cattle", "pigs", "chickens", "milk", "eggs", "hides"]
_SERIES: dict[Product, str] = {
    "cattle": "slaughter.cattle",
    "pigs": "slaughter.pigs",
    "chickens": "slaughter.chickens",
    "milk": "milk.acquired",
    "eggs": "eggs.produced",
    "hides": "hides.acquired",
}
_STEERS = "slaughter.steers"
# The share of the weight that must have data for a quarter to exist.
_LEAST_WEIGHT = 0.5


class Livestock(BuiltIn):
    """A chained Laspeyres index of slaughter, milk, eggs and hides. Volume only.

    Weights are the previous year's values: PPM's, else the Ministry of Agriculture's, else our
    approximation. Steers stand in where the total of cattle is withheld. In a quarter without
    data, a product grows as the rest do on a year earlier; half of the weight must have data.
    """

    title = msg("livestock output")
    telling = ("products",)

    products: tuple[Product, ...] = ()
    """Some of `cattle`, `pigs`, `chickens`, `milk`, `eggs` and `hides`. By default, those that
    have `weights`, or else all that have data."""
    weights: dict[Product, Annotated[float, Field(gt=0)]] = Field(default={})
    """Fixed weights in place of values: `{ cattle = 0.6, milk = 0.4 }`. Only their ratios count."""
    link_breaks: bool = False
    """Where the total of cattle is withheld, take a step in steers by a factor over 1.25, and by
    over three robust standard deviations, as a change of coverage: the quarter keeps its usual
    seasonal change, and the run warns."""

    @model_validator(mode="after")
    def _weights_fit_products(self) -> Self:
        if self.products and self.weights and set(self.products) != set(self.weights):
            raise ValueError("products and weights must name the same products")
        return self

    @property
    def _chosen(self) -> list[Product]:
        return list(dict.fromkeys(self.products or self.weights or _SERIES))

    def needs(self, state: str) -> list[Need]:
        names = [_SERIES[product] for product in self._chosen]
        needs = [Need(name, state) for name in names + [_STEERS] * ("cattle" in self._chosen)]
        if self.weights or len(self._chosen) == 1:
            return needs
        return [*needs, *(Need(name, state) for name in VALUE_SERIES), IPCA]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "volume")
        found = {
            p: _cattle(data, self.link_breaks) if p == "cattle" else _read(data, _SERIES[p])
            for p in self._chosen
        }
        totals = {p: _annual_totals(series) for p, series in found.items() if len(series)}
        worth = self._worth(data, {p: t for p, t in totals.items() if np.isfinite(t).any()})
        parts = [product for product in found if product in worth]
        if not parts:
            raise NoDataError.saying(
                "no whole year of animal products that can be weighed ({state})", state=data.state
            )
        quarters, values = by_year([found[product] for product in parts])
        first = quarters[0].year
        weights = np.array([worth[p][first - YEARS[0] :][: values.shape[1]] for p in parts])
        settled = data.last_benchmark_year - first
        filled = completed(values, weights[:, np.clip(settled, 0, values.shape[1] - 1)], settled)
        index = chained_laspeyres(filled, weights)
        present = np.isfinite(values).reshape(len(parts), -1)
        observed = (present * _shares(weights, filled)).sum(axis=0)
        if self.weights:
            observed *= sum(self.weights[p] for p in parts) / sum(self.weights.values())
        exists = np.isfinite(index) & (observed.round(9) >= _LEAST_WEIGHT)
        _note_left_out(data, [product for product in found if product not in parts])
        for product, has_data in zip(parts, present, strict=True):
            _note_absence(data, product, quarters[exists & ~has_data])
        return Indicator(pd.Series(index, quarters)[exists], pd.Series(observed, quarters)[exists])

    def _worth(self, data: Context, totals: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        if self.weights or len(totals) < 2:
            fixed = {p: self.weights.get(p, 1.0) for p in self._chosen if p in totals}
            return {product: np.full(len(YEARS), weight) for product, weight in fixed.items()}
        return product_values(data, totals)


def _read(data: Context, name: str) -> pd.Series:
    """A zero is a withheld figure, or a plant that closed: no growth can be measured on it."""
    if data.find(name) is None:
        return pd.Series(index=pd.PeriodIndex([], freq="Q"), dtype=float)
    return positive(data.quarterly(name, how="sum"))


def _cattle(data: Context, link_breaks: bool) -> pd.Series:
    total, steers = _read(data, _SERIES["cattle"]), _read(data, _STEERS)
    joined = splice(total, steers)
    if len(joined) < len(steers):  # no quarter in common to link them on
        joined, total = steers, total[:0]
    withheld = joined.index.difference(total.index)
    if when := shown_spans(withheld, data):
        data.note(
            msg("The slaughter of steers stands in for that of all cattle in {when}.", when=when),
            kind="fallback",
        )
    return without_coverage_steps(joined, withheld, _STEERS, data) if link_breaks else joined


def _annual_totals(series: pd.Series) -> np.ndarray:
    quarters, values = by_year([series])
    totals = unknown()
    totals[quarters.year[::4] - YEARS[0]] = values[0].sum(axis=1)
    return totals


def _shares(weights: np.ndarray, filled: np.ndarray) -> np.ndarray:
    """Product × quarter: each one's part of the index, which it enters after a whole year."""
    whole = np.isfinite(filled).all(axis=2)
    counted = (weights * whole)[:, base_years(whole)]
    total = counted.sum(axis=0)
    return np.repeat(counted / np.where(total > 0, total, np.nan), 4, axis=1)


def _note_left_out(data: Context, products: list[Product]) -> None:
    if products:
        data.note(
            msg(
                "Animal products left out for want of a whole year or of a value: {names}.",
                names=product_names(products),
            ),
            kind="fallback",
        )


def _note_absence(data: Context, product: str, quarters: pd.PeriodIndex) -> None:
    if when := shown_spans(quarters, data):
        data.note(
            msg(
                "{activity}: {product} is missing in {when}, and follows the other products.",
                activity=data.activity_name,
                product=product_names([product]),
                when=when,
            )
        )
