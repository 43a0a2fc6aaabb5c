"""Which proxy, and which crop or part of it, moved an activity on a year before."""

import math
from typing import NamedTuple

import pandas as pd

from regional_gdp.common.messages import Text
from regional_gdp.gdp.adopted import ADOPTED
from regional_gdp.gdp.calibrated.activity import CALIBRATED
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.indicators.choices import Candidate, Choice
from regional_gdp.indicators.indicator import Ingredient
from regional_gdp.indicators.joining import NO_PROXY


class Driver(NamedTuple):
    proxy: Text
    yoy: float  # of the proxy itself, in per cent
    ingredients: tuple[Ingredient, ...]  # the largest effect first


def drivers_of(estimate: Estimate, quarter: pd.Period, activity: str) -> tuple[Driver, ...]:
    """None for a total, nor where an expert, a held release or an adopted series set the figure."""
    economy, held = estimate.economy, estimate.held_through
    if activity not in economy.components or (held is not None and quarter <= held):
        return ()
    if estimate.adopted and "yoy" in estimate.wide(ADOPTED).loc[quarter, activity].split():
        return ()
    component, at = economy.components[activity], economy.quarters.get_loc(quarter)
    if component.overridden.ndim and component.overridden.flat[at]:
        return ()
    drivers, taken = [], False
    for candidate in _in_use(component.choices["volume"], at):
        taken = taken and candidate.stands_in
        if not taken and (driver := _driver(candidate, quarter)):
            drivers.append(driver)
            taken = True
    return tuple(dict.fromkeys(drivers))


def _in_use(choice: Choice, at: int) -> list[Candidate]:
    first, *others = choice.candidates
    if first.label == CALIBRATED:  # it lists the series of the signals that have some weight
        return [one for one in others if set(one.used) <= set(first.used)]
    chosen = choice.joined.choice[at]
    return [] if chosen == NO_PROXY else [choice.candidates[chosen]]


def _driver(candidate: Candidate, quarter: pd.Period) -> Driver | None:
    if (indicator := candidate.indicator) is None:
        return None
    now, before = (indicator.values.get(quarter - lag, math.nan) for lag in (0, 4))
    if not math.isfinite(now * before):
        return None
    ingredients = indicator.ingredients(quarter) if indicator.ingredients else ()
    ranked = sorted((one for one in ingredients if one.effect), key=lambda one: -abs(one.effect))
    return Driver(candidate.words or candidate.name, float(100 * (now / before - 1)), tuple(ranked))
