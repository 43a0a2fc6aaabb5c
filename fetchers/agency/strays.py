"""Totals and notes that stand above a table's headings or beside it, and are no part of it."""

from itertools import groupby
from typing import Any

from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.files.document import Rows

from ..shared.entries import is_number
from . import words

_TOP_ROWS = 60
_MOST_NOTES = 4  # cells in a column of notes


def clear_strays(rows: Rows) -> list[str]:
    """Empties those cells, in rows that are all of one width, and returns what they said."""
    header = _evident_header(rows)
    if header is None:
        return []
    strays = [(i, c) for i in range(header) for c, cell in enumerate(rows[i]) if _is_figure(cell)]
    labels = [(i, c) for i in {i for i, _ in strays} for c in _total_labels(rows[i])]
    for column in _columns_beside(rows[header:]):
        strays += [(i, column) for i in range(header, len(rows)) if cell_text(rows[i][column])]
    strays += [(header, c) for c, cell in enumerate(rows[header]) if _is_no_heading(cell)]
    said = [cell_text(rows[index][column]) for index, column in sorted(set(strays))]
    for index, column in strays + labels:
        rows[index][column] = ""
    return said


def _evident_header(rows: Rows) -> int | None:
    """The first row that names time, unless rows of dated figures come before it."""
    for index, row in enumerate(rows[:_TOP_ROWS]):
        cells = [cell for cell in row if cell_text(cell)]
        if len(cells) < 2 or words.is_note(cells[0]):
            continue
        times = sum(map(words.is_time, cells))
        if _names_time(cells[0]) or (not _is_figure(cells[1]) and any(map(_names_time, cells))):
            return index
        if times > 1 and not any(map(_is_figure, cells[:3])):
            return index
        if times and any(map(_is_figure, cells)) and not _total_labels(row):
            return None
        if words.is_time(cells[1]) and words.TERRITORY.fullmatch(words.word(cells[0])):
            return index
    return None


def _names_time(cell: Any) -> bool:
    return len(word := words.word(cell)) > 2 and bool(words.TIME.fullmatch(word))


def _is_figure(cell: Any) -> bool:
    """Unlike a year, or the number of a month or of a state, which may head a column."""
    text = cell_text(cell)
    return is_number(cell) and not words.is_time(cell) and not (text.isdigit() and len(text) < 3)


def _is_no_heading(cell: Any) -> bool:
    return _is_figure(cell) and not cell_text(cell).isdigit()


def _total_labels(row: list[Any]) -> list[int]:
    return [c for c, cell in enumerate(row) if words.SUMMARY.fullmatch(words.word(cell))]


def _columns_beside(table: Rows) -> list[int]:
    """Those that an empty column parts from the table, and that hold no series."""
    counts = [sum(bool(cell_text(cell)) for cell in column) for column in zip(*table, strict=True)]
    runs = groupby(range(len(counts)), key=lambda column: counts[column] > 0)
    blocks = [list(columns) for is_filled, columns in runs if is_filled]
    height = max(counts)

    def is_of_table(column: int) -> bool:
        heading = table[0][column]
        if _names_time(heading) or words.is_time(heading):
            return True
        is_headed = bool(cell_text(heading)) and not words.is_note(heading)
        if _is_figure(heading) or (is_headed and counts[column] == 1):
            return False
        return counts[column] > height / 2 or (is_headed and counts[column] > _MOST_NOTES)

    return [c for block in blocks if not any(map(is_of_table, block)) for c in block]
