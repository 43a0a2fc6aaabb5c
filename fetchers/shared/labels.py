"""Finding things by label in a publisher's table, and saying where one is damaged."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any
from weakref import WeakKeyDictionary

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.cells import (
    DecimalMark,
    cell_text,
    month_number,
    parse_number,
    parse_period,
)
from regional_gdp.data.files.document import Document, Rows, place
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from .marks import prevailing_mark

TOP_ROWS = 15  # how far down a sheet its titles and header may be
_GAPS = ("", "-", "..", "...", "nd", "n/a")
_YEAR = re.compile(r"((?:19|20)\d\d)(?:[.,]0)?(?:$|\s*[*(])")


def label(cell: Any) -> str:
    return fold(cell) if isinstance(cell, str) else ""


def first_label(row: list[Any]) -> str:
    return next((text for text in map(label, row) if text), "")


def year_in(cell: Any) -> int | None:
    """Reads 2014, '2014' and '2014* (Inclui ajustes)'."""
    match = _YEAR.match(cell_text(cell))
    return int(match[1]) if match else None


@lru_cache(maxsize=1024, typed=True)
def month_in(year: Any, month: Any) -> Period | None:
    """Reads a year's cell and a month's, which holds its number or its name."""
    text = cell_text(month).removesuffix(".0")
    number = int(text) if text.isdecimal() and len(text) < 5 else month_number(text)
    found = year_in(year)
    return Period("M", found, number) if found and number and number <= 12 else None


def by_prefix(text: str, names: Mapping[str, str]) -> str | None:
    for prefix, name in names.items():
        if text.startswith(prefix):
            return name
    return None


def cell_at(row: list[Any], column: int) -> Any:
    return row[column] if column < len(row) else ""


def month_columns(row: list[Any]) -> dict[int, int]:
    """The month that heads each column, if this is a row of month names."""
    months = {i: month_number(cell) for i, cell in enumerate(row) if label(cell).isalpha()}
    found = {column: month for column, month in months.items() if month}
    return found if len(found) > 1 else {}


@dataclass(frozen=True)
class Sheet:
    """Rows are counted from 0 here, and from 1 in what users are told."""

    file_name: str
    name: str
    rows: Rows

    def titles(self) -> list[str]:
        return [next(filter(None, columns), "") for columns in self.top_labels]

    def header(self, *required: str) -> tuple[int, dict[str, int]] | None:
        """The first row with all these labels, and the column of each label in it."""
        names = set(required)
        for index, columns in enumerate(self.top_labels):
            if columns.keys() >= names:
                return index, dict(columns)
        return None

    @cached_property
    def top_labels(self) -> list[dict[str, int]]:
        """For each of the first rows, the column of each label in it. Shared: do not change it."""
        return [{label(cell): c for c, cell in enumerate(row)} for row in self.rows[:TOP_ROWS]]

    def records(self, header: int) -> Iterator[tuple[int, list[Any]]]:
        """The rows below a header, less blank rows, one-cell footnotes and the header repeated."""
        for index in range(header + 1, len(self.rows)):
            row = self.rows[index]
            if len(row) - row.count("") > 1 and row != self.rows[header]:
                yield index, row

    def number(self, index: int, column: int, decimal: DecimalMark = ",") -> float | None:
        """None where the publisher marks a gap."""
        cell = cell_at(self.rows[index], column)
        value = parse_number(cell, decimal)
        if value is None and label(cell) not in _GAPS:
            raise self.damaged(index, msg("'{cell}' is not a number", cell=cell))
        return value

    def required_number(self, index: int, column: int, decimal: DecimalMark) -> float:
        """For a part of a sum, where a gap would make the sum too low."""
        value = self.number(index, column, decimal)
        if value is None:
            raise self.damaged(index, msg("a value is missing"))
        return value

    def decimal(self, header: int, *columns: int) -> DecimalMark:
        cells = ((i + 1, cell_at(row, c)) for i, row in self.records(header) for c in columns)
        return prevailing_mark(self.file_name, cells)

    def territory(self, index: int, column: int) -> str:
        cell = cell_at(self.rows[index], column)
        key = find_territory(cell_text(cell))
        if key is None:
            raise self.damaged(index, msg("'{cell}' is not a state", cell=cell))
        return key

    def month(self, index: int, year_column: int, month_column: int) -> Period:
        year, month = (cell_at(self.rows[index], c) for c in (year_column, month_column))
        if (period := month_in(year, month)) is None:
            raise self.damaged(
                index, msg("'{month}/{year}' is not a month", month=month, year=year)
            )
        return period

    def dated_month(self, index: int, column: int) -> Period:
        cell = cell_at(self.rows[index], column)
        period = parse_period(cell)
        if period is None or period.frequency != "M":
            raise self.damaged(index, msg("'{cell}' is not a month", cell=cell))
        return period

    def repeated(self, index: int) -> InputError:
        return self.damaged(
            index,
            msg("an earlier row has another value for the same thing"),
        )

    def place(self, index: int) -> str:
        return place(self.name, index)

    def damaged(self, index: int, problem: Text) -> InputError:
        return InputError.saying(
            "{file_name}, row {row}: {problem}. Download the file again from its publisher, or "
            "correct it.",
            file_name=self.file_name,
            row=self.place(index),
            problem=problem,
        )


_sheets: WeakKeyDictionary[Document, list[Sheet]] = WeakKeyDictionary()


def sheets_of(document: Document) -> list[Sheet]:
    """The same ones for every reader, so that their labels are worked out once."""
    if (sheets := _sheets.get(document)) is None:
        sheets = [Sheet(document.name, name, rows) for name, rows in document.sheets.items()]
        _sheets[document] = sheets
    return list(sheets)


def tops_of(document: Document) -> list[Sheet]:
    """As `Document.top`: enough to recognise a file."""
    return sheets_of(document.sample or document)
