"""EPE's monthly electricity consumption: the workbook by class, and the open-data workbook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import cell_text, parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.data.text import fold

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
from ..shared.sums import Sums, Totals
from .checks import TOTAL, drop_misallocated, drop_unbalanced

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

CONSUMERS = "electricity.consumers.residential"
_FAMILY = "electricity"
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
    figures: Totals = {}
    collector, recognised = Collector(document.name), False
    for sheet in sheets_of(document):
        series = by_prefix(fold(sheet.name), _STATE_SHEETS)
        if series and any("empresa de pesquisa energetica" in t for t in sheet.titles()):
            recognised = True
            with collector.part(series):
                _join(figures, _read_states(sheet, series, collector))
        elif header := sheet.header(*_OPEN_DATA):
            recognised = True
            with collector.part(_FAMILY):
                _join(figures, _read_open_data(sheet, *header, collector))
    if not recognised:
        return None
    for check in (drop_unbalanced, drop_misallocated):
        for note in check(figures, document.name):
            collector.note(note)
    for series, months in figures.items():
        for period, values in months.items():
            for territory, value in values.items():
                collector.add(series, territory, period, value or None)  # 0: not yet published
    require_series(document, found := collector.observations(), TOTAL)
    return found


def _join(figures: Totals, more: Totals) -> None:
    for series, months in more.items():
        for period, values in months.items():
            figures.setdefault(series, {}).setdefault(period, {}).update(values)


def _read_states(sheet: Sheet, series: str, collector: Collector) -> Totals:
    header = next((i for i, row in enumerate(sheet.rows[:TOP_ROWS]) if month_columns(row)), 0)
    periods, sums = _periods(sheet, header), Sums(sheet, collector)
    name_column = min(periods) - 1
    for index, row in sheet.records(header):
        with collector.part(series):
            is_total = label(cell_at(row, name_column)).startswith("total")
            territory = BRAZIL if is_total else sheet.territory(index, name_column)
            for column, period in periods.items():
                with collector.part(series):
                    if (value := sheet.number(index, column)) is not None:
                        sums.add(series, territory, period, "", value, index)
    return sums.totals()


def _periods(sheet: Sheet, header: int) -> dict[int, Period]:
    """Each year stands above its January."""
    periods, year = {}, None
    for column, month in month_columns(sheet.rows[header]).items():
        stated = year_in(cell_at(sheet.rows[header - 1], column))
        year = stated if month == 1 else stated or year
        if year is None:
            raise sheet.damaged(header - 1, msg("a year is missing"))
        periods[column] = Period("M", year, month)
    if not periods or len(set(periods.values())) < len(periods):
        raise sheet.damaged(header, msg("months are missing or repeated"))
    return periods


def _read_open_data(
    sheet: Sheet, header: int, columns: dict[str, int], collector: Collector
) -> Totals:
    date, state, kind, consumption, consumers = (columns[name] for name in _OPEN_DATA)
    breakdowns = [columns[name] for name in _BREAKDOWNS if name in columns]
    decimal, sums = sheet.decimal(header, consumption, consumers), Sums(sheet, collector)
    for index, row in sheet.records(header):
        of_class = _CLASSES.get(label(cell_at(row, kind)), "electricity.other")
        cells = {TOTAL: consumption, of_class: consumption}
        if of_class == _CLASSES["residencial"]:
            cells[CONSUMERS] = consumers
        try:
            period, territory = sheet.dated_month(index, date), sheet.territory(index, state)
        except InputError as error:
            when, where = parse_period(cell_at(row, date)), cell_text(cell_at(row, state))
            month = when if when and when.frequency == "M" else None
            sums.lose(error, _FAMILY, find_territory(where), month)
            continue
        part = tuple(label(cell_at(row, column)) for column in breakdowns)
        for series, column in cells.items():
            try:
                amount = sheet.number(index, column, decimal) or 0.0
                sums.add(series, territory, period, part, amount, index)
            except InputError as error:
                sums.lose(error, series, territory, period)
    totals = sums.totals()
    for months in totals.values():
        for values in months.values():
            if values.keys() == STATES.keys():
                values[BRAZIL] = sum(values.values())
    return totals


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
    where=msg("Download {file} from {site}/{page}", file=_FILE, site=_SITE, page=_PAGE),
)
