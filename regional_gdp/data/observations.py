"""What a reader makes of one file."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.periods import Frequency, Period, first_months_of, frequency_of

UNREADABLE = "unreadable"  # the kind of the notes on what a reader left out
_FAULTS_QUOTED = 5


class Key(NamedTuple):
    series: str
    territory: str
    frequency: Frequency


_key = lru_cache(maxsize=4096)(Key)  # far cheaper to find than to make


class Points(NamedTuple):
    """One series, in order of time and with no missing values."""

    first_months: np.ndarray  # see Period.first_month
    values: np.ndarray


class Contradiction(NamedTuple):
    """A figure to which one file gives two values, so that neither is used."""

    key: Key
    first_month: int
    text: Text


@dataclass(frozen=True)
class Observations:
    """The series read from one document, and the notes on them."""

    points: Mapping[Key, Points]
    notes: tuple[Note, ...] = ()  # each names as its subject the series (or prefix) it concerns
    contradictions: tuple[Contradiction, ...] = ()
    # By report, the rows (of JSON values) that other files may complete. See `Source.join`.
    pieces: Mapping[str, Sequence[Sequence[Any]]] = field(default_factory=dict)

    @property
    def is_of_use(self) -> bool:
        return bool(self.points or self.pieces)

    def __reduce__(self) -> tuple[Any, ...]:
        """Two long arrays reach a second process far sooner than thousands of short ones."""
        lengths = [(*key, len(points.values)) for key, points in self.points.items()]
        arrays = [np.concatenate(each) for each in zip(*self.points.values(), strict=True)]
        return _unpickled, (lengths, arrays, self.notes, self.contradictions, self.pieces)

    @cached_property
    def digest(self) -> bytes:
        arrays = (array.tobytes() for points in self.points.values() for array in points)
        lengths = [(*key, len(points.values)) for key, points in self.points.items()]
        return hashlib.sha256(repr(lengths).encode() + b"".join(arrays)).digest()


def cut_into_series(
    series: Iterable[Sequence[Any]], arrays: Sequence[np.ndarray]
) -> dict[Key, Points]:
    """From each series' key and length, and all their months and values laid end to end."""
    points, end = {}, 0
    for name, territory, frequency, length in series:
        start, end = end, end + length
        points[Key(name, territory, frequency)] = Points(arrays[0][start:end], arrays[1][start:end])
    return points


def _unpickled(series: list[Any], arrays: list[np.ndarray], *rest: Any) -> Observations:
    return Observations(cut_into_series(series, arrays), *rest)


@dataclass(frozen=True)
class Input:
    """One file or reply, parsed."""

    origin: str  # its path or URL
    sha256: str
    source: str  # the name of the Source that read it
    observations: Observations
    retrieved: str = ""  # when it came into the store, if it is from there


def observations_of(series: Mapping[tuple[str, str], pd.Series]) -> Observations:
    """From pandas Series on a PeriodIndex, by name and territory."""
    found = {Key(*key, frequency_of(one.index)): points_of(one) for key, one in series.items()}
    return Observations({key: points for key, points in found.items() if len(points.values)})


def points_of(series: pd.Series) -> Points:
    months, values = first_months_of(series.index), series.to_numpy(dtype=float)
    kept = months.argsort(kind="stable")
    kept = kept[~np.isnan(values[kept])]
    return Points(months[kept], values[kept])


def covers(prefix: str, name: str) -> bool:
    return not prefix or name == prefix or name.startswith(prefix + ".")


class Collector:
    """Gathers a file's values, and notes on whatever in it has to be left out."""

    def __init__(self, file_name: str) -> None:
        self._file_name = file_name
        self._cells: dict[Key, dict[int, tuple[float, str]]] = defaultdict(dict)
        self._notes: list[Note] = []
        self._faults: dict[str, dict[Text, None]] = {}
        self._contradictions: dict[tuple[Key, int], Text] = {}
        self._withheld: dict[tuple[str, str | None], set[Period | None]] = {}
        self._open_parts: list[int] = []  # where each starts in the list below
        self._added_in_parts: list[tuple[dict[int, tuple[float, str]], int]] = []

    def part(self, subject: str = "") -> "_Part":
        """A cell, row or sheet: an InputError in it leaves it out, and the reading goes on.

        `subject` is the series, or family of series, that it holds, if that is known.
        """
        return _Part(self, subject)

    def add(
        self, series: str, territory: str, period: Period, value: float | None, place: str = ""
    ) -> None:
        """`place` is where the user finds the value: a row number, or 'Sheet!B12'.

        A second, different value is a contradiction in a `part`, and an InputError outside one.
        """
        if value is None or math.isnan(value):
            return
        key, month = _key(series, territory, period.frequency), period.first_month
        cells = self._cells[key]
        if month not in cells:
            cells[month] = value, place
            if self._open_parts:
                self._added_in_parts.append((cells, month))
            return
        earlier, earlier_place = cells[month]
        if math.isclose(earlier, value, rel_tol=1e-12):
            return

        error = InputError.saying(
            "{file_name}, row {place}: {what} is {value:.15g} here but {earlier:.15g} in row "
            "{earlier_place}. Keep one of the two.",
            file_name=self._file_name,
            place=place,
            what=joined((series, territory, period)),
            value=value,
            earlier=earlier,
            earlier_place=earlier_place,
        )
        if not self._open_parts:
            raise error
        self.contradict(series, territory, period, error)

    def leave_out(self, why: InputError | Text, subject: str = "") -> None:
        """`why` names the file, the place, the value and the fix."""
        self._faults.setdefault(subject, {})[why if isinstance(why, Text) else why.text] = None

    def withhold(
        self, series: str, territory: str | None = None, period: Period | None = None
    ) -> None:
        """Drops the sums that lack a part. `series` may be a family, and None stands for all."""
        self._withheld.setdefault((series, territory), set()).add(period)

    def contradict(self, series: str, territory: str, period: Period, why: InputError) -> None:
        """Drops the figure, and stops any run that needs it."""
        figure = Key(series, territory, period.frequency), period.first_month
        self._contradictions.setdefault(figure, why.text)
        self.leave_out(why, series)

    def note(self, note: Note) -> None:
        self._notes.append(note)

    def observations(self) -> Observations:
        points = {}
        for key, cells in self._cells.items():
            if months := self._trusted_months(key):
                values = np.array([cells[month][0] for month in months], dtype=float)
                points[key] = Points(np.array(months, dtype=np.int64), values)
        left_out = (_left_out(subject, list(faults)) for subject, faults in self._faults.items())
        contradictions = (Contradiction(*at, text) for at, text in self._contradictions.items())
        return Observations(points, (*dict.fromkeys(self._notes), *left_out), tuple(contradictions))

    def _trusted_months(self, key: Key) -> list[int]:
        withheld = {
            period and period.first_month
            for (series, territory), periods in self._withheld.items()
            if territory in (None, key.territory) and covers(series, key.series)
            for period in periods
        }
        if None in withheld:
            return []
        months = sorted(self._cells[key].keys() - withheld)
        if not self._contradictions:
            return months
        return [month for month in months if (key, month) not in self._contradictions]


class _Part:
    """Entered for every cell of some files, for which `contextmanager` is too slow."""

    def __init__(self, collector: Collector, subject: str) -> None:
        self._collector, self._subject = collector, subject

    def __enter__(self) -> None:
        self._collector._open_parts.append(len(self._collector._added_in_parts))

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> bool:
        collector, added = self._collector, self._collector._added_in_parts
        start = collector._open_parts.pop()
        if isinstance(error, InputError):
            while len(added) > start:
                cells, month = added.pop()
                del cells[month]
            collector.leave_out(error, self._subject)
        if not collector._open_parts:
            added.clear()
        return isinstance(error, InputError)


def _left_out(subject: str, faults: list[Text]) -> Note:
    quoted, more = faults[:_FAULTS_QUOTED], faults[_FAULTS_QUOTED:]
    if more:
        quoted.append(msg("And {count} more in that file.", count=len(more)))
    text = msg("Left out: {faults}", faults=joined(quoted, " "))
    return text.as_note(UNREADABLE, subject, warning=True)
