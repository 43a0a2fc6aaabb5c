"""The Especiais tables: GDP and value added, with places in rows and years in columns."""

import re

from regional_gdp.common.messages import Note, msg
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period

from ..shared.labels import TOP_ROWS, Sheet, by_prefix, cell_at
from .tables import figure, other_place, territory_of, year_of

# Tables named '' are known but not read: the estimates do not need them.
_SPECIAL_TABLES = {
    "produto interno bruto (valores correntes) per capita": "",
    "produto interno bruto per capita": "",
    "serie encadeada do volume do produto interno bruto per capita": "",
    "produto interno bruto (valores correntes)": "scr.gdp.current",
    "serie encadeada do volume do produto interno bruto": "scr.gdp.volume",
    "valor adicionado bruto, segundo": "scr.value_added.current",
    "serie encadeada do volume do valor adicionado": "",
    "participacao das grandes regioes": "",
    "participacao das atividades economicas no valor adicionado": "",
}
_SPECIAL_TITLE = re.compile(
    r"tabela [\d.]+ (?:[-–] )?(.*(?:brasil|grandes regioes).*\d{4} ?[-–] ?\d{4})"
)

_MARK_IN_TITLE = re.compile(r" ?(?:\(\d\)|\*+|(?<=[a-z)])\d\b)")


def series_of(sheet: Sheet) -> str | None:
    titles = (_MARK_IN_TITLE.sub("", title) for title in sheet.titles())
    match = next(filter(None, map(_SPECIAL_TITLE.match, titles)), None)
    return by_prefix(match[1], _SPECIAL_TABLES) if match else None


def read_table(sheet: Sheet, collector: Collector) -> None:
    if not (series := series_of(sheet)):
        collector.note(_not_needed(sheet.file_name))
        return
    header = next((i for i, r in enumerate(sheet.rows[:TOP_ROWS]) if any(map(year_of, r))), None)
    if header is None:
        raise sheet.damaged(0, msg("the row of years is missing"))
    years = {c: year for c, cell in enumerate(sheet.rows[header]) if (year := year_of(cell))}
    with_figures = {
        column
        for _, row in sheet.records(header)
        for column, cell in enumerate(row)
        if isinstance(cell, int | float)
    }
    for column in sorted(with_figures - years.keys() - {0}):  # the first may hold states' codes
        cell = cell_at(sheet.rows[header], column)
        why = sheet.damaged(header, msg("'{cell}' is not a year", cell=cell))
        collector.leave_out(why, series)
    for index, row in sheet.records(header):
        place = next(filter(None, map(cell_text, row[: min(years)])), cell_at(row, 0))
        if (territory := territory_of(place)) is None:
            collector.note(other_place(sheet.file_name, place))
            continue
        for column, year in years.items():
            with collector.part(series):
                value = figure(sheet, index, column)
                if value is None or value <= 0:
                    raise sheet.damaged(index, msg("{year} has no value", year=year))
                collector.add(series, territory, Period("Y", year), value, sheet.place(index))


def _not_needed(file_name: str) -> Note:
    return msg(
        "{file_name} is a table of Contas Regionais that the estimates do not need.",
        file_name=file_name,
    ).as_note("left_out", file_name)
