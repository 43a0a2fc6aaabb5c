"""A bulletin's sections. One with nothing to say gives no blocks."""

import math
import re
from collections.abc import Callable, Iterator

from regional_gdp.common.messages import msg
from regional_gdp.config.bulletin import Section
from regional_gdp.reports.bulletin import charts, quality, revised, tables, text, years
from regional_gdp.reports.bulletin.notes import digest
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.content import Block, Cards, Heading, Items, Paragraph, Terms
from regional_gdp.reports.headlines import RATES
from regional_gdp.reports.publishers import sources

_WHY_RATES_DIFFER = {
    "published": msg(
        "An activity's rate may differ from its indicator's, because indicators are spliced to "
        "one another and fitted to Contas Regionais."
    ),
    "calibrated": msg(
        "An activity's rate may differ from its indicators', because the model weighs them, adds "
        "the state's past drift from Brazil and fits the result to the official accounts."
    ),
}


def summary(view: BulletinView) -> Iterator[Block]:
    say = view.say

    def brazil(rate: str) -> str:
        value = view.brazil.get(rate, math.nan)
        return f"{say('Brazil')}: {say.percent(value)}" if math.isfinite(value) else ""

    yield Cards([(say(name), say.percent(view.gdp[r]), brazil(r)) for r, name in RATES.items()])
    yield Paragraph(" ".join(text.summary(view)), "lead")
    value, *past_errors = text.nominal(view)
    yield Paragraph(" ".join([value, *years.share_of_quarter(view), *past_errors]))
    yield from (Paragraph(notice, "notice") for notice in quality.notices(view))
    yield charts.index_chart(view)


def commentary(view: BulletinView) -> Iterator[Block]:
    if written := view.estimate.config.bulletin.commentary.get(str(view.quarter), "").strip():
        yield Heading(view.say("Commentary"))
        yield from (Paragraph(" ".join(one.split())) for one in re.split(r"\n\s*\n", written))


def drivers(view: BulletinView) -> Iterator[Block]:
    if movements := list(text.drivers(view)):
        yield Heading(view.say("What drove the quarter"))
        yield Items([*movements, *text.change_of_weights(view), *text.against_the_grain(view)])
        yield charts.contributions_chart(view)
        if causes := list(text.indicators_behind(view)):
            yield Heading(view.say("The indicators behind the largest contributions"), 2)
            yield Items(causes)
            yield Paragraph(view.say(_WHY_RATES_DIFFER[view.estimate.config.method]), "small")


def activities(view: BulletinView) -> Iterator[Block]:
    yield Heading(view.say("The activities"))
    if (chart := charts.activities_chart(view)).labels:
        yield chart
    yield tables.activities_table(view)


def quarters(view: BulletinView) -> Iterator[Block]:
    yield Heading(view.say("Recent quarters"))
    yield tables.quarters_table(view)


def year(view: BulletinView) -> Iterator[Block]:
    if len(view.estimate.annual):
        yield Heading(view.say("The year"))
        if outlook := " ".join(quality.year_outlook(view)):
            yield Paragraph(outlook)
        yield years.years_table(view)


def firmness(view: BulletinView) -> Iterator[Block]:
    yield Heading(view.say("How firm the figures are"))
    yield Terms(quality.statuses(view))
    yield Paragraph(" ".join(quality.observed_share(view)))
    yield Paragraph(" ".join(quality.replay_record(view)))


def closing(view: BulletinView) -> Iterator[Block]:
    yield Heading(view.say("Notes"))
    yield Items(digest(view), numbered=True, small=True)
    yield Heading(view.say("Sources"))
    yield Paragraph(sources([view.estimate], view.say), "small")


BY_NAME: dict[Section, Callable[[BulletinView], Iterator[Block]]] = {
    "commentary": commentary,
    "drivers": drivers,
    "activities": activities,
    "quarters": quarters,
    "year": year,
    "revisions": revised.revisions,
    "quality": firmness,
}
