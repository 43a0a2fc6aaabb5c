"""The cells of a yearly trade file, as published or as a spreadsheet saves them."""

import re
from functools import cache

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import STATES, find_territory

from ..shared.labels import label

# Undeclared, abroad, ships' stores, nationalised goods, re-exports, several states, no zone.
_NO_STATE = {"nd", "ex", "cb", "mn", "re", "ed", "zn"}
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[.,'’\s]\d{3})+")
_MOST_DIGITS = 18  # what 64 bits hold
_ZERO_DECIMALS = re.compile(r"[.,]0{1,2}$")


class BadRowError(Exception):
    def __init__(self, text: Text) -> None:
        self.text = text


@cache
def month_of(year: str, number: str) -> Period:
    year, number = (_without_marks(cell) for cell in (year, number))
    period = parse_period(f"{number}/{year}")
    if period is None or period.frequency != "M":
        raise BadRowError(msg("'{month}/{year}' is not a month", month=number, year=year))
    return period


@cache
def state_of(cell: str) -> str | None:
    state = find_territory(cell)
    # The ministry's state numbers are not IBGE's, so a number could be either.
    if (state not in STATES or cell.strip().isdigit()) and label(cell) not in _NO_STATE:
        raise BadRowError(msg("'{cell}' is not a state's letters", cell=cell))
    return state


@cache
def ncm_of(cell: str) -> str:
    digits = re.sub(r"[.,'\s]", "", re.sub(r"(?<=\d{7})[.,]0+$", "", cell.strip()))
    if not re.fullmatch(r"\d{7,8}", digits):
        raise BadRowError(msg("'{cell}' is not an NCM code", cell=cell))
    return digits


def whole_number(cell: str) -> int:
    """Kilograms and dollars have no decimals here, so 1.234 has only one reading."""
    if cell.isdecimal() and len(cell) <= _MOST_DIGITS:
        return int(cell)
    if not (text := _without_marks(cell)).isdecimal() or len(text) > _MOST_DIGITS:
        raise BadRowError(msg("'{cell}' is not a whole number", cell=cell))
    return int(text)


def _without_marks(cell: str) -> str:
    text = _ZERO_DECIMALS.sub("", cell.strip())
    return re.sub(r"\D", "", text) if _GROUPED.fullmatch(text) else text
