"""The monthly stock of formal jobs of Novo CAGED, which comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.source import SeriesSpec, Source

SOURCE = Source(
    name="formal_jobs",
    publisher="Ministério do Trabalho, Novo CAGED",
    series=(SeriesSpec("formal_jobs.stock", "level", 30, "jobs", "Formal jobs in all sectors"),),
    where=msg(
        "From Novo CAGED's monthly tables, save the state's stock (estoque) with the columns "
        "series, territory, period and value: formal_jobs.stock;ES;2023-01;1500."
    ),
)
