"""The user's files, folders and zips as one snapshot."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from regional_gdp.common.messages import InputError, Note, Progress, Text, joined, msg, no_progress
from regional_gdp.data.files import archives, second_process
from regional_gdp.data.files.parsing import parse
from regional_gdp.data.observations import Input
from regional_gdp.data.snapshot import Snapshot

_MAX_ZIP_DEPTH = 4
_CAUSES_QUOTED = 5
_WORTH_SHARING = 8 * 2**20  # bytes; fewer are parsed before another Python has started
_LARGEST_SHARED = 16 * 2**20
_LITTER = {"thumbs.db", "desktop.ini", "__macosx", "__pycache__", "$recycle.bin"}


class File(NamedTuple):
    path: Path
    content: bytes
    inputs: list[Input]  # itself, or the files in it if it is a zip
    notes: list[Note]  # on each of those that gave nothing


def load_files(paths: Iterable[Path | str], progress: Progress = no_progress) -> Snapshot:
    """Reads paths in the order given, and what is inside each in order of name."""
    inputs: dict[str, Input] = {}
    notes: list[Note] = []
    paths, pieces = list(map(Path, paths)), []
    for file in read_files(paths, progress):
        if file.path in paths and not any(held.observations.points for held in file.inputs):
            pieces.append(file)
        inputs |= {held.origin: held for held in file.inputs}
        notes += file.notes
    snapshot = Snapshot(list(inputs.values()), notes)
    for file in pieces:  # named on its own, and no other file has completed it
        own = [note for held in file.inputs for note in held.observations.notes]
        if own and set(own) <= set(snapshot.notes):
            raise _gives_nothing(file.path, own)
    return snapshot


def read_files(paths: Iterable[Path | str], progress: Progress = no_progress) -> Iterator[File]:
    """A file that gives nothing is skipped in a folder, and refused if named on its own."""
    given = list(map(Path, paths))
    with second_process.on_call(parse_backwards, given, lambda: _are_many(given)) as call_for_help:
        for path in given:
            yield from _read_path(path, progress, call_for_help)


def _read_path(path: Path, progress: Progress, if_new: Callable[[], None]) -> Iterator[File]:
    in_folder = path.is_dir()
    files = list(files_under(path, set())) if in_folder else [path]
    for done, each in enumerate(files):
        progress("files", done, len(files))
        try:
            content = content_of(each)
            file = File(each, content, *parse_content(str(each), content, if_new=if_new))
        except InputError as error:
            if not in_folder:
                raise
            file = File(each, b"", [], [_failed(str(each), error)])
        if not in_folder and not any(held.observations.is_of_use for held in file.inputs):
            raise _gives_nothing(path, file.notes)
        yield file


def parse_backwards(paths: Iterable[str]) -> None:
    """The second process's job: it starts from the last file, and meets the first halfway."""
    for file in reversed(_shared_sizes(map(Path, paths))):
        with suppress(InputError):
            parse_content(str(file), content_of(file))


def _are_many(paths: Iterable[Path]) -> bool:
    sizes = _shared_sizes(paths).values()
    return len(sizes) > 1 and sum(sizes) >= _WORTH_SHARING


def _shared_sizes(paths: Iterable[Path]) -> dict[Path, int]:
    """The files that either process may parse. A large one is never to be in memory twice."""
    sizes = {}
    for path in paths:
        with suppress(InputError, OSError):  # told when its turn comes
            for file in files_under(path, set()) if path.is_dir() else [path]:
                if (size := file.stat().st_size) <= _LARGEST_SHARED:
                    sizes[file] = size
    return sizes


def files_under(folder: Path, visited: set[Path]) -> Iterator[Path]:
    if folder.resolve() in visited:  # a link back to a folder already read
        return
    visited.add(folder.resolve())
    try:
        entries = sorted(folder.iterdir(), key=lambda entry: entry.name)
    except OSError as error:
        raise _unreadable(folder, error) from error
    for entry in entries:
        if _is_litter(entry.name):
            continue
        if entry.is_dir():
            yield from files_under(entry, visited)
        elif entry.is_file() or not entry.exists():  # a broken link is reported as missing
            yield entry


def _is_litter(name: str) -> bool:
    return name.startswith(("~$", ".")) or name.lower() in _LITTER


def content_of(path: Path) -> bytes:
    try:
        archives.check_size(str(path), path.stat().st_size)
        return path.read_bytes()
    except FileNotFoundError as error:
        raise InputError.saying("{path} does not exist. Check the path.", path=path) from error
    except OSError as error:
        raise _unreadable(path, error) from error


def parse_content(
    name: str, content: bytes, depth: int = 0, if_new: Callable[[], None] | None = None
) -> tuple[list[Input], list[Note]]:
    """The inputs in a file or zip, and notes on the files that gave nothing."""
    if not archives.is_archive(name, content):
        if parsed := parse(name, content, if_new):
            found = parsed.observations
            return [parsed], [] if found.is_of_use else list(found.notes or [_no_figures(parsed)])
        if archives.belies_its_name(name, content):
            raise archives.damaged(name)
        return [], [_skipped(name)]
    if depth == _MAX_ZIP_DEPTH:
        raise InputError.saying(
            "{name} is a zip inside {depth} others. Unpack it.", name=name, depth=depth
        )
    inputs, notes = [], []
    for inner_name, unpack in archives.member_readers(name, content):
        if any(_is_litter(part) for part in inner_name.split("/") if part.strip(".")):
            continue
        try:
            more_inputs, more_notes = parse_content(
                f"{name}/{inner_name}", unpack(), depth + 1, if_new
            )
        except InputError as error:
            more_inputs, more_notes = [], [_failed(f"{name}/{inner_name}", error)]
        inputs += more_inputs
        notes += more_notes
    return inputs, notes


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError.saying(
        "{path} cannot be read ({reason}). Close it elsewhere and check its permissions.",
        path=path,
        reason=error.strerror,
    )


def _gives_nothing(path: Path, notes: Iterable[Note]) -> InputError:
    if causes := [note for note in notes if note != _skipped(note.subject)][:_CAUSES_QUOTED]:
        heading = msg("No figure could be read from {path}.", path=path)
        return InputError(joined([heading, *causes], "\n- "))
    return InputError.saying(
        "{path} is of no known kind. Give a publisher's file as it was downloaded, or a table "
        "with the columns series, territory, period and value.",
        path=path,
    )


def _skipped(name: str) -> Note:
    return _on_file(name, msg("{name} is of no known kind and was skipped.", name=name))


def _failed(name: str, error: InputError) -> Note:
    return _on_file(name, msg("File skipped: {reason}", reason=error.text))


def _no_figures(parsed: Input) -> Note:
    text = msg(
        "{name} looks like a file of '{source}', but holds no figure that is read from those. "
        "Check that it is the right table, and whole.",
        name=parsed.origin,
        source=parsed.source,
    )
    return _on_file(parsed.origin, text)


def _on_file(name: str, text: Text) -> Note:
    return text.as_note("skipped_file", name, warning=True)
