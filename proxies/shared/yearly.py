"""Annual figures as plain arrays, which are many times faster than tables of pandas."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Text
from regional_gdp.common.spans import spans
from regional_gdp.data.periods import MONTHS_IN, period_index
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .wording import product_names

# Every array has an entry for each of these years, NaN where nothing is known.
YEARS = np.arange(1970, 2101)
_UNKNOWN = np.full(len(YEARS), np.nan)
Family = dict[str, np.ndarray]  # by product


def unknown() -> np.ndarray:
    return _UNKNOWN.copy()


def months(data: Context, name: str, territory: str | None = None) -> np.ndarray:
    """Year × month. The figure of a longer period is repeated in each of its months."""
    need, grid = Need(name, territory or data.state), np.full(12 * len(YEARS), np.nan)
    if (merged := data.snapshot.merged(*need)) is not None:
        data.used.append(need)
        starts, values = merged.points
        inside = (starts >= 0) & (starts < len(grid))
        grid[starts[inside, None] + np.arange(MONTHS_IN[merged.frequency])] = values[inside, None]
    return grid.reshape(-1, 12)


def yearly(data: Context, name: str, territory: str | None = None) -> np.ndarray:
    """The last figure of each year: of a harvest's monthly forecasts, the latest stands."""
    need, figures = Need(name, territory or data.state), unknown()
    if (merged := data.snapshot.merged(*need)) is not None:
        data.used.append(need)
        rows = merged.points.first_months // 12
        last = np.append(rows[1:] != rows[:-1], True) & (rows >= 0) & (rows < len(figures))
        figures[rows[last]] = merged.points.values[last]
    return figures


def family(data: Context, prefix: str, territory: str | None = None) -> Family:
    names = data.names(prefix, territory)
    return {name.removeprefix(prefix + "."): yearly(data, name, territory) for name in names}


def table(figures: Mapping[str, np.ndarray], products: Iterable[str]) -> np.ndarray:
    """Year × product."""
    rows = [figures[product] if product in figures else unknown() for product in products]
    return np.array(rows).reshape(-1, len(YEARS)).T


def has_any(figures: np.ndarray) -> bool:
    return bool(np.isfinite(figures).any())


def ratio(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """NaN unless both are positive."""
    both = (numerator > 0) & (denominator > 0)
    return numerator / np.where(both, denominator, np.nan)


def nearest(figures: np.ndarray) -> np.ndarray:
    """Fills each gap from the last year before it, else the first after it."""
    known = np.isfinite(figures)
    rows = np.arange(len(figures)).reshape(-1, *[1] * (figures.ndim - 1))
    source = np.maximum.accumulate(np.where(known, rows, known.argmax(axis=0)), axis=0)
    return figures[source] if figures.ndim == 1 else np.take_along_axis(figures, source, axis=0)


def previous(figures: np.ndarray) -> np.ndarray:
    """The year before; the first year stands for its own."""
    return np.concatenate([figures[:1], figures[:-1]])


def continued(preferred: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Years that `preferred` lacks follow the growth of `other` from the nearest common year."""
    return np.where(np.isnan(preferred), other * nearest(ratio(preferred, other)), preferred)


def as_periods(years: np.ndarray) -> pd.PeriodIndex:
    return period_index("Y", 12 * (years - 1970))


def by_spans(years: np.ndarray, marked: Mapping[str, np.ndarray]) -> dict[str, Text]:
    """Groups products by the years marked for them: {'2020–2022': 'banana, cocoa'}."""
    groups: dict[tuple[int, ...], list[str]] = {}
    for product, mask in marked.items():
        if mask.any():
            groups.setdefault(tuple(years[mask]), []).append(product)
    return {
        spans(as_periods(np.array(when))): product_names(names) for when, names in groups.items()
    }
