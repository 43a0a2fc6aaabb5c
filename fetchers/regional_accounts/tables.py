"""What IBGE's two kinds of table share: their cells, which may carry footnote marks."""

import math
import re
from functools import lru_cache
from typing import Any

from regional_gdp.common.messages import InputError, Note, Text, msg
from regional_gdp.data.files.cells import cell_text, parse_number, unmarked
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from ..shared.entries import is_gap
from ..shared.labels import Sheet, cell_at

_LEADING_MARK = re.compile(r"^\s*\((?:\d|\*+)\)")
# A mark that was raised by the cell's format comes as a plain digit: 'Acre1', '20241'.
_YEAR = re.compile(r"((?:19|20)\d\d)(?:[.,]0| ?\d)?")


def bare(cell: Any) -> Any:
    return _bare_text(cell) if isinstance(cell, str) else cell


@lru_cache(maxsize=1024)
def _bare_text(text: str) -> str:
    return str(unmarked(_LEADING_MARK.sub("", text)))


def heading(row: list[Any]) -> str:
    for cell in row:
        if isinstance(cell, str) and cell and (text := fold(_bare_text(cell))):
            return text
    return ""


@lru_cache(maxsize=1024, typed=True)
def year_of(cell: Any) -> int | None:
    match = _YEAR.fullmatch(cell_text(bare(cell)))
    return int(match[1]) if match else None


def territory_of(cell: Any) -> str | None:
    name = cell_text(bare(cell))
    return find_territory(name) or find_territory(re.sub(r"(?<=\D)\d$", "", name))


def figure(sheet: Sheet, index: int, column: int) -> float | None:
    """None for a gap. IBGE's numbers are text only where they carry a mark."""
    cell = cell_at(sheet.rows[index], column)
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    number = bare(cell)
    readings = {parse_number(number, ","), parse_number(number, ".")} - {None}
    if len(readings) == 1:
        return readings.pop()
    if is_gap(number):
        return None
    raise sheet.damaged(index, msg("'{cell}' is not a plain number", cell=cell))


def other_place(file_name: str, place: str) -> Note:
    return msg(
        "{file_name}: '{place}' is not a state, a region or Brazil, and was left out.",
        file_name=file_name,
        place=place,
    ).as_note("left_out", "scr", warning=True)


def other_base(file_name: str, evidence: Text) -> InputError:
    return InputError.saying(
        "{file_name} is of an edition of Contas Regionais on another base or classification: "
        "{evidence}. This version of regional-gdp cannot use it. Use an earlier edition, without "
        "any file of this one, or upgrade regional-gdp.",
        file_name=file_name,
        evidence=evidence,
    )
