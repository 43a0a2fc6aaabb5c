"""Calls made in a second Python, which imports slow libraries and works while this one does.

Whenever that one is absent or fails, the call is made here, so the result is the same.
"""

import io
import pickle
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

from regional_gdp.common import plugins, second_python

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_turn = threading.Lock()
_running: list[Any] = []  # its process, until it first fails


@contextmanager
def importing(*modules: str) -> Iterator[None]:
    """Starts the second Python, unless this one has the modules already. Leaving ends it."""
    if set(modules) <= sys.modules.keys():
        yield
        return
    with second_python.running(serve, modules) as process:
        if process:
            _running.append(process)
        try:
            yield
        finally:
            _end()


def call(function: Callable[..., _Result], *arguments: object) -> _Result:
    """`function` must be pure, and defined at the top of a module."""
    replies = _answered(_request(function, *arguments))
    return replies[0] if replies else function(*arguments)


def ahead(function: Callable[..., object], *arguments: object) -> bool:
    """For a call that fills a cache, and is not waited for. False if it cannot be made aside."""
    if request := _request(function, *arguments):
        threading.Thread(target=_answered, args=[request], daemon=True).start()
    return bool(request)


def shared(function: Callable[[_Item], _Result], items: Sequence[_Item]) -> list[_Result]:
    """`function` of each item, as for `call`. The second Python takes the last half."""
    half = (len(items) + 1) // 2
    with ThreadPoolExecutor(1) as pool:
        asked = pool.submit(_answered, _request(_each, function, items[half:]))
        try:
            ours = _each(function, items[:half])
            replies = asked.result()
        except BaseException:
            _end()  # or an interruption would wait for the other half
            raise
    return ours + (replies[0] if replies else _each(function, items[half:]))


def serve(modules: list[str]) -> None:
    """Ends with an error when the first Python closes the pipe, or dies."""
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    for module in modules:
        import_module(module)
    while True:
        function, arguments = pickle.loads(pickle.load(sys.stdin.buffer))
        pickle.dump(function(*arguments), replies)
        replies.flush()


def _each(function: Callable[[_Item], _Result], items: Sequence[_Item]) -> list[_Result]:
    return [function(item) for item in items]


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        """A plug-in may hold what cannot be pickled, so it goes by its name."""
        name = plugins.name_of(value)
        return (plugins.load, name) if name else NotImplemented


def _request(function: Callable[..., object], *arguments: object) -> bytes | None:
    with suppress(Exception):
        if _running:
            _Pickler(stream := io.BytesIO()).dump((function, arguments))
            return stream.getvalue()
    return None


def _answered(request: bytes | None) -> list[Any]:
    """With the reply, or empty. A fault of the function's own is raised when it is called here."""
    with _turn:
        for process in list(_running) if request else ():
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                return [pickle.load(process.stdout)]
            except Exception:
                _end()
    return []


def _end() -> None:
    with suppress(IndexError):
        _running.pop().kill()
