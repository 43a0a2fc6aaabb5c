"""CONAB's monthly prices received by farmers, by state."""

import re
from collections import defaultdict
from typing import NamedTuple

from regional_gdp.common.messages import Note, msg
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.data.text import fold

from ..shared.labels import Sheet, by_prefix, cell_at, label

_GRADE = "classificao_produto"  # CONAB's spelling
_COLUMNS = ("produto", _GRADE, "uf", "ano", "mes", "dsc_nivel_comercializacao")
_PRICE = "valor_produto_kg"
_FINER_FILES = ("cod_ibge", "semana")  # the same layout, by municipality or by week
_CROPS = {
    "soja": "soy",
    "milho": "maize",
    "arroz": "rice",
    "feijao": "beans",
    "trigo": "wheat",
    "sorgo": "sorghum",
    "amendoim": "peanut",
    "cacau": "cocoa",
    "acai": "acai",
    "banana": "banana",
    "laranja": "orange",
}
_COFFEES = {"arabica": "coffee_arabica", "conil": "coffee_conilon"}


class _Quote(NamedTuple):
    month: Period
    price: float
    row: int


_Prices = dict[tuple[str, str], dict[str, list[_Quote]]]  # by crop and state, then by grade


def header_of(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    found = sheet.header(*_COLUMNS, _PRICE)
    return None if found is None or any(name in found[1] for name in _FINER_FILES) else found


def read_sheet(sheet: Sheet, header: int, columns: dict[str, int], collector: Collector) -> None:
    """Each grade has a series too, so that one grade can be followed through several files."""
    for (crop, state), grades in _quotes(sheet, header, columns, collector).items():
        # One grade throughout: a mean of those on offer would move as they come and go.
        usual = max(sorted(grades), key=lambda name: len(grades[name]))
        series = f"conab.price.{crop}"
        if len(grades) > 1:
            wording = label(cell_at(sheet.rows[grades[usual][0].row], columns[_GRADE]))
            collector.note(_one_grade(series, state, wording))
        by_name = {series: grades[usual]} | {f"{series}.{g}": grades[g] for g in grades}
        for name, quotes in by_name.items():
            with collector.part(name):
                for month, price, row in quotes:
                    collector.add(name, state, month, price, sheet.place(row))


def _quotes(sheet: Sheet, header: int, columns: dict[str, int], collector: Collector) -> _Prices:
    product, grade, state, year, month, level = (columns[name] for name in _COLUMNS)
    code = columns.get("id_produto", grade)  # the wording is cut short, so two grades may share it
    decimal = sheet.decimal(header, columns[_PRICE])
    prices: _Prices = defaultdict(lambda: defaultdict(list))
    for index, row in sheet.records(header):
        name, kind = label(cell_at(row, product)), label(cell_at(row, grade))
        crop = by_prefix(kind, _COFFEES) if name == "cafe" else _CROPS.get(name)
        if crop and label(cell_at(row, level)).startswith("preco recebido"):
            with collector.part(f"conab.price.{crop}"):
                if price := sheet.number(index, columns[_PRICE], decimal):
                    quote = _Quote(sheet.month(index, year, month), price, index)
                    key = _grade_name(cell_at(row, code))
                    prices[crop, sheet.territory(index, state)][key].append(quote)
    return prices


def _grade_name(code: object) -> str:
    """The same in every file, though one saved again may write 11 as '11.0'."""
    return "grade_" + re.sub(r"\W+", "_", re.sub(r"[.,]0$", "", fold(cell_text(code))))


def _one_grade(series: str, state: str, grade: str) -> Note:
    return msg(
        "{series} is the price of the grade that CONAB quotes in most months ({state}: {grade}).",
        series=series,
        state=state,
        grade=grade,
    ).as_note("left_out", series, territory=state)
