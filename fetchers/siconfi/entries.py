"""Rows of any Siconfi report (RREO, RGF, DCA), from the API's JSON or flattened into a table."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import DecimalMark, cell_text
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector

from ..shared.labels import Sheet, cell_at, label, sheets_of

_MARKS = ("cod_conta", "coluna")
_FIELDS = (*_MARKS, "exercicio", "cod_ibge", "anexo", "valor")
_MONTHS_IN_PERIOD = {"b": 2, "q": 4, "s": 6}  # the Q is of quadrimestre
_WITHOUT_SUMS = re.compile(r"rreo-anexo 0[13]|rgf-.*")
_EMPTY_PAGE = re.compile(r'\s*\{\s*"items"\s*:\s*\[\s*\]\s*,\s*"hasMore"')


class Entry(NamedTuple):
    """One cell of a report. Its labels are in lower case, without accents."""

    entity: int
    year: int
    last_month: int  # of the period that the report closes
    branch: str  # of government, in the RGF: 'e' is the executive
    annex: str
    account: str  # `cod_conta`, since the account's name changes between years
    column: str
    value: float | None  # NaN if it cannot be trusted, so that no sum is made without it
    file_name: str
    place: str


def entries_in(document: Document, out: Collector) -> list[Entry] | None:
    """None for a file that is not from Siconfi."""
    head = document.head or ""
    if head.lstrip().startswith(("{", "[")):
        is_ours = _EMPTY_PAGE.match(head) or all(f'"{mark}"' in head for mark in _MARKS)
        return _from_json(document, out) if is_ours else None
    if not any(Sheet("", "", rows).header(*_MARKS) for rows in document.top.values()):
        return None
    tables = [(s, header) for s in sheets_of(document) if (header := s.header(*_MARKS))]
    return [entry for sheet, header in tables for entry in _from_table(sheet, *header, out)]


def _from_json(document: Document, out: Collector) -> list[Entry]:
    """One page, a list of pages, or a list of rows."""
    try:
        content = json.loads(document.text or "")
        parts = content if isinstance(content, list) else [content]
        items = [item for part in parts for item in part.get("items", [part])]
        rows = Sheet(document.name, "", [["" if i["valor"] is None else i["valor"]] for i in items])
        return [e for row in enumerate(items) for e in _entries(rows, *row, 0, ".", out)]
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InputError.saying(
            "{file_name} is not a whole Siconfi reply ({error}). Download it again.",
            file_name=document.name,
            error=error,
        ) from error


def _from_table(
    sheet: Sheet, header: int, columns: dict[str, int], out: Collector
) -> Iterator[Entry]:
    if missing := ", ".join(field for field in _FIELDS if field not in columns):
        raise sheet.damaged(header, msg("no column {names}", names=missing))
    decimal = sheet.decimal(header, columns["valor"])
    for index, row in sheet.records(header):
        fields = {name: cell_at(row, column) for name, column in columns.items()}
        if not any(cell_text(fields[name]) for name in (*_MARKS, "anexo")):
            continue  # a total or a footnote
        if not sheet.name and any(map(cell_text, row[len(sheet.rows[header]) :])):
            raise sheet.damaged(index, msg("more cells than headings"))
        yield from _entries(sheet, index, fields, columns["valor"], decimal, out)


def _entries(
    sheet: Sheet,
    index: int,
    fields: Mapping[str, Any],
    value_column: int,
    decimal: DecimalMark,
    out: Collector,
) -> Iterator[Entry]:
    """The row's entry, if it can be placed."""
    value: float | None = math.nan
    with out.part():
        value = sheet.number(index, value_column, decimal)
    annex, account, column = (label(fields[name]) for name in ("anexo", "cod_conta", "coluna"))
    try:
        report = _whole_number(fields["cod_ibge"]), _whole_number(fields["exercicio"])
        month = _last_month(fields)
    except (KeyError, ValueError) as cause:
        error = sheet.damaged(
            index,
            msg("its year, period or entity cannot be read ({cause})", cause=cause),
        )
        if not _WITHOUT_SUMS.fullmatch(annex):  # any of the file's sums might then be too low
            raise error from cause
        out.leave_out(error)
        return
    branch, place = label(fields.get("co_poder")), sheet.place(index)
    yield Entry(*report, month, branch, annex, account, column, value, sheet.file_name, place)


def _last_month(fields: Mapping[str, Any]) -> int:
    report = label(fields["anexo"]).partition("-")[0].strip()
    if report not in ("rreo", "rgf"):
        return 12
    periodicity = "b" if report == "rreo" else label(fields["periodicidade"])
    month = _whole_number(fields["periodo"]) * _MONTHS_IN_PERIOD[periodicity]
    if not 1 <= month <= 12:
        raise ValueError(repr(fields["periodo"]))
    return month


def _whole_number(cell: Any) -> int:
    if not (match := re.fullmatch(r"(\d{1,9})(?:[.,]0{1,2})?", cell_text(cell))):
        raise ValueError(repr(cell))
    return int(match[1])
