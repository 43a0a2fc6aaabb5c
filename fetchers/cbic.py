"""SNIC's cement consumption, as CBIC republishes it: one sheet a year."""

from __future__ import annotations

from typing import TYPE_CHECKING

from regional_gdp.common.messages import SourceUnavailableError, msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import find_territory

from .shared.downloads import address, file_at, newest_first, plan_for, required_links
from .shared.labels import TOP_ROWS, Sheet, first_label, month_columns, sheets_of, year_in

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

SERIES = "cement.consumption"
_SITE = "http://www.cbicdados.com.br"  # it has no https
_PAGE = "menu/materiais-de-construcao/cimento"
_FILE = r"tabela_07\.A\.03_Consumo_cimento(_\d+)?\.xlsx?"  # the number rises with each upload
_RESTRICTED = msg(
    "Cement consumption is no longer public: CBIC's last open workbook ends in early 2025."
)


def read(document: Document) -> Observations | None:
    sheets = [s for s in sheets_of(document) if "consumo mensal de cimento" in s.titles()]
    collector = Collector(document.name)
    for sheet in sheets:
        with collector.part(SERIES):
            _read_year(sheet, collector)
    return collector.observations() if sheets else None


def _read_year(sheet: Sheet, collector: Collector) -> None:
    header = next((i for i, row in enumerate(sheet.rows[:TOP_ROWS]) if month_columns(row)), 0)
    titles = [cell for row in sheet.rows[:header] for cell in row]
    year = next(filter(None, map(year_in, [*titles, sheet.name])), None)
    months = month_columns(sheet.rows[header])
    if not months or year is None:
        raise sheet.damaged(header, msg("the year or its months are missing"))
    for index, row in sheet.records(header):
        name = first_label(row)
        if name.startswith("ajuste"):  # estimates that belong to a region, but to no state
            continue
        with collector.part(SERIES):
            known = find_territory(name.removeprefix("total "))
            territory = known or sheet.territory(index, min(months) - 1)
            for column, month in months.items():
                with collector.part(SERIES):
                    value = sheet.number(index, column) or None  # totals of months to come are 0
                    period = Period("M", year, month)
                    collector.add(SERIES, territory, period, value, sheet.place(index))


def _uploads(http: Http) -> list[str]:
    try:
        return newest_first(required_links(http, address(http, "site", _PAGE), _FILE))
    except SourceUnavailableError as error:
        raise SourceUnavailableError.saying(
            "{restricted} {reason}", restricted=_RESTRICTED, reason=error.text
        ) from error


def _get(http: Http) -> list[Reply]:
    return [file_at(http, _uploads(http)[0])]


def _probe(http: Http) -> None:
    _uploads(http)


SOURCE = Source(
    "cbic",
    "SNIC, CBIC",
    series=(SeriesSpec(SERIES, "flow", 100, "t", "Cement consumption"),),
    read=read,
    service=Service(
        {"site": _SITE},
        plan_for((SERIES, Download("cement", _get, 7, optional=True))),
        _probe,
        restricted=True,
    ),
    where=msg(
        "{restricted} The built-in configurations use employment in its place. If you have "
        "access, download table 07.A.03, 'Consumo mensal de cimento', from {site}/{page}",
        restricted=_RESTRICTED,
        site=_SITE,
        page=_PAGE,
    ),
)
