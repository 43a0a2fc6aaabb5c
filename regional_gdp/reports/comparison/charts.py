"""The charts of a comparison."""

import math

import numpy as np
from markupsafe import Markup

from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.charts import Band, Series, bars, columns, lines
from regional_gdp.review.comparison.result import ALTERNATIVES

_ALTERNATIVE_STYLES = {"national": 2, "ibcr": 3}


def growth(view: View, title: str) -> Markup:
    series = [
        Series(view.say("Official"), view.by_year("official")),
        Series(view.say("Estimate"), view.by_year("estimate")),
        *(
            Series(
                view.name_of(alternative),
                view.by_year("estimate", alternative),
                _ALTERNATIVE_STYLES[alternative],
            )
            for alternative in ALTERNATIVES
            if alternative in view.growth
        ),
    ]
    name = view.say("80% interval")
    band = Band(name, view.by_year("lower"), view.by_year("upper"))
    return lines(title, [str(year) for year in view.years], series, view.language, band=band)


def error_sources(view: View, title: str) -> Markup:
    """By sector: twenty activities cannot be told apart in a stack."""
    sectors: dict[str, list[list[float]]] = {}
    for source, points in view.error_sources.items():
        sectors.setdefault(view.outline.sector(source), []).append(points)
    return columns(
        title,
        [str(year) for year in view.years],
        [Series(view.label(name), list(np.nansum(rows, axis=0))) for name, rows in sectors.items()],
        view.language,
        stacked=True,
        overlay=Series(view.say("Error in GDP"), view.by_year("error")),
        decimals=2,
    )


def states(view: View, title: str) -> Markup:
    pairs = {one.state: one.alternatives.get("national") for one in view.states}
    ours = {one.state: one.score.mean_absolute_error for one in view.states}
    ours |= {state: pair.ours for state, pair in pairs.items() if pair}
    order = sorted(ours, key=ours.__getitem__)
    theirs = [getattr(pairs[state], "theirs", math.nan) for state in order]
    series = [
        Series(view.say("This method"), [ours[state] for state in order]),
        Series(view.name_of("national"), theirs, _ALTERNATIVE_STYLES["national"]),
    ]
    return bars(title, order, series, view.language, decimals=2)
