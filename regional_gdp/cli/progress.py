"""Progress bars for long work. They show only on a terminal."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from regional_gdp.cli.terminal import MODE, printable
from regional_gdp.common.messages import WORK


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """Yields `advance(name, done, total)`, which keeps one bar for each name."""
    lock, stack = threading.Lock(), ExitStack()
    mode = MODE.get()  # other threads do not see it
    bars: Any = None
    tasks: dict[str, Any] = {}

    def advance(name: str, done: int, total: int) -> None:
        nonlocal bars
        if mode.quiet or not sys.stderr.isatty():
            return
        with lock:
            bars = bars or stack.enter_context(_bars())
            if name not in tasks:
                label = WORK[name].in_language(mode.language) if name in WORK else name
                tasks[name] = bars.add_task(printable(label), total=total)
            bars.update(tasks[name], completed=done, total=total)

    with stack:
        yield advance


def _bars() -> Any:
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
    )
