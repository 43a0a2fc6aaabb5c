"""ComexStat: exports by state of production, product and month."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.service import Service
from regional_gdp.data.source import SeriesSpec, Source

from . import api, bulk, replies, site

_BULK_URL = "https://balanca.mdic.gov.br/balanca/bd/comexstat-bd/ncm/EXP_2024.csv"


def read(document: Document) -> Observations | None:
    if replies.is_reply(document):
        return replies.read(document)
    return bulk.read(document) or site.read(document)


SOURCE = Source(
    "comexstat",
    "MDIC, ComexStat",
    series=(
        SeriesSpec("exports.kg", "flow", 7, "kg", "Exports by state of production, net weight"),
        SeriesSpec("exports.usd", "flow", 7, "US$", "Exports by state of production, FOB"),
    ),
    read=read,
    streams=True,
    # The service answers 429 to requests that are less than about 16 seconds apart.
    service=Service({"api": "https://api-comexstat.mdic.gov.br"}, api.plan, api.probe, pause=20.0),
    where=msg("Download one file for each year, such as {bulk_url}", bulk_url=_BULK_URL),
)
