"""The plain series file: one row per series, territory and period, as text or in a workbook."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.cells import DecimalMark, cell_text, parse_period
from regional_gdp.data.files.document import Document, Rows, place
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold, series_name

from .shared.entries import BAD_CELLS, Entry, bad_territory, collect, is_number, row_error

_HEADERS = {  # in order of preference
    msg("series"): ("series", "serie", "indicador", "indicator", "variavel"),
    msg("territory"): ("territory", "territorio", "uf", "estado", "state"),
    msg("period"): ("period", "periodo", "data", "date", "competencia"),
    msg("value"): ("value", "valor"),
}
_TITLE_ROWS = 50
_GUIDES = ("instrucoes", "instructions")  # the names of a sheet that is for people
_UNSPLIT_ROW = re.compile(r"(?:[^;,\t]+[;,\t]){3}[^a-z\d]*+\d[^a-z]*+")

_NO_SERIES = msg("the series has no name. Fill it in")


def read(document: Document) -> Observations | None:
    name, read_sheets, collector = document.name, [], Collector(document.name)
    rows: list[Entry] = []
    sheets = {
        sheet: cells
        for sheet, cells in document.sheets.items()
        if fold(sheet) not in _GUIDES or has_plain_header(cells)
    }
    for sheet, cells in sheets.items():
        with collector.part():
            if header := _find_header(name, sheet, cells):
                rows += _rows(name, sheet, cells, *header, collector)
                read_sheets.append(sheet)
    if rows:
        unread = [s for s, cells in sheets.items() if cells and s not in read_sheets]
        decimal: DecimalMark | None = "." if _in_standard_form(document, rows) else None
        return collect(document, rows, unread, decimal, collector)
    if (faults := collector.observations()).notes:
        return faults
    if read_sheets:
        raise InputError.saying(
            "{name} has a header but no rows. Fill it in or remove it.", name=name
        )
    return None


def _in_standard_form(document: Document, rows: list[Entry]) -> bool:
    """Commas between the cells and none inside the numbers: 1.234 then has a decimal point."""
    header = next((line for line in document.head.splitlines() if line.count(",") >= 3), None)
    only_commas = header is not None and not set(header) & set(";\t|")
    return only_commas and not any("," in str(e.value) or str(e.value).count(".") > 1 for e in rows)


def has_plain_header(cells: Rows) -> bool:
    return any(all(found) for _, found, _ in _possible_headers(cells))


def _possible_headers(cells: Rows) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each top row's index, its label for each of the four columns, and all of its labels."""
    for index, row in enumerate(cells[:_TITLE_ROWS]):
        labels = [fold(str(cell)).partition("(")[0].strip(" :*") for cell in row]
        found = [next((s for s in names if s in labels), "") for names in _HEADERS.values()]
        yield index, found, labels


def _find_header(name: str, sheet: str, cells: Rows) -> tuple[int, list[int]] | None:
    """The header's row, and the columns of series, territory, period and value."""
    for index, found, labels in _possible_headers(cells):
        if all(found) and all(labels.count(label) == 1 for label in found):
            return index, [labels.index(label) for label in found]
        if found[0].startswith("serie") and found.count("") <= 1:
            raise row_error(name, place(sheet, index), _bad_header(found, labels))
    return None


def _bad_header(found: list[str], labels: list[str]) -> Text:
    column = next(c for c, s in zip(_HEADERS, found, strict=True) if not s or labels.count(s) > 1)
    return msg(
        "the header needs exactly one column called '{column}'. Add or rename one", column=column
    )


def _rows(
    name: str, sheet: str, cells: Rows, header: int, columns: list[int], collector: Collector
) -> Iterator[Entry]:
    width = max(column for column, cell in enumerate(cells[header]) if cell != "") + 1
    for index in range(header + 1, len(cells)):
        row, where = cells[index], place(sheet, index)
        label, area, period, value = (row[c] if c < len(row) else "" for c in columns)
        series = series_name(unicodedata.normalize("NFKC", cell_text(label)).rstrip("."))
        territory = find_territory(cell_text(area))
        if not territory and _is_remark(row, period, value):
            continue
        # In text, an unquoted decimal comma would otherwise cut the number short.
        if not sheet and (len(row) <= max(columns) or any(map(cell_text, row[width:]))):
            collector.leave_out(row_error(name, where, BAD_CELLS))
        elif not series:
            collector.leave_out(row_error(name, where, _NO_SERIES))
        elif not territory:
            collector.leave_out(row_error(name, where, bad_territory(area)), series)
        else:
            yield Entry(where, series, territory, period, value)


def _is_remark(row: list[Any], period: Any, value: Any) -> bool:
    """An empty row, a repeated header, a total or a footnote."""
    texts = [fold(text) for text in map(cell_text, row) if text]
    if not texts or texts[0].startswith(("fonte:", "source:", "nota:", "note:", "#")):
        return True
    if parse_period(period) or _UNSPLIT_ROW.fullmatch(texts[0]):
        return False
    is_total = any(text.startswith(("total", "subtotal", "soma")) for text in texts)
    return is_total or not is_number(value)


SOURCE = Source(
    name="plain",
    publisher="Plain series file",
    series=(SeriesSpec("farm_value", "flow", 20, "R$", "Gross value of farm output"),),
    read=read,
    generic=True,
)
