"""What we tell users, always in both languages: notes on a result, and errors that end a run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

Language = Literal["pt", "en"]
# Told what is being worked on, how many steps of it are done, and how many there are.
Progress = Callable[[str, int, int], None]


def no_progress(name: str, done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Text:
    """A message in English and in Portuguese."""

    en: str
    pt: str

    def in_language(self, language: Language) -> str:
        return self.pt if language == "pt" else self.en


@dataclass(frozen=True)
class Note(Text):
    """Something that whoever signs the figures should know: a fallback, a filled gap, a doubt."""

    kind: str
    subject: str = ""  # the activity, series or file that it is about
    warning: bool = False  # warnings are printed; all notes are written to run.json
    territory: str = ""  # of a reader's note, if it concerns only one of those in the file

    def concerns(self, territory: str) -> bool:
        return self.territory in ("", territory)


SIMULATED = Note(
    "SIMULATED DATA: this state does not exist, and no figure here is a statistic.",
    "DADOS SIMULADOS: este estado não existe, e nenhum número aqui é uma estatística.",
    kind="simulated",
    warning=True,
)


class RegionalGdpError(Exception):
    """A failure that the user can mend. The message names the file, the place and the fix."""

    exit_status = 2

    def __init__(self, en: str, pt: str) -> None:
        super().__init__(en, pt)
        self.text = Text(en, pt)

    def __str__(self) -> str:
        return self.text.en


class InputError(RegionalGdpError, ValueError):
    """A bad file, option or configuration."""


class SourceUnavailableError(RegionalGdpError):
    """Data that the run cannot do without are not at hand."""

    exit_status = 3
