"""What the agency adds to its bulletin. None of it bears on the figures."""

import re
from datetime import date
from typing import Any, Literal, get_args

from pydantic import Field, field_validator

from regional_gdp.common.messages import InputError
from regional_gdp.config.settings import Settings
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.publication import parse_day

Section = Literal["commentary", "drivers", "activities", "quarters", "year", "revisions", "quality"]


class Bulletin(Settings):
    """The agency's own part of [the bulletin](bulletin.md)."""

    authors: tuple[str, ...] = ()
    """Shown under the title."""
    number: str | int | None = None
    """The issue's number, as `57` or `"57/2026"`."""
    release_date: date | None = None
    """As `2026-06-12` or `"12/06/2026"`."""
    sections: tuple[Section, ...] = get_args(Section)
    """Which sections follow the summary, in order. Notes and sources always close it."""
    commentary: dict[str, str] = Field(default={})
    """Plain text by quarter, as `2026Q1 = "..."`. A blank line starts a paragraph."""

    @field_validator("authors", mode="before")
    @classmethod
    def _one_or_many(cls, authors: Any) -> Any:
        return [authors] if isinstance(authors, str) else authors

    @field_validator("release_date", mode="before")
    @classmethod
    def _a_day(cls, day: Any) -> Any:
        if day is None or isinstance(day, date):
            return day
        if brazilian := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", str(day).strip()):
            day = "{2}-{1:0>2}-{0:0>2}".format(*brazilian.groups())
        return parse_day(str(day))

    @field_validator("commentary")
    @classmethod
    def _by_quarter(cls, texts: dict[str, str]) -> dict[str, str]:
        by_quarter: dict[str, str] = {}
        for key, text in texts.items():
            if (quarter := str(parse_quarter(key))) in by_quarter:
                raise InputError.saying("{quarter} has two texts; keep one", quarter=quarter)
            by_quarter[quarter] = text
        return by_quarter
