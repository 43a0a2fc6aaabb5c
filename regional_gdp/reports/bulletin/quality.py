"""How far a bulletin's figures can be trusted."""

import math
from collections.abc import Iterator

import numpy as np

from regional_gdp.common.formats import short_quarter, span
from regional_gdp.common.messages import msg
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.quality import lacks_indicators
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.phrases import quarter_spans

_STATUSES = {
    "benchmarked": (
        msg("Tied to Contas Regionais"),
        msg("The quarters add up to the annual totals of IBGE's Contas Regionais."),
    ),
    "apart": (
        msg("Earlier series"),
        msg("As the agency published it, or linked to that; it differs from Contas Regionais."),
    ),
    "estimated": (
        msg("Estimated"),
        msg("From indicators; to be revised when Contas Regionais come out."),
    ),
    "provisional": (
        msg("Provisional"),
        msg("Estimated, but some part rests on a forecast, or most indicators are not yet in."),
    ),
}
LATE_VINTAGES = msg(
    "The replays use source data as since revised, which flatters the method: expect larger "
    "errors in real time."
)


def statuses(view: BulletinView) -> list[tuple[str, str]]:
    say, history = view.say, np.array(view.history("status"))
    if view.estimate.adopted:
        covered = view.estimate.quarters.year <= view.last_benchmark
        history = np.where(covered & (history == "estimated"), "apart", history)
    return [
        (say(name), f"{when}. {say(meaning)}")
        for status, (name, meaning) in _STATUSES.items()
        if (when := quarter_spans(view.estimate.quarters[history == status]))
    ]


def notices(view: BulletinView) -> Iterator[str]:
    say, estimate = view.say, view.estimate
    lacking = lacks_indicators(estimate.economy, GDP).ravel()[estimate.shown]
    if view.gdp["status"] != "benchmarked" and lacking[-1] and not view.is_agencys(GDP, "yoy"):
        yield say(
            "Read with care: no more than half of this quarter's GDP rests on the state's own data."
        )
    if any(note.kind == "seasonal_care" and note.subject == GDP for note in estimate.notes):
        yield say(
            "Read GDP's change on the previous quarter with care: its seasonal adjustment is in "
            "doubt. The change on a year before does not depend on it."
        )
    if any(note.kind == "adjustment" for note in estimate.notes):
        yield say("The series includes expert adjustments: see the notes.")
    if estimate.adopted:
        yield say(
            "Some series continue those that the agency had published, so the activities do not "
            "add up to their totals: see the notes."
        )
    if estimate.held_through is not None:
        yield say(
            "Up to {quarter}, figures without seasonal adjustment are kept as they were released. "
            "Later quarters are linked to them by their growth on the year before.",
            quarter=short_quarter(estimate.held_through),
        )


def observed_share(view: BulletinView) -> Iterator[str]:
    say = view.say
    share = say.percent(100 * view.gdp["observed_share"], 0)
    yield say(
        "In {when}, {share} of GDP's volume rests on observed data of the state itself.",
        when=view.when,
        share=share,
    )
    if share != "100%":
        yield say("The rest follows national indicators, trends or models.")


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
    yield say(LATE_VINTAGES)
