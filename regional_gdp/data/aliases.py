"""Reads a user's own headings as the series that they stand for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from weakref import WeakKeyDictionary

from regional_gdp.common.messages import msg
from regional_gdp.data.observations import Input, Key
from regional_gdp.data.snapshot import History, Snapshot

Aliases = Mapping[str, str]
# A snapshot remembers its merged series and its replays, so it is renamed only once.
_RENAMED: WeakKeyDictionary[Snapshot, dict[frozenset[tuple[str, str]], Snapshot]] = (
    WeakKeyDictionary()
)


def with_aliases(snapshot: Snapshot, aliases: Aliases) -> Snapshot:
    if not aliases:
        return snapshot
    known, key = _RENAMED.setdefault(snapshot, {}), frozenset(aliases.items())
    if key not in known:
        inputs = [_renamed(held, aliases) for held in snapshot.inputs]
        if all(new is old for new, old in zip(inputs, snapshot.inputs, strict=True)):
            return snapshot
        history = snapshot.history and _History(snapshot.history, aliases)
        whole = Snapshot(inputs, snapshot.notes, snapshot.catalog, history)
        known[key] = whole.as_of(snapshot.cutoff) if snapshot.cutoff else whole
    return known[key]


def _renamed(held: Input, aliases: Aliases) -> Input:
    """A file that also has the series under its proper name keeps both as they are."""
    found = held.observations
    taken = {key.series for key in found.points}
    names: dict[str, str] = {}
    for heading in sorted(taken & aliases.keys()):
        if aliases[heading] not in {*taken, *names.values()}:
            names[heading] = aliases[heading]
    if not names:
        return held

    def named(key: Key) -> Key:
        return key._replace(series=names.get(key.series, key.series))

    told = (
        msg(
            "{file}: {heading} is read as {series}, as [aliases] says.",
            file=held.origin,
            heading=heading,
            series=series,
        ).as_note("alias", series)
        for heading, series in names.items()
    )
    notes = (replace(note, subject=names.get(note.subject, note.subject)) for note in found.notes)
    found = replace(
        found,
        points={named(key): points for key, points in found.points.items()},
        notes=(*notes, *told),
        contradictions=tuple(one._replace(key=named(one.key)) for one in found.contradictions),
    )
    return replace(held, observations=found)


@dataclass(frozen=True)
class _History:
    store: History
    aliases: Aliases

    def before_latest(self) -> list[Input]:
        return [_renamed(held, self.aliases) for held in self.store.before_latest()]

    def on(self, day: date) -> list[Input] | None:
        inputs = self.store.on(day)
        return inputs and [_renamed(held, self.aliases) for held in inputs]
