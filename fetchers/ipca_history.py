"""IBGE's 'Série histórica do IPCA': the index since 1994, laid out as printed pages."""

import re
from typing import Any

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import cell_text, decimal_mark, month_number
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.source import Source
from regional_gdp.data.territories import BRAZIL

from .shared.entries import is_number
from .shared.labels import TOP_ROWS, Sheet, cell_at, label, sheets_of, tops_of, year_in

_TITLE = re.compile(r"serie historica d[oa] ([a-z]+(?:[ -]+(?:15|e)\b)?)")
_SERIES = ("ipca.index", "ipca.change")  # the change in the month stands beside the index
_INDEX = re.compile(r"numero[ -]indice")


def read(document: Document) -> Observations | None:
    if not any(map(_heading, tops_of(document))):
        return None
    found = Collector(document.name)
    for sheet in sheets_of(document):
        if heading := _heading(sheet):
            with found.part("ipca"):
                _read_sheet(sheet, *heading, found)
    return found.observations()


def _heading(sheet: Sheet) -> tuple[str, int, list[int]] | None:
    """The index's name, the row of headings, and the columns of year, month and index."""
    cells = (label(cell) for row in sheet.rows[:TOP_ROWS] for cell in row)
    title, header = next(filter(None, map(_TITLE.match, cells)), None), sheet.header("ano", "mes")
    if not title or not header or not title[1].startswith(("ipca", "inpc")):
        return None
    row, columns = header
    index = [column for name, column in columns.items() if _INDEX.match(name)]
    return (title[1], row, [columns["ano"], columns["mes"], index[0]]) if index else None


def _read_sheet(sheet: Sheet, name: str, header: int, columns: list[int], found: Collector) -> None:
    if name != "ipca":
        raise InputError.saying(
            "{file_name} holds the {index}, which is not used. Give the IPCA.",
            file_name=sheet.file_name,
            index=name.upper(),
        )
    at_year, at_month, at_index = columns
    rows = {i: row for i, row in sheet.records(header) if _is_month(row, at_month, at_index)}
    wanted = _SERIES if _has_monthly_change(sheet, header, at_index + 1) else _SERIES[:1]
    cells = ((sheet.place(i), cell_at(row, at_index)) for i, row in rows.items())
    decimal = decimal_mark(sheet.file_name, cells)
    year, last_month = None, 0
    for index, row in rows.items():
        year_cell, month = cell_at(row, at_year), month_number(cell_at(row, at_month))
        if cell_text(year_cell):
            year = year_in(year_cell)
        elif month and month < last_month:  # a new year whose number is missing
            year = None
        last_month = month or last_month
        with found.part("ipca"):
            if not year or not month:
                raise sheet.damaged(index, msg("no year or month"))
            for column, series in enumerate(wanted, at_index):
                with found.part("ipca"):
                    value = sheet.number(index, column, decimal)
                    found.add(series, BRAZIL, Period("M", year, month), value, sheet.place(index))


def _is_month(row: list[Any], at_month: int, at_index: int) -> bool:
    return bool(month_number(cell_at(row, at_month))) or is_number(cell_at(row, at_index))


def _has_monthly_change(sheet: Sheet, header: int, column: int) -> bool:
    lines = (label(cell_at(row, column)) for row in sheet.rows[header : header + 4])
    return "no mes" in " ".join(filter(None, lines))


SOURCE = Source(
    "ipca_history",
    "IBGE, the IPCA's historical series",
    read=read,
    where=msg(
        "For ipca.index without SIDRA, download 'Série histórica' from the IPCA's page at "
        "https://www.ibge.gov.br"
    ),
)
