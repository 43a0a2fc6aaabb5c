"""Tables downloaded from SIDRA's site, as text or workbooks."""

import re
from dataclasses import replace
from typing import NamedTuple

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.data.files.cells import cell_text, parse_period
from regional_gdp.data.files.document import Document, Rows
from regional_gdp.data.observations import Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from ..shared.marks import prevailing_mark
from .catalogue import tables
from .layout import Block, Cell, blocks
from .naming import target_of
from .places import EXTINCT, state_of_area
from .values import UNKNOWN, Values, metropolitan_note, number_in

_TITLE_ROWS = 20
_PERIODS = {"ano", "mes", "trimestre", "trimestre movel", "semestre"}
_CODES = re.compile(r"cod\.?$|nivel$|.*\(codigo\)$")
_OUR_LEVELS = re.compile(r"^$|brasil|grande regiao|unidade da federacao")
_OTHER_LEVELS = re.compile(r"municipio|(meso|micro)rregiao|regiao (metropolitana|geografica)")
_MOVING_QUARTER = re.compile(r"^[a-z]{3}-[a-z]{3}-")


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
