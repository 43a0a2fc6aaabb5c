"""Keeps the cache within its limit, by deleting the entries that were used longest ago.

It takes no lock: whichever process deletes an entry, another that wanted it only misses.
"""

import contextlib
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path

LIMIT = 500 * 2**20  # bytes
# Over a quarter, so that a routine finds its files. Older code's entries are never used again.
IDLE_DAYS = 120
_BLOCK = 4096  # the least that a file takes of a disk
_DAY = 24 * 3600
_ENTRY = re.compile(r"[0-9a-f]{64}(-\w+)?|\.[0-9a-f]{12}\.part")  # or a draft of one


def mark_used(entry: Path) -> None:
    with contextlib.suppress(OSError):
        os.utime(entry)


def make_room(folder: Path, size: int) -> None:
    """Before an entry is written. Sweeps on a day's first, and after each tenth of the limit.

    Processes share a tally of what they wrote: a file that grows by a byte for each block.
    """
    tally = folder / f"written-{time.time() // _DAY:.0f}"
    slack = LIMIT // 10
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        with tally.open("ab") as file:
            written = file.tell() * _BLOCK
            file.write(bytes(_blocks(size)))
        if not written or written + size > slack:
            for old in folder.glob("written-[0-9]*"):
                _delete(old)
            tally.write_bytes(bytes(1))
            _sweep(folder, LIMIT - slack - size)


def _sweep(folder: Path, room: int) -> None:
    oldest = time.time() - IDLE_DAYS * _DAY
    for used, size, path in sorted(_entries(folder), reverse=True):
        room -= _blocks(size) * _BLOCK
        if room < 0 or used < oldest:
            _delete(path)


def _entries(folder: Path) -> Iterator[tuple[float, int, str]]:
    """Only files named as ours, right inside a section, and never through a link."""
    for section in folder.resolve().iterdir():
        with contextlib.suppress(OSError), os.scandir(section) as files:
            for file in files if section.resolve() == section else ():
                with contextlib.suppress(OSError):
                    if _ENTRY.fullmatch(file.name) and file.is_file(follow_symlinks=False):
                        yield file.stat().st_mtime, file.stat().st_size, file.path


def _blocks(size: int) -> int:
    return size // _BLOCK + 1


def _delete(path: Path | str) -> None:
    """Windows refuses while the file is open; a later sweep takes it."""
    with contextlib.suppress(OSError):
        Path(path).unlink()
