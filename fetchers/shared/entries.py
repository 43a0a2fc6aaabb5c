"""From the cells of a user's own table, whatever its layout, to series and notes on them."""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import (
    DecimalMark,
    cell_text,
    decimal_mark,
    parse_number,
    parse_period,
)
from regional_gdp.data.files.dates import DatedRow, is_date, periods_of_dates, periods_of_seasons
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import MONTHS_IN, Period
from regional_gdp.data.text import fold

from .marks import is_number as is_number
from .marks import prevailing_mark

_MISSING = {"", "..", "...", "x", "na", "n/a", "#n/a", "nd", "n/d", "n.d.", "#n/d", "nan", "null"}
_DASHES = {"-", "–", "—", "--", "r$ -"}
_FORMULA_ERROR = re.compile(r"#(?:div/0!|ref!|valor!|value!|nome\?|name\?|num!|nulo!|null!)")
_STORED_ERROR = re.compile(rb'<c (?=[^>]*\bt="e")[^>]*\br="(\w+)"|value-type="error"')
_FROM_SIDRA = re.compile(r"(?:fonte|source) ?:.*\b(?:ibge|sidra)\b")

BAD_CELLS = msg(
    "its cells do not match the header's. Use one separator, and quote numbers that contain it"
)


class Entry(NamedTuple):
    place: str
    series: str
    territory: str
    period: Any  # a cell
    value: Any  # a cell


def is_gap(cell: Any) -> bool:
    if isinstance(cell, float):
        return math.isnan(cell)
    text = fold(cell_text(cell))
    return text in _MISSING or text in _DASHES or bool(_FORMULA_ERROR.fullmatch(text))


def shown(cell: Any) -> str:
    return cell_text(cell)[:60]


def bad_territory(cell: Any) -> Text:
    return msg(
        "'{cell}' is not a state, a region or Brazil. Write it as ES, 32, Espírito Santo or BR",
        cell=shown(cell),
    )


def bad_period(cell: Any) -> Text:
    return msg(
        "'{cell}' is not a period. Write it as 2023-01, 2023Q1, 2023B1 or 2023", cell=shown(cell)
    )


def _bad_value(cell: Any) -> Text:
    if is_number(cell):
        return msg(
            "'{cell}' has another decimal mark than the other numbers. Use one decimal mark in the "
            "whole file",
            cell=shown(cell),
        )
    return msg("'{cell}' is not a number. Correct it, or leave the cell empty", cell=shown(cell))


def row_error(file_name: str, row: str, problem: Text) -> InputError:
    return InputError.saying(
        "{file_name}, row {row}: {problem}.", file_name=file_name, row=row, problem=problem
    )


def file_note(file_name: str, subject: str, text: Text, warning: bool = True) -> Note:
    return msg("{where}: {text}.", where=file_name, text=text).as_note(
        "assumption", subject, warning
    )


def collect(
    document: Document,
    entries: Sequence[Entry],
    unread_sheets: list[str],
    decimal: DecimalMark | None = None,
    collector: Collector | None = None,
) -> Observations:
    name = document.name
    collector, errors, dashed = collector or Collector(name), list(_stored_errors(document)), []
    dash = 0.0 if _cites_ibge(document) else None
    seasons = periods_of_seasons((entry.series, entry.period) for entry in entries)
    for series in dict.fromkeys(series for series, _ in seasons):
        text = msg(
            "the periods of {series} are crop years, each taken for the year in which it ends "
            "(2023/24 for 2024). If that is wrong, write the years",
            series=series,
        )
        collector.note(file_note(name, str(series), text))
    entries = [
        entry._replace(period=str(year))
        if (year := seasons.get((entry.series, entry.period)))
        else entry
        for entry in entries
    ]
    dated = _dated_periods(name, entries, collector)
    marks = {} if decimal else _marks(name, entries, collector)
    for index, entry in enumerate(entries):
        mark = decimal or marks.get(entry.series)
        value = parse_number(entry.value, mark or ".")
        if mark is None and value != parse_number(entry.value, ","):
            continue
        if (period := dated[index] if index in dated else parse_period(entry.period)) is None:
            if index not in dated:
                why = row_error(name, entry.place, bad_period(entry.period))
                collector.leave_out(why, entry.series)
            continue
        with collector.part(entry.series):
            if value is None:
                symbol = fold(cell_text(entry.value))
                if symbol in _DASHES:
                    value = dash
                    dashed.append(entry.series)
                elif _FORMULA_ERROR.fullmatch(symbol):
                    errors.append(f"{entry.series} {period}")
                elif symbol not in _MISSING:
                    raise row_error(name, entry.place, _bad_value(entry.value))
            collector.add(entry.series, entry.territory, period, value, entry.place)
    steps = {(entries[i].series, MONTHS_IN[p.frequency]) for i, p in dated.items() if p}
    for series, months in sorted(step for step in steps if step[1] > 1):
        text = msg(
            "the dates of {series} are {months} months apart, so each is taken for a period of "
            "{months} months",
            series=series,
            months=months,
        )
        collector.note(file_note(name, series, text))
    for series in dict.fromkeys(dashed):
        collector.note(file_note(name, series, _meaning_of_dashes(series, dash)))
    if errors:
        text = msg(
            "cells with a formula error are taken as missing values ({cells}). Correct the "
            "formulas",
            cells=joined(dict.fromkeys(errors), most=12),
        )
        collector.note(file_note(name, "", text))
    if unread_sheets:
        text = msg(
            "nothing was read from these sheets: {sheets}", sheets=joined(unread_sheets, most=12)
        )
        collector.note(file_note(name, "", text))
    return collector.observations()


def _meaning_of_dashes(series: str, dash: float | None) -> Text:
    if dash is None:
        return msg(
            "dashes in {series} are taken as missing values. Write 0 where they mean zero",
            series=series,
        )
    return msg(
        "dashes in {series} are taken as zero, as in IBGE's tables, which the file cites. Write "
        "... where a value is missing",
        series=series,
    )


def _marks(name: str, entries: Sequence[Entry], collector: Collector) -> dict[str, DecimalMark]:
    """By series: the file's, or else its own, as it may have been pasted from elsewhere."""
    with suppress(InputError):
        mark = decimal_mark(name, ((entry.place, entry.value) for entry in entries))
        return {entry.series: mark for entry in entries}
    cells: dict[str, list[tuple[str, Any]]] = {}
    for entry in entries:
        cells.setdefault(entry.series, []).append((entry.place, entry.value))
    marks = {}
    for series, own in cells.items():
        with collector.part(series):
            marks[series] = prevailing_mark(name, own)
    return marks


def _dated_periods(
    name: str, entries: Sequence[Entry], collector: Collector
) -> dict[int, Period | None]:
    """For the entries that have a full date. None throughout a series whose dates are unclear."""
    dates = {cell for cell in {entry.period for entry in entries} if is_date(cell)}
    rows = {
        index: DatedRow(entry.place, (entry.series, entry.territory), entry.period)
        for index, entry in enumerate(entries)
        if entry.period in dates
    }
    with suppress(InputError):
        return dict(zip(rows, periods_of_dates(name, list(rows.values())), strict=True))
    by_series: dict[object, dict[int, DatedRow]] = {}
    for index, row in rows.items():
        by_series.setdefault(row.series, {})[index] = row
    clear: dict[int, DatedRow] = {}
    for own in by_series.values():
        with collector.part(entries[min(own)].series):
            periods_of_dates(name, list(own.values()))
            clear |= own
    periods: dict[int, Period | None] = dict.fromkeys(rows)
    with collector.part():  # together, as a file has one order of day and month
        periods.update(zip(clear, periods_of_dates(name, list(clear.values())), strict=True))
    return periods


def _cites_ibge(document: Document) -> bool:
    ends = (row for rows in document.sheets.values() for row in rows[:10] + rows[-30:])
    return any(_FROM_SIDRA.match(fold(" ".join(map(str, row)))) for row in ends)


def _stored_errors(document: Document) -> Iterator[str]:
    """calamine gives an error cell as an empty one, so they are looked for in the XML."""
    if not document.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(document.content)) as book:
        for part in book.namelist():
            if part.startswith("xl/worksheets/sheet") or part == "content.xml":
                for address in _STORED_ERROR.findall(book.read(part)):
                    yield address.decode() or "#"
