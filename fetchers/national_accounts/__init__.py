"""IBGE's national quarterly accounts: the workbook of complete tables (Tab_Compl_CNT)."""

from __future__ import annotations

from itertools import zip_longest
from typing import TYPE_CHECKING

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import Kind, SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL

from ..shared.activities import ACTIVITIES
from ..shared.downloads import address, file_at, plan_for, required_links
from ..shared.labels import Sheet, by_prefix, label, sheets_of
from .income import quarter_in, read_account

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

LAG_DAYS = 62
_FOLDER = "https://ftp.ibge.gov.br/Contas_Nacionais/Contas_Nacionais_Trimestrais/Tabelas_Completas"
_FILE = "Tab_Compl_CNT.zip"

_TABLES = {
    "indice base movel trimestral": "moving_base",
    "serie encadeada do indice de volume trimestral com ajuste": "volume_sa",
    "serie encadeada do indice de volume trimestral": "volume",
    "valores correntes": "current",
    "taxa trimestral": "yoy",
    "trimestre contra trimestre imediatamente anterior": "qoq_sa",
    "taxa acumulada ao longo do ano": "year_to_date",
    "taxa acumulada em quatro trimestres": "four_quarters",
}
# The moving base is a ratio to the previous year's mean: rebasing it would spoil it.
_MEASURES: dict[str, tuple[Kind, str]] = {
    **dict.fromkeys(_TABLES.values(), ("level", "%")),
    "moving_base": ("level", "previous year's mean = 100"),
    "volume": ("index", "1995 = 100"),
    "volume_sa": ("index", "1995 = 100"),
    "current": ("flow", "R$ million"),
}
_ITEMS = {
    **ACTIVITIES,
    "industria": "industry",
    "outras atividades de servicos": "other_services",
    "adm": "public_administration",
    "servicos": "services",
    "variacao de estoques": "inventories",
    "va": "value_added",
    "imposto": "taxes",
    "pib": "gdp",
    "consumo das familias": "household_consumption",
    "consumo do governo": "government_consumption",
    "formacao bruta de capital fixo": "fixed_investment",
    "exportacao": "exports",
    "importacao": "imports",
}


def read(document: Document) -> Observations | None:
    collector, recognised = Collector(document.name), False
    for sheet in sheets_of(document):
        measure = next(filter(None, (by_prefix(t, _TABLES) for t in sheet.titles())), None)
        # States publish tables with the same titles, but with no demand side.
        if measure and (header := sheet.header("periodo", "consumo das familias")):
            _read_table(sheet, header[0], header[1]["periodo"], measure, collector)
            recognised = True
        elif read_account(sheet, collector):
            recognised = True
    return collector.observations() if recognised else None


def _read_table(
    sheet: Sheet, header: int, period_column: int, measure: str, collector: Collector
) -> None:
    items = _item_columns(sheet, header, period_column, collector)
    for index, _ in sheet.records(header + 1):
        with collector.part("cnt"):
            if (period := quarter_in(sheet, index, period_column)) is None:
                continue
            for column, item in items.items():
                with collector.part(series := f"cnt.{item}.{measure}"):
                    value = sheet.number(index, column)
                    collector.add(series, BRAZIL, period, value, sheet.place(index))


def _item_columns(
    sheet: Sheet, header: int, period_column: int, collector: Collector
) -> dict[int, str]:
    """The header has two rows: sectors, merged across their activities and their 'Total'."""
    items: dict[int, str] = {}
    group = ""
    upper, *lower = sheet.rows[header : header + 2]
    for column, (above, below) in enumerate(zip_longest(upper, *lower or [[]], fillvalue="")):
        if column <= period_column or not (label(above) or label(below)):
            continue
        group = label(above) or group
        name = group if label(below) in ("", "total") else label(below)
        if item := by_prefix(name, _ITEMS):
            items[column] = item
        else:
            problem = msg("the column '{name}' is unknown", name=name)
            collector.leave_out(sheet.damaged(header, problem), "cnt")
    return items


def _get(http: Http) -> list[Reply]:
    return [file_at(http, address(http, "files", _FILE))]


def _probe(http: Http) -> None:
    required_links(http, address(http, "files"), _FILE)


SOURCE = Source(
    "national_accounts",
    "IBGE, Contas Nacionais Trimestrais",
    series=(
        *(
            SeriesSpec(f"cnt.{item}.{measure}", kind, LAG_DAYS, unit, "National quarterly accounts")
            for item in _ITEMS.values()
            for measure, (kind, unit) in _MEASURES.items()
        ),
        SeriesSpec("cnt.income", "flow", LAG_DAYS, "R$ million", "National income account"),
        SeriesSpec("cnt.financial", "flow", LAG_DAYS, "R$ million", "National financial account"),
    ),
    read=read,
    service=Service(
        {"files": _FOLDER}, plan_for(("cnt", Download("tables", _get))), _probe, legacy_tls=True
    ),
    where=msg("Download {folder}/{file}", folder=_FOLDER, file=_FILE),
)
