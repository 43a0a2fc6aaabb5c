"""A bulletin's sentences. An activity's name is never a subject, so any label fits."""

import math
import re
from collections.abc import Iterator

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Text, msg, msg_count
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED
from regional_gdp.gdp.replay.intervals import past_nominal_errors
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.wording import direction
from regional_gdp.reports.phrases import capitalised
from regional_gdp.review.explaining.drivers import Driver, drivers_of

_MOST_NAMED = 3
_MOST_EXPLAINED = 5
_LONG_ASIDE = re.compile(r" \([^()]{30,}\)")
_SMALL_EFFECT = 0.1  # of the largest
_LARGE_WEIGHTS_EFFECT = 0.5  # points
_SECTORS = {
    "agriculture": (msg("agriculture"), False),
    "industry": (msg("industry"), False),
    "services": (msg("services"), True),
}
_TOTALS = {
    VALUE_ADDED: (msg("value added"), False),
    TAXES: (msg("net taxes on products"), True),
}


def summary(view: BulletinView) -> Iterator[str]:
    say, gdp, year = view.say, view.gdp, view.quarter.year
    state = say.of_state(view.estimate.config.state)
    if math.isfinite(gdp["yoy"]):
        moved = say.moved(gdp["yoy"])
        yield say(
            "In {when}, the GDP {state} {moved} on the same quarter of {year}.",
            when=view.when,
            state=state,
            moved=moved,
            year=year - 1,
        )
        if math.isfinite(national := view.brazil.get("yoy", math.nan)):
            moved = say.moved(national)
            yield say("Brazil's {moved}.", moved=moved)
        if math.isfinite(gdp["yoy_lower"]):
            yield say(
                "The state's rate will be revised with Contas Regionais: its 80% interval runs "
                "from {lower} to {upper}.",
                lower=say.percent(gdp["yoy_lower"]),
                upper=say.percent(gdp["yoy_upper"]),
            )
    if math.isfinite(gdp["qoq_sa"]):
        moved = say.moved(gdp["qoq_sa"])
        yield say(
            "On the previous quarter, seasonally adjusted, the GDP {state} {moved}.",
            state=state,
            moved=moved,
        )
    if view.quarter.quarter == 4 and math.isfinite(gdp["year_to_date"]):
        moved = say.moved(gdp["year_to_date"])
        yield say("In {year} as a whole, it {moved}.", year=year, moved=moved)


def nominal(view: BulletinView) -> Iterator[str]:
    say, estimate = view.say, view.estimate
    total = say.money(view.gdp["current_prices"])
    added, taxes = (view.latest[row]["current_prices"] for row in _TOTALS)
    if math.isclose(added + taxes, view.gdp["current_prices"], rel_tol=1e-6):
        yield say(
            "At current prices, the quarter's GDP was {total}: {added} of value added and {taxes} "
            "of net taxes on products.",
            total=total,
            added=say.money(added),
            taxes=say.money(taxes),
        )
    else:  # an adopted series
        yield say("At current prices, the quarter's GDP was {total}.", total=total)
    if view.quarter.year <= view.last_benchmark or view.is_agencys(GDP, "current_prices"):
        return
    if errors := past_nominal_errors(estimate.config, estimate.snapshot):
        sizes = [abs(error) for error in errors.values()]
        yield say(
            "In replays of {years}, the year's GDP at current prices missed Contas Regionais by "
            "{mean}% on average, and by {most}% at most.",
            years=span(min(errors), max(errors)),
            mean=say.number(sum(sizes) / len(sizes)),
            most=say.number(max(sizes)),
        )


def drivers(view: BulletinView) -> Iterator[str]:
    say = view.say
    if sectors := _movements(view, _SECTORS):
        before = view.quarter.year - 1
        yield say("On the same quarter of {year}, {sectors}.", year=before, sectors=sectors)
    if totals := _movements(view, _TOTALS):
        yield f"{capitalised(totals)}."
    leading = -1 if direction(view.gdp["yoy"]) < 0 else 1
    for sign in (leading, -leading):
        yield from _contributions(view, sign)


def indicators_behind(view: BulletinView) -> Iterator[str]:
    say, estimate = view.say, view.estimate
    points = {row: view.latest[row]["contribution_yoy"] for row in estimate.config.activities}
    rows = sorted((r for r in points if direction(points[r])), key=lambda r: -abs(points[r]))
    for row in rows[:_MOST_EXPLAINED]:
        if found := drivers_of(estimate, view.quarter, row):
            opening = say(
                msg_count(
                    "{activity}: {yoy} on a year before ({points} of GDP). Indicator: {names}.",
                    "{activity}: {yoy} on a year before ({points} of GDP). Indicators: {names}.",
                    len(found),
                    yoy=_signed(view, view.latest[row]["yoy"]),
                    activity=view.label(row),
                    points=say.points(points[row]),
                    names=_with_rates(view, [(_name(view, d), d.yoy) for d in found]),
                )
            )
            details = (one for d in found for one in _ingredients(view, d, len(found) == 1))
            yield " ".join([opening, *details])


def _ingredients(view: BulletinView, driver: Driver, alone: bool) -> Iterator[str]:
    say = view.say
    if not driver.ingredients:
        return
    least = _SMALL_EFFECT * abs(driver.ingredients[0].effect)
    main = [one for one in driver.ingredients[:_MOST_NAMED] if abs(one.effect) >= least]
    names = _with_rates(view, [(say(one.name), one.yoy) for one in main])
    if alone:
        yield say("What weighed most: {names}.", names=names)
    else:
        yield say("In {proxy}, what weighed most: {names}.", proxy=_name(view, driver), names=names)


def _name(view: BulletinView, driver: Driver) -> str:
    """A basket's own name lists all its parts, which is for the methodological note."""
    name = view.say(driver.proxy)
    is_basket = any(view.say(one.name) in name for one in driver.ingredients)
    return view.say("basket of series") if is_basket and ";" in name else name


def _with_rates(view: BulletinView, rates: list[tuple[str, float]]) -> str:
    """Long asides go, unless they tell two names apart."""
    names = [_LONG_ASIDE.sub("", name) for name, _ in rates]
    if len(set(names)) < len(names):
        names = [name for name, _ in rates]
    told = [
        view.say("{name}, at {rate}", name=name, rate=_signed(view, rate))
        if name.endswith(")")
        else f"{name} ({_signed(view, rate)})"
        for name, (_, rate) in zip(names, rates, strict=True)
    ]
    return view.say.listed(told)


def _signed(view: BulletinView, rate: float) -> str:
    return "+" * (direction(rate) > 0) + view.say.percent(rate)


def change_of_weights(view: BulletinView) -> Iterator[str]:
    """Where it is large or turns the sign; a total may then lie outside all of its parts."""
    say, year, told = view.say, view.quarter.year - 1, False
    for row in (GDP, *SECTORS):
        yoy, same_prices = view.latest[row]["yoy"], view.latest[row]["yoy_same_prices"]
        turned = direction(yoy) * direction(same_prices) < 0
        if turned or abs(yoy - same_prices) >= _LARGE_WEIGHTS_EFFECT:
            told = True
            yield say(
                "{name}: with both quarters at the prices of {year}, the change would be "
                "{same_prices}, and not {yoy}. The difference ({effect}) comes from the change of "
                "weights, and not from production.",
                name=view.label(row),
                year=year,
                same_prices=say.percent(same_prices),
                yoy=say.percent(yoy),
                effect=say.points(yoy - same_prices),
            )
    if told:
        yield say(
            "As at IBGE, each year's activities are weighted by the prices of the year before. "
            "When an activity that is concentrated in some quarters gains or loses weight, as "
            "farming does, the rates of the quarters shift, but not the year's."
        )


def against_the_grain(view: BulletinView) -> Iterator[str]:
    """Under chain-linking a row may shrink and still add to growth; a reader would see an error."""
    opposed = [
        row
        for row, one in view.latest.items()
        if direction(one["yoy"]) * direction(one["contribution_yoy"]) < 0
        and not view.is_agencys(row, "yoy")
    ]
    if names := view.labels(opposed):
        yield view.say(
            "Change and contribution have opposite signs in: {names}. In a chained series, a "
            "contribution also reflects the change of weights from one year to the next.",
            names=names,
        )


def _movements(view: BulletinView, subjects: dict[str, tuple[Text, bool]]) -> str:
    say = view.say
    clauses = [
        f"{name.in_language(say.language)} {say.moved(rate, plural)}"
        for row, (name, plural) in subjects.items()
        if math.isfinite(rate := view.latest[row]["yoy"])
    ]
    return say.listed(clauses) if clauses else ""


def _contributions(view: BulletinView, sign: int) -> Iterator[str]:
    say = view.say
    points = {row: view.latest[row]["contribution_yoy"] for row in view.parts if row != TAXES}
    rows = sorted(
        (r for r in points if direction(points[r]) == sign), key=lambda r: -abs(points[r])
    )
    if not rows:
        return
    names = say.listed(f"{view.label(r)} ({say.points(points[r])})" for r in rows[:_MOST_NAMED])
    if sign > 0:
        yield say(
            msg_count(
                "The largest positive contribution by activity came from {names}.",
                "The largest positive contributions by activity came from {names}.",
                len(rows),
                names=names,
            )
        )
    else:
        yield say(
            msg_count(
                "The largest negative contribution by activity came from {names}.",
                "The largest negative contributions by activity came from {names}.",
                len(rows),
                names=names,
            )
        )
