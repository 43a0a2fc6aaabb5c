"""Calls into a library that is slow to import, made in a second Python that imports it meanwhile.

Whenever that one is absent or fails, the call is made here, so the result is the same.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import IO, Any, TypeVar

_PROGRAM = f"import sys; from {__name__} import serve; serve(sys.argv[1:])"
_Result = TypeVar("_Result")
_turn = threading.Lock()
_pipes: list[tuple[IO[bytes], IO[bytes]]] = []  # to it and from it, while it can be trusted


@contextmanager
def importing(*modules: str) -> Iterator[None]:
    """Inside another program, such as QGIS, the executable is that program: nothing is started."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    with ExitStack() as stack:
        if is_python and (os.cpu_count() or 1) > 1 and set(modules) - sys.modules.keys():
            with suppress(OSError):
                stack.enter_context(_started(modules))
        yield


@contextmanager
def _started(modules: tuple[str, ...]) -> Iterator[None]:
    process: Any = subprocess.Popen(
        [sys.executable, "-P", "-c", _PROGRAM, *modules],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    _pipes.append((process.stdin, process.stdout))
    try:
        yield
    finally:
        _pipes.clear()
        process.kill()
        with suppress(OSError), process:  # closes the pipes, and waits
            pass


def call(function: Callable[..., _Result], *arguments: object) -> _Result:
    """`function` must be pure, and defined at the top of a module."""
    with _turn:
        for requests, replies in list(_pipes):
            try:
                _send((function, arguments), requests)
                return pickle.load(replies)
            except Exception:  # a fault of the function's own is raised again below
                _pipes.clear()
    return function(*arguments)


def serve(modules: list[str]) -> None:
    """Ends with an error when the first Python closes the pipe, or dies."""
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    for module in modules:
        import_module(module)
    while True:
        function, arguments = pickle.load(sys.stdin.buffer)
        _send(function(*arguments), replies)


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()
