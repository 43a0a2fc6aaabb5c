"""IBGE's Contas Regionais: the Conta da Produção workbooks and the Especiais tables."""

import re

from regional_gdp.common.messages import Note, Text, joined, msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.source import SeriesSpec, Source

from ..shared.downloads import file_name, wrong_content
from ..shared.labels import Sheet, sheets_of
from . import production, special
from .editions import PACKAGE, SERVICE
from .tables import other_base

LAG_DAYS = 685  # year y comes out in mid-November of y + 2
_REFERENCE_YEAR = "2010"  # of the system of accounts whose activities the product knows
_REFERENCE = re.compile(r"\breferencia[ :]*(\d{4})")


def read(document: Document) -> Observations | None:
    sheets = sheets_of(document)
    accounts = [sheet for sheet in sheets if production.is_account(sheet)]
    tables = [sheet for sheet in sheets if special.series_of(sheet) is not None]
    if not accounts and not tables:
        return None
    for sheet in (*accounts, *tables):
        _check_reference(sheet)
    collector = Collector(document.name)
    production.read_accounts(accounts, collector)
    for sheet in tables:
        with collector.part():
            special.read_table(sheet, collector)
    known = {sheet.name for sheet in (*accounts, *tables)}
    unknown = [sheet.name for sheet in sheets if sheet.name not in known and _is_table(sheet)]
    if unknown and (accounts or any(map(special.series_of, tables))):  # else the file is of no use
        collector.note(_unknown_sheets(document.name, joined(unknown, most=12)))
    _check_edition(document, found := collector.observations())
    return found


def _check_reference(sheet: Sheet) -> None:
    for title in sheet.titles():
        if (found := _REFERENCE.search(title)) and found[1] != _REFERENCE_YEAR:
            raise other_base(
                sheet.file_name,
                msg(
                    "its reference year is {year}, not {expected}",
                    year=found[1],
                    expected=_REFERENCE_YEAR,
                ),
            )


def _is_table(sheet: Sheet) -> bool:
    """Unlike a list of contents, or notes."""
    return any(isinstance(cell, int | float) for row in sheet.rows for cell in row)


def _check_edition(document: Document, found: Observations) -> None:
    """A new folder may be filled, at first, with the files of the year before."""
    if found.points and (package := PACKAGE.fullmatch(file_name(document.url))):
        last = max(points.first_months[-1] for points in found.points.values())
        if last != Period("Y", int(package[3])).first_month:
            raise wrong_content(document, f"{package[2]}-{package[3]}")


def _unknown_sheets(name: str, sheets: Text) -> Note:
    return msg(
        "{name}: these sheets are of no known layout, and were left out: {sheets}.",
        name=name,
        sheets=sheets,
    ).as_note("left_out", "scr", warning=True)


SOURCE = Source(
    "regional_accounts",
    "IBGE, Contas Regionais",
    series=(
        SeriesSpec("scr", "flow", LAG_DAYS, "R$ million", "Annual production account"),
        SeriesSpec("scr.gdp.volume", "index", LAG_DAYS, "index", "Chained volume of GDP"),
    ),
    read=read,
    service=SERVICE,
    where=msg(
        "At https://ftp.ibge.gov.br/Contas_Regionais, open the latest year's folder 'xls' and "
        "download the zips Conta_da_Producao_2002 and Especiais_2002, or those of 2010. For 18 "
        "activities, add Conta_da_Producao_2010 from the folder of 2021."
    ),
)
