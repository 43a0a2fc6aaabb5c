"""A bulletin's charts."""

import math

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import GDP, SECTORS, TAXES
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.charts import Series, Shade
from regional_gdp.reports.foundations.content import Chart
from regional_gdp.reports.headlines import is_adjusted

_RECENT_QUARTERS = 12


def index_chart(view: BulletinView) -> Chart:
    say, quarters = view.say, view.estimate.quarters
    series = [Series(say(msg_in("in full", "Unadjusted")), view.history("volume_index"), 5)]
    if is_adjusted(view.estimate, GDP):
        name = say("Seasonally adjusted")
        series.insert(0, Series(name, view.history("volume_index_sa"), 0))
    shade = Shade(
        say("Estimated: no Contas Regionais yet"),
        int((quarters.year <= view.last_benchmark).sum()),
        len(quarters) - 1,
    )
    base = reference_year(view.estimate.economy, view.estimate.shown)
    unit = say("Chained series, mean of {year} = 100", year=base)
    if (adopted := view.estimate.adopted) and adopted.has_index(GDP):
        unit = say("Chained series; the agency's own indices keep their base")
    return Chart(
        say("GDP volume index"),
        "lines",
        [short_quarter(quarter) for quarter in quarters],
        series,
        unit,
        view.source,
        shade=shade,
        zero=False,
    )


def contributions_chart(view: BulletinView) -> Chart:
    say, recent = view.say, slice(-_RECENT_QUARTERS, None)
    styles = dict(zip((*SECTORS, TAXES), (1, 0, 2, 5), strict=True))
    series = [
        Series(view.label(row), view.history("contribution_yoy", row)[recent], style)
        for row, style in styles.items()
    ]
    return Chart(
        say("Contributions to GDP growth"),
        "columns",
        [short_quarter(quarter) for quarter in view.estimate.quarters[recent]],
        series,
        say("On the same quarter a year before, in percentage points (pp)"),
        view.source,
        overlay=Series(f"{view.label(GDP)} (%)", view.history("yoy")[recent]),
    )


def activities_chart(view: BulletinView) -> Chart:
    say, rates = view.say, {row: view.latest[row]["yoy"] for row in (*view.parts, GDP)}
    rows = sorted((r for r in rates if math.isfinite(rates[r])), key=lambda r: -rates[r])
    return Chart(
        say("Change in volume by activity"),
        "ranking",
        [view.label(row) for row in rows],
        [Series(say("Change in volume (%)"), [rates[row] for row in rows])],
        say("{when}, on the same quarter a year before (%)", when=view.when),
        view.source,
        marked=rows.index(GDP) if GDP in rows else None,
    )
