"""What differs between the inputs, and between the settings, of two releases."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from regional_gdp.data.merging import Merged
from regional_gdp.data.periods import period_starting
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot

Series = dict[Need, Merged]


class SeriesChange(NamedTuple):
    series: str
    territory: str
    revised: int  # how many periods
    added: int
    removed: int
    first: str  # of all the periods that changed
    last: str
    largest: float  # revision, in per cent
    largest_in: str


class SettingChange(NamedTuple):
    setting: str
    old: Any
    new: Any


def merged_series(snapshot: Snapshot) -> Series:
    """Each series as a run sees it: merged across files, and cut at the snapshot's date."""
    keys = (key for held in snapshot.inputs for key in held.observations.points)
    needs = dict.fromkeys(Need(key.series, key.territory) for key in keys)
    return {need: merged for need in needs if (merged := snapshot.merged(*need))}


def series_changes(old: Series, new: Series, territories: Collection[str]) -> list[SeriesChange]:
    needs = sorted(need for need in old | new if need.territory in territories)
    changes = (
        _change(need, _by_period(old.get(need)), _by_period(new.get(need))) for need in needs
    )
    return [change for change in changes if change]


def setting_changes(old: Any, new: Any, path: str = "") -> Iterator[SettingChange]:
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in {**old, **new}:
            if not path and key == "bulletin":  # new with every release, and no cause of revision
                continue
            yield from setting_changes(old.get(key), new.get(key), f"{path}.{key}".lstrip("."))
    elif isinstance(old, list) and isinstance(new, list) and _same_proxies(old, new):
        for number, pair in enumerate(zip(old, new, strict=True), start=1):
            yield from setting_changes(pair[0], pair[1], f"{path}[{number}]")
    elif old != new and (old or new or None not in (old, new)):
        yield SettingChange(path, old, new)


def _same_proxies(old: list[Any], new: list[Any]) -> bool:
    if not all(isinstance(one, Mapping) for one in (*old, *new)):
        return False
    return [one.get("proxy") for one in old] == [one.get("proxy") for one in new]


def _by_period(merged: Merged | None) -> dict[tuple[int, Any], float]:
    if merged is None:
        return {}
    months, values = (array.tolist() for array in merged.points)
    return {(month, merged.frequency): value for month, value in zip(months, values, strict=True)}


def _change(
    need: Need, old: dict[tuple[int, Any], float], new: dict[tuple[int, Any], float]
) -> SeriesChange | None:
    if old == new:
        return None

    def named(period: tuple[int, Any]) -> str:
        return str(period_starting(period[1], period[0]))

    revised = [p for p in old if p in new and abs(new[p] - old[p]) > 1e-12 * abs(old[p])]
    if not (changed := [*revised, *(old.keys() ^ new.keys())]):
        return None
    rates = {p: 100 * (new[p] - old[p]) / abs(old[p]) for p in revised if old[p]}
    worst = max(rates, key=lambda period: abs(rates[period]), default=None)
    counts = len(revised), len(new.keys() - old), len(old.keys() - new)
    largest = (rates[worst], named(worst)) if worst else (np.nan, "")
    return SeriesChange(*need, *counts, named(min(changed)), named(max(changed)), *largest)
