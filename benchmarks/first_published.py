"""Stand-ins for the national workbooks of the day, from the growth that IBGE first announced."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.data.classification import FINEST, GDP, SPLITS, TAXES
from regional_gdp.data.observations import Input, Observations, Points
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.data.vintages import last_start_of

_WHOLE = {part: whole for whole, parts in SPLITS.items() for part in parts}
_PARTS = [*dict.fromkeys(_WHOLE.get(name, name) for name in FINEST), TAXES]
_LEVELS = ("volume", "volume_sa", "current")


def first_growth(path: str) -> pd.Series:
    """In per cent, by year and activity."""
    return pd.read_csv(path).set_index(["year", "activity"]).first_published


def annual(snapshot: Snapshot, item: str, measure: str) -> pd.Series:
    quarters = snapshot.get(f"cnt.{item}.{measure}", BRAZIL)
    assert quarters is not None, "The national workbook is needed."
    return quarters.groupby(quarters.index.year).sum(min_count=4)


def as_first_published(snapshot: Snapshot, first: pd.Series) -> Snapshot:
    """With a stand-in for each quarter of those years whose own workbook is not at hand."""
    return Snapshot([*snapshot.inputs, *_stand_ins(snapshot, first)], catalog=snapshot.catalog)


def _stand_ins(snapshot: Snapshot, first: pd.Series) -> Iterator[Input]:
    workbooks = {start: held for held in snapshot.inputs if (start := last_start_of(held))}
    newest = workbooks[max(workbooks)]
    for year in first.index.unique("year"):
        january = 12 * (year - 1970)
        if january + 9 > max(workbooks):
            continue
        factors = _factors(snapshot, year, first[year])
        for start in sorted(set(range(january, january + 12, 3)) - workbooks.keys()):
            points = {}
            for key, (months, values) in newest.observations.points.items():
                _, item, measure = key.series.split(".", 2)
                if measure in _LEVELS:
                    shift = np.where(months >= january, factors.get(item, factors[GDP]), 1)
                    points[key] = Points(months[months <= start], (values * shift)[months <= start])
            yield replace(newest, origin=f"stand-in {start}", observations=Observations(points))


def _factors(snapshot: Snapshot, year: int, first: pd.Series) -> Mapping[str, float]:
    """Activities with no first figure move alike, by as much as gives GDP's first figure."""

    def link(item: str) -> float:
        volume = annual(snapshot, item, "volume")
        return volume[year] / volume[year - 1]

    factors = {item: (1 + growth / 100) / link(item) for item, growth in first.items()}
    if unknown := [item for item in _PARTS if item not in factors]:
        value = {item: annual(snapshot, item, "current")[year - 1] * link(item) for item in _PARTS}
        known = sum(value[item] * factors[item] for item in _PARTS if item in factors)
        left = sum(value.values()) * factors[GDP] - known
        factors |= dict.fromkeys(unknown, left / sum(value[item] for item in unknown))
    return factors
