"""What we tell users, always in both languages: notes on a result, and errors that end a run.

Messages are written in English. Their Portuguese is in the gettext catalogue under `locale/`.
"""

from __future__ import annotations

import gettext
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

from regional_gdp.common.formats import Language as Language
from regional_gdp.common.formats import fill, in_locale

CATALOGUE = Path(__file__).parents[1] / "locale" / "pt_BR" / "LC_MESSAGES" / "messages.mo"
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

    def filled(self, values: Mapping[str, object]) -> Text:
        """With its {placeholders} as each language writes them."""
        return Text(fill(self.en, "en", values), fill(self.pt, "pt", values))

    def as_note(
        self, kind: str, subject: str = "", warning: bool = False, territory: str = ""
    ) -> Note:
        return Note(self.en, self.pt, kind, subject, warning, territory)


def msg(message: str, /, **values: object) -> Text:
    """A message of the catalogue, with its {placeholders} as each language writes them."""
    return _filled(message, _portuguese().gettext(message), values)


def msg_in(context: str, message: str, /, **values: object) -> Text:
    """For English words whose Portuguese depends on the `context`, as in gender."""
    return _filled(message, _portuguese().pgettext(context, message), values)


def msg_count(singular: str, plural: str, count: int, /, **values: object) -> Text:
    """The form that agrees with `count`, which fills {count}."""
    portuguese = _portuguese().ngettext(singular, plural, count)
    return _filled(singular if count == 1 else plural, portuguese, {"count": count, **values})


def joined(items: Iterable[object], separator: Text | str = ", ", most: int | None = None) -> Text:
    """The items in a row; past `most` of them, a count of the others."""
    items = list(items)
    if most is not None and len(items) > most:
        shown = joined(items[:most], separator)
        return msg("{shown} and {count} more", shown=shown, count=len(items) - most)
    return Text(
        in_locale(separator, "en").join(in_locale(item, "en") for item in items),
        in_locale(separator, "pt").join(in_locale(item, "pt") for item in items),
    )


def as_text(en: Text | str, pt: str = "") -> Text:
    """Plug-ins have no place in the catalogue, so they give both languages themselves."""
    return Text(en.en, en.pt) if isinstance(en, Text) else Text(en, pt or en)


def _filled(en: str, pt: str, values: dict[str, object]) -> Text:
    return Text(en, pt).filled(values) if values else Text(en, pt)


@cache
def _portuguese() -> gettext.NullTranslations:
    with CATALOGUE.open("rb") as file:
        return gettext.GNUTranslations(file)


@dataclass(frozen=True)
class Note(Text):
    """Something that whoever signs the figures should know: a fallback, a filled gap, a doubt."""

    kind: str
    subject: str = ""  # the activity, series or file that it is about
    warning: bool = False  # warnings are printed; all notes are written to run.json
    territory: str = ""  # of a reader's note, if it concerns only one of those in the file

    def concerns(self, territory: str) -> bool:
        return self.territory in ("", territory)


SIMULATED = msg(
    "SIMULATED DATA: this state does not exist, and no figure here is a statistic."
).as_note("simulated", warning=True)
# What a `Progress` is told of, in words. Other work goes by its own name: a source's.
WORK = {
    "files": msg("Reading files"),
    "published": msg("Replaying past years (published)"),
    "calibrated": msg("Replaying past years (calibrated)"),
    "quarters": msg("Replaying past quarters"),
    "X-13": msg("Seasonal adjustment"),
}


class RegionalGdpError(Exception):
    """A failure that the user can mend. The message names the file, the place and the fix."""

    exit_status = 2

    def __init__(self, en: Text | str, pt: str = "") -> None:
        self.text = as_text(en, pt)
        super().__init__(self.text.en, self.text.pt)

    @classmethod
    def saying(cls, message: str, /, **values: object) -> Self:
        """With a message of the catalogue; see `msg`."""
        return cls(msg(message, **values))

    def __str__(self) -> str:
        return self.text.en


class InputError(RegionalGdpError, ValueError):
    """A bad file, option or configuration."""


class SourceUnavailableError(RegionalGdpError):
    """Data that the run cannot do without are not at hand."""

    exit_status = 3
