"""Reading the cells of a sheet, with errors that say where."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd
from xlsxwriter.utility import xl_rowcol_to_cell

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.data.files.cells import DecimalMark, cell_text, decimal_mark, parse_number
from regional_gdp.data.files.document import Rows
from regional_gdp.data.text import fold

_NOTHING = ("", "-", "–", "—")


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: Rows
    figures: Sequence[int] | None = None  # the columns that hold numbers; by default, the third on

    def cell(self, row: int, column: int | None) -> Any:
        return self.rows[row][column] if column is not None and column < len(self.rows[row]) else ""

    def text(self, row: int, column: int | None) -> str:
        return " ".join(cell_text(self.cell(row, column)).split())

    def number(self, row: int, column: int | None, blank: float = 0.0) -> float:
        text = self.text(row, column)
        if column is None or text in _NOTHING:
            return blank
        number = parse_number(self.cell(row, column), self._decimal_mark)
        if number is None:
            raise self.error(
                row,
                column,
                msg(
                    "'{text}' is not a number. Write a number, or leave the cell empty.", text=text
                ),
            )
        return number

    def block(self, rows: Mapping[str, int], columns: Mapping[str, int]) -> pd.DataFrame:
        numbers = [[self.number(r, c) for c in columns.values()] for r in rows.values()]
        return pd.DataFrame(numbers, list(rows), list(columns), dtype=float)

    def error(self, row: int, column: int, fault: Text) -> InputError:
        cell = xl_rowcol_to_cell(row, column)
        if not self.name:
            return InputError.saying(
                "{file}, row {row} (cell {cell}): {fault}",
                file=self.file,
                row=row + 1,
                cell=cell,
                fault=fault,
            )
        return InputError.saying(
            "{file}, sheet '{sheet}', cell {cell}: {fault}",
            file=self.file,
            sheet=self.name,
            cell=cell,
            fault=fault,
        )

    @cached_property
    def _decimal_mark(self) -> DecimalMark:
        cells = (
            (f"{r + 1} ({self.name})" if self.name else r + 1, self.cell(r, c))
            for r, row in enumerate(self.rows)
            for c in self.figures or range(2, len(row))
        )
        return decimal_mark(self.file, cells)


def code_key(text: str) -> str:
    """Spreadsheets turn the code 01 into 1."""
    return str(int(text)) if text.isdecimal() else fold(text)


class Codes:
    """Finds a product or activity by its code, its name, or both."""

    def __init__(self, names: Mapping[str, str]) -> None:
        folded = [fold(name) for name in names.values()]
        self._codes = {
            **{n: code for code, n in zip(names, folded, strict=True) if folded.count(n) == 1},
            **{fold(f"{c}{gap}{n}"): c for c, n in names.items() for gap in (" ", " - ")},
            **{code_key(code): code for code in names},
        }

    def at(self, sheet: Sheet, row: int, column: int) -> str:
        text = sheet.text(row, column)
        if code_key(text) not in self._codes:
            known = joined(dict.fromkeys(self._codes.values()), most=12)
            raise sheet.error(
                row,
                column,
                msg(
                    "the base table has no '{text}'. Use one of its codes: {known}.",
                    text=text,
                    known=known,
                ),
            )
        return self._codes[code_key(text)]
