"""ANM: each year's mineral output, which comes in as a plain series file."""

from regional_gdp.common.messages import msg
from regional_gdp.data.source import SeriesSpec, Source

_LAG_DAYS = 180  # miners report a year by the end of March; an estimate of when the totals are out

SOURCE = Source(
    name="anm",
    publisher="ANM",
    series=(
        SeriesSpec("minerals.mined", "flow", _LAG_DAYS, "t", "Ore mined, as miners declare it"),
        SeriesSpec(
            "minerals.processed", "flow", _LAG_DAYS, "by substance", "Output after processing"
        ),
        SeriesSpec("minerals.sales", "flow", _LAG_DAYS, "R$", "Sales of each substance"),
    ),
    where=msg(
        "From ANM's open data on the Anuário Mineral Brasileiro, add up each substance by state "
        "and year. Save it with the columns series, territory, period and value: "
        "minerals.mined.iron_ore;PA;2023;1500."
    ),
)
