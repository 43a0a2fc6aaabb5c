"""The charts of tables.xlsx. Their text is all ours: Excel could take a user's for a formula."""

from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import GDP, LABELS, SECTORS, TAXES
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.foundations.sheet_charts import Chart, Plot
from regional_gdp.reports.headlines import is_adjusted
from regional_gdp.reports.standard_tables.layout import Layout

_NAVY, _GREY = "#14375a", "#9aa5b1"
_PARTS = dict(zip((*SECTORS, TAXES), ("#009e73", "#0072b2", "#e69f00", _GREY), strict=True))
_RECENT_QUARTERS = 16


def charts(layout: Layout, sheets: dict[str, str]) -> list[Chart]:
    """`sheets` names the sheet of each column of quarterly.csv."""
    estimate, say = layout.estimate, layout.say

    def plot(column: str, row: str = GDP, *, name: str = "", colour: str = _NAVY) -> Plot:
        position = 1 + list(layout.headings).index(row)
        return Plot(name or say(LABELS[row]), sheets[column], position, colour)

    def line(column: str, name: str = "", colour: str = _NAVY) -> Plot:
        return plot(column, name=name, colour=colour)._replace(is_line=True)

    index = [line("volume_index", say(msg_in("in full", "Unadjusted")), _GREY)]
    if adjusted := is_adjusted(estimate, GDP):
        index.append(line("volume_index_sa", say("Seasonally adjusted")))
    rates = [
        plot("yoy", name=say("Year-on-year rate"), colour=_GREY),
        line("four_quarters", say("Rate over four quarters")),
    ]
    parts = [plot("contribution_yoy", row, colour=colour) for row, colour in _PARTS.items()]
    year = reference_year(estimate.economy, estimate.shown)
    lowest = estimate.wide("volume_index")[GDP].min()
    floor = 10 * (0.95 * lowest // 10) if lowest > 0 else None
    title = say("GDP: volume index (mean of {year} = 100)", year=year)
    if estimate.adopted and estimate.adopted.has_index(GDP):
        title, floor = say("GDP volume index"), None
    found = [
        Chart(title, index, floor=floor),
        Chart(say("GDP: change in volume (%)"), rates, _RECENT_QUARTERS),
        Chart(
            say("Contributions to the year-on-year rate (pp)"),
            [*parts, line("yoy")],
            _RECENT_QUARTERS,
        ),
    ]
    if adjusted:
        title = say("GDP on the previous quarter, seasonally adjusted (%)")
        found.append(Chart(title, [plot("qoq_sa")], _RECENT_QUARTERS))
    return found
