"""Series with no noise, on which X-13's search for a model is slow and means nothing."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.seasonal.results import Stretch

_ORDER = 4  # these differences remove any cubic, and no seasonal pattern
_DIGITS = 2e-8  # of the level: what differences make of ten significant digits
_ROUNDING = 1e-4  # of the level: an index written with two decimals
_NEGLIGIBLE = 1e-3  # of the range


def is_bare_trend(stretch: Stretch) -> bool:
    """A line, an exponential or another smooth curve, even if rounded or broken here and there."""
    return len(stretch.values) >= 3 * stretch.per_year and any(
        _is_rounded_line(values, level) or _is_smooth_between_breaks(values, level, stretch)
        for values, level in _forms(stretch)
    )


def lacks_irregular(stretch: Stretch) -> bool:
    """Whether each season follows a line or an exponential of its own, exactly."""
    year = stretch.per_year
    return any(
        np.abs(values[2 * year :] - 2 * values[year:-year] + values[: -2 * year]).max()
        <= _DIGITS * level
        for values, level in _forms(stretch)
    )


def _forms(stretch: Stretch) -> Iterator[tuple[np.ndarray, float]]:
    """The values and their logarithms, each with the size that errors are relative to."""
    yield stretch.values, float(np.median(np.abs(stretch.values)))
    if stretch.positive:
        yield np.log(stretch.values), 1.0


def _is_rounded_line(values: np.ndarray, level: float) -> bool:
    time = np.linspace(-1, 1, len(values))
    gaps = values - np.polyval(np.polyfit(time, values, 1), time)
    return bool(np.abs(gaps).max() <= min(_ROUNDING * level, _NEGLIGIBLE * np.ptp(values)))


def _is_smooth_between_breaks(values: np.ndarray, level: float, stretch: Stretch) -> bool:
    """Steps, kinks and spikes that are over two years apart are no seasonal pattern."""
    rough = np.flatnonzero(np.abs(np.diff(values, _ORDER)) > _DIGITS * level)
    breaks = np.split(rough, np.flatnonzero(np.diff(rough) > 2 * stretch.per_year) + 1)
    return all(np.ptp(each) <= _ORDER for each in breaks if each.size)
