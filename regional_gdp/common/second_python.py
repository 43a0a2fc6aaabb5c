"""Starts a second Python. `multiprocessing` would run a user's script again on Windows."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PROGRAM = """
import gc, os, sys
if {background} and hasattr(os, "nice"):
    os.nice(19)
gc.set_threshold(1_000_000)  # as the commands do
from {module} import {name}
{name}(sys.argv[1:])
"""


def is_possible() -> bool:
    """Inside another program, such as QGIS, the executable is that program."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    return is_python and (os.cpu_count() or 1) > 1


@contextmanager
def running(
    main: Callable[[list[str]], None], arguments: Iterable[str | Path], *, background: bool = False
) -> Iterator[subprocess.Popen[bytes] | None]:
    """The process that runs `main`, or None if it cannot start. Leaving ends it.

    In the `background` it has no pipes, and on a busy machine it takes no time from this one.
    """
    program = _PROGRAM.format(background=background, module=main.__module__, name=main.__name__)
    pipe = subprocess.DEVNULL if background else subprocess.PIPE
    windows_flags = ["CREATE_NO_WINDOW"] + ["BELOW_NORMAL_PRIORITY_CLASS"] * background
    folders = (folder for folder in sys.path if isinstance(folder, str))  # imports skip the rest
    process = None
    if is_possible():
        with suppress(OSError):
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", program, *arguments],
                stdin=pipe,
                stdout=pipe,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(folders)},
                creationflags=sum(getattr(subprocess, flag, 0) for flag in windows_flags),
            )
    try:
        yield process
    finally:
        if process:
            with suppress(OSError), process:  # closes the pipes, and waits
                process.kill()
