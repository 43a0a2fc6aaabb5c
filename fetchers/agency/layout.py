"""Where a sheet's titles, headings and body are, and what each column holds."""

import re
from dataclasses import dataclass
from typing import Any, Literal

from regional_gdp.data.files.cells import cell_text, parse_period, unmarked
from regional_gdp.data.files.document import Rows
from regional_gdp.data.territories import STATES, find_territory
from regional_gdp.data.text import fold

from ..shared.entries import is_gap, is_number
from . import words
from .strays import clear_strays

Role = Literal["time", "territory", "name", "value", "none"]
_TOP_ROWS, _SAMPLE_ROWS = 60, 2000
_MONTH_NUMBERS = [str(month) for month in range(1, 13)]
_MUNICIPALITY = re.compile(rf"[1-5]\d{{5,6}} \D+|(.+?)(?: \(| ?[-/] ?)(?:{'|'.join(STATES)})\)?")
_TOWN_CODE = re.compile(rf"(?:{'|'.join(str(state.code) for state in STATES.values())})\d{{4,5}}")
_MOST_SERIES = 14  # Roraima, which has the fewest municipalities, has 15
_BY_TOWN = re.compile(r"\b(?:por municipios?|segundo (?:os )?municipios)\b")


@dataclass(frozen=True)
class Layout:
    titles: list[str]
    header: int  # the lowest row of headings
    headings: list[list[Any]]  # of each column, from the top down
    roles: list[Role]
    body: dict[int, list[Any]]  # by row index, all of one width
    strays: list[str]
    is_municipal: bool

    def columns(self, role: Role) -> list[int]:
        return [column for column, found in enumerate(self.roles) if found == role]

    def heading(self, column: int) -> str:
        return words.word(self.headings[column][-1]) if self.headings[column] else ""


def find_layout(cells: Rows) -> Layout | None:
    """None for a sheet with no headed table of numbers."""
    width = max(map(len, cells), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in cells]
    strays = clear_strays(rows)
    first = next((i for i in range(min(len(rows), _TOP_ROWS)) if _holds_values(rows, i)), 0)
    header = next((i for i in reversed(range(first)) if _is_header(rows[i], rows[first])), None)
    if header is None:
        return None
    body = {
        index: rows[index]
        for index in range(header + 1, len(rows))
        if _is_body(rows[index], rows[header])
    }
    sample = [row for row in list(body.values())[:_SAMPLE_ROWS] if len(_filled(row)) > 1]
    columns = [[row[c] for row in sample if not is_gap(row[c])] for c in range(width)]
    headings = [[cell] if cell_text(cell) else [] for cell in rows[header]]
    top = _add_upper_headings(rows, header, headings)
    roles = [_role(headings[c], columns[c], not any(columns[:c])) for c in range(width)]
    named = [bool(h and words.TIME.fullmatch(words.word(h[-1]))) for h in headings]
    titles = [" ".join(map(cell_text, _filled(row))) for row in rows[:top] if _filled(row)]
    by_town = any(_BY_TOWN.search(fold(title)) for title in titles)
    if any(map(_is_municipal, headings, columns)) or (by_town and "territory" not in roles):
        return Layout(titles, header, headings, roles, body, strays, is_municipal=True)
    if "value" not in roles or any(n and r == "value" for n, r in zip(named, roles, strict=True)):
        return None
    for column in range(roles.index("value"), width):
        if not headings[column] and roles[column] != "value":
            roles[column] = "none"  # notes beside the table
        if roles[column] == "time" and not named[column] and "time" in roles[:column]:
            roles[column] = "none"  # such as the date of an update
        is_series = any(words.SERIES.fullmatch(words.word(cell)) for cell in headings[column])
        if roles[column] == "name" and not is_series:
            roles[column] = "none"  # remarks, such as 'provisório', must not split a series
    for column, role in enumerate(roles):
        if role == "name" and not headings[column] and not cell_text(rows[first][column]):
            roles[column] = "none"  # notes in the margin
    return Layout(titles, header, headings, roles, body, strays, is_municipal=False)


def _filled(row: list[Any]) -> list[Any]:
    return [cell for cell in row if cell_text(cell)]


def _holds_values(rows: Rows, index: int) -> bool:
    row = rows[index]
    filled = _filled(row)
    numbers = [c for c, cell in enumerate(row) if is_number(cell) and cell is not filled[0]]
    numbers = numbers or [c for c, cell in enumerate(row) if is_number(cell)][1:]
    if not numbers and len(filled) > 1 and is_number(row[0]) and not words.is_time(row[0]):
        return any(map(words.is_time, row))  # the value comes before its labels
    if not numbers or len(filled) < 2 or cell_text(filled[0]).endswith(":"):
        return False
    if [cell_text(row[column]).lstrip("0") for column in numbers] == _MONTH_NUMBERS:
        return False
    if not all(parse_period(row[column]) for column in numbers):
        return True
    # Years as headings, unless they are values that stand under headings of their own.
    above = next((earlier for earlier in reversed(rows[:index]) if _filled(earlier)), None)
    return above is not None and all(
        cell_text(above[column]) for column, cell in enumerate(row) if cell_text(cell)
    )


def _is_header(row: list[Any], first_values: list[Any]) -> bool:
    """Unlike a row of units, a subtitle or a period that has no values yet."""
    last = max(column for column, cell in enumerate(first_values) if is_number(cell))
    pairs = list(zip(row, first_values, strict=True))[min(last, 1) : last + 1]
    over_numbers = [cell for cell, below in pairs if is_number(below) and not is_gap(cell)]
    if words.is_time(row[0]) and words.is_time(first_values[0]):
        return False
    if is_gap(row[last]) and any(
        words.is_time(cell) and words.is_time(below) for cell, below in pairs
    ):
        return False
    is_units = all(words.UNIT.fullmatch(fold(cell_text(cell))) for cell in over_numbers)
    return bool(over_numbers) and not (is_units and not words.TIME.fullmatch(words.word(row[0])))


def _is_body(row: list[Any], header: list[Any]) -> bool:
    filled = _filled(row)
    if not filled or row == header:
        return False
    first = fold(cell_text(filled[0]))
    if words.FOOTNOTE.match(first) and not (first[0] in "#*(" and any(map(is_number, row))):
        return False
    return any(is_number(cell) or words.is_time(cell) for cell in filled)


def _add_upper_headings(rows: Rows, header: int, headings: list[list[Any]]) -> int:
    """Spreads merged headings over their columns, and returns the top row of headings."""
    top = header
    while top > max(header - 2, 0):
        if words.is_note(rows[top - 1][0]):
            break
        above = ["" if words.is_note(cell) else cell for cell in rows[top - 1]]
        spanning = _filled(above[1:])
        is_heading = len(spanning) > 1 or any(map(words.year_of, spanning))
        if not (is_heading or (spanning and not headings[0] and cell_text(above[0]))):
            break
        current = ""
        for column, cell in enumerate(above):
            if cell_text(cell):
                current = cell if headings[column] and column else ""
                headings[column].insert(0, cell)
            elif headings[column] and current != "":
                headings[column].insert(0, current)
        top -= 1
    return top


def _is_municipal(headings: list[Any], cells: list[Any]) -> bool:
    labels = [cell for cell in cells if not is_number(cell)]
    if any(words.MUNICIPAL.fullmatch(words.word(heading)) for heading in headings):
        return bool(labels) or all(re.fullmatch(r"\d{6,7}", cell_text(cell)) for cell in cells)
    if headings and cells and words.CODE.fullmatch(words.word(headings[-1])):
        return all(_TOWN_CODE.fullmatch(cell_text(cell)) for cell in cells[:-1] or cells) and (
            not any(map(parse_period, cells))
        )
    towns = [cell_text(cell) for cell in labels if _is_town(cell)]
    of_places = any(words.word(heading).startswith("local") for heading in headings)
    if not of_places and len(set(towns)) <= _MOST_SERIES:  # 'Água - ES' is written as a town is
        towns = [town for town in towns if town[0].isdigit() or town.endswith(")")]
    return len(towns) > len(cells) / 2


def _is_town(cell: Any) -> bool:
    """'Vitória (ES)', unlike 'Espírito Santo (ES)'."""
    found = _MUNICIPALITY.fullmatch(cell_text(cell))
    return bool(found and not find_territory(found[1] or ""))


def _role(headings: list[Any], cells: list[Any], is_first: bool) -> Role:
    heading = words.word(headings[-1]) if headings else ""
    labels = [cell for cell in cells if not is_number(cell)]
    half = len(cells) / 2
    if not cells or words.REMARK.fullmatch(heading):
        return "none"
    if words.TERRITORY.fullmatch(heading):
        return "territory"
    if words.TIME.fullmatch(heading):
        timely = (words.is_time(cell) or words.part_of_year(cell, heading) for cell in cells)
        if sum(map(bool, timely)) >= half:
            return "time"
    # Counted once each, or a column of TERRA and MAR would pass for months.
    if len(labels) > half and sum(map(words.is_time, set(labels))) > len(set(labels)) / 2:
        return "time"
    if is_first and sum(bool(parse_period(cell)) for cell in cells) > half:
        return "time"
    if sum(bool(find_territory(cell_text(unmarked(cell)))) for cell in labels) > half:
        return "territory"
    if len(labels) <= half or (headings and words.is_time(headings[-1])):
        return "value" if headings or not is_first else "none"
    return "name"
