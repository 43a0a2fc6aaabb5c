"""A second Python that fills the cache of parsed files while this one reads them.

It hands nothing back, so results, notes and errors are the same whether it runs, fails or never
starts. `multiprocessing` would run a user's script again on Windows.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache as once
from pathlib import Path

from regional_gdp.common import cache

# At a low priority, so that on a busy machine it takes no time from the first.
_PROGRAM = """
import gc, os, sys
if hasattr(os, "nice"):
    os.nice(19)
gc.set_threshold(100_000)
from regional_gdp.data.files.loading import parse_backwards
parse_backwards(sys.argv[1:])
"""
_WINDOWS_FLAGS = ("CREATE_NO_WINDOW", "BELOW_NORMAL_PRIORITY_CLASS")


@contextmanager
def on_call(paths: Sequence[Path], pays: Callable[[], bool]) -> Iterator[Callable[[], None]]:
    """Gives a function whose first call starts the process, if that `pays`. Leaving ends it."""
    with ExitStack() as stack:

        @once
        def start() -> None:
            if not (_is_possible() and pays() and _cache_works()):
                return
            with suppress(OSError):
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _PROGRAM, *paths],
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    creationflags=sum(getattr(subprocess, flag, 0) for flag in _WINDOWS_FLAGS),
                )
                stack.callback(process.wait)
                stack.callback(process.kill)

        yield start


def _is_possible() -> bool:
    """Inside another program, such as QGIS, the executable is that program."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    return is_python and (os.cpu_count() or 1) > 1


def _cache_works() -> bool:
    key = cache.key_of(__name__)
    cache.save("parsed", key, b"")
    return cache.load("parsed", key) is not None
