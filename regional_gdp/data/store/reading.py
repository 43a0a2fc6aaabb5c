"""The store as a snapshot."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import cached_property

from regional_gdp.common import cache
from regional_gdp.common.messages import InputError, Note, RegionalGdpError, msg
from regional_gdp.data.files import packing
from regional_gdp.data.files.loading import parse_content
from regional_gdp.data.files.parsing import parse_reply, readers_version
from regional_gdp.data.observations import Input
from regional_gdp.data.reply import Reply
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.source import installed_sources
from regional_gdp.data.store.files import IMPORTED, Entry, Raw, Store, Version

_CACHE_SECTION = "stored"
# Which of an entry's versions to try, best first.
_Pick = Callable[[Entry], Sequence[Version]]


def store_snapshot(store: Store, notes: Iterable[Note] = ()) -> Snapshot:
    """The latest usable version of everything. Of two that end together, an import wins."""
    inputs, faults = _inputs(store, lambda entry: entry.versions[::-1])
    return Snapshot(inputs, [*notes, *faults], history=_History(store))


class _History:
    def __init__(self, store: Store) -> None:
        self._store = store

    @cached_property
    def _revised(self) -> list[Entry]:
        return [entry for entry in self._store.entries() if len(entry.versions) > 1]

    def before_latest(self) -> list[Input]:
        return _inputs(self._store, lambda entry: entry.versions[-2:-1])[0]

    def on(self, day: date) -> list[Input] | None:
        def best_first(entry: Entry) -> list[Version]:
            """What was stored later is no vintage of that day: its latest version is the best."""
            held = [version for version in entry.versions if version.retrieved.date() <= day]
            return [*held[::-1], *entry.versions[len(held) :][::-1]]

        if all(best_first(entry)[0] == entry.versions[-1] for entry in self._revised):
            return None
        return _inputs(self._store, best_first)[0]


def _inputs(store: Store, pick: _Pick) -> tuple[list[Input], list[Note]]:
    inputs, faults = [], []
    for entry in sorted(store.entries(), key=_precedence):
        for version in pick(entry):
            try:
                found = [held for raw in version.files for held in parsed(store, entry.source, raw)]
            except RegionalGdpError as error:
                faults.append(_unusable(entry, version, error))
                continue
            retrieved = version.retrieved.isoformat(timespec="seconds")
            inputs += [replace(held, retrieved=retrieved) for held in found]
            break
    return inputs, faults


def _precedence(entry: Entry) -> tuple[bool, str, datetime, str]:
    """By source before time: sources are fetched in parallel, and finish in any order."""
    return entry.source == IMPORTED, entry.source, entry.checked, entry.key


def parsed(store: Store, source_name: str, raw: Raw) -> list[Input]:
    """Cached by checksum, so that a run does not even open the stored contents."""
    key = cache.key_of(source_name, raw.url, raw.request, raw.sha256, readers_version())
    if (stored := cache.load(_CACHE_SECTION, key)) is not None:
        return packing.unpack_all(stored)
    inputs = _parse(store, source_name, raw)
    cache.save(_CACHE_SECTION, key, packing.pack_all(inputs))
    return inputs


def _parse(store: Store, source_name: str, raw: Raw) -> list[Input]:
    content = store.content(raw)
    if content is None:
        raise InputError.saying("Its file is lost or damaged.")
    if source_name == IMPORTED:
        return parse_content(raw.url, content)[0]
    for source in installed_sources():
        if source.name == source_name:
            return parse_reply(source, Reply(raw.url, content, raw.request))
    raise InputError.saying("Its plug-in is not installed.")


def _unusable(entry: Entry, version: Version, error: RegionalGdpError) -> Note:
    return msg(
        "The stored copy of {source} ({key}) from {day} is not used. {reason}",
        source=entry.source,
        key=entry.key,
        day=version.retrieved.date(),
        reason=error.text,
    ).as_note("store", entry.source, warning=True)
