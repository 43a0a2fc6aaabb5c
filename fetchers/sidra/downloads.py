"""Tables downloaded from SIDRA's site, in which any dimension may be above, across or down."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.data.files.cells import cell_text, parse_period
from regional_gdp.data.files.document import Document, Rows, place
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from ..shared.marks import prevailing_mark
from .catalogue import tables
from .places import EXTINCT, state_of_area
from .values import UNKNOWN, Values, metropolitan_note, number_in, target_of

_TITLE = re.compile(r"tabela (\d+) ?[-–—:] ")
_FOOTER = re.compile(r"fonte ?:|notas?$|legenda$")
_NAME_AND_LABEL = re.compile(r"\s[-–—]\s")
Labels = tuple[tuple[str, str], ...]  # each dimension's folded name, and its label
_TITLE_ROWS = 20
_PERIODS = {"ano", "mes", "trimestre", "trimestre movel", "semestre"}
_CODES = re.compile(r"cod\.?$|nivel$|.*\(codigo\)$")
_OUR_LEVELS = re.compile(r"^$|brasil|grande regiao|unidade da federacao")
_OTHER_LEVELS = re.compile(r"municipio|(meso|micro)rregiao|regiao (metropolitana|geografica)")
_MOVING_QUARTER = re.compile(r"^[a-z]{3}-[a-z]{3}-")


class Cell(NamedTuple):
    place: str
    labels: Labels
    value: Any


@dataclass(frozen=True)
class Block:
    """From a title to its source line. A download has one for each variable."""

    file_name: str
    sheet: str
    table: int
    rows: list[tuple[int, list[Any]]]  # by index in the sheet; none empty
    complete: bool

    def is_sidra(self) -> bool:
        """Other IBGE workbooks also start with 'Tabela 1 - ', but name no variable."""
        heads = (fold(str(cell)) for _, row in self.rows[:8] for cell in row[:8])
        return any(re.search(r"^variavel [-–—] |(^| x )variavel($| x )", head) for head in heads)

    def cells(self, collector: Collector) -> Iterator[Cell]:
        header = self._header()
        above = tuple(_name_and_label(cell_text(row[0])) for _, row in self.rows[:header])
        down, across = self._dimensions(header)
        columns = self._columns(header, len(down), across)
        labels = [""] * len(down)
        for index, row in self.rows[header + 1 + len(across) :]:
            stubs = [cell_text(cell) for cell in row[: len(down)]]
            if down and not any(stubs):
                continue
            stubs += [""] * (len(down) - len(stubs))
            labels = [stub or earlier for stub, earlier in zip(stubs, labels, strict=True)]
            if len(row) <= max(columns):
                collector.leave_out(self.unreadable(place(self.sheet, index)))
                continue
            of_row, where = above + tuple(zip(down, labels, strict=True)), place(self.sheet, index)
            for column, of_column in columns.items():
                yield Cell(where, of_row + of_column, row[column])

    def _header(self) -> int:
        """Where the table starts, after the dimensions that have a single label."""
        for position, (_, row) in enumerate(self.rows[:-1]):
            first = fold(cell_text(row[0]))
            if any(map(cell_text, row[1:])) or not (
                first == "brasil" or _NAME_AND_LABEL.search(first)
            ):
                return position
        raise self._cut_short()

    def _dimensions(self, header: int) -> tuple[list[str], list[str]]:
        """The names of those that run down the table, and of those that run across it."""
        names = [fold(cell_text(cell)) for cell in self.rows[header][1]]
        last = names.index(next(name for name in reversed(names) if name))
        below = [fold(cell_text(cell)) for cell in self.rows[header + 1][1][:last]]
        if last and all(cell in ("", name) for cell, name in zip(below, names, strict=False)):
            return names[:last], names[last].split(" x ")
        return names[: last + 1], []

    def _columns(self, header: int, first: int, across: list[str]) -> dict[int, Labels]:
        if not across:
            return {first: ()}
        heads = [row for _, row in self.rows[header + 1 : header + 1 + len(across)]]
        columns, labels = {}, [""] * len(heads)
        for column in range(first, len(heads[-1])):
            written = [cell_text(row[column]) if column < len(row) else "" for row in heads]
            labels = [label or earlier for label, earlier in zip(written, labels, strict=True)]
            if any(written):
                columns[column] = tuple(zip(across, labels, strict=False))
        if not columns or len(self.rows) <= header + 1 + len(across):
            raise self._cut_short()
        return columns

    def _cut_short(self) -> InputError:
        return self.unreadable(place(self.sheet, self.rows[-1][0] if self.rows else 0))

    def unreadable(self, where: str) -> InputError:
        return InputError.saying(
            "{file_name}, row {where}: this SIDRA table is cut short or was rearranged. Download "
            "it again.",
            file_name=self.file_name,
            where=where,
        )


def blocks(file_name: str, sheet: str, rows: Rows) -> Iterator[Block]:
    table, margin = 0, 0
    body: list[tuple[int, list[Any]]] = []
    for index, row in enumerate(rows):
        column = next((column for column, cell in enumerate(row) if cell_text(cell)), None)
        if column is None:
            continue
        first = fold(cell_text(row[column]))
        title, footer = _TITLE.match(first), _FOOTER.match(first)
        if table and (title or footer):
            yield Block(file_name, sheet, table, body, complete=bool(footer))
        if title or footer:
            table, margin, body = int(title[1]) if title else 0, column, []
        elif table:
            body.append((index, row[margin:] or [""]))
    if table:
        yield Block(file_name, sheet, table, body, complete=False)


def _name_and_label(line: str) -> tuple[str, str]:
    parts = _NAME_AND_LABEL.split(line, maxsplit=1)
    return fold(parts[0]), parts[-1]


class _Coordinates(NamedTuple):
    variable: str
    categories: tuple[str, ...]
    level: str
    area: str
    period: Period


def read(document: Document) -> Observations | None:
    if not any(map(_has_title, document.top.values())):
        return None
    found = [
        block
        for sheet, rows in document.sheets.items()
        if _has_title(rows)
        for block in blocks(document.name, sheet, rows)
    ]
    if not any(block.is_sidra() for block in found):
        return None
    values = Values(document.name)
    cells: list[tuple[Block, Cell]] = []
    for block in found:
        with values.collector.part():
            cells += [(block, cell) for cell in block.cells(values.collector)]
    decimal = prevailing_mark(document.name, ((cell.place, cell.value) for _, cell in cells))
    notes = {_no_source_line(document.name): None for block in found if not block.complete}
    for block, cell in cells:
        with values.collector.part():
            at = _coordinates(document.name, cell)
            if fold(cell_text(cell.value)) in UNKNOWN or fold(at.area).startswith(EXTINCT):
                continue
            territory = _territory(block, cell, at)
            surveyed = None if territory else _surveyed_state(block, at.area)
            if not (territory := territory or surveyed):
                continue
            target = target_of(block.table, at.variable, at.categories)
            number = number_in(document.name, cell.place, cell.value, decimal)
            values.add(target, territory, at.period, number, cell.place, at.categories)
            if surveyed:
                notes[metropolitan_note(target.series)] = None
    read = values.observations()
    if not read.points and not read.notes:
        raise _nothing_to_read(document.name)
    return replace(read, notes=(*notes, *read.notes))


def _has_title(rows: Rows) -> bool:
    return any("tabela" in str(cell).lower() for row in rows[:_TITLE_ROWS] for cell in row[:3])


def _coordinates(name: str, cell: Cell) -> _Coordinates:
    variable, level, area, period, categories = "", "", "", "", []
    for dimension, label in cell.labels:
        if dimension == "variavel":
            variable = label
        elif dimension in _PERIODS:
            period = label
        elif _CODES.match(dimension):
            continue
        elif _OUR_LEVELS.match(dimension) or _OTHER_LEVELS.match(dimension):
            level, area = dimension, label
        else:
            categories.append(label)
    # A moving quarter, "jan-fev-mar 2023", goes by its last month, as in IBGE's own codes.
    parsed = parse_period(_MOVING_QUARTER.sub("", fold(period)))
    if parsed is None:
        raise InputError.saying(
            "{name}, row {place}: the period '{period}' is not a month, a quarter or a year. "
            "Download the table again, with its headings.",
            name=name,
            place=cell.place,
            period=period,
        )
    return _Coordinates(variable, tuple(categories), level, area, parsed)


def _territory(block: Block, cell: Cell, at: _Coordinates) -> str | None:
    """None for a municipality or another area below a state."""
    territory = find_territory(at.area) if _OUR_LEVELS.search(at.level) else None
    only_our_levels = not _OUR_LEVELS.sub("", at.level).strip(", e")
    if not at.variable:
        raise block.unreadable(cell.place)
    if territory is None and only_our_levels:
        raise InputError.saying(
            "{file_name}, row {place}: '{area}' is not a state, a region or Brazil. If it should "
            "be, download the table again.",
            file_name=block.file_name,
            place=cell.place,
            area=at.area,
        )
    return territory


def _surveyed_state(block: Block, area: str) -> str | None:
    table = tables().get(block.table)
    return state_of_area(area) if table and table.metropolitan else None


def _nothing_to_read(name: str) -> InputError:
    return InputError.saying(
        "{name} has no value for a state, a region or Brazil. In SIDRA, choose 'Unidade da "
        "Federação' and download it again, or move it out of the data folder.",
        name=name,
    )


def _no_source_line(name: str) -> Note:
    return msg(
        "{name} lacks SIDRA's closing line ('Fonte'), so it may be cut short. Check its end.",
        name=name,
    ).as_note("assumption", warning=True)
