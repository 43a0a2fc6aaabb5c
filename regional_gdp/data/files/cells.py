"""Numbers and periods, as people and spreadsheets write them in a cell."""

import datetime
import re
import sys
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, Literal

from regional_gdp.common.messages import InputError
from regional_gdp.data.periods import MONTHS_IN, Frequency, Period
from regional_gdp.data.text import fold

DecimalMark = Literal[",", "."]

_NUMBERS = {
    mark: re.compile(
        rf"[+-]?(?:\d+|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?"
    )
    for mark, thousands in (",.", ".,")
}
_LARGEST = sys.float_info.max
_PLAIN_SIGNS = str.maketrans("−–’\xa0\u202f\u2009", "--'   ")
_CURRENCY = re.compile(r"(?:R|US)?\$ *")
_ACCOUNTING_NEGATIVE = re.compile(r"\((.+)\)|(.+)-")

_MONTH_NAMES = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "january february march april may june july august september october november december",
)
_MONTHS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6}
_ORDINAL_WORDS = (
    "primeiro segundo terceiro quarto quinto sexto",
    "first second third fourth fifth sixth",
)
_ORDINALS = {word: n for words in _ORDINAL_WORDS for n, word in enumerate(words.split(), 1)}
_YEARS = range(1900, 2200)
_CENTURY_PIVOT = 70  # jan/69 is in 2069, jan/70 in 1970

# Not '(parcial)' or '(jan-jun)', which make it another period.
_STATUS = r"prelim|provis|previs|estim|revis|proje|forecast"
_FOOTNOTE_MARK = re.compile(
    r"(?:[*†‡⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵖʳᵉ]|(?<=\d{4}) ?[pre]| \d/"
    rf"|[(\[] ?(?:\d(?:, ?\d)*|[*¹²³⁴⁵⁶⁷⁸⁹]+|[a-z]|(?:{_STATUS})\w*\.?) ?[)\]])$",
    re.IGNORECASE,
)
_LONGEST_LABEL = 80
_NUMBERED_MONTH = re.compile(r"(?<!\d)(\d\d?) ?[.)-]? ?([a-z]{3,})")
_CROP_YEAR = re.compile(r"(?:(?:ano[ -])?safra )?((?:19|20)?\d\d) ?[/-] ?((?:19|20)?\d\d)")

_GAP = r"(?:\.? de | do | of |[ ,'./_-]*)"
_YEAR, _SHORT_YEAR = r"(?P<year>\d{4})", r"(?P<year>\d{4}|\d\d)"
_ORDINAL = rf"0?(?P<number>\d|{'|'.join(_ROMAN | _ORDINALS)})\.?(?:o|°|st|nd|rd|th)?[ ._-]*"
_QUARTER, _BIMESTER = r"(?:trimestre|trim|tri|t|quarter|q)", r"(?:bimestre|bim|b)"
_PERIOD_SPELLINGS: dict[Frequency, tuple[str, ...]] = {
    "Y": (rf"(?:ano (?:de )?)?{_YEAR}(?:[.,]0+)?",),
    "M": (
        rf"{_YEAR}(?: ?[/-] ?|[ -]?m)(?P<number>\d\d?)",
        rf"{_YEAR}[. _]?(?P<number>\d\d)",
        rf"(?P<number>\d\d?)(?: ?[./-] ?){_YEAR}",
        rf"(?P<number>[a-z]{{3,}}){_GAP}{_SHORT_YEAR}",
        rf"{_YEAR}{_GAP}(?P<number>[a-z]{{3,}})\.?",
    ),
    "Q": (
        rf"{_YEAR}{_GAP}{_QUARTER}[ .]*0?(?P<number>\d)",
        rf"{_YEAR}{_GAP}{_ORDINAL}{_QUARTER}\.?",
        rf"{_YEAR}[ ./-](?P<number>i{{1,3}}|iv)",
        rf"{_ORDINAL}{_QUARTER}{_GAP}{_SHORT_YEAR}",
        rf"{_QUARTER} ?(?P<number>\d){_GAP}{_SHORT_YEAR}",
        rf"(?P<number>[a-z]{{3,}})\.?(?: a | ?[/-] ?)(?P<last>[a-z]{{3,}}){_GAP}{_SHORT_YEAR}",
    ),
    "B": (
        rf"{_YEAR}{_GAP}{_BIMESTER} ?(?P<number>\d)",
        rf"{_YEAR}{_GAP}{_ORDINAL}{_BIMESTER}\.?",
        rf"{_ORDINAL}{_BIMESTER}{_GAP}{_SHORT_YEAR}",
    ),
}
_TIME = r"(?:[ t]\d\d?:\d\d[\d:.]* ?(?:[ap]m|z|[+-][\d:]+)?)?"
_DATE_SPELLINGS = (
    rf"{_YEAR}[./-](?P<month>\d\d?)[./-](?P<day>\d\d?){_TIME}",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
    rf"(?P<day>\d\d?)[./-](?P<month>\d\d?)[./-]{_SHORT_YEAR}{_TIME}",
    rf"(?P<day>\d\d?)[o°]?{_GAP}(?P<month>[a-z]{{3,}}){_GAP}{_SHORT_YEAR}",
    rf"(?P<month>[a-z]{{3,}})\.? (?P<day>\d\d?),? {_YEAR}",
)


def cell_text(cell: Any) -> str:
    """The cell as it looks: a workbook's 32.0 is '32'."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip()


def parse_number(cell: Any, decimal: DecimalMark) -> float | None:
    """None for anything that is not a finite number with this decimal mark."""
    if isinstance(cell, str):
        cell = _number_in_text(cell, decimal)
    if isinstance(cell, bool) or not isinstance(cell, (float, int)):
        return None
    return float(cell) if abs(cell) <= _LARGEST else None


@lru_cache(maxsize=4096)
def _number_in_text(cell: str, decimal: DecimalMark) -> float | None:
    text = cell.strip()
    if not _NUMBERS[decimal].fullmatch(text):
        text = _CURRENCY.sub("", text.translate(_PLAIN_SIGNS), count=1).removeprefix("'")
        if negative := _ACCOUNTING_NEGATIVE.fullmatch(text):
            text = "-" + (negative[1] or negative[2])
        if not _NUMBERS[decimal].fullmatch(text):
            return None
    thousands = "." if decimal == "," else ","
    return float(text.replace(thousands, "").replace(" ", "").replace("'", "").replace(",", "."))


def decimal_mark(file_name: str, cells: Iterable[tuple[int | str, Any]]) -> DecimalMark:
    """The one mark that suits all of a file's numbers, each given as (row, cell)."""
    proofs: dict[DecimalMark, tuple[int | str, str]] = {}
    doubtful = None
    for row, cell in cells:
        if not isinstance(cell, str) or ("," not in cell and "." not in cell):
            continue
        if len(proofs) == 1 and _NUMBERS[next(iter(proofs))].fullmatch(cell):
            continue
        with_comma, with_point = parse_number(cell, ","), parse_number(cell, ".")
        if with_comma == with_point:
            continue
        if with_comma is None or with_point is None:
            proofs.setdefault("." if with_comma is None else ",", (row, cell))
        elif doubtful is None:
            doubtful = (row, cell)
    if len(proofs) > 1:
        (first_row, first), (row, cell) = proofs.values()
        raise InputError.saying(
            "{file_name}, row {row}: '{cell}' has another decimal mark than '{first}' in row "
            "{first_row}. Use one decimal mark in the whole file.",
            file_name=file_name,
            row=row,
            cell=cell,
            first=first,
            first_row=first_row,
        )
    if doubtful and not proofs:
        row, cell = doubtful
        raise InputError.saying(
            "{file_name}, row {row}: the mark in '{cell}' could separate thousands or decimals. "
            "Remove the thousands marks or, if these are decimals, add a zero at the end.",
            file_name=file_name,
            row=row,
            cell=cell,
        )
    return next(iter(proofs), ".")


def unmarked(cell: Any) -> Any:
    """Without its footnote marks: '2020 (¹)', '2023*' and '2024 (p)' are bare years."""
    if not isinstance(cell, str) or len(cell) > _LONGEST_LABEL:
        return cell
    text = cell.strip()
    while mark := _FOOTNOTE_MARK.search(text):
        text = text[: mark.start()].rstrip()
    return text


def month_number(label: Any) -> int | None:
    """From a month's name or abbreviation, in Portuguese or English, even as '07. Julho'."""
    return _MONTHS.get(_without_month_number(_time_text(label)).rstrip("."))


@lru_cache(maxsize=1024, typed=True)
def crop_year(cell: Any) -> int | None:
    """The year in which a season such as 1976/77 or 2023/2024 ends.

    2011/12 may also be a month: unless the cell is known to hold a season, use `crop_years`.
    """
    found = _CROP_YEAR.fullmatch(_time_text(cell))
    if not found or len(found[2]) > len(found[1]):
        return None
    end = _full_year(found[1]) + 1
    return end if str(end).endswith(found[2]) else None


def crop_years(cells: Iterable[Any]) -> dict[Any, int]:
    """The seasons among one row's or column's periods, by cell. Empty if they may be months."""
    cells = set(cells)
    seasons = {cell: year for cell in cells if (year := crop_year(cell))}
    if not seasons:
        return {}
    months = {cell for cell in cells if (p := parse_period(cell)) and p.frequency != "Y"}
    alike = {cell for cell in cells if _CROP_YEAR.fullmatch(_time_text(cell))}  # as 07/23 is
    if months - set(seasons) or 2 * len(seasons) <= len(alike):
        return {}
    is_clear = any(re.search(r"\d{4}", cell_text(cell)) for cell in set(seasons) - months)
    return seasons if is_clear or len(set(seasons.values())) > 1 else {}


def parse_period(cell: Any) -> Period | None:
    """A year, quarter, bimester or month. A date stands for its month."""
    if isinstance(cell, datetime.date):
        return Period("M", cell.year, cell.month)
    return _period_in_text(_time_text(cell))


def parse_date(cell: Any, day_first: bool = True) -> datetime.date | None:
    """A full date. `day_first` settles only the likes of 01/02/2023."""
    if isinstance(cell, datetime.date):
        return datetime.date(cell.year, cell.month, cell.day)
    text = _time_text(cell)
    for spelling in _DATE_SPELLINGS:
        if found := re.fullmatch(spelling, text):
            day, month = int(found["day"]), _number_of(found["month"])
            if not day_first and found.start("day") == 0 and found["month"].isdigit():
                day, month = month, day
            try:
                date = datetime.date(_full_year(found["year"]), month, day)
            except ValueError:
                return None
            return date if date.year in _YEARS else None
    return None


def _time_text(cell: Any) -> str:
    text = cell_text(cell)
    return _plain_label(text) if len(text) <= _LONGEST_LABEL else ""


@lru_cache(maxsize=4096)
def _plain_label(text: str) -> str:
    return fold(unmarked(text)).translate(_PLAIN_SIGNS).removeprefix("'")


def _without_month_number(text: str) -> str:
    """'07. julho' is 'julho'. A number that is not the month's own stays."""
    return _NUMBERED_MONTH.sub(lambda m: m[2] if _MONTHS.get(m[2]) == int(m[1]) else m[0], text)


@lru_cache(maxsize=4096)
def _period_in_text(label: str) -> Period | None:
    text = _without_month_number(label)
    for frequency, spellings in _PERIOD_SPELLINGS.items():
        for spelling in spellings:
            if found := re.fullmatch(spelling, text):
                year = _full_year(found["year"])
                number = _number_in_year(found, frequency)
                if year in _YEARS and 1 <= number <= 12 // MONTHS_IN[frequency]:
                    return Period(frequency, year, number)
    date = parse_date(label)
    return Period("M", date.year, date.month) if date else None


def _number_in_year(found: re.Match[str], frequency: Frequency) -> int:
    label, last = found.groupdict().get("number", "1"), found.groupdict().get("last")
    if last:  # 'jan-mar' is a quarter, and 'fev-abr' is not
        first = _number_of(label)
        return first // 3 + 1 if first % 3 == 1 and _number_of(last) == first + 2 else 0
    return (frequency != "M" and (_ROMAN | _ORDINALS).get(label)) or _number_of(label)


def _number_of(label: str) -> int:
    return int(label) if label.isdigit() else _MONTHS.get(label, 0)


def _full_year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (2000 if year < _CENTURY_PIVOT else 1900)
