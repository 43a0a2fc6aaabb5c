"""A fault of ours ends in a short message and a log to send."""

import os
import platform
import sys
import tempfile
import traceback
from datetime import datetime
from importlib import metadata
from pathlib import Path

from regional_gdp.cli.terminal import Terminal, printable, write
from regional_gdp.common.home import cache_directory
from regional_gdp.common.messages import Text, msg


def report_crash(terminal: Terminal, error: Exception) -> None:
    terminal.complain(crash_message(error, terminal.verbose))


def crash_message(error: Exception, verbose: bool = False) -> Text:
    """Saves the log that it names."""
    trace = "".join(traceback.format_exception(error))
    log = _saved(f"{sys.argv}\n{_installation()}\n\n{trace}")
    if verbose or not log:
        write(printable(trace), err=True)
    return msg(
        "regional-gdp met a fault that it did not expect ({cause}). Please send its "
        "maintainers {log}",
        cause=type(error).__name__,
        log=log or msg("the text above"),
    )


def _installation() -> str:
    packages = sorted(f"{one.name}=={one.version}" for one in metadata.distributions())
    return f"Python {platform.python_version()}, {platform.platform()}\n{' '.join(packages)}"


def _saved(text: str) -> Path | None:
    """With the caches, or else among the temporary files: the fault may be that very folder."""
    prefix = f"regional-gdp-{datetime.now():%Y%m%d-%H%M%S}-"
    for folder in (cache_directory() / "logs", None):
        try:
            if folder:
                folder.mkdir(parents=True, exist_ok=True)
            handle, name = tempfile.mkstemp(".log", prefix, folder)
            with os.fdopen(handle, "w", encoding="utf-8", errors="backslashreplace") as file:
                file.write(text)
        except OSError:
            continue
        return Path(name)
    return None
