"""Everything that an estimate may read: series by name and territory, and where each came from."""

import hashlib
from bisect import bisect_left
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import cached_property
from itertools import takewhile
from typing import Protocol

import pandas as pd

from regional_gdp.common.messages import Note, msg
from regional_gdp.data.merging import Merged, Part, in_order, merge
from regional_gdp.data.observations import Input, Key, covers
from regional_gdp.data.periods import period_index
from regional_gdp.data.pieces import assembled
from regional_gdp.data.publication import published_by
from regional_gdp.data.source import Catalog, installed_sources
from regional_gdp.data.territories import STATES
from regional_gdp.data.vintages import DATING_KEY, NATIONAL, Vintage, last_start_of, vintage_on

ANY_STATE = "*"  # the territory of a series whose file names none


class History(Protocol):
    """A store's older versions."""

    def before_latest(self) -> list[Input]: ...

    def on(self, day: date) -> list[Input] | None:
        """Each input as it was held on that day, else its latest; None if all are the latest."""


class Snapshot:
    """Read-only. Series are merged across inputs when first asked for."""

    def __init__(
        self,
        inputs: Sequence[Input],
        notes: Iterable[Note] = (),
        catalog: Catalog | None = None,
        history: History | None = None,
    ) -> None:
        inputs, incomplete = assembled(inputs)
        self.inputs = tuple(inputs)
        # On the inputs as a whole, such as skipped files.
        self.notes = tuple(dict.fromkeys([*notes, *incomplete]))
        self.catalog = catalog or Catalog(installed_sources())
        self.cutoff: date | None = None  # see `as_of`
        self.history = history
        self._whole_parts: dict[tuple[str, str], list[Part]] = {}
        self._sorted_names: dict[str, list[str]] = {}
        self._last_years: dict[str, int] = {}
        self._merged: dict[tuple[str, str], Merged | None] = {}

    @cached_property
    def earlier(self) -> "Snapshot | None":
        """The version before, of each stored input that has one."""
        inputs = self.history.before_latest() if self.history else []
        return Snapshot(inputs, catalog=self.catalog) if inputs else None

    def as_of(self, day: date) -> "Snapshot":
        """Only what had been published by that day.

        An input that was already in the store by then is taken as it stood. Any other is cut by
        the publication lags of its series. Of several national workbooks, see `vintage_on`.
        """
        day = min(day, self.cutoff or day)
        inputs = self.history.on(day) if self.history else None
        past = Snapshot(inputs or self.inputs, self.notes, self.catalog, self.history)
        past.cutoff = day
        if not inputs:
            past._holders, past._sorted_names = self._holders, self._sorted_names
            past._whole_parts = self._whole_parts
        return past

    @property
    def has_true_vintage(self) -> bool:
        """Whether the national accounts are those that IBGE had out on the day of `as_of`."""
        return bool(self._vintage and self._vintage.is_true)

    @cached_property
    def inputs_in_use(self) -> tuple[Input, ...]:
        """All but the national workbooks of other vintages."""
        return tuple(held for held in self.inputs if not self._is_of_other_vintage(held))

    @cached_property
    def _vintage(self) -> Vintage | None:
        lag = self.catalog.spec(DATING_KEY.series).lag_days
        return vintage_on(self.cutoff, self.inputs, lag, self._was_in_store)

    def _is_of_other_vintage(self, held: Input) -> bool:
        return bool(self._vintage and last_start_of(held) not in (None, self._vintage.last_start))

    @cached_property
    def digest(self) -> str:
        """Changes with any figure or publication lag, and not with the names of the files."""
        digest = hashlib.sha256(str(self.cutoff).encode())
        for held in self.inputs:
            digest.update(held.observations.digest + bytes([self._was_in_store(held)]))
        specs = map(self.catalog.spec, sorted(set().union(*self._holders.values())))
        digest.update(repr([(spec.kind, spec.lag_days) for spec in specs]).encode())
        return digest.hexdigest()

    def get(self, name: str, territory: str) -> pd.Series | None:
        """The series on a PeriodIndex, with missing periods left out."""
        merged = self.merged(name, territory)
        if merged is None:
            return None
        months, values = merged.points
        return pd.Series(
            values.copy(), period_index(merged.frequency, months), name=name, copy=False
        )

    def names(self, prefix: str, territory: str) -> list[str]:
        """The territory's series that are called `prefix`, or start with it and a dot."""
        if territory not in self._sorted_names:
            self._sorted_names[territory] = sorted(self._held_for(territory))
        held = self._sorted_names[territory]
        alike = takewhile(lambda name: name.startswith(prefix), held[bisect_left(held, prefix) :])
        return [name for name in alike if covers(prefix, name) and self.merged(name, territory)]

    def territories(self) -> list[str]:
        return sorted(self._holders)

    def last_year(self, territory: str) -> int:
        """The latest year in which the territory has any figure; 0 if it has none."""
        if territory not in self._last_years:
            ends = (
                part.points.first_months[-1] // 12 + 1970
                for name in self._holders.get(territory, {})
                if not covers("scr", name) or name == "scr.gdp.current"
                for part in self._parts(name, territory)
            )
            self._last_years[territory] = int(max(ends, default=0))
        return self._last_years[territory]

    def merged(self, name: str, territory: str) -> Merged | None:
        if (name, territory) not in self._merged:
            parts = self._parts(name, territory)
            kind = self.catalog.spec(name).kind
            self._merged[name, territory] = merge(name, territory, parts, kind) if parts else None
        return self._merged[name, territory]

    def notes_on(self, name: str, territory: str) -> list[Note]:
        """What the readers and the merge had to say about one series."""
        merged = self.merged(name, territory)
        if merged is None:
            return []
        from_readers = [
            note
            for held, _ in self._held_for(territory)[name]
            for note in held.observations.notes
            if held.origin in merged.origins
            and covers(note.subject, name)
            and note.concerns(territory)
        ]
        assumed = [] if name in self._holders.get(territory, {}) else [_assumed(name, territory)]
        return [*from_readers, *merged.notes, *assumed]

    def _held_for(self, territory: str) -> Mapping[str, list[tuple[Input, Key]]]:
        own = self._holders.get(territory, {})
        if territory not in STATES or ANY_STATE not in self._holders:
            return own
        return ChainMap(own, self._holders[ANY_STATE])

    def _parts(self, name: str, territory: str) -> list[Part]:
        """Best first. The order is that of the whole files, so a cut never mixes two editions."""
        if covers(NATIONAL, name):  # they depend on the day, so other days cannot share them
            parts = in_order(filter(self._may_join_vintage, self._uncut_parts(name, territory)))
        else:
            if (name, territory) not in self._whole_parts:
                self._whole_parts[name, territory] = in_order(self._uncut_parts(name, territory))
            parts = self._whole_parts[name, territory]
        if self.cutoff is None or not parts:
            return parts
        lag, day = self.catalog.spec(name).lag_days, self.cutoff
        cut = (part if self._was_in_store(part) else published_by(part, lag, day) for part in parts)
        return [part for part in cut if len(part.points.values)]

    def _uncut_parts(self, name: str, territory: str) -> list[Part]:
        return [
            Part(held.origin, key.frequency, held.observations.points[key], held.retrieved[:10])
            for held, key in self._held_for(territory).get(name, [])
            if not self._is_of_other_vintage(held)
        ]

    def _may_join_vintage(self, part: Part) -> bool:
        """A later table of national figures must not be spliced into the workbook of the day."""
        if not (self._vintage and self._vintage.is_true) or self._was_in_store(part):
            return True
        return bool(part.points.first_months[-1] <= self._vintage.last_start)

    def _was_in_store(self, held: Input | Part) -> bool:
        return bool(self.cutoff and held.retrieved) and held.retrieved[:10] <= str(self.cutoff)

    @cached_property
    def _holders(self) -> dict[str, dict[str, list[tuple[Input, Key]]]]:
        holders: dict[str, dict[str, list[tuple[Input, Key]]]] = {}
        for held in self.inputs:
            for key in held.observations.points:
                holders.setdefault(key.territory, {}).setdefault(key.series, []).append((held, key))
        return holders


def _assumed(name: str, state: str) -> Note:
    return msg(
        "The file of {name} names no state, so the series is taken to be {state}'s.",
        name=name,
        state=state,
    ).as_note("assumed_territory", name, warning=True)
