"""EPE's monthly electricity consumption: the workbook by class, and the open-data workbook."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

from regional_gdp.data.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp.data.text import fold
from regional_gdp.messages import Text

from ..shared.downloads import (
    address,
    file_at,
    links_if_up,
    plan_for,
    require_series,
    required_links,
)
from ..shared.labels import (
    TOP_ROWS,
    Sheet,
    by_prefix,
    cell_at,
    label,
    month_columns,
    sheets_of,
    year_in,
)
from .checks import TOTAL, Figures, drop_misallocated, drop_unbalanced

if TYPE_CHECKING:
    from regional_gdp.fetching.http import Http

CONSUMERS = "electricity.consumers.residential"
_SITE = "https://www.epe.gov.br"
_PAGE = "pt/publicacoes-dados-abertos/dados-abertos/dados-do-consumo-mensal-de-energia-eletrica"
_FOLDER = "sites-pt/publicacoes-dados-abertos/dados-abertos/Documents/"
_FILE = "Dados_abertos_Consumo_Mensal.xlsx"

# Only a sheet's name tells its class: the titles inside are all alike.
_STATE_SHEETS = {
    "consumo por uf": TOTAL,
    "consumo residencial por": "electricity.residential",
    "consumo industrial por": "electricity.industrial",
    "consumo comercial por": "electricity.commercial",
    "consumo outros por": "electricity.other",
    "consumidores residenciais por": CONSUMERS,
}
_CLASSES = {
    "residencial": "electricity.residential",
    "industrial": "electricity.industrial",
    "comercial": "electricity.commercial",
}
_OPEN_DATA = ("data", "uf", "classe", "consumo", "consumidores")
_BREAKDOWNS = ("sistema", "classe", "tipoconsumidor")


def read(document: Document) -> Observations | None:
    figures: Figures = defaultdict(lambda: defaultdict(dict))
    for sheet in sheets_of(document):
        series = by_prefix(fold(sheet.name), _STATE_SHEETS)
        if series and any("empresa de pesquisa energetica" in t for t in sheet.titles()):
            _read_states(sheet, figures[series])
        elif header := sheet.header(*_OPEN_DATA):
            _read_open_data(sheet, *header, figures)
    if not figures:
        return None
    collector = Collector(document.name)
    for check in (drop_unbalanced, drop_misallocated):
        for note in check(figures, document.name):
            collector.note(note)
    for series, months in figures.items():
        for period, values in months.items():
            for territory, value in values.items():
                collector.add(series, territory, period, value or None)  # 0: not yet published
    require_series(document, found := collector.observations(), TOTAL)
    return found


def _read_states(sheet: Sheet, months: dict[Period, dict[str, float]]) -> None:
    header = next((i for i, row in enumerate(sheet.rows[:TOP_ROWS]) if month_columns(row)), 0)
    periods = _periods(sheet, header)
    name_column = min(periods) - 1
    for index, row in sheet.records(header):
        is_total = label(cell_at(row, name_column)).startswith("total")
        territory = BRAZIL if is_total else sheet.territory(index, name_column)
        for column, period in periods.items():
            if (value := sheet.number(index, column)) is not None:
                months[period][territory] = value


def _periods(sheet: Sheet, header: int) -> dict[int, Period]:
    """Each year stands above its January."""
    periods, year = {}, None
    for column, month in month_columns(sheet.rows[header]).items():
        stated = year_in(cell_at(sheet.rows[header - 1], column))
        year = stated if month == 1 else stated or year
        if year is None:
            raise sheet.damaged(header - 1, "a year is missing", "falta um ano")
        periods[column] = Period("M", year, month)
    if not periods or len(set(periods.values())) < len(periods):
        raise sheet.damaged(header, "months are missing or repeated", "meses ausentes ou repetidos")
    return periods


def _read_open_data(sheet: Sheet, header: int, columns: dict[str, int], figures: Figures) -> None:
    date, state, kind, consumption, consumers = (columns[name] for name in _OPEN_DATA)
    breakdowns = [columns[name] for name in _BREAKDOWNS if name in columns]
    decimal = sheet.decimal(header, consumption, consumers)
    seen: dict[tuple[object, ...], float] = {}
    for index, row in sheet.records(header):
        period, territory = sheet.dated_month(index, date), sheet.territory(index, state)
        used = sheet.number(index, consumption, decimal) or 0.0
        key = (period, territory, *(label(cell_at(row, c)) for c in breakdowns))
        if key in seen:
            if seen[key] != used:
                raise sheet.repeated(index)
            continue
        seen[key] = used
        series = _CLASSES.get(label(cell_at(row, kind)), "electricity.other")
        amounts = {TOTAL: used, series: used}
        if series == _CLASSES["residencial"]:
            amounts[CONSUMERS] = sheet.number(index, consumers, decimal) or 0.0
        for name, amount in amounts.items():
            values = figures[name][period]
            values[territory] = values.get(territory, 0.0) + amount
    for months in figures.values():
        for values in months.values():
            if values.keys() == STATES.keys():
                values[BRAZIL] = sum(values.values())


def _get(http: Http) -> list[Reply]:
    linked = links_if_up(http, address(http, "site", _PAGE), _FILE)
    return [file_at(http, *linked, address(http, "site", _FOLDER + _FILE))]


def _probe(http: Http) -> None:
    required_links(http, address(http, "site", _PAGE), _FILE)


_DOWNLOAD = Download("consumption", _get, max_age_days=7)

SOURCE = Source(
    "epe",
    "EPE",
    series=(
        # State figures wait for the listed distributors to publish their results.
        SeriesSpec("electricity", "flow", 65, "MWh", "Electricity consumed from the grid"),
        SeriesSpec("electricity.consumers", "level", 65, "consumers", "Connected consumers"),
    ),
    read=read,
    service=Service(
        urls={"site": _SITE},
        plan=plan_for(*((name, _DOWNLOAD) for name in _STATE_SHEETS.values())),
        probe=_probe,
    ),
    where=Text(f"Download {_FILE} from {_SITE}/{_PAGE}", f"Baixe {_FILE} em {_SITE}/{_PAGE}"),
)
