"""A bulletin's charts."""

import math

from markupsafe import Markup

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import GDP, SECTORS, TAXES
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.charts import Series, Shade
from regional_gdp.reports.foundations.ranking import Bar, ranking
from regional_gdp.reports.headlines import is_adjusted

_RECENT_QUARTERS = 12


def index_chart(view: BulletinView, title: str) -> Markup:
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
    labels = [short_quarter(quarter) for quarter in quarters]
    return charts.lines(title, labels, series, say.language, shade=shade, zero=False)


def contributions_chart(view: BulletinView, title: str) -> Markup:
    recent = slice(-_RECENT_QUARTERS, None)
    styles = dict(zip((*SECTORS, TAXES), (1, 0, 2, 5), strict=True))
    series = [
        Series(view.label(row), view.history("contribution_yoy", row)[recent], style)
        for row, style in styles.items()
    ]
    return charts.columns(
        title,
        [short_quarter(quarter) for quarter in view.estimate.quarters[recent]],
        series,
        view.say.language,
        stacked=True,
        overlay=Series(f"{view.label(GDP)} (%)", view.history("yoy")[recent]),
    )


def activities_chart(view: BulletinView, title: str) -> Markup:
    rates = {row: view.latest[row]["yoy"] for row in (*view.parts, GDP)}
    rows = sorted((r for r in rates if math.isfinite(rates[r])), key=lambda r: -rates[r])
    bars = [Bar(view.label(row), rates[row], marked=row == GDP) for row in rows]
    return ranking(title, bars, view.say.language)
