"""Ports: ANTAQ's cargo and the port company's passengers, which come in as plain series files."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.text import fold

_WHERE = msg(
    "In ANTAQ's Estatístico Aquaviário (aquarela.antaq.gov.br), filter by state and export the "
    "tonnes handled by year and month: all cargo for port.cargo, or solid bulk loaded for "
    "port.bulk_loaded. For port.passengers, ask the state's port company for passengers by month. "
    "Save them with the columns series, territory, period and value: port.cargo;PA;2024-01;1500."
)


def read(document: Document) -> Observations | None:
    """Recognises the raw files: one has the tonnes and the other their state and month."""
    header = fold(document.head[:2000].partition("\n")[0])
    if "idatracacao" not in header:
        return None
    note = msg(
        "{file_name} is one of ANTAQ's raw files, and was skipped: none has tonnes, state and "
        "month together. {where}",
        file_name=document.name,
        where=_WHERE,
    ).as_note("skipped_file", document.name, warning=True)
    return Observations({}, (note,))


SOURCE = Source(
    name="antaq",
    publisher="ANTAQ and port companies",
    series=(
        SeriesSpec("port", "flow", 45, "t", "Cargo handled in ports"),
        SeriesSpec("port.passengers", "flow", 45, "passengers", "Passengers through ports"),
    ),
    read=read,
    streams=True,
    where=_WHERE,
)
