"""Each activity beside its proxies and Brazil."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from regional_gdp.common import plugins
from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import Language, Text, msg
from regional_gdp.config.methods import NATIONAL
from regional_gdp.data.snapshot import covers
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.calibrated.activity import CALIBRATED
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.indicators.choices import Candidate, candidate_of
from regional_gdp.indicators.joining import on_grid
from regional_gdp.methods.rates import year_on_year
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.publishers import publishers_of
from regional_gdp.review.proxy_words import candidate_in_words, proxy_at_work
from regional_gdp.seasonal.checks import verdict_on

# Dots, each with its tooltip, would make the page several times as large.
_QUARTERS_DRAWN = 28
_PROXIES_DRAWN = 4
_BRAZIL_STYLE = 5


class ProxyRow(NamedTuple):
    name: Text
    sources: list[str]
    last: pd.Period | None  # that is no forecast
    rate: float  # year on year, in the last published quarter
    in_use: bool
    why_not: Text | None


class Section(NamedTuple):
    key: str
    weight: float
    verdict: str
    volume: Text
    price: Text
    brazil: float
    proxies: list[ProxyRow]
    chart: Markup


def activity_sections(estimate: Estimate, language: Language) -> list[Section]:
    """The largest contribution to the last quarter first."""
    sizes = estimate.wide("contribution_yoy").iloc[-1].abs().fillna(0)
    names = sorted(estimate.economy.components, key=lambda name: -sizes[name])
    yoy = estimate.wide("yoy").tail(_QUARTERS_DRAWN)
    labels = [short_quarter(quarter) for quarter in yoy.index]
    return [_section(estimate, name, yoy[name], labels, language) for name in names]


def _section(
    estimate: Estimate, name: str, yoy: pd.Series, labels: list[str], language: Language
) -> Section:
    economy, config = estimate.economy, estimate.config
    drawn = np.flatnonzero(estimate.shown)[-len(yoy) :]
    choice, at = economy.components[name].choices["volume"], int(drawn[-1])

    def rates(candidate: Candidate) -> np.ndarray:
        values = candidate.indicator.values if candidate.indicator else np.nan
        return year_on_year(on_grid(values, economy.quarters).reshape(-1, 4)).ravel()[drawn]

    brazil = rates(_brazil(estimate, name))
    rows, lines = [], []
    for position, candidate in enumerate(choice.candidates):
        words, growth = candidate_in_words(economy, name, candidate), rates(candidate)
        in_use = position == choice.joined.choice[at]
        series = [need.series for need in candidate.used]
        proper = [one for one in series if not covers("scr", one)] or series
        sources = publishers_of(proper, estimate.snapshot.catalog, language)
        last = None if candidate.label == CALIBRATED else _last_period(candidate)
        rows.append(ProxyRow(words, sources, last, growth[-1], in_use, candidate.why_not))
        is_brazil = np.allclose(growth, brazil, equal_nan=True)
        if np.isfinite(growth).any() and not is_brazil and candidate.label != CALIBRATED:
            lines.append((not in_use, charts.Series(words.in_language(language), growth.tolist())))
    series_drawn = [
        charts.Series(config.name, yoy.tolist()),
        *(line for _, line in sorted(lines, key=lambda one: one[0])[:_PROXIES_DRAWN]),
        charts.Series(msg("Brazil").in_language(language), brazil.tolist(), _BRAZIL_STYLE),
    ]
    shade = charts.Shade(
        msg("Estimated: no Contas Regionais yet").in_language(language),
        int((yoy.index.year <= economy.benchmark_years[-1]).sum()),
        len(yoy) - 1,
    )
    return Section(
        name,
        economy.weight(name),
        verdict_on(estimate.seasonal[name]) if name in estimate.seasonal else "unadjusted",
        proxy_at_work(economy, name, at),
        proxy_at_work(economy, name, at, "price"),
        brazil[-1],
        rows,
        charts.lines(config.label(name, language), labels, series_drawn, language, shade=shade),
    )


def _brazil(estimate: Estimate, name: str) -> Candidate:
    frame = Frame(estimate.config, estimate.snapshot, estimate.economy.grid)
    national = plugins.load("proxies", NATIONAL["proxy"]).model_validate(NATIONAL)
    return candidate_of(national, frame.context(name, estimate.config.includes(name), "volume", {}))


def _last_period(candidate: Candidate) -> pd.Period | None:
    if (indicator := candidate.indicator) is None:
        return None
    known = (q for q in indicator.values.dropna().index[::-1] if q not in indicator.forecast)
    return next(known, None)
