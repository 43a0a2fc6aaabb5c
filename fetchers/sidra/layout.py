"""The layout of a SIDRA download: any dimension may be above the table, across it or down it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.files.document import Rows, place
from regional_gdp.data.observations import Collector
from regional_gdp.data.text import fold

_TITLE = re.compile(r"tabela (\d+) ?[-–—:] ")
_FOOTER = re.compile(r"fonte ?:|notas?$|legenda$")
_NAME_AND_LABEL = re.compile(r"\s[-–—]\s")
Labels = tuple[tuple[str, str], ...]  # each dimension's folded name, and its label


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
