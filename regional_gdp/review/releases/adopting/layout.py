"""Finds the table in a sheet: its periods, its title, and its columns with their headings."""

import re
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import cell_text, month_number, parse_number, parse_period
from regional_gdp.data.files.dates import DatedRow, is_date, periods_of_dates
from regional_gdp.data.files.document import Rows, place
from regional_gdp.data.periods import Period
from regional_gdp.review.releases.adopting.words import plain, role_of

_PERIOD_COLUMNS = 8  # periods are looked for in this many, from the left
_DATE_HEADINGS = ("data", "date", "periodo", "period", "trimestre", "quarter", "mes", "month")


class Column(NamedTuple):
    number: int
    headings: tuple[str, ...]  # from the top down


@dataclass(frozen=True)
class Layout:
    sheet: str
    rows: Rows  # turned, if the periods ran across
    turned: bool
    periods: dict[int, Period]  # by row
    title: str
    roles: dict[str, int]  # the columns that describe each row
    columns: list[Column]  # those with figures

    def letter(self, column: int) -> str:
        return str(column + 1) if self.turned else _letter(column)

    def cell_name(self, row: int, column: int) -> str:
        row, column = (column, row) if self.turned else (row, column)
        return f"{self.sheet}!" * bool(self.sheet) + f"{_letter(column)}{row + 1}"


def without_per_cent(cell: Any) -> Any:
    return cell.strip().removesuffix("%") if isinstance(cell, str) else cell


def layout_of(file_name: str, sheet: str, cells: Rows) -> Layout | None:
    """None if the sheet has no quarters or months."""
    across = [list(column) for column in zip_longest(*cells, fillvalue="")]
    down = [list(row) for row in zip(*across, strict=True)]
    found = [
        (rows, *candidate)
        for rows in (down, across)
        for column in range(min(len(rows[0]) if rows else 0, _PERIOD_COLUMNS))
        for candidate in _period_cells(rows, column)
    ]
    rows, used, labels = max(found, key=lambda one: len(set(one[2].values())), default=([], (), {}))
    if len(set(labels.values())) < 2:
        return None
    first, last = min(labels), max(labels)
    others = [c for c in range(len(rows[0])) if c not in used]
    header = _header(rows[:first], used, others)
    roles = {role: c for c in others for r in header if (role := role_of(rows[r][c]))}
    figures = [
        c for c in others if c not in roles.values() and any(_is_number(rows[r][c]) for r in labels)
    ]
    title = [rows[r][c] for r in range(first) for c in (used if r in header else (*used, *others))]
    layout = Layout(
        sheet,
        rows,
        rows is across,
        _periods(file_name, sheet, labels, [[row[c] for c in roles.values()] for row in rows]),
        " ".join(filter(None, map(cell_text, title))),
        roles,
        [Column(c, _headings([rows[r] for r in header], c, used)) for c in figures],
    )
    for row in range(max(header, default=first) + 1, min(last + 2, len(rows))):
        label = rows[row][used[0]]
        is_year = (period := parse_period(label)) and period.frequency == "Y"
        if row not in labels and not is_year and any(_is_number(rows[row][c]) for c in figures):
            if row > last and not re.search(r"\d", cell_text(label)):
                continue  # a total, or a mean
            raise InputError.saying(
                "{file_name}, cell {cell}: '{label}' is not a quarter or a month. Write it as "
                "2024Q1 or 2024-01.",
                file_name=file_name,
                cell=layout.cell_name(row, used[0]),
                label=cell_text(label),
            )
    return layout


def _period_cells(rows: Rows, column: int) -> list[tuple[tuple[int, ...], dict[int, Any]]]:
    """The column alone, and with the years beside it: the columns used, and each row's label."""
    cells = [row[column] for row in rows]
    dated = any(plain(cell) in _DATE_HEADINGS for cell in cells[:20])  # so 43831 is Excel's date
    alone = {n: c for n, c in enumerate(cells) if _is_period(c) or (dated and is_date(c))}
    found: list[tuple[tuple[int, ...], dict[int, Any]]] = [((column,), alone)]
    for beside in {column - 1, column + 1} & set(range(len(rows[0]))):
        labels, year, unit = {}, None, ""
        for number, row in enumerate(rows):
            part = cell_text(row[column])
            if (period := parse_period(row[beside])) and period.frequency == "Y":
                year = period.year
            if plain(part) in ("trimestre", "trim", "quarter", "mes", "month"):
                unit = "M" if plain(part)[0] == "m" else "Q"
            if year and part and not _is_period(row[column]):
                if part.isdigit():
                    spellings = [f"{year}{unit}{part}"] * bool(unit)
                elif month_number(part) or not _is_number(part):
                    spellings = [f"{part} {year}", f"{part} trimestre {year}"]
                else:
                    continue
                if label := next(filter(_is_period, spellings), None):
                    labels[number] = label
        found.append(((column, beside), labels))
    return found


def _is_period(cell: Any) -> bool:
    if isinstance(cell, float) and not cell.is_integer():
        return False
    period = parse_period(cell)
    return period.frequency in "QM" if period else is_date(cell) and not _is_number(cell)


def _is_number(cell: Any) -> bool:
    cell = without_per_cent(cell)
    return parse_number(cell, ",") is not None or parse_number(cell, ".") is not None


def _periods(file_name: str, sheet: str, labels: dict[int, Any], series: Rows) -> dict[int, Period]:
    dated = {
        row: DatedRow(place(sheet, row), tuple(series[row]), cell)
        for row, cell in labels.items()
        if is_date(cell)
    }
    dates = dict(zip(dated, periods_of_dates(file_name, list(dated.values())), strict=True))
    return {row: p for row, cell in labels.items() if (p := dates.get(row) or parse_period(cell))}


def _header(above: Rows, used: tuple[int, ...], others: list[int]) -> list[int]:
    """From the row that heads the periods, down; the last two, if none does."""
    worded = [
        number
        for number, row in enumerate(above)
        if any(cell_text(row[c]) and not _is_number(row[c]) for c in others)
        and not any(_is_number(row[c]) for c in others)
    ]
    top = max((r for r in worded if any(cell_text(above[r][c]) for c in used)), default=None)
    if top is None:
        return worded[-2:]
    # Headings of groups may stand over it, with nothing above the periods.
    if top - 1 in worded and not any(cell_text(above[top - 1][c]) for c in used):
        top -= top == worded[-1]
    return [r for r in worded if r >= top]


def _headings(header: Rows, column: int, used: tuple[int, ...]) -> tuple[str, ...]:
    """A merged heading is in its first cell only, and covers those headed beneath it."""
    found: list[str] = []
    for row in reversed(header):
        reach = range(column, -1, -1) if found else [column]
        texts = (cell_text(row[c]) for c in reach if c not in used)
        if text := next(filter(None, texts), ""):
            found.insert(0, text)
    return tuple(found)


def _letter(column: int) -> str:
    return (_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
