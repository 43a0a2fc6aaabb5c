"""What an agency could say with no estimate of its own."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from regional_gdp.data.classification import SPLITS
from regional_gdp.data.periods import MONTHS_IN, frequency_of
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.replay.replays import growth_of

_WHOLE = {part: whole for whole, split in SPLITS.items() for part in split}


def national_growth(past: Snapshot, standard_names: Sequence[str], year: int) -> float:
    """Brazil's growth in the same activities, or in the totals that hold them."""
    base = constant = 0.0
    for item in {_WHOLE.get(name, name): None for name in standard_names}:
        value = _annual_sum(past, f"cnt.{item}.current", BRAZIL, year - 1)
        growth = _growth(past, f"cnt.{item}.volume", BRAZIL, year)
        base, constant = base + value, constant + value * (1 + growth / 100)
    return growth_of(base, constant)


def national_yoy(past: Snapshot, quarter: pd.Period) -> float:
    """Brazil's GDP on the same quarter a year before."""
    index = past.get("cnt.gdp.volume", BRAZIL)
    if index is None or frequency_of(index.index) != "Q":
        return np.nan
    return growth_of(index.get(quarter - 4, np.nan), index.get(quarter, np.nan))


def ibcr_growth(past: Snapshot, state: str, year: int) -> float:
    return _growth(past, "ibcr", state, year)


def _growth(past: Snapshot, name: str, territory: str, year: int) -> float:
    return growth_of(*(_annual_sum(past, name, territory, y) for y in (year - 1, year)))


def _annual_sum(past: Snapshot, name: str, territory: str, year: int) -> float:
    """NaN unless the year is whole."""
    if (merged := past.merged(name, territory)) is None:
        return np.nan
    values = merged.points.values[merged.points.first_months // 12 + 1970 == year]
    return float(values.sum()) if len(values) * MONTHS_IN[merged.frequency] == 12 else np.nan
