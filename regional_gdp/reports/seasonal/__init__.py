"""seasonal.html: how each series was adjusted, and how far to trust it."""

from typing import NamedTuple

import pandas as pd
from markupsafe import Markup

from regional_gdp.common import formats
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.classification import GDP, TOTALS
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.methods.rates import quarter_on_quarter
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.seasonal import Adjustment
from regional_gdp.seasonal.checks import Check, Verdict, checks_of, verdict_on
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
    verdict: Verdict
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
        verdict = verdict_on(adjustment)
        sections.append(_Section(row, label, row in TOTALS, adjustment, verdict, checks, chart))
    return render_page(
        "seasonal.html",
        language,
        simulated=estimate.config.simulated,
        state=estimate.config.name,
        span=formats.span(labels[0], labels[-1]),
        sections=sections,
        programs=sorted({a.diagnostics.program or "" for a in estimate.seasonal.values()} - {""}),
        two_ways=[
            _two_ways(s.label, s.adjustment, d) for s in sections if (d := s.adjustment.direct)
        ],
        seasonality_tests=_SEASONALITY_TESTS,
        effect_names=effect_names,
        period_name=lambda period: formats.short_quarter(pd.Period(period)),
    )


def _two_ways(label: str, indirect: Adjustment, direct: Adjustment) -> tuple[str, list[float]]:
    """The latest change by each way, then the mean and the largest gap between them."""
    ours, theirs = (
        pd.Series(quarter_on_quarter(a.adjusted.to_numpy())) for a in (indirect, direct)
    )
    gaps = (ours - theirs).abs()
    return label, [ours.iloc[-1], theirs.iloc[-1], gaps.mean(), gaps.max()]


def _chart(
    title: str, labels: list[str], index: pd.Series, adjustment: Adjustment, language: Language
) -> Markup:
    name = msg("Unadjusted").in_language(language)
    series = [charts.Series(name, index.tolist(), style=5)]
    if adjustment.method != "none":
        name = msg("Seasonally adjusted").in_language(language)
        series.insert(0, charts.Series(name, adjustment.adjusted.tolist(), style=0))
    if adjustment.direct:
        name = msg("Adjusted directly").in_language(language)
        series.insert(1, charts.Series(name, adjustment.direct.adjusted.tolist(), style=1))
    return charts.lines(title, labels, series, language, zero=False)
