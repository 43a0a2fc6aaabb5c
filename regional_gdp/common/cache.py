"""A disk cache that can only save time: a damaged or unwritable entry counts as absent."""

import contextlib
import hashlib
import os
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from regional_gdp.common.atomic import write_atomically
from regional_gdp.common.eviction import make_room, mark_used
from regional_gdp.common.home import cache_directory

_DIGEST_SIZE = hashlib.sha256().digest_size
_bypasses: list[bool] = []


def key_of(*parts: str | bytes) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return digest.hexdigest()


def code_version(folder: Path, modules: Iterable[str]) -> str:
    """Changes with the code in a folder or in the modules' packages, and with any library."""
    places = {folder}
    for name in {module.partition(".")[0] for module in modules}:
        with contextlib.suppress(ImportError, ValueError):
            if (found := find_spec(name)) and found.origin:
                file = Path(found.origin)
                places.add(file.parent if found.submodule_search_locations else file)
    files = {
        Path(root, name)
        for place in places
        for root, _, names in os.walk(place)
        for name in names
        if name.endswith((".py", ".toml", ".mo", ".html", ".css"))
    } | {place for place in places if place.is_file()}
    return key_of(*_libraries(), *(file.read_bytes() for file in sorted(files, key=str)))


def _libraries() -> list[str]:
    """The names and versions of what is installed beside numpy, this package included."""
    numpy = find_spec("numpy")
    folder = Path(numpy.origin).parents[1] if numpy and numpy.origin else Path()
    return sorted(path.name for path in folder.glob("*.dist-info"))


@contextlib.contextmanager
def bypassed() -> Iterator[None]:
    """Meanwhile the cache is neither read nor written, in any thread."""
    _bypasses.append(True)
    try:
        yield
    finally:
        _bypasses.pop()


def load(section: str, key: str) -> bytes | None:
    if _bypasses:
        return None
    entry = cache_directory() / section / key
    try:
        stored = entry.read_bytes()
    except OSError:
        return None
    mark_used(entry)
    checksum, content = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
    return content if checksum == _checksum(key, content) else None


def save(section: str, key: str, content: bytes) -> None:
    if _bypasses:
        return
    with contextlib.suppress(OSError):
        stored = _checksum(key, content) + content
        make_room(cache_directory(), len(stored))
        write_atomically(cache_directory() / section / key, stored, durable=False)


def _checksum(key: str, content: bytes) -> bytes:
    return hashlib.sha256(key.encode() + content).digest()
