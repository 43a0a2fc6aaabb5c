"""Talking to the user."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import typer

from regional_gdp.cli.console import printable, write
from regional_gdp.cli.mode import MODE
from regional_gdp.common.messages import Language, Note, RegionalGdpError, Text, msg

_INTERRUPTED = 130


@dataclass(frozen=True)
class Terminal:
    language: Language
    quiet: bool = False
    verbose: bool = False
    _told: set[Note] = field(default_factory=set)

    def pick(self, en: str, pt: str) -> str:
        return Text(en, pt).in_language(self.language)

    def say(self, en: str, pt: str | None = None) -> None:
        if not self.quiet:
            write(printable(self.pick(en, en if pt is None else pt)))

    def complain(self, text: Text) -> None:
        self._tell(typer.style(self.pick("Error:", "Erro:"), fg="red", bold=True), text)

    def warn(self, notes: Iterable[Note]) -> None:
        """Tells each warning once and, if verbose, each of the other notes."""
        warning = typer.style(self.pick("Warning:", "Aviso:"), fg="yellow")
        for note in notes:
            if (note.warning or self.verbose) and note not in self._told:
                self._told.add(note)
                self._tell(warning if note.warning else self.pick("Note:", "Nota:"), note)

    def _tell(self, prefix: str, text: Text) -> None:
        write(f"{prefix} {printable(text.in_language(self.language))}", err=True)

    def table(self, rows: Sequence[Sequence[str]], text_columns: int = 1) -> None:
        """The first row is the header. Never wrapped or cut, so that it can be pasted."""
        if self.quiet:
            return
        rows = [[re.sub(r"[\n\t]", " ", printable(cell)) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for number, row in enumerate(rows):
            cells = [
                cell.ljust(width) if column < text_columns else cell.rjust(width)
                for column, (cell, width) in enumerate(zip(row, widths, strict=True))
            ]
            write(typer.style(("  " + "  ".join(cells)).rstrip(), bold=number == 0))

    def written(self, paths: Iterable[Path]) -> None:
        self.say("\nFiles:", "\nArquivos:")
        for path in paths:
            self.say(f"  {path}")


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
