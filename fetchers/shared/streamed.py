"""A text table too large to hold in memory, read row by row."""

import codecs
import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, product

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import DecimalMark, parse_number
from regional_gdp.data.files.document import Document

from .labels import TOP_ROWS, Sheet, cell_at, label
from .marks import prevailing_mark

_SEPARATORS = ";\t|,"


@dataclass(frozen=True)
class StreamedTable:
    document: Document
    separator: str
    top: Sheet  # the first rows
    header: int
    columns: dict[str, int]

    def records(self, lose: Callable[[InputError], None]) -> Iterator[tuple[int, list[str]]]:
        """The rows below the header, less blank rows, footnotes and the header repeated.

        `lose` is told of each row that does not have the header's columns.
        """
        heading, fault = self.top.rows[self.header], None
        width = max(column for name, column in self.columns.items() if name) + 1
        for index, row in self._rows():
            if row is not None and (len(row) - row.count("") < 2 or row[0] == heading[0] != ""):
                continue
            if row is None or len(row) < width or any(row[len(heading) :]):
                lose(fault := self._ragged(index))
            else:
                fault = None
                yield index, row
        if fault and self.document.url:  # it was cut short, and is worth another try
            raise fault

    def _rows(self) -> Iterator[tuple[int, list[str] | None]]:
        """None where an open quotation mark has swallowed the rows that follow it."""
        with self.document.open() as stream:
            text = io.TextIOWrapper(stream, encoding_of(self.document), "replace", "")
            lines = islice(text, self.header + 1, None)
            rows = csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
            while True:
                before = rows.line_num
                try:
                    row = next(rows)
                    whole = rows.line_num == before + 1 or self.separator not in "".join(row)
                except csv.Error:
                    row, whole = [], False
                except StopIteration:
                    return
                yield self.header + before + 1, row if whole else None

    def decimal(self, usual: DecimalMark, *columns: int) -> DecimalMark:
        """As the first rows show it, or else the publisher's. Other rows must then agree."""
        rows = self.top.records(self.header)
        cells = [(index + 1, cell_at(row, column)) for index, row in rows for column in columns]
        if not any("," in cell or "." in cell for _, cell in cells):
            return usual
        return prevailing_mark(self.document.name, cells)

    def amount(self, index: int, cell: str, decimal: DecimalMark) -> float:
        """Publishers leave a cell blank where there was nothing."""
        if cell.isdecimal() and len(cell) < 20:
            return float(cell)
        value = parse_number(cell, decimal) if cell.strip() else 0.0
        if value is None:
            raise self.top.damaged(index, msg("'{cell}' is not a number", cell=cell))
        return value

    def _ragged(self, index: int) -> InputError:
        return self.top.damaged(
            index,
            msg("the row does not have the header's columns, as in a download that was cut short"),
        )


def streamed_table(document: Document, *required: str) -> StreamedTable | None:
    """None unless one of the first rows has all these labels."""
    head = document.head or ""
    lines = io.StringIO(head, newline="").readlines()
    for separator, (index, line) in product(_SEPARATORS, enumerate(lines[:TOP_ROWS])):
        columns = {label(cell.strip('" \r\n')): c for c, cell in enumerate(line.split(separator))}
        if all(name in columns for name in required):
            whole = lines[:-1] if len(lines) > TOP_ROWS else lines  # the head may end in mid-row
            rows = (csv.reader([one], delimiter=separator, skipinitialspace=True) for one in whole)
            top = Sheet(document.name, "", list(map(next, rows)))
            return StreamedTable(document, separator, top, index, columns)
    return None


def encoding_of(document: Document) -> str:
    """Only codes and numbers are read, so every one-byte encoding passes for UTF-8."""
    with document.open() as stream:
        start = stream.read(4)
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return {0: "utf-16-be", 1: "utf-16-le"}.get(start.find(0), "utf-8-sig")
