"""The charts of a comparison."""

import math

import numpy as np
from markupsafe import Markup

from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.charts import Band, Series, bars, columns, lines
from regional_gdp.review.comparison.result import RIVALS

_RIVAL_STYLES = {"national": 2, "ibcr": 3}


def growth(view: View, title: str) -> Markup:
    series = [
        Series(view.t("Official", "Oficial"), view.by_year("official")),
        Series(view.t("Estimate", "Estimativa"), view.by_year("estimate")),
        *(
            Series(view.rival_name(rival), view.by_year("estimate", rival), _RIVAL_STYLES[rival])
            for rival in RIVALS
            if rival in view.growth
        ),
    ]
    name = view.t("80% interval", "Intervalo de 80%")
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
        overlay=Series(view.t("Error in GDP", "Erro do PIB"), view.by_year("error")),
        decimals=2,
    )


def states(view: View, title: str) -> Markup:
    duels = {one.state: one.rivals.get("national") for one in view.states}
    ours = {one.state: one.score.mean_absolute_error for one in view.states}
    ours |= {state: duel.ours for state, duel in duels.items() if duel}
    order = sorted(ours, key=ours.__getitem__)
    theirs = [getattr(duels[state], "theirs", math.nan) for state in order]
    series = [
        Series(view.t("This method", "Este método"), [ours[state] for state in order]),
        Series(view.rival_name("national"), theirs, _RIVAL_STYLES["national"]),
    ]
    return bars(title, order, series, view.language, decimals=2)
