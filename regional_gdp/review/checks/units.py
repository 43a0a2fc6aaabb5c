"""Jumps by the factor between two units."""

import numpy as np

from regional_gdp.data.breaks import Shift
from regional_gdp.data.levels import Levels

_FACTORS = np.array([10, 60, 100, 1e3, 1e4, 1e5, 1e6, 1e9])  # 60 kg make a sack
_TOLERANCE = np.log(1.3)
_TIMES_THE_NOISE = 10
_LEAST_POINTS = 5


def unit_changes(levels: Levels) -> list[Shift]:
    """One period is enough: the newest figure is the likeliest to be typed in another unit."""
    if len(levels.logs) < _LEAST_POINTS:
        return []
    jumps, noise = np.diff(levels.logs), levels.usual_change(1)
    found = []
    for at in np.flatnonzero(np.abs(jumps) > _TIMES_THE_NOISE * noise):
        distances = np.abs(abs(jumps[at]) - np.log(_FACTORS))
        if distances.min() <= max(_TOLERANCE, 2 * noise):
            factor = float(_FACTORS[distances.argmin()])
            found.append(Shift(levels.period(int(at) + 1), factor if jumps[at] > 0 else 1 / factor))
    return found
