"""Talking to the user, in their language and on any console: an old code page, a closed pipe."""

import codecs
import errno
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import typer

from regional_gdp.common.formats import in_locale
from regional_gdp.common.messages import Language, Note, RegionalGdpError, Text, msg
from regional_gdp.reports.foundations.wording import Wording

LANGUAGE_VARIABLE = "REGIONAL_GDP_LANG"
QUIET, VERBOSE = ("--quiet", "-q"), ("--verbose", "-v")
_INTERRUPTED = 130
_HANDLER = "regional_gdp.transliterate"
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PLAIN = {
    **dict.fromkeys("−–—‑", "-"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **{"×": "x", "÷": "/", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "≠": "!="},
    **{"→": "->", "←": "<-", "Σ": "sum", "β": "beta", "γ": "gamma", "•": "*"},
}
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows reports the second


class Mode(NamedTuple):
    language: Language = "pt"
    quiet: bool = False
    verbose: bool = False


MODE = ContextVar("mode", default=Mode())  # noqa: B039 - a tuple cannot change


def mode_of(arguments: Sequence[str]) -> Mode:
    """Read ahead of the parser, whose own help and errors need it. The last choice wins."""
    language, loudness = os.environ.get(LANGUAGE_VARIABLE, ""), ""
    words = list(takewhile("--".__ne__, arguments))
    for word, following in zip(words, [*words[1:], ""], strict=False):
        name, _, value = word.partition("=")
        if name == "--lang":
            language = value or following
        elif word in QUIET + VERBOSE:
            loudness = word
    return Mode("en" if language.lower() == "en" else "pt", loudness in QUIET, loudness in VERBOSE)


@dataclass(frozen=True)
class Terminal:
    language: Language
    quiet: bool = False
    verbose: bool = False
    _told: set[Note] = field(default_factory=set)

    def pick(self, message: Text | str, /, **values: object) -> str:
        return Wording(self.language)(message, **values)

    def say(self, message: Text | str, /, **values: object) -> None:
        """A message of the catalogue, or a ready Text."""
        self.show(self.pick(message, **values))

    def show(self, text: str) -> None:
        """What is no message, and may be users' text: it is neither looked up nor filled in."""
        if not self.quiet:
            write(printable(text))

    def complain(self, text: Text) -> None:
        self._tell(typer.style(self.pick("Error:"), fg="red", bold=True), text)

    def warn(self, notes: Iterable[Note]) -> None:
        """Tells each warning once and, if verbose, each of the other notes."""
        warning = typer.style(self.pick("Warning:"), fg="yellow")
        for note in notes:
            if (note.warning or self.verbose) and note not in self._told:
                self._told.add(note)
                self._tell(warning if note.warning else self.pick("Note:"), note)

    def _tell(self, prefix: str, text: Text) -> None:
        write(f"{prefix} {printable(text.in_language(self.language))}", err=True)

    def table(self, rows: Sequence[Sequence[Text | str]], text_columns: int = 1) -> None:
        """The first row is the header. Never wrapped or cut, so that it can be pasted."""
        if self.quiet:
            return
        lines = [
            [re.sub(r"[\n\t]", " ", printable(in_locale(cell, self.language))) for cell in row]
            for row in rows
        ]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for number, row in enumerate(lines):
            cells = [
                cell.ljust(width) if column < text_columns else cell.rjust(width)
                for column, (cell, width) in enumerate(zip(row, widths, strict=True))
            ]
            write(typer.style(("  " + "  ".join(cells)).rstrip(), bold=number == 0))

    def written(self, paths: Iterable[Path]) -> None:
        self.say("\nFiles:")
        for path in paths:
            self.show(f"  {path}")


@contextmanager
def talking(*, answering: bool = False) -> Iterator[Terminal]:
    """Turns a failure that the user can mend into a message and an exit status.

    `answering` is for a command whose result is its text, which --quiet must then keep.
    """
    mode = MODE.get()
    terminal = Terminal(mode.language, mode.quiet and not answering, mode.verbose)
    try:
        yield terminal
    except RegionalGdpError as error:
        terminal.complain(error.text)
        raise typer.Exit(error.exit_status) from None
    except KeyboardInterrupt:
        terminal.complain(msg("Interrupted. Earlier outputs were kept."))
        raise typer.Exit(_INTERRUPTED) from None


def printable(text: str) -> str:
    """Control characters are spelt out, so that no file's text can drive the terminal."""
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text.replace("\r\n", "\n"))


def write(line: str, *, err: bool = False) -> None:
    """A reader that leaves early, as `head` does, must not stop the files being written."""
    try:
        typer.echo(line, err=err)
    except OSError as error:
        if error.errno not in _CLOSED_PIPE:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def tolerate_any_console() -> None:
    """What cp1252 or cp850 lacks is written with the nearest characters that they have."""
    codecs.register_error(_HANDLER, _transliterate)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=_HANDLER)


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_nearest, error.object[error.start : error.end])), error.end


def _nearest(character: str) -> str:
    if unicodedata.combining(character):
        return ""
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _PLAIN.get(character) or bare or "?"
