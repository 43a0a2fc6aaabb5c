"""A snapshot as two members of a release, which need neither the readers nor the files."""

import json
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.observations import Key, Observations, Points
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp.data.source import Catalog, SeriesSpec, Source
from regional_gdp.review.releases.archive import csv_member, json_member, read_table

INDEX, OBSERVATIONS = "inputs/index.json", "inputs/observations.csv"
_INPUT_FIELDS = ("origin", "sha256", "source", "retrieved")
_NOTE_FIELDS = ("en", "pt", "kind", "subject", "warning", "territory")
_SPEC_FIELDS = ("name", "kind", "lag_days", "unit", "description")


def snapshot_members(
    snapshot: Snapshot, territories: Collection[str], days: Iterable[date]
) -> dict[str, bytes]:
    """With the store's older versions as they stood on `days`, which the replays read."""
    inputs: list[Input] = []
    numbers: dict[tuple[object, ...], int] = {}

    def numbered(held: Input) -> int:
        identity = (*_fields(held, _INPUT_FIELDS).values(), held.observations.digest)
        if numbers.setdefault(identity, len(inputs)) == len(inputs):
            inputs.append(held)
        return numbers[identity]

    used = [numbered(held) for held in snapshot.inputs]
    past = {str(one.cutoff): list(map(numbered, one.inputs)) for one in map(snapshot.as_of, days)}
    kept = [
        (number, key, points)
        for number, held in enumerate(inputs)
        for key, points in held.observations.points.items()
        if key.territory in territories
    ]
    index = {
        "as_of": snapshot.cutoff and str(snapshot.cutoff),
        "inputs": [
            _fields(held, _INPUT_FIELDS) | {"notes": _notes(held.observations.notes)}
            for held in inputs
        ],
        "used": used,
        "used_on": {day: then for day, then in past.items() if then != used},
        "notes": _notes(snapshot.notes),
        "series": {key.series: _series(snapshot.catalog, key.series) for _, key, _ in kept},
    }
    return {INDEX: json_member(index), OBSERVATIONS: csv_member(_long_table(kept))}


def read_snapshot(members: Mapping[str, bytes]) -> Snapshot:
    index, table = json.loads(members[INDEX]), read_table(members[OBSERVATIONS])
    months = table.month.to_numpy(dtype=object).astype("datetime64[M]").astype(np.int64)
    values = table.value.to_numpy(dtype=float)
    points: list[dict[Key, Points]] = [{} for _ in index["inputs"]]
    groups = table.groupby(["input", *Key._fields], sort=False).indices
    for (number, *key), rows in sorted(groups.items(), key=lambda group: group[1][0]):
        points[number][Key(*key)] = Points(months[rows], values[rows])
    inputs = [
        Input(
            observations=Observations(own, tuple(Note(**note) for note in held["notes"])),
            **{field: held[field] for field in _INPUT_FIELDS},
        )
        for held, own in zip(index["inputs"], points, strict=True)
    ]
    snapshot = Snapshot(
        [inputs[number] for number in index["used"]],
        [Note(**note) for note in index["notes"]],
        _StoredCatalog(index["series"]),
        _StoredHistory({day: [inputs[n] for n in then] for day, then in index["used_on"].items()}),
    )
    snapshot.cutoff = index["as_of"] and date.fromisoformat(index["as_of"])
    return snapshot


class _StoredCatalog(Catalog):
    def __init__(self, series: Mapping[str, Any]) -> None:
        super().__init__(())
        self._series = series

    def spec(self, series: str) -> SeriesSpec:
        if series not in self._series:
            return self.UNDECLARED
        return SeriesSpec(**{field: self._series[series][field] for field in _SPEC_FIELDS})

    def source(self, series: str) -> Source | None:
        source = self._series.get(series, {}).get("source")
        return Source(**source) if source else None


class _StoredHistory:
    def __init__(self, by_day: Mapping[str, list[Input]]) -> None:
        self._by_day = by_day

    def before_latest(self) -> list[Input]:
        return []

    def on(self, day: date) -> list[Input] | None:
        return self._by_day.get(str(day))


def _long_table(kept: list[tuple[int, Key, Points]]) -> pd.DataFrame:
    keys = pd.DataFrame([(n, *key) for n, key, _ in kept], columns=["input", *Key._fields])
    months = np.concatenate([points.first_months for _, _, points in kept])
    return keys.loc[keys.index.repeat([len(points.values) for _, _, points in kept])].assign(
        month=months.astype("datetime64[M]").astype(str),
        value=np.concatenate([points.values for _, _, points in kept]),
    )


def _series(catalog: Catalog, name: str) -> dict[str, Any]:
    source = catalog.source(name)
    described = _fields(catalog.spec(name), _SPEC_FIELDS)
    return described | {"source": source and _fields(source, ("name", "publisher"))}


def _notes(notes: Iterable[Note]) -> list[dict[str, Any]]:
    return [_fields(note, _NOTE_FIELDS) for note in notes]


def _fields(record: object, names: Iterable[str]) -> dict[str, Any]:
    """By name, so that a field added to a class does not slip into the format."""
    return {name: getattr(record, name) for name in names}
