"""Bringing a user's files into the store."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from regional_gdp.common.messages import InputError, Note, Progress, joined, msg, no_progress
from regional_gdp.data.files.loading import read_files
from regional_gdp.data.observations import Input
from regional_gdp.data.reply import Reply
from regional_gdp.data.store.files import IMPORTED, Store


@dataclass(frozen=True)
class Imported:
    inputs: tuple[Input, ...]
    changed: int  # how many files were new to the store, or different from last time
    notes: tuple[Note, ...]


def import_files(
    paths: Iterable[str | PathLike[str]], *, progress: Progress = no_progress
) -> Imported:
    """A path imported again replaces its earlier version, unless it now gives nothing.

    If a file named on its own is refused, nothing is imported.
    """
    store, kept, inputs, notes = Store(), {}, [], []
    with store.writing(IMPORTED):
        for file in read_files(map(Path, paths), progress):
            notes += file.notes
            if any(held.observations.is_of_use for held in file.inputs):
                key = _key(file.path)
                kept[key] = store.keep(Reply(key, file.content))
                inputs += file.inputs
        if not inputs:
            heading = msg("No file of a known kind gave any figure there. Check the path.")
            raise InputError(joined([heading, *notes], "\n- "))
        changed = sum(store.record(IMPORTED, key, [raw]) for key, raw in kept.items())
    notes += [note for held in inputs for note in held.observations.notes]
    return Imported(tuple(inputs), changed, tuple(dict.fromkeys(notes)))


def forget_files(paths: Iterable[str | PathLike[str]]) -> list[str]:
    """Stops using what was imported from these files or folders, which need not exist any more."""
    store, forgotten = Store(), []
    with store.writing(IMPORTED):
        keys = [entry.key for entry in store.entries() if entry.source == IMPORTED]
        for path in map(Path, paths):
            under = [key for key in keys if Path(key).is_relative_to(_key(path))]
            if not under:
                raise InputError.saying(
                    "Nothing was imported from {path}. run.json lists the paths in use.", path=path
                )
            forgotten += [key for key in under if key not in forgotten]
        for key in forgotten:
            store.forget(IMPORTED, key)
    return forgotten


def _key(path: Path) -> str:
    return str(path.resolve()).encode(errors="backslashreplace").decode()
