"""Formal jobs: Novo CAGED's monthly microdata. RAIS comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.service import Service
from regional_gdp.data.source import SeriesSpec, Source

from .balances import read
from .months import plan, probe

SOURCE = Source(
    name="labour_ministry",
    publisher="Ministério do Trabalho e Emprego",
    series=(
        SeriesSpec("caged", "flow", 30, "jobs", "Formal hirings less dismissals"),
        SeriesSpec("rais", "level", 330, "jobs", "Formal jobs on 31 December"),
    ),
    read=read,
    streams=True,
    service=Service(
        {"caged": "ftp://ftp.mtps.gov.br/pdet/microdados/NOVO%20CAGED"},
        plan,
        probe,
        heavy=True,
        alias="caged",
    ),
    where=msg(
        "CAGED: from ftp.mtps.gov.br/pdet/microdados, folder NOVO CAGED, download each month's "
        "CAGEDMOV file and unpack the .7z into the data folder. RAIS is not fetched, and CEMPRE "
        "stands in for it. To use it, tabulate at bi.mte.gov.br the state's jobs active on 31 "
        "December by year and CNAE 2.0 section. Save them with the columns series, territory, "
        "period and value: rais.stock.construction;ES;2023;1500. Monthly balances can come the "
        "same way, as caged.balance.construction."
    ),
)
