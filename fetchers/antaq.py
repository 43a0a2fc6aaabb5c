"""Ports: ANTAQ's cargo and the port company's passengers, which come in as plain series files."""

from regional_gdp.common.messages import Note, Text
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.text import fold

_WHERE = Text(
    "In ANTAQ's Estatístico Aquaviário (aquarela.antaq.gov.br), filter by state and export "
    "the tonnes handled by year and month: all cargo for port.cargo, or solid bulk loaded for "
    "port.bulk_loaded. For port.passengers, ask the state's port company for passengers by month. "
    "Save them with the columns series, territory, period and value: port.cargo;PA;2024-01;1500.",
    "No Estatístico Aquaviário da ANTAQ (aquarela.antaq.gov.br), filtre pelo estado e exporte "
    "as toneladas movimentadas por ano e mês: toda a carga para port.cargo, ou o granel sólido "
    "embarcado para port.bulk_loaded. Para port.passengers, peça à companhia de portos do estado "
    "os passageiros por mês. Salve com as colunas série, território, período e valor: "
    "port.cargo;PA;2024-01;1500.",
)


def read(document: Document) -> Observations | None:
    """Recognises the raw files: one has the tonnes and the other their state and month."""
    header = fold(document.head[:2000].partition("\n")[0])
    if "idatracacao" not in header:
        return None
    note = Note(
        f"{document.name} is one of ANTAQ's raw files, and was skipped: none has tonnes, state "
        f"and month together. {_WHERE.en}",
        f"{document.name} é um dos arquivos brutos da ANTAQ e foi ignorado: nenhum deles traz "
        f"juntos toneladas, estado e mês. {_WHERE.pt}",
        kind="skipped_file",
        subject=document.name,
        warning=True,
    )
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
