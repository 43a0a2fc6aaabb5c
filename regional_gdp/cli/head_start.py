"""Starts the second Python on the seasonal tests' libraries, before a run knows it needs them."""

from contextlib import AbstractContextManager, nullcontext, suppress
from datetime import date
from pathlib import Path

from regional_gdp.common import aside, cache
from regional_gdp.methods.white_noise import LIBRARIES


def head_start(state: str) -> AbstractContextManager[None]:
    """For all states, or a configuration not yet run today. A wrong guess costs only time."""
    settings = b""
    with suppress(OSError, ValueError):
        if (file := Path(state)).suffix.lower() == ".toml" and file.is_file():
            settings = file.read_bytes()
    key = cache.key_of(ascii(state), settings, str(date.today()))
    if cache.load("runs", key) is not None and state != "all":
        return nullcontext()
    cache.save("runs", key, b"")
    return aside.importing(*LIBRARIES)
