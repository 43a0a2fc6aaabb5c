"""A rough seasonal pattern: enough to link one proxy to another without making a false one."""

import numpy as np

_MOVING_AVERAGE = np.array([1, 2, 2, 2, 1]) / 8
_EDGE = np.full(2, np.nan)
_YEARS = 5
_LEVEL = 0.01
_ROUNDING = 1e-12


class SeasonalPattern:
    """Of a series in logs that starts in a first quarter, as seen from each year.

    If `tested`, a year whose pattern is not significant and stable has none.
    """

    def __init__(self, logs: np.ndarray, tested: bool = False) -> None:
        trend = np.convolve(np.concatenate([_EDGE, logs, _EDGE]), _MOVING_AVERAGE, "valid")
        self._deviations = (logs - trend).reshape(-1, 4)
        self._by_year: dict[int, np.ndarray] = {}
        self._tested = tested
        self.years = int((~np.isnan(self._deviations)).sum(axis=0).min())
        self.known = self.years > 0

    def change(self, start: int, end: int) -> float:
        """The seasonal part of the change between two quarters; zero if the pattern is unknown."""
        if not self.known:
            return 0.0
        year = min(end // 4, len(self._deviations) - 1)
        if year not in self._by_year:
            self._by_year[year] = self._factors(year)
        return float(self._by_year[year][end % 4] - self._by_year[year][start % 4])

    def _factors(self, year: int) -> np.ndarray:
        """Medians of the nearest years; untested, shrunk as far as they look like noise."""
        nearest = self._deviations[
            np.argsort(np.abs(np.arange(len(self._deviations)) - year - 0.1))
        ]
        samples = [np.sort(column[~np.isnan(column)][:_YEARS]) for column in nearest.T]
        factors = np.array([_median(sample) for sample in samples])
        if self._tested:
            holds = _is_significant(samples) and _is_stable(nearest, factors)
            return factors if holds else np.zeros(4)
        misses = np.concatenate([s - f for s, f in zip(samples, factors, strict=True)])
        # Robust to one odd year, such as 2020: 1.48 turns a median miss into a deviation.
        noise = (1.48 * _median(np.sort(np.abs(misses)))) ** 2 * 4 / len(misses)
        signal = factors.var(ddof=1)
        return factors * max(0.0, 1 - 3 * noise / signal) if signal else factors


def _is_significant(samples: list[np.ndarray]) -> bool:
    """X-11's F test of stable seasonality: an analysis of variance by quarter."""
    from scipy.special import fdtrc

    every = np.concatenate(samples)
    freedom = len(every) - len(samples)
    within = sum(((sample - sample.mean()) ** 2).sum() for sample in samples)
    between = ((every - every.mean()) ** 2).sum() - within
    if not freedom or between < _ROUNDING:
        return False
    return bool(fdtrc(3, freedom, between / 3 / max(within / freedom, _ROUNDING**2)) < _LEVEL)


def _is_stable(nearest: np.ndarray, factors: np.ndarray) -> bool:
    """The pattern fits each of the nearest whole years better than none does, bar one in five."""
    whole = nearest[~np.isnan(nearest).any(axis=1)][:_YEARS]
    worse = (whole - factors).var(axis=1) >= whole.var(axis=1)
    return bool(worse.sum() <= len(whole) // _YEARS)


def _median(ordered: np.ndarray) -> float:
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2
