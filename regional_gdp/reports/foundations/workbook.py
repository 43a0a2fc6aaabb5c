"""Excel workbooks: a contents sheet, then a sheet for each table."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from functools import cache, lru_cache
from textwrap import wrap
from typing import TYPE_CHECKING, Any

from regional_gdp.common.messages import Language, msg
from regional_gdp.reports.foundations.sheet_charts import Chart, drawn
from regional_gdp.reports.foundations.sheet_rows import Body, specimen_rows, with_bodies
from regional_gdp.reports.foundations.tables import Cell, Column, Table

if TYPE_CHECKING:
    from xlsxwriter import Workbook
    from xlsxwriter.worksheet import Worksheet

Style = Callable[..., Any]

_CONTENTS = msg("Contents")
_CHARTS = msg("Charts")
_SOURCE = msg("Source")
_SIMULATED = msg("SIMULATED DATA")
_COLUMNS_A_PAGE = 16
_CAPITAL_EXTRA = 0.35  # of a digit's width
_CREATED = datetime(2000, 1, 1)  # the same tables must give the same bytes
_NAVY = "#14375a"
TITLE = {"bold": True, "font_size": 12, "font_color": _NAVY}
HEADER = {"bold": True, "font_color": "white", "bg_color": _NAVY, "text_wrap": True}
HEADER |= {"valign": "vcenter", "border": 1, "border_color": "white"}
_HEADER_ROW, _WIDEST, _LONGEST_NAME, _A4, _LINE, _TALLEST = 3, 70, 31, 9, 13.5, 409


def workbook(
    title: str,
    tables: Mapping[str, Table],
    language: Language,
    *,
    notes: Sequence[str] = (),
    simulated: bool = False,
    subtitle: str = "",
    charts: Sequence[Chart] = (),
) -> bytes:
    """`tables` are keyed by sheet name; `notes` go under the contents, and `charts` follow it."""
    stream = io.BytesIO()
    book, style = new_book(stream, title)
    mark = f"{_SIMULATED.in_language(language)}: " if simulated else ""
    front = [_CONTENTS, _CHARTS] if charts else [_CONTENTS]
    names = _sheet_names([*(name.in_language(language) for name in front), *tables])
    contents, *sheets = (book.add_worksheet(name) for name in names)
    for sheet in (contents, *sheets):
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.set_landscape()
    contents.fit_to_pages(1, 0)
    contents.set_column(0, 0, 32)
    contents.set_column(1, 1, 90)
    write_text(contents, 0, 0, mark + title, style(**TITLE))
    write_text(contents, 1, 0, subtitle, style(font_color="#555555"))
    titles = [title] * bool(charts) + [table.title for table in tables.values()]
    for row, (sheet, heading) in enumerate(zip(sheets, titles, strict=True), start=2):
        link = style(font_color=_NAVY, underline=1)
        contents.write_url(row, 0, f"internal:'{sheet.name}'!A1", link, sheet.name)
        write_text(contents, row, 1, heading, style())
        write_text(sheet, 0, 0, mark + heading, style(**TITLE))
    laid_out = {
        key: (sheet.name, _lay_out(sheet, tables[key], style, language))
        for key, sheet in zip(tables, sheets[len(front) - 1 :], strict=True)
    }
    for position, chart in enumerate(charts):
        down, across = divmod(position, 2)
        sheets[0].insert_chart(3 + 19 * down, 10 * across, drawn(book, chart, laid_out))
    if charts:
        source = tables[charts[0].plots[0].sheet].source
        write_text(sheets[0], 1, 0, _credit(source, language), style(font_color="#555555"))
        sheets[0].fit_to_pages(1, 1)
    _write_notes(contents, len(sheets) + 3, notes, [32, 90], style)
    book.close()
    return with_bodies(stream.getvalue(), [body for _, body in laid_out.values()], len(front))


def new_book(stream: io.BytesIO, title: str) -> tuple[Workbook, Style]:
    from xlsxwriter import Workbook  # a run that finds its files cached never pays for it

    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"title": title, "created": _CREATED})
    font = {"font_name": "Arial", "font_size": 10}
    return book, cache(lambda **kind: book.add_format(font | kind))


def _credit(source: str, language: Language) -> str:
    return source and f"{_SOURCE.in_language(language)}: {source}"


def _sheet_names(wanted: Sequence[str]) -> list[str]:
    """Excel's rules: short, distinct in any letter case, and without certain characters."""
    names: dict[str, str] = {}
    for text in wanted:
        name = stem = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", text)[:_LONGEST_NAME].strip() or "_"
        copy = 1
        while name.lower() in names:
            copy += 1
            name = f"{stem[: _LONGEST_NAME - 4]} {copy}"
        names[name.lower()] = name
    return list(names.values())


def _lay_out(sheet: Worksheet, table: Table, style: Style, language: Language) -> Body:
    """All but the body's values."""
    sheet.fit_to_pages(math.ceil(len(table.columns) / _COLUMNS_A_PAGE), 0)
    sheet.repeat_columns(0)
    write_text(sheet, 1, 0, table.subtitle, style(font_color="#555555"))
    cells = list(zip(*table.rows, strict=True)) or [()] * len(table.columns)
    widths = [_width(*column) for column in zip(table.columns, cells, strict=True)]
    _widen_for_groups(table, widths)
    top, specimens = _write_header(sheet, table, widths, style), specimen_rows(table)
    for i, column in enumerate(table.columns):
        sheet.set_column(i, i, widths[i])
        kind = {"num_format": _number_format(column), "valign": "top"}
        kind["align"] = "left" if column.flush_left else "right"
        for row in sorted(specimens):
            look = style(**kind, bold=row in table.bold, text_wrap=widths[i] == _WIDEST)
            sheet.write_blank(top + row, i, None, look)
    if table.filtered:
        sheet.autofilter(top - 1, 0, top + len(table.rows) - 1, len(widths) - 1)
    sheet.freeze_panes(top, table.stub)
    sheet.repeat_rows(_HEADER_ROW, top - 1)
    source = [_credit(table.source, language)] if table.source else []
    _write_notes(sheet, top + len(table.rows) + 1, [*source, *table.notes], widths, style)
    return Body(table, top, _heights(table, widths))


def _widen_for_groups(table: Table, widths: list[int]) -> None:
    """So that no word of an upper heading is cut."""
    first = 0
    for name, size in table.groups():
        needed = 3 + max(map(_bold_width, name.split()), default=0)
        if (lack := needed - sum(widths[first : first + size])) > 0:
            for i in range(first, first + size):
                widths[i] = min(widths[i] + math.ceil(lack / size), _WIDEST)
        first += size


def _bold_width(text: str) -> int:
    """Widths are counted in digits, and a heading's capitals are wider."""
    return len(text) + int(_CAPITAL_EXTRA * sum(map(str.isupper, text)))


def _heights(table: Table, widths: Sequence[int]) -> dict[int, float]:
    """Not every spreadsheet program makes room for wrapped text."""
    wrapped = [i for i, width in enumerate(widths) if width == _WIDEST]
    return {
        position: min(_LINE * max(_lines(str(row[i]), _WIDEST) for i in wrapped), _TALLEST)
        for position, row in enumerate(table.rows if wrapped else ())
    }


def _write_header(sheet: Worksheet, table: Table, widths: Sequence[int], style: Style) -> int:
    """Returns the first row under it."""
    row, first, centred = _HEADER_ROW, 0, style(**HEADER, align="center")
    group_lines = []
    for name, size in table.groups():
        spanned = widths[first : first + size]
        _write_across(sheet, row, first, spanned, name, centred)
        group_lines.append(_heading_lines(name, sum(spanned)))
        first += size
    if group_lines:
        sheet.set_row(row, _LINE * max(group_lines) + 6)
        row += 1
    for i, column in enumerate(table.columns):
        side = "left" if column.flush_left else "right"
        write_text(sheet, row, i, column.heading, style(**HEADER, align=side))
    lines = (_heading_lines(c.heading, w) for c, w in zip(table.columns, widths, strict=True))
    sheet.set_row(row, _LINE * max(lines) + 6)
    return row + 1


def _write_notes(
    sheet: Worksheet, top: int, notes: Sequence[str], widths: Sequence[int], style: Style
) -> None:
    look = style(font_size=9, font_color="#555555", text_wrap=True, valign="top")
    for row, note in enumerate(notes, start=top):
        _write_across(sheet, row, 0, widths[:8], note, look)
        sheet.set_row(row, _LINE * _lines(note, sum(widths[:8])))


def _write_across(
    sheet: Worksheet, row: int, first: int, widths: Sequence[int], text: str, look: Any
) -> None:
    if len(widths) > 1:
        sheet.merge_range(row, first, row, first + len(widths) - 1, "", look)
    write_text(sheet, row, first, text, look)


def write_text(sheet: Worksheet, row: int, column: int, text: str, look: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "  # XlsxWriter would pass it through as the XML of rich text
    sheet.write_string(row, column, text, look)


def _number_format(column: Column) -> str:
    if column.decimals is None:
        return "General"
    digits = "#,##0" + ("." + "0" * column.decimals if column.decimals else "")
    return f"+{digits};-{digits};{digits}" if column.signed else digits


def _width(column: Column, cells: Sequence[Cell]) -> int:
    texts: list[str] = []
    figures: Sequence[Any] = cells
    if set(map(type, cells)) != {float}:  # most columns need no sorting out
        texts = [cell for cell in set(cells) if isinstance(cell, str)]
        figures = list(set(cells).difference(texts, [None]))
    largest = max(map(abs, filter(math.isfinite, figures)), default=0)
    texts.append(f"-{largest:,.{column.decimals or 0}f}")
    longest = max([*map(len, texts), *map(_bold_width, column.heading.split())])
    return min(max(10, 3 + longest), _WIDEST)


def _heading_lines(text: str, width: int) -> int:
    return _lines(text, width * len(text) // _bold_width(text)) if text else 1


@lru_cache(maxsize=1024)
def _lines(text: str, width: int) -> int:
    return max(1, len(wrap(text, width - 2)))
