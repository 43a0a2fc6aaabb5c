"""INEP: enrolment in the school census, which comes in as a plain series file."""

from regional_gdp.common.messages import Text
from regional_gdp.data.source import SeriesSpec, Source

SOURCE = Source(
    name="inep",
    publisher="INEP",
    series=(SeriesSpec("enrolment", "level", 60, "pupils", "Enrolment in basic education"),),
    where=Text(
        "At gov.br/inep, under Dados Abertos, download each year's Sinopse Estatística da Educação "
        "Básica. In the table of enrolment by administrative dependency, take the state's row: "
        "federal, state and municipal schools add up to enrolment.public, and private ones are "
        "enrolment.private. Save them with the columns series, territory, period and value: "
        "enrolment.public;PA;2023;1500.",
        "Em gov.br/inep, em Dados Abertos, baixe a Sinopse Estatística da Educação Básica de cada "
        "ano. Na tabela de matrículas por dependência administrativa, tome a linha do estado: as "
        "redes federal, estadual e municipal somam enrolment.public, e a privada é "
        "enrolment.private. Salve com as colunas série, território, período e valor: "
        "enrolment.public;PA;2023;1500.",
    ),
)
