"""Contas Regionais, read from a snapshot."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.classification import FINEST, SPLITS, TAXES, coarsest
from regional_gdp.data.observations import Key, Points
from regional_gdp.data.snapshot import Snapshot

# The workbooks of one edition agree to rounding; those of two editions need not.
_EDITION_TOLERANCE = 1e-6
# A revision moves the last years of a series; a new base moves them all.
_BASE_TOLERANCE = 1e-4
_TOTALS = ("scr.gdp.current", "scr.value_added.current", "scr.total.value_added.current")
_SEARCHED = range(1985, 2101)


class Annual(NamedTuple):
    """Values in R$ million, with years on the last axis; NaN where IBGE has no figure."""

    current: np.ndarray
    previous_prices: np.ndarray

    @staticmethod
    def total(parts: Iterable["Annual"]) -> "Annual":
        return Annual(*np.sum(list(parts), axis=0))

    @property
    def known(self) -> np.ndarray:
        return ~np.isnan(self.current + self.previous_prices)

    @property
    def is_positive(self) -> bool:
        return not (np.asarray(self) <= 0).any()


def official_table(
    snapshot: Snapshot, state: str, includes: Sequence[str], item: str, years: range
) -> Annual:
    """`includes` names activities, or is ('taxes',), ('gdp',) or ('total',)."""
    if tuple(includes) == ("gdp",):
        return _gdp(snapshot, state, years)
    if tuple(includes) == (TAXES,):
        value_added = official_table(snapshot, state, FINEST, "value_added", years)
        return Annual(*np.subtract(_gdp(snapshot, state, years), value_added))
    return Annual.total(_activity(snapshot, state, n, item, years) for n in coarsest(includes))


def official_values(
    snapshot: Snapshot, state: str, includes: Sequence[str], item: str = "value_added"
) -> pd.DataFrame:
    """`official_table` for every year that has a figure, on a PeriodIndex."""
    table = official_table(snapshot, state, includes, item, _SEARCHED)
    index = pd.PeriodIndex.from_ordinals(np.array(_SEARCHED) - 1970, freq="Y")
    return pd.DataFrame(table._asdict(), index)[~np.isnan(table.current)]


def official_years(snapshot: Snapshot, state: str) -> range:
    """The latest unbroken run of years for which the state has GDP and every activity."""
    _check_same_base(snapshot, state)
    activities = official_table(snapshot, state, FINEST, "value_added", _SEARCHED)
    gdp = _gdp(snapshot, state, _SEARCHED)
    linked = np.flatnonzero(activities.known & gdp.known)
    if not len(linked):
        files = "Conta da Produção" if gdp.known.any() else "Especiais (tab01, tab03)"
        raise SourceUnavailableError.saying(
            "Contas Regionais for {state} are missing or incomplete: IBGE's {files} workbooks are "
            "needed. Pass them with --data, or run `regional-gdp fetch`.",
            state=state,
            files=files,
        )
    breaks = np.flatnonzero(np.diff(linked) > 1)
    first = linked[breaks[-1] + 1] if len(breaks) else linked[0]
    first -= not np.isnan(activities.current[first - 1] + gdp.current[first - 1])
    years = _SEARCHED[first : linked[-1] + 1]
    _check_same_edition(snapshot, state, years, activities.current[first : linked[-1] + 1])
    return years


def _check_same_base(snapshot: Snapshot, state: str) -> None:
    """The Especiais tables do not name their base, so only their levels can tell it."""
    publisher = snapshot.catalog.source("scr")
    files = [held for held in snapshot.inputs if publisher and held.source == publisher.name]
    for name in _TOTALS:
        key = Key(name, state, "Y")
        holders = [held for held in files if key in held.observations.points]
        for one, other in combinations(holders, 2):
            if year := _rebased_from(one.observations.points[key], other.observations.points[key]):
                raise InputError.saying(
                    "{origin} and {other_origin} are of editions of Contas Regionais on different "
                    "bases: their levels for {state} differ from {year} on. They cannot be mixed. "
                    "Keep the files of only one of the two editions.",
                    origin=one.origin,
                    other_origin=other.origin,
                    state=state,
                    year=year,
                )


def _rebased_from(one: Points, other: Points) -> int | None:
    """The first year that they share, if they differ in it and in most of the others."""
    months, ours, theirs = np.intersect1d(one.first_months, other.first_months, True, True)
    levels = one.values[ours]
    off = np.abs(levels - other.values[theirs]) > _BASE_TOLERANCE * np.abs(levels) + 1
    return int(months[0]) // 12 + 1970 if off[:1].any() and off.mean() > 0.5 else None


def _check_same_edition(snapshot: Snapshot, state: str, years: range, summed: np.ndarray) -> None:
    """Taxes are GDP less the activities, so they would hide any mismatch between the files."""
    published = annual_values(snapshot, "scr.value_added.current", state, years)
    off = np.abs(summed - published) > _EDITION_TOLERANCE * np.abs(published) + 1
    if off.any():
        year = years[int(off.argmax())]
        raise InputError.saying(
            "Contas Regionais for {state} disagree in {year}: the activities of Conta da Produção "
            "do not add up to the value added of Especiais (tab04). Use files of one edition.",
            state=state,
            year=year,
        )


def annual_values(snapshot: Snapshot, name: str, territory: str, years: range) -> np.ndarray:
    values = np.full(len(years), np.nan)
    merged = snapshot.merged(name, territory)
    if merged is not None and merged.frequency == "Y":
        position = merged.points.first_months // 12 + (1970 - years.start)
        inside = slice(*position.searchsorted((0, len(years))))
        values[position[inside]] = merged.points.values[inside]
    return values


def _activity(snapshot: Snapshot, state: str, name: str, item: str, years: range) -> Annual:
    series = (f"scr.{name}.{item}.{prices}" for prices in Annual._fields)
    table = Annual(*(annual_values(snapshot, one, state, years) for one in series))
    if name in SPLITS and not table.known.all():
        parts = Annual.total(_activity(snapshot, state, p, item, years) for p in SPLITS[name])
        table = Annual(*np.where(np.isnan(table), parts, table))
    return table


def _gdp(snapshot: Snapshot, state: str, years: range) -> Annual:
    span = range(years.start - 1, years.stop)
    current = annual_values(snapshot, "scr.gdp.current", state, span)
    volume = annual_values(snapshot, "scr.gdp.volume", state, span)
    return Annual(current[1:], current[:-1] * volume[1:] / volume[:-1])
