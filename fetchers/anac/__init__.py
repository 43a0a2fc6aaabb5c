"""ANAC's air transport statistics: what leaves and reaches each state's airports, by month."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from functools import lru_cache
from typing import TYPE_CHECKING
from urllib.parse import quote

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import parse_date
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import STATES, find_territory

from ..shared.downloads import address, plan_for, require_series, required_links
from ..shared.labels import month_in
from ..shared.streamed import StreamedTable, streamed_table
from ..shared.sums import LostRows
from .airports import STATE_OF_AIRPORT

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

_FOLDER = quote("Voos e operações aéreas/Dados Estatísticos do Transporte Aéreo/")
_FILE = "Dados_Estatisticos.csv"
_ENDS = ("aeroporto_de_origem", "aeroporto_de_destino")
_PARTS = {
    "air.passengers": ("passageiros_pagos", "passageiros_gratis"),
    "air.cargo": ("carga_paga_kg",),
}
_UPDATED = re.compile(r"atualizado em:?[\s\";,]*([\d/-]{8,10})", re.IGNORECASE)
_REPORTING_DAY = 10  # airlines report a month by this day of the next
_LONGEST_DELAY = 4  # months from the last figures to the update, in a whole file

_Totals = dict[tuple[str, str, Period], float]  # by series, state and month


def read(document: Document) -> Observations | None:
    required = ("ano", "mes", *(f"{end}_sigla" for end in _ENDS), *_PARTS["air.passengers"])
    if (table := streamed_table(document, *required)) is None:
        return None
    collector = Collector(document.name)
    totals = _add_up(table, collector)
    months = {period for _, _, period in totals}
    doubtful = _doubtful_months(document, months) if months else set()
    for (series, state, period), total in totals.items():
        if period not in doubtful:
            collector.add(series, state, period, total)
    if doubtful:
        collector.note(_left_out(document.name, joined(sorted(doubtful))))
    require_series(document, found := collector.observations(), "air")
    return found


def _add_up(table: StreamedTable, out: Collector) -> _Totals:
    columns = table.columns
    parts = [(s, columns[n]) for s, names in _PARTS.items() for n in names if n in columns]
    ends = [(columns[f"{end}_sigla"], columns.get(f"{end}_uf")) for end in _ENDS]
    decimal = table.decimal(",", *(column for _, column in parts))
    totals: _Totals = defaultdict(float)
    by_table, lost = False, LostRows(out, "air")
    for index, row in table.records(lost.lose):
        year, month = row[columns["ano"]], row[columns["mes"]]
        if (period := month_in(year, month)) is None:
            problem = msg("'{month}/{year}' is not a month", month=month, year=year)
            lost.lose(table.top.damaged(index, problem))
            continue
        lost.reach(period)
        states = []
        for airport, stated in ends:
            state = None if stated is None else _state(row[stated])
            if not state and (state := STATE_OF_AIRPORT.get(row[airport].strip().upper())):
                by_table = True
            if state:
                states.append(state)
        for series, column in parts:
            try:
                amount = table.amount(index, row[column], decimal)
            except InputError as error:
                out.leave_out(error, series)
                for state in states:
                    out.withhold(series, state, period)
                continue
            for state in states:
                totals[series, state, period] += amount
    lost.withhold_months()
    if by_table:
        out.note(_by_airport_code(table.document.name))
    return totals


@lru_cache(maxsize=256)
def _state(cell: str) -> str | None:
    return key if (key := find_territory(cell)) in STATES else None


def _doubtful_months(document: Document, months: set[Period]) -> set[Period]:
    """Those not yet fully reported, or the one in which a file seems to have been cut."""
    stated = _UPDATED.search(document.head or "")
    if not stated or (updated := parse_date(stated[1])) is None:
        return set()
    reporting = updated - datetime.timedelta(days=_REPORTING_DAY)
    first_open, last = Period("M", reporting.year, reporting.month), max(months)
    if first_open.first_month - last.first_month <= _LONGEST_DELAY:
        return {month for month in months if month >= first_open}
    if document.url:
        raise InputError.saying(
            "{file_name} ends in {last} but was updated on {updated}: the download was cut short. "
            "Fetch it again.",
            file_name=document.name,
            last=last,
            updated=updated,
        )
    return {last}  # its owner may have kept only some years


def _left_out(name: str, months: Text) -> Note:
    return msg(
        "{name}: left out as possibly incomplete: {months}. Either airlines were still reporting, "
        "or the file was cut short. Download it again for later months.",
        name=name,
        months=months,
    ).as_note("left_out", "air", warning=True)


def _by_airport_code(name: str) -> Note:
    return msg(
        "{name}: where an airport's state is not given, it is told from the ICAO code. Only the "
        "main airports are counted in that way.",
        name=name,
    ).as_note("fallback", "air")


def _get(http: Http) -> list[Reply]:
    return [http.download(address(http, "files", _FOLDER + _FILE))]


def _probe(http: Http) -> None:
    required_links(http, address(http, "files", _FOLDER), _FILE)


SOURCE = Source(
    "anac",
    "ANAC",
    series=(
        SeriesSpec("air.passengers", "flow", 25, "passengers", "On flights out and flights in"),
        SeriesSpec("air.cargo", "flow", 25, "kg", "Paid cargo on flights out and flights in"),
    ),
    read=read,
    streams=True,
    service=Service(
        urls={"files": "https://sistemas.anac.gov.br/dadosabertos"},
        plan=plan_for(("air", Download("statistics", _get, max_age_days=20))),
        probe=_probe,
        heavy=True,
    ),
    where=msg(
        "Download {file} (about 360 MB) from https://sistemas.anac.gov.br/dadosabertos, under "
        "'Voos e operações aéreas', 'Dados Estatísticos do Transporte Aéreo'.",
        file=_FILE,
    ),
)
