"""A second Python that fills the cache of parsed files while this one reads them.

It hands nothing back, so results, notes and errors are the same whether it runs, fails or never
starts.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache as once
from pathlib import Path

from regional_gdp.common import aside, cache, second_python


@contextmanager
def on_call(
    job: Callable[[list[str]], None], paths: Sequence[Path], pays: Callable[[], bool]
) -> Iterator[Callable[[], None]]:
    """Gives a function whose first call starts the process, if that `pays`. Leaving ends it."""
    with ExitStack() as stack:

        @once
        def start() -> None:
            if not (second_python.is_possible() and pays() and _cache_works()):
                return
            if not aside.ahead(job, list(map(str, paths))):  # a run may have started one already
                stack.enter_context(second_python.running(job, paths, background=True))

        yield start


def _cache_works() -> bool:
    key = cache.key_of(__name__)
    cache.save("parsed", key, b"")
    return cache.load("parsed", key) is not None
