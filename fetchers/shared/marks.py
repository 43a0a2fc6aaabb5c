"""The decimal mark of a table in which a few cells may have been typed with the other."""

from collections.abc import Iterable
from typing import Any

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import DecimalMark, decimal_mark, parse_number

_CELLS_TO_A_STRAY = 10


def is_number(cell: Any) -> bool:
    return parse_number(cell, ",") is not None or parse_number(cell, ".") is not None


def prevailing_mark(file_name: str, cells: Iterable[tuple[int | str, Any]]) -> DecimalMark:
    """As `decimal_mark`, but a stray cell does not count. It will be no number with this mark."""
    texts = [(row, cell) for row, cell in cells if isinstance(cell, str)]
    try:
        return decimal_mark(file_name, texts)
    except InputError:
        fits = [(parse_number(c, ",") is None, parse_number(c, ".") is None) for _, c in texts]
        commas, points = fits.count((False, True)), fits.count((True, False))
        if not 0 < _CELLS_TO_A_STRAY * min(commas, points) <= max(commas, points):
            raise
        return "," if commas > points else "."
