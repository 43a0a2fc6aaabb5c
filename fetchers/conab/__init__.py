"""CONAB: harvests by state and year, and the prices that farmers receive."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.source import SeriesSpec, Source

from ..shared.downloads import require_series
from ..shared.labels import sheets_of
from . import harvests, prices, workbooks
from .files import COFFEE, FOLDER, GRAINS, PRICES, SERVICE


def read(document: Document) -> Observations | None:
    collector, sheets = Collector(document.name), sheets_of(document)
    for sheet in sheets:
        for layout in (harvests, prices):
            if header := layout.header_of(sheet):
                layout.read_sheet(sheet, *header, collector)
                require_series(document, found := collector.observations(), "conab")
                return found
    if tables := [sheet for sheet in sheets if workbooks.is_table(sheet)]:
        workbooks.read_tables(tables, collector)
        return collector.observations()
    return None


SOURCE = Source(
    "conab",
    "CONAB",
    series=(
        SeriesSpec("conab.quantity", "flow", 0, "t", "Harvest, near final by the year's end"),
        SeriesSpec("conab.area", "level", 0, "ha", "Planted area (coffee: area in production)"),
        SeriesSpec("conab.price", "level", 15, "R$/kg", "Price received by farmers"),
    ),
    read=read,
    service=SERVICE,
    where=msg(
        "Download {grains}, {coffee} and {prices}, each at {folder}/ followed by its name. The "
        "files of cane and of each survey are read too, and so are the Série Histórica workbooks "
        "of whole crops. The file of prices holds one year: `fetch` keeps every month's copy, and "
        "by hand you keep each under a name of its own.",
        grains=GRAINS,
        coffee=COFFEE,
        prices=PRICES,
        folder=FOLDER,
    ),
)
