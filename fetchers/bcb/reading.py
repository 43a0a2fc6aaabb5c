"""Banco Central's SGS: what its codes stand for, its API's replies and its site's exports."""

import datetime
import re
from typing import Any

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import (
    DecimalMark,
    cell_text,
    parse_date,
    parse_number,
    parse_period,
)
from regional_gdp.data.files.document import Document, Rows, place
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import MONTHS_IN, Period
from regional_gdp.data.territories import BRAZIL
from regional_gdp.data.text import fold

from ..shared.coded import Dated, add_dated, bad_row, json_in, tags_of, territory_in
from ..shared.marks import is_number, prevailing_mark

# The API's replies carry no title to check a code against, so no doubtful code is listed.
_IBCR = {  # unadjusted, and seasonally adjusted
    "AM": (25411, 25412),
    "BA": (25415, 25416),
    "CE": (25390, 25391),
    "ES": (25398, 25399),
    "GO": (25383, 25384),
    "MG": (25379, 25380),
    "PA": (25409, 25410),
    "PE": (25417, 25418),
    "PR": (25408, 25413),
    "RJ": (25396, 25397),
    "RS": (25401, 25404),
    "SC": (25402, 25405),
    "SP": (25392, 25394),
    "NORTE": (25406, 25407),
    "SUDESTE": (25393, 25395),
    BRAZIL: (24363, 24364),
}
NAMED = {
    3698: ("usd.rate", BRAZIL),
    **{code: ("ibcr", territory) for territory, (code, _) in _IBCR.items()},
    **{code: ("ibcr.adjusted", territory) for territory, (_, code) in _IBCR.items()},
}
TERRITORY_OF = {
    **{code: territory for code, (_, territory) in NAMED.items()},
    **dict.fromkeys((14009, 14036, 14063, 15932), "ES"),  # credit and arrears
    **dict.fromkeys((14069, 15938), "PA"),
}

_REPLY = re.compile(r'\s*\[\s*\{\s*"data"\s*:\s*"[\d/]+"\s*,\s*"(valor|datafim)"', re.IGNORECASE)
_CODE_IN_NAME = re.compile(r"sgs[._ -]?(\d+)[^/\\]*$", re.IGNORECASE)
_COLUMN = re.compile(r"(\d{1,9}) - (.+ - .+)", re.DOTALL)  # code - title - unit
_TITLE_ROWS = 20
_MISSING = ("", "-")


def read(document: Document) -> Observations | None:
    collector = Collector(document.name)
    if _REPLY.match(document.head):
        _read_reply(document, collector)
        return collector.observations()
    found = [_read_export(document.name, *sheet, collector) for sheet in document.sheets.items()]
    observations = collector.observations()
    if any(found) and not (observations.points or observations.notes):
        raise InputError.saying(
            "{file_name} is an SGS export with no dated values. Download it again.",
            file_name=document.name,
        )
    return observations if any(found) else None


def _read_reply(document: Document, collector: Collector) -> None:
    tags = tags_of(document)
    if tags:
        series, territory = tags["series"], tags["territory"]
    else:
        series, territory = _named_by_file(document.name, collector)
    records = (row if isinstance(row, dict) else {"data": row} for row in json_in(document))
    cells = [(str(n), r.get("data"), r.get("valor") or "") for n, r in enumerate(records, 1)]
    rows = _dated(document.name, series, territory, cells, ".", collector)
    add_dated(collector, series, territory, rows, settled="daily" in tags)


def _named_by_file(name: str, collector: Collector) -> tuple[str, str]:
    found = _CODE_IN_NAME.search(name)
    if not found:
        raise InputError.saying(
            "{name} comes from Banco Central's SGS, but does not say which series it holds. Put "
            "the code in its name, as in sgs_3698.json.",
            name=name,
        )
    code = int(found[1])
    series, territory = NAMED.get(code, (f"sgs.{code}", TERRITORY_OF.get(code, BRAZIL)))
    collector.note(
        msg(
            "{name} is taken for {series} ({territory}), from the code in its name.",
            name=name,
            series=series,
            territory=territory,
        ).as_note("assumption", series)
    )
    return series, territory


def _read_export(name: str, sheet: str, cells: Rows, collector: Collector) -> bool:
    for header, row in enumerate(cells[:_TITLE_ROWS]):
        texts = {c: cell.strip() for c, cell in enumerate(row) if isinstance(cell, str) and cell}
        titles = {c: found for c, text in texts.items() if (found := _COLUMN.fullmatch(text))}
        dates = [c for c, text in texts.items() if fold(text) in ("data", "date")]
        if titles and dates:
            body = _body(name, sheet, cells, header, dates[0], collector)
            numbers = [(where, line[c]) for where, line in body for c in titles]
            decimal = _decimal(name, numbers, fold(row[dates[0]]) == "data")
            for c, title in titles.items():
                column = [(at, line[dates[0]], line[c]) for at, line in body]
                for series, territory in _names(int(title[1]), title[2]):
                    rows = _dated(name, series, territory, column, decimal, collector)
                    add_dated(collector, series, territory, rows)
            return True
    return False


def _body(
    name: str, sheet: str, cells: Rows, header: int, dates: int, collector: Collector
) -> list[tuple[str, Any]]:
    width, body = len(cells[header]), []
    for index, row in enumerate(cells[header + 1 :], header + 1):
        row = [*row, *[""] * (width - len(row))]
        if any(map(cell_text, row[width:])) and _day(row[dates]):
            collector.leave_out(bad_row(name, place(sheet, index), " ".join(map(cell_text, row))))
        elif any(character.isdigit() for character in cell_text(row[dates])[:8]):  # not a footer
            body.append((place(sheet, index), row))
    return body


def _decimal(name: str, numbers: list[tuple[str, Any]], portuguese: bool) -> DecimalMark:
    """The site's own mark, which settles 12.345, unless the file was saved again with the other."""
    usual: DecimalMark = "," if portuguese else "."
    given = (cell for _, cell in numbers if cell_text(cell) not in _MISSING)
    if all(parse_number(cell, usual) is not None for cell in given if is_number(cell)):
        return usual
    return prevailing_mark(name, numbers)


def _names(code: int, title: str) -> list[tuple[str, str]]:
    territory = TERRITORY_OF.get(code) or territory_in(title)
    names = [(f"sgs.{code}", territory or BRAZIL)]
    if code in NAMED:
        names.append(NAMED[code])
    elif territory and "indice de atividade economica regional" in fold(title):
        names.append(("ibcr.adjusted" if "com ajuste" in fold(title) else "ibcr", territory))
    return names


def _dated(
    name: str,
    series: str,
    territory: str,
    cells: list[tuple[str, Any, Any]],
    decimal: DecimalMark,
    collector: Collector,
) -> list[Dated]:
    """A row with a bad value keeps its date, as the spacing of the dates tells the frequency."""
    rows = []
    for where, date, cell in cells:
        day, value = _day(date), parse_number(cell, decimal)
        if day is None or (value is None and cell_text(cell) not in _MISSING):
            shown = f"{cell_text(date)}; {cell_text(cell)}"
            collector.leave_out(bad_row(name, where, shown), series)
            if day:  # or a daily series' mean would lack a day
                collector.withhold(series, territory, Period("M", day.year, day.month))
        if day:
            rows.append((day, value, where))
    return rows


def _day(cell: Any) -> datetime.date | None:
    if day := parse_date(cell):
        return day
    if period := parse_period(cell):
        return datetime.date(period.year, (period.number - 1) * MONTHS_IN[period.frequency] + 1, 1)
    return None
