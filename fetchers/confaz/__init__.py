"""CONFAZ's bulletin of state tax revenue: ICMS by state and month, by sector or by CNAE."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.source import SeriesSpec, Source

from ..shared.labels import sheets_of
from . import cnae, sectors

_PAGE = "https://www.confaz.fazenda.gov.br/boletim-de-arrecadacao-dos-tributos-estaduais"


def read(document: Document) -> Observations | None:
    collector, recognised = Collector(document.name), False
    for sheet in sheets_of(document):
        for layout in (sectors, cnae):
            if header := layout.header_of(sheet):
                recognised = True
                with collector.part(layout.SERIES):
                    layout.read_sheet(sheet, *header, collector)
    return collector.observations() if recognised else None


SOURCE = Source(
    "confaz",
    "CONFAZ",
    series=(
        SeriesSpec(sectors.SERIES, "flow", 45, "R$", "ICMS revenue, in all and by sector, to 2023"),
        SeriesSpec(
            cnae.SERIES,
            "flow",
            45,
            "R$",
            "ICMS revenue less arrears, in all and by CNAE section (.a to .u), from 2024. "
            "It does not continue icms.confaz",
        ),
    ),
    read=read,
    where=msg(
        "Download the open-data workbook (its name starts with a date) from {page}", page=_PAGE
    ),
)
