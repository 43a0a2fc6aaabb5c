"""A harvest as two signals: more yield is nearly all value added, but more land needs inputs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.calibrated.signals import Reading

_COLUMNS = ["yield", "area", "base"]


def by_yield_and_area(reading: Reading, value_added: np.ndarray, grid: Grid) -> list[Reading]:
    """The reading itself, unless its proxy splits its change. `value_added` is state × year."""
    found = [
        next((c.indicator.changes for c in candidates if c.indicator), None)
        for candidates in reading.candidates
    ]
    if reading.is_local or all(changes is None for changes in found):
        return [reading]
    tables = (pd.DataFrame(changes).reindex(grid.years, columns=_COLUMNS) for changes in found)
    yields, area, base = np.stack([table.to_numpy(float).T for table in tables], axis=1)
    before = value_added_before(value_added[:, : grid.last_benchmarked + 1], base)
    return [
        replace(
            reading,
            label=f"{reading.label}: yield",
            name=msg("{signal} (yield)", signal=reading.name),
            contributions=yields / before,
            leverage=_leverage(reading, (yields + area) / before, grid.benchmarked),
        ),
        replace(
            reading,
            label=f"{reading.label}: area",
            name=msg("{signal} (area)", signal=reading.name),
            contributions=area / before,
            sets_seasons=False,
        ),
    ]


def _leverage(reading: Reading, added: np.ndarray, benchmarked: slice) -> np.ndarray:
    """Output exceeds value added, so a lost harvest takes more of its quarters than its `part`."""
    output = reading.values.sum(axis=2)
    growth = np.expm1(np.diff(np.log(output), prepend=np.nan)) * reading.part[:, None]
    both = np.isfinite(added + growth)[:, benchmarked]
    moved, implied = (np.abs(a[:, benchmarked]).sum(axis=1, where=both) for a in (added, growth))
    return np.divide(moved, implied, out=np.ones(len(moved)), where=implied > 0)


def value_added_before(official: np.ndarray, base: np.ndarray) -> np.ndarray:
    """Of each year's previous one. Past the benchmarks, it moves with the harvest's value."""
    known = official.shape[1]
    rows = np.minimum(np.arange(base.shape[1]), known)
    before = np.pad(official, [(0, 0), (1, 0)], constant_values=np.nan)[:, rows]
    growth = base / np.where(base > 0, base, np.nan)[:, rows]
    return np.where(before > 0, before, np.nan) * np.where(growth > 0, growth, 1)
