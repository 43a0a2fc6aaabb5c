"""INEP: enrolment in the school census, which comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.source import SeriesSpec, Source

SOURCE = Source(
    name="inep",
    publisher="INEP",
    series=(SeriesSpec("enrolment", "level", 60, "pupils", "Enrolment in basic education"),),
    where=msg(
        "At gov.br/inep, under Dados Abertos, download each year's Sinopse Estatística da "
        "Educação Básica. In the table of enrolment by administrative dependency, take the "
        "state's row: federal, state and municipal schools add up to enrolment.public, and "
        "private ones are enrolment.private. Save them with the columns series, territory, period "
        "and value: enrolment.public;PA;2023;1500."
    ),
)
