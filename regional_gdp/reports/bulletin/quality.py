"""How far a bulletin's figures can be trusted."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from regional_gdp.common.formats import short_quarter, span
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.gdp.quality import lacks_indicators
from regional_gdp.reports.bulletin.view import BulletinView


def quarters_by_status(view: BulletinView) -> dict[str, str]:
    statuses = np.array(view.history("status"))
    return {s: quarter_spans(view.estimate.quarters[statuses == s]) for s in STATUSES}


def quarter_spans(quarters: pd.PeriodIndex) -> str:
    """'2010.I–2022.IV, 2024.II'."""
    runs = np.split(np.arange(len(quarters)), np.flatnonzero(np.diff(quarters.asi8) > 1) + 1)
    return ", ".join(
        span(short_quarter(quarters[run[0]]), short_quarter(quarters[run[-1]]))
        for run in runs
        if len(run)
    )


def thinly_observed(view: BulletinView) -> bool:
    lacking = lacks_indicators(view.estimate.economy, GDP).ravel()[view.estimate.shown]
    return view.gdp["status"] != "benchmarked" and bool(lacking[-1])


def doubtful_adjustment(view: BulletinView) -> bool:
    return any(n.kind == "seasonal_care" and n.subject == GDP for n in view.estimate.notes)


def own_errors(estimate: Estimate) -> dict[int, float]:
    return dict(estimate.replay_errors.get(estimate.config.state, {}))


def mean_error(estimate: Estimate) -> float:
    errors = own_errors(estimate)
    return float(np.mean(np.abs([*errors.values()]))) if errors else math.nan


def year_outlook(view: BulletinView) -> Iterator[str]:
    say, annual = view.say, view.estimate.annual
    if annual.empty or (last := annual.iloc[-1]).status == "benchmarked":
        return
    if math.isnan(last.growth):
        return
    moved = say.moved(last.growth)
    yield say("In {year}, GDP {moved} on this estimate.", year=last.year, moved=moved)
    if math.isfinite(last.lower):
        lower, upper = say.percent(last.lower), say.percent(last.upper)
        yield say(
            "The 80% interval for the official rate runs from {lower} to {upper}.",
            lower=lower,
            upper=upper,
        )
        if last.lower < 0 < last.upper:
            yield say("It takes in both growth and decline.")


def replay_record(view: BulletinView) -> Iterator[str]:
    say, errors = view.say, own_errors(view.estimate)
    if not errors:
        yield say(
            "The data at hand allow no past year to be replayed, so the method's error is unknown."
        )
        return
    years, mean = span(min(errors), max(errors)), say.number(mean_error(view.estimate))
    yield say(
        "The method was replayed for {years}, with the periods published by March of each "
        "following year, and set against Contas Regionais. The mean absolute error of annual "
        "growth was {mean}\xa0pp.",
        years=years,
        mean=mean,
    )
    if len(errors) > 1:
        worst = max(errors, key=lambda year: abs(errors[year]))
        size = say.number(abs(errors[worst]))
        yield say("The largest was {size}\xa0pp, in {year}.", size=size, year=worst)
