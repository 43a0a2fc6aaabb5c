"""What a comparison says of the quarters."""

import math
from collections.abc import Iterator

import pandas as pd
from markupsafe import Markup

from regional_gdp.common.formats import short_quarter
from regional_gdp.reports.comparison.tables import source
from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.charts import Band, Series, lines
from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.review.comparison.quarters import DAYS_AFTER

_SIGNIFICANCE = 0.05


def meaning(view: View) -> str:
    return view.say(
        "Each quarter's GDP is estimated as of {days} days after its end, and its year-on-year "
        "rate is set against ours once benchmarked. This measures revision, not truth: IBGE "
        "publishes no quarters for the states.",
        days=DAYS_AFTER,
    )


def findings(view: View) -> Iterator[str]:
    say, table = view.say, view.comparison.quarters
    if missing := int(table.error.isna().sum()):
        yield say(
            "Quarters that could not be replayed, and are left out: {count}. To see why, use "
            "run --as-of with the date in comparison_quarters.csv.",
            count=missing,
        )
    if not (score := view.quarter_score):
        return
    yield say(
        "A quarter's year-on-year rate was revised by {size}\xa0points on average ({count} cases).",
        size=say.number(score.mean_absolute_error, 2),
        count=score.quarters,
    )
    if math.isfinite(score.national_error):
        size = say.number(score.national_error, 2)
        yield say("Brazil's rate was {size}\xa0points from the benchmarked figure.", size=size)
    bias = say.number(score.bias, 2)
    if math.isnan(score.bias_p_value):
        yield say("The bias was {bias}\xa0points, and these years cannot test it.", bias=bias)
    elif score.bias_p_value < _SIGNIFICANCE:
        yield say("The bias, {bias}\xa0points, is significant at 5%.", bias=bias)
    else:
        yield say("The bias, {bias}\xa0points, is not significant at 5%.", bias=bias)
    if score.intervals:
        yield say(
            "The quarter's 80% interval held the benchmarked rate in {share:.0%} of {count} cases.",
            share=score.inside,
            count=score.intervals,
        )


def scores(view: View) -> Table:
    say = view.say
    size, bias, interval = say("Mean absolute error"), say("Bias"), say("80% interval")
    columns = [
        Column(say("State")),
        Column(say("Cases"), 0),
        Column(say("Method"), 2, group=size),
        Column(say("Brazil"), 2, group=size),
        Column(say("Points"), 2, True, bias),
        Column(say("Standard error"), 2, group=bias),
        Column(say("p-value"), 3, group=bias),
        Column(say("Cases"), 0, group=interval),
        Column(say("Inside (%)"), 0, group=interval),
    ]
    rows = [
        [
            *(one.name, s.quarters, s.mean_absolute_error, s.national_error),
            *(s.bias, s.bias_standard_error, s.bias_p_value, s.intervals, 100 * s.inside),
        ]
        for one in ([view, *view.states] if view.pooled else [view])
        if (s := one.quarter_score)
    ]
    note = say(
        "An error is the first estimate minus the benchmarked one. The test of bias counts each "
        "year once, since its quarters and its states err together: Student's t, with standard "
        "errors clustered by year."
    )
    return Table(
        say("Revision of the quarters' year-on-year growth"),
        columns,
        rows,
        f"{view.name}, {view.period}; {say('percentage points')}",
        [note],
        source(view),
        [0] * view.pooled,
    )


def every_quarter(view: View) -> Table:
    say = view.say
    rate, error, interval = say("Volume growth (%)"), say("Error (points)"), say("80% interval")
    figures = {
        "estimate": Column(say("First estimate"), 2, group=rate),
        "benchmarked": Column(say("Once benchmarked"), 2, group=rate),
        "national": Column(say("Brazil"), 2, group=rate),
        "error": Column(say("Method"), 2, True, error),
        "national_error": Column(say("Brazil"), 2, True, error),
        "lower": Column(say("From"), 2, group=interval),
        "upper": Column(say("To"), 2, group=interval),
    }
    return Table(
        say("Each quarter's year-on-year growth, first and once benchmarked"),
        [Column(say("State")), Column(say("Quarter")), *figures.values()],
        [
            [row.state, _name(row.quarter), *(getattr(row, name) for name in figures)]
            for row in view.comparison.quarters.itertuples()
        ],
        notes=[meaning(view)],
        source=source(view),
        stub=2,
    )


def chart(view: View, title: str) -> Markup:
    say, rows = view.say, view.comparison.quarters
    series = [
        Series(say("Once benchmarked"), rows.benchmarked.tolist()),
        Series(say("First estimate"), rows.estimate.tolist()),
    ]
    band = Band(say("80% interval"), rows.lower.tolist(), rows.upper.tolist())
    return lines(title, list(map(_name, rows.quarter)), series, view.language, band=band)


def _name(quarter: str) -> str:
    return short_quarter(pd.Period(quarter, "Q"))
