"""Several proxies as one."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, Field, model_serializer, model_validator

from regional_gdp.common.messages import Text, joined, msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator, Ingredient
from regional_gdp.indicators.proxy import AnyProxy, Need, Proxy

from .shared.common import by_year, observed_in, shown_spans
from .shared.completion import completed
from .shared.laspeyres import base_years, chained_laspeyres

_ROUNDING = 1e-9


class Part(BaseModel):
    """A proxy with its parameters and a `weight`, all in one table."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    proxy: AnyProxy
    weight: float = Field(gt=0)

    @model_validator(mode="before")
    @classmethod
    def _nested(cls, setting: Any) -> Any:
        if not isinstance(setting, dict) or not isinstance(setting.get("proxy"), str):
            return setting
        proxy = {key: value for key, value in setting.items() if key != "weight"}
        return {"proxy": proxy} | {key: setting[key] for key in setting.keys() - proxy.keys()}

    @model_serializer(mode="wrap")
    def _flat(self, serialize: Any) -> Any:
        nested = serialize(self)
        return nested.pop("proxy", {}) | nested


class Basket(Proxy):
    """A chained Laspeyres index of other proxies, with set weights, as a volume or as a price.

    Where a part has no data, it grows as the rest do on a year earlier, which shares its weight
    among them and keeps the basket's level and seasons.
    """

    title: ClassVar[Text] = msg("a basket of proxies")

    parts: tuple[Part, ...] = Field(min_length=1)
    """Proxies with weights: `{ proxy = "fuel", weight = 0.6 }`. Only their ratios count."""
    min_weight: float = Field(default=0.5, gt=0, le=1)
    """The share of the weight that must have data for the basket to have a quarter."""

    @property
    def label(self) -> str:
        return f"{self.proxy}({', '.join(part.proxy.label for part in self.parts)})"

    def described(self) -> Text:
        parts = joined((part.proxy.described() for part in self.parts), "; ")
        return msg("basket of: {parts}", parts=parts)

    def detailed(self, absent: Collection[str] = ()) -> Text:
        total, parts = sum(part.weight for part in self.parts), []
        for part in self.parts:
            values = {"part": part.proxy.detailed(absent), "weight": 100 * part.weight / total}
            if part.proxy.label in absent:
                parts.append(msg("{part}, weight {weight:.3g}% but no data", **values))
            else:
                parts.append(msg("{part}, weight {weight:.3g}%", **values))
        return msg("basket [{parts}]", parts=joined(parts, "; "))

    def needs(self, state: str) -> list[Need]:
        return list(dict.fromkeys(need for part in self.parts for need in part.proxy.needs(state)))

    def uses_other_activities(self) -> bool:
        return any(part.proxy.uses_other_activities() for part in self.parts)

    def indicator(self, data: Context) -> Indicator:
        found = [(part, result) for part in self.parts if (result := _evaluated(part, data))]
        if not found:
            raise self._too_little()
        parts, results = zip(*found, strict=True)
        weights = np.array([p.weight for p in parts]) / sum(p.weight for p in self.parts)
        quarters, values = by_year([result.values for result in results])
        values = _since_last_break(values)
        filled = completed(values, weights, data.last_benchmark_year - quarters[0].year)
        index = chained_laspeyres(filled, np.broadcast_to(weights[:, None], values.shape[:2]))
        present = (np.isfinite(values) & _in_index(filled)[..., None]).reshape(len(parts), -1)
        exists = np.isfinite(index) & (weights @ present >= self.min_weight - _ROUNDING)
        if not exists.any():
            raise self._too_little()
        for part, has_data in zip(parts, present, strict=True):
            _note_absence(part, quarters[exists & ~has_data], data)
        observed = weights @ (present * [observed_in(result, quarters) for result in results])
        return Indicator(
            pd.Series(index, quarters)[exists],
            pd.Series(observed, quarters)[exists],
            frozenset(q for result in results for q in result.forecast) & set(quarters[exists]),
            annual=any(result.annual for result in results),
            absent=frozenset(part.proxy.label for part in self.parts if part not in parts).union(
                *(result.absent for result in results)
            ),
            ingredients=partial(_parts_in, parts, values, filled, quarters[0].year),
        )

    def _too_little(self) -> NoDataError:
        return NoDataError.saying(
            "less than {min_weight:.0%} of the basket's weight has data", min_weight=self.min_weight
        )


def _evaluated(part: Part, data: Context) -> Indicator | None:
    try:
        result = data.evaluate(part.proxy)
    except NoDataError as error:
        reason = error.text
    else:
        if result.values.notna().any():
            return result
        reason = msg("no whole quarter")
    data.note(
        msg(
            "{proxy} is left out of the basket ({reason}); the rest share its weight.",
            proxy=part.proxy.in_words(),
            reason=reason,
        ),
        kind="fallback",
    )
    return None


def _parts_in(
    parts: Sequence[Part], values: np.ndarray, filled: np.ndarray, first: int, quarter: pd.Period
) -> list[Ingredient]:
    year, season = quarter.year - first, quarter.quarter - 1
    if not 0 < year < values.shape[1]:
        return []
    before = filled[:, year - 1]
    sizes = before[:, season] / before.mean(axis=1) * [part.weight for part in parts]
    changes = 100 * (values[:, year, season] / values[:, year - 1, season] - 1)
    return [
        Ingredient(part.proxy.described(), float(100 * size / np.nansum(sizes)), float(change))
        for part, size, change in zip(parts, sizes, changes, strict=True)
        if np.isfinite(size * change)
    ]


def _since_last_break(values: np.ndarray) -> np.ndarray:
    """Drops the years before a turn of the year that no part spans: nothing links the two sides."""
    has_data = np.isfinite(values).any(axis=2)
    begun = np.logical_or.accumulate(has_data, axis=1)[:, :-1]
    goes_on = np.logical_or.accumulate(has_data[:, ::-1], axis=1)[:, ::-1][:, 1:]
    breaks = np.flatnonzero(~(begun & goes_on).any(axis=0))
    linked = np.arange(values.shape[1]) > breaks.max(initial=-1)
    return np.where(linked[:, None], values, np.nan)


def _in_index(filled: np.ndarray) -> np.ndarray:
    """Part × year: a part counts once it has a whole year to be measured against."""
    whole = np.isfinite(filled).all(axis=2)
    return whole[:, base_years(whole)]


def _note_absence(part: Part, quarters: pd.PeriodIndex, data: Context) -> None:
    if when := shown_spans(quarters, data):
        data.note(
            msg(
                "{proxy} is missing in {when}: the basket follows the rest.",
                proxy=part.proxy.in_words(),
                when=when,
            ),
            kind="fallback",
        )
