"""How harvests share each state's year among its quarters. Arrays are state × year × quarter.

The year's own growth is left to the signal's gap, whatever its form.
"""

import numpy as np

from regional_gdp.gdp.calibrated.gaps import USUAL_YEARS, recent_mean


class Harvests:
    """A signal with one figure a year, spread by harvest, that is `part` of each activity."""

    def __init__(
        self, values: np.ndarray, part: np.ndarray, sizes: np.ndarray, benchmarked: slice
    ) -> None:
        years, share = values.mean(axis=2, keepdims=True), part[:, None, None]
        self._usual = 1 + share * recent_mean((values / years - 1)[:, benchmarked])[:, None]
        # A poor harvest is a smaller part of its year, and so spares the quarters between harvests.
        quarters = 1 + share * (values / _normal(years) - 1)
        self._unusual = _held(quarters / self._usual)
        self._sizes, self._benchmarked = sizes, benchmarked

    def usual_seasons(self) -> np.ndarray:
        """A factor on Brazil's quarters, the same in every year."""
        weights = self._sizes[:, self._benchmarked][:, -1]
        return self._usual / np.average(self._usual, axis=0, weights=weights)

    def yearly_seasons(self, slopes: np.ndarray) -> np.ndarray:
        """The same with each year's own harvests, which count by each state's coefficient.

        Dividing by all states' takes Brazil's harvests out, so that a state without soy does not
        follow Brazil's soy.
        """
        own = self._usual * self._unusual ** slopes[:, None, None]
        own /= own.mean(axis=2, keepdims=True)
        weights = np.broadcast_to(self._sizes[..., None], own.shape)
        return own / np.average(own, axis=0, weights=weights)


def _normal(years: np.ndarray) -> np.ndarray:
    """The mean of each year and those just before it."""
    padded = np.pad(years, [(0, 0), (USUAL_YEARS - 1, 0), (0, 0)], constant_values=np.nan)
    windows = np.lib.stride_tricks.sliding_window_view(padded, USUAL_YEARS, axis=1)
    count = np.isfinite(windows).sum(axis=-1)
    return np.nansum(windows, axis=-1) / np.where(count, count, np.nan)


def _held(ratios: np.ndarray) -> np.ndarray:
    """A year without data is like the last before it, or else the first after it."""
    known = np.isfinite(ratios).all(axis=2)
    rows = np.where(known, np.arange(known.shape[1]), known.argmax(axis=1)[:, None])
    nearest = np.maximum.accumulate(rows, axis=1)[..., None]
    return np.nan_to_num(np.take_along_axis(ratios, nearest, axis=1), nan=1.0)
