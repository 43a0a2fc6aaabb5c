"""The folder of files that were dropped in, from which no figure is lost unasked."""

import re
import tempfile
from collections.abc import Container, Iterable
from pathlib import Path, PurePath

from regional_gdp.common.atomic import denied, move
from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.loading import File, read_files
from regional_gdp.data.observations import Key
from regional_gdp.reports.folder import write_files

_NOT_IN_NAMES = re.compile(r'[\x00-\x1f<>:"|?*]|^[.~ ]+')
_REMOVED = ".removed"  # which the readers pass over


def keep(folder: Path, given: Iterable[tuple[str, bytes]]) -> tuple[list[Path], list[Text]]:
    """The files kept, and the warnings, such as why others were not.

    A file replaces one of its name only if it has all of that one's series and periods.
    """
    files: dict[str, bytes] = {}
    for name, content in given:
        files[_free(_safe(name), {one.lower() for one in files})] = content
    if not files:
        raise InputError.saying("Choose one or more files first.")
    read, warnings = _read(files)
    held = {path.name.lower(): path for path in folder.glob("*")}
    taken, kept = {*held, *map(str.lower, files)}, {}
    for file in read:
        name, earlier = file.path.name, held.get(file.path.name.lower())
        if earlier and _covers(file, earlier):
            name = earlier.name
        elif earlier:
            name = _free(name, taken)
            warnings.append(
                msg(
                    "The earlier {old} has series or periods that the new one lacks, so both are "
                    "used, the new one as {new}. If the earlier one is wrong, stop using it.",
                    old=earlier.name,
                    new=name,
                )
            )
        taken.add(name.lower())
        kept[name] = file.content
    return write_files(folder, kept) if kept else [], warnings


def set_aside(path: Path) -> Text:
    removed = path.with_name(_REMOVED)
    target = removed / _free(path.name, {one.name.lower() for one in removed.glob("*")})
    try:
        removed.mkdir(exist_ok=True)
        move(path, target)
    except OSError as error:
        raise denied(path, error) from None
    return msg("{name} is no longer used. It is now in {folder}.", name=path.name, folder=removed)


def _read(files: dict[str, bytes]) -> tuple[list[File], list[Text]]:
    """Each as a command would if it were named on its own."""
    read: list[File] = []
    refusals = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        place = re.compile(re.escape(scratch) + r"[/\\]")
        for path in write_files(Path(scratch), files):
            try:
                read += read_files([path])
            except InputError as error:
                refusals.append(Text(place.sub("", error.text.en), place.sub("", error.text.pt)))
    return read, refusals


def _covers(file: File, earlier: Path) -> bool:
    try:
        (old,) = read_files([earlier])
    except (InputError, ValueError):
        return False
    if any(held.observations.pieces for held in old.inputs):
        return old.content == file.content
    new = _periods(file)
    return all(periods <= new.get(key, set()) for key, periods in _periods(old).items())


def _periods(file: File) -> dict[Key, set[int]]:
    found: dict[Key, set[int]] = {}
    for held in file.inputs:
        for key, points in held.observations.points.items():
            found.setdefault(key, set()).update(points.first_months.tolist())
    return found


def _safe(name: str) -> str:
    """Only the last part of what the browser calls it, fit for any system."""
    return _NOT_IN_NAMES.sub("_", re.split(r"[/\\]", name)[-1])[-120:].rstrip(". ") or "_"


def _free(name: str, taken: Container[str]) -> str:
    """`taken` is in lower case, as Windows tells no case apart."""
    free, number = name, 1
    while free.lower() in taken:
        number += 1
        free = f"{PurePath(name).stem}_{number}{PurePath(name).suffix}"
    return free
