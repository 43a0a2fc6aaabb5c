"""seasonal.html: how each series was adjusted, and how far to trust it."""

from typing import NamedTuple

import pandas as pd
from markupsafe import Markup

from regional_gdp.common import formats
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.classification import GDP, TOTALS
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.seasonal.checks import Check, checks_of
from regional_gdp.seasonal import Adjustment
from regional_gdp.seasonal.notes import effect_names

_SEASONALITY_TESTS = {
    "qs_without_extremes": msg("QS"),
    "stable_seasonality": msg("F of stable seasons"),
    "seasonal_dummies": msg("F of the quarters"),
    "kruskal_wallis": msg("Kruskal-Wallis"),
}


class _Section(NamedTuple):
    key: str
    label: str
    total: bool
    adjustment: Adjustment
    verdict: str  # good, fair, care, not_seasonal or unadjusted
    checks: list[Check]
    chart: Markup


def seasonal_page(estimate: Estimate, language: Language) -> bytes:
    labels = [formats.short_quarter(quarter) for quarter in estimate.quarters]
    indices = estimate.wide("volume_index")
    sections = []
    for row in sorted(estimate.seasonal, key=lambda row: row != GDP):
        adjustment, label = estimate.seasonal[row], estimate.config.label(row, language)
        checks = checks_of(adjustment)
        chart = _chart(label, labels, indices[row], adjustment, language)
        verdict = _verdict(adjustment, checks)
        sections.append(_Section(row, label, row in TOTALS, adjustment, verdict, checks, chart))
    return render_page(
        "seasonal.html",
        language,
        simulated=estimate.config.simulated,
        state=estimate.config.name,
        span=formats.span(labels[0], labels[-1]),
        sections=sections,
        programs=sorted({a.diagnostics.program or "" for a in estimate.seasonal.values()} - {""}),
        seasonality_tests=_SEASONALITY_TESTS,
        effect_names=effect_names,
        period_name=lambda period: formats.short_quarter(pd.Period(period)),
    )


def _verdict(adjustment: Adjustment, checks: list[Check]) -> str:
    if adjustment.method == "none":
        return "not_seasonal" if adjustment.diagnostics.seasonal is False else "unadjusted"
    outcomes = {check.outcome for check in checks}
    if "problem" in outcomes or adjustment.method == "moving-average":
        return "care"
    fell_back = any(note.kind == "seasonal_fallback" for note in adjustment.notes)
    return "fair" if "doubt" in outcomes or fell_back else "good"


def _chart(
    title: str, labels: list[str], index: pd.Series, adjustment: Adjustment, language: Language
) -> Markup:
    name = msg("Unadjusted").in_language(language)
    series = [charts.Series(name, index.tolist(), style=5)]
    if adjustment.method != "none":
        name = msg("Seasonally adjusted").in_language(language)
        series.insert(0, charts.Series(name, adjustment.adjusted.tolist(), style=0))
    return charts.lines(title, labels, series, language, zero=False)
