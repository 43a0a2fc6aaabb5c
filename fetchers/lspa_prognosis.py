"""IBGE's prognosis of the next year's harvest, which comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.source import SeriesSpec, Source

# The last of a year's three prognoses is out by 15 January of that year. A file does not say
# which it holds, so a replay sees none before then.
_LAG_DAYS = -350

SOURCE = Source(
    name="lspa_prognosis",
    publisher="IBGE, LSPA",
    series=(
        SeriesSpec("lspa_prognosis.quantity", "flow", _LAG_DAYS, "t", "Harvest expected"),
        SeriesSpec("lspa_prognosis.area", "level", _LAG_DAYS, "ha", "Area to be harvested"),
        SeriesSpec("lspa_prognosis.planted_area", "level", _LAG_DAYS, "ha", "Area to be planted"),
    ),
    where=msg(
        "From LSPA's Prognóstico da Safra, save each crop under the year of the harvest, with the "
        "columns series, territory, period and value: lspa_prognosis.quantity.soy;PA;2026;1500."
    ),
)
