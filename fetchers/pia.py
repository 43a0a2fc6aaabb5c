"""IBGE's annual survey of industry (PIA-Empresa), which comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.source import SeriesSpec, Source

_LAG_DAYS = 550  # about 18 months

SOURCE = Source(
    name="pia",
    publisher="IBGE, PIA-Empresa",
    series=(
        SeriesSpec("pia.value_added", "flow", _LAG_DAYS, "R$ thousand", "Industrial value added"),
        SeriesSpec("pia.output", "flow", _LAG_DAYS, "R$ thousand", "Industrial output"),
        SeriesSpec("pia.employed", "level", _LAG_DAYS, "people", "Employed on 31 December"),
    ),
    where=msg(
        "From SIDRA's PIA-Empresa tables of local units by state, save each industry with the "
        "columns series, territory, period and value: pia.value_added.food;ES;2023;1500."
    ),
)
