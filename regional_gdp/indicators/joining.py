"""One unbroken indicator out of a list of proxies, joined by growth rates and never by level."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Text, msg
from regional_gdp.common.messages import joined as listed
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.seasonal_pattern import SeasonalPattern

NO_PROXY = -1
_DRIFT_QUARTERS = 12
_FEWEST_SHARED_YEARS = 3


@dataclass(frozen=True)
class Joined:
    """One entry a quarter."""

    values: np.ndarray
    choice: np.ndarray  # the position in the list of the proxy that moved it, or NO_PROXY
    observed: np.ndarray
    forecast: np.ndarray
    # What swapping seasonal patterns multiplied the change on the previous quarter by.
    swaps: np.ndarray | None = None


def swaps_told(joined: Joined, quarters: pd.PeriodIndex, shown: np.ndarray) -> Text | None:
    """Every factor by which swapping seasons moved a quarter that is `shown`."""
    if joined.swaps is None or not (moved := shown & (joined.swaps.round(3) != 1)).any():
        return None
    factors = (
        msg("{factor:.3f} in {quarter}", factor=factor, quarter=quarter)
        for quarter, factor in zip(quarters[moved], joined.swaps[moved], strict=True)
    )
    return msg(
        "a stand-in takes the first proxy's seasonal pattern, which multiplies its change on the "
        "previous quarter by {factors}",
        factors=listed(factors, "; "),
    )


def on_grid(values: pd.Series | float, quarters: pd.PeriodIndex) -> np.ndarray:
    if not isinstance(values, pd.Series):
        return np.full(len(quarters), float(values))
    if values.index is quarters:
        return values.to_numpy(dtype=float, copy=True)
    grid = np.full(len(quarters), np.nan)
    position = values.index.asi8 - quarters.asi8[0]
    inside = (position >= 0) & (position < len(grid))
    grid[position[inside]] = values.to_numpy(dtype=float)[inside]
    return grid


def join(
    indicators: Sequence[Indicator | None],
    quarters: pd.PeriodIndex,
    last_benchmark_year: int,
    tested: bool = False,
) -> Joined | None:
    """Each quarter moves with the first indicator that has its growth; None if all are empty.

    `quarters` are whole years. The first indicator with a known seasonal pattern lends it to the
    whole series; if `tested`, only where the swap is significant and stable. Patterns are measured
    in benchmark years only, so that a new quarter leaves the earlier ones alone.
    """
    settled = 4 * max(last_benchmark_year - quarters[0].year + 1, 1)
    tracks = [
        _Track(position, indicator, quarters, settled)
        for position, indicator in enumerate(indicators)
        if indicator is not None
    ]
    tracks = [track for track in tracks if track.has.any()]
    if not tracks:
        return None
    walk = _Walk(tracks, settled, tested)
    observed, forecast = np.zeros(len(quarters)), walk.choice == NO_PROXY
    for track in tracks:
        chosen = walk.choice == track.position
        observed[chosen] = np.nan_to_num(on_grid(track.indicator.observed, quarters))[chosen]
        if track.indicator.forecast:
            forecast |= chosen & quarters.isin(track.indicator.forecast)
    return Joined(np.exp(walk.logs), walk.choice, observed, forecast, np.exp(walk.swaps))


class _Track:
    def __init__(
        self, position: int, indicator: Indicator, quarters: pd.PeriodIndex, settled: int
    ) -> None:
        values = on_grid(indicator.values, quarters)
        self.position, self.indicator = position, indicator
        self.has = np.isfinite(values) & (values > 0)
        self.logs = np.log(np.where(self.has, values, np.nan))
        self._settled = settled

    @cached_property
    def pattern(self) -> SeasonalPattern:
        return SeasonalPattern(self.logs[: self._settled])


class _Walk:
    """Goes forward, then backward, from the first quarter of the anchor."""

    def __init__(self, tracks: list[_Track], settled: int, tested: bool) -> None:
        self._tracks, self._settled, self._tested = tracks, settled, tested
        self._patterns: dict[int, list[tuple[int, SeasonalPattern]]] = {}
        self._anchor = next((track for track in tracks if track.pattern.known), tracks[0])
        self._size = len(self._anchor.logs)
        start = int(self._anchor.has.argmax())
        self.logs = np.full(self._size, np.nan)
        self.choice = np.full(self._size, NO_PROXY)
        self.swaps = np.zeros(self._size)
        # With no better proxy to consult, the anchor's first unbroken stretch is simply its own.
        end = start + int(np.append(self._anchor.has[start:], False).argmin()) - 1
        end = end if self._anchor is tracks[0] else start
        own = slice(start, end + 1)
        self.logs[own], self.choice[own] = self._anchor.logs[own], self._anchor.position
        for step, edge, stop in ((1, end, self._size), (-1, start, -1)):
            last_used = {self._anchor.position: edge}
            for quarter in range(edge + step, stop, step):
                self._advance(quarter, step, last_used)

    def _advance(self, quarter: int, step: int, last_used: dict[int, int]) -> None:
        returning = None
        for track in self._tracks:
            if not track.has[quarter]:
                continue
            origin = self._origin(track, quarter, step)
            if origin is not None:
                self.logs[quarter] = self._moved(track, origin, quarter)
                self.choice[quarter] = track.position
                self.swaps[max(origin, quarter)] += step * self._swap(track, origin, quarter)
                break
            if returning is None and track.position in last_used:
                returning = track
        else:
            self.logs[quarter] = self._projected(quarter, step)
        if returning is not None:
            self._close_hole(returning, last_used[returning.position], quarter, step)
        last_used[int(self.choice[quarter])] = quarter

    def _origin(self, track: _Track, quarter: int, step: int) -> int | None:
        """The quarter that the track's growth is measured from, if it has one."""
        lags: tuple[int, ...] = (1,)
        if track is not self._anchor and (
            track.indicator.annual or self._anchor.indicator.annual or not track.pattern.known
        ):
            # Year on year needs no pattern. A harvest's quarterly growth is nothing but pattern.
            lags = (4, 1) if not self._is_set(quarter - 4 * step) else (4,)
        origins = (quarter - lag * step for lag in lags)
        return next((o for o in origins if self._is_set(o) and track.has[o]), None)

    def _is_set(self, quarter: int) -> bool:
        return 0 <= quarter < self._size and not np.isnan(self.logs[quarter])

    def _moved(self, track: _Track, origin: int, quarter: int) -> float:
        growth = track.logs[quarter] - track.logs[origin]
        return self.logs[origin] + growth + self._swap(track, origin, quarter)

    def _swap(self, track: _Track, origin: int, quarter: int) -> float:
        """What gives the track's growth the anchor's seasons."""
        if track is self._anchor:
            return 0.0
        if track.position not in self._patterns:
            self._patterns[track.position] = self._signed_patterns(track)
        patterns = self._patterns[track.position]
        return sum(sign * pattern.change(origin, quarter) for sign, pattern in patterns)

    def _signed_patterns(self, track: _Track) -> list[tuple[int, SeasonalPattern]]:
        if not self._tested:
            return [(1, self._anchor.pattern), (-1, track.pattern)]
        ours, theirs = self._anchor.logs[: self._settled], track.logs[: self._settled]
        # In the ratio of the two, the seasons and shocks that they share cancel out.
        gap = SeasonalPattern(ours - theirs, tested=True)
        if gap.years >= _FEWEST_SHARED_YEARS:
            return [(1, gap)]
        return [(1, SeasonalPattern(ours, tested=True)), (-1, SeasonalPattern(theirs, tested=True))]

    def _close_hole(self, track: _Track, origin: int, quarter: int, step: int) -> None:
        """A proxy is back after a hole: the quarters that stood in share the gap, linearly."""
        miss = self._moved(track, origin, quarter) - self.logs[quarter]
        hole = np.arange(origin + step, quarter + step, step)
        self.logs[hole] += miss * np.arange(1, len(hole) + 1) / len(hole)
        self.choice[quarter] = track.position

    def _projected(self, quarter: int, step: int) -> float:
        """No proxy has the quarter: the seasonal pattern and, going forward, the recent trend."""
        drift = 0.0
        if step > 0:
            recent = self.logs[max(quarter - _DRIFT_QUARTERS - 4, 0) : quarter]
            growth = recent[4:] - recent[: max(len(recent) - 4, 0)]
            growth = growth[~np.isnan(growth)]
            drift = float(growth.mean()) if len(growth) else 0.0
        if self._anchor.indicator.annual and self._is_set(quarter - 4 * step):
            return self.logs[quarter - 4 * step] + drift
        origin = quarter - step
        return self.logs[origin] + self._anchor.pattern.change(origin, quarter) + drift / 4
