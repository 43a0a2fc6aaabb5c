"""The checklist of an estimate: its warnings, and what stands out in its last quarter."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.labels import METHODS
from regional_gdp.review.proxy_words import proxy_at_work
from regional_gdp.review.ranking import USUAL_QUARTERS, Item, Stakes, in_order

LARGE_CONTRIBUTION = 0.5  # points of GDP's growth
LARGE_GAP, LARGE_NOMINAL_GAP = 1.0, 0.05  # to the other method: points of growth; share of GDP
# An unusual rate lies this many median deviations from the median of the earlier ones, which is
# about three standard deviations, and at least this many points.
_DEVIATIONS, _LEAST_DEPARTURE = 4.5, 3.0
_FEWEST_QUARTERS = 8


@dataclass(frozen=True)
class Checklist:
    """Each is sorted by effect, the largest first."""

    items: tuple[Item, ...]  # the findings and the warnings
    findings: tuple[Item, ...]  # what no note says
    notes: tuple[Item, ...]  # every note of the estimate, warnings included


def checklist(estimate: Estimate) -> Checklist:
    """What to check before a release, by the points of GDP's last year-on-year rate at stake."""
    stakes = Stakes(estimate)
    notes = in_order(map(stakes.item, estimate.all_notes))
    findings = in_order([*_moves(estimate), *_without_data(estimate, stakes), *_gap(estimate)])
    # The findings name each activity that has no data of its own.
    warnings = [item for item in notes if item.note.warning and item.note.kind != "no_own_data"]
    return Checklist(in_order([*findings, *warnings]), findings, notes)


def _finding(text: Text, kind: str, row: str, effect: float) -> Item:
    return Item(text.as_note(kind, row), float(effect), row)


def _moves(estimate: Estimate) -> Iterator[Item]:
    economy, quarter = estimate.economy, estimate.quarters[-1]
    yoy, contributions = estimate.wide("yoy"), estimate.wide("contribution_yoy").iloc[-1]
    for name in economy.components:
        rate, points = yoy[name].iloc[-1], contributions[name]
        usual = _usual_if_far(rate, yoy[name].iloc[-USUAL_QUARTERS - 1 : -1].dropna())
        if usual is None and not abs(points) >= LARGE_CONTRIBUTION:
            continue
        values = {
            "name": estimate.config.title(name),
            "rate": rate,
            "points": points,
            "proxy": proxy_at_work(economy, name, economy.quarters.get_loc(quarter)),
        }
        if usual is not None:
            text = msg(
                "{name}: an unusual move, of {rate:+z.1f}% on the year against a usual "
                "{usual:+z.1f}%, gives GDP {points:+z.2f} points. Proxy: {proxy}.",
                usual=usual,
                **values,
            )
            yield _finding(text, "unusual_move", name, abs(points))
        elif math.isfinite(rate):
            text = msg(
                "{name}: a large contribution, of {points:+.2f} points, from {rate:+z.1f}% on the "
                "year. Proxy: {proxy}.",
                **values,
            )
            yield _finding(text, "large_contribution", name, abs(points))


def _usual_if_far(rate: float, past: pd.Series) -> float | None:
    if len(past) < _FEWEST_QUARTERS:
        return None
    usual = float(past.median())
    limit = max(_LEAST_DEPARTURE, _DEVIATIONS * (past - usual).abs().median())
    return usual if abs(rate - usual) > limit else None


def _without_data(estimate: Estimate, stakes: Stakes) -> Iterator[Item]:
    economy, quarter = estimate.economy, estimate.quarters[-1]
    at = economy.quarters.get_loc(quarter)
    for name, component in economy.components.items():
        if not component.measured.flat[at]:
            text = msg(
                "{name} ({weight:.1%} of GDP) has none of the state's own data in {quarter}. "
                "Proxy: {proxy}.",
                name=estimate.config.title(name),
                weight=economy.weight(name),
                quarter=quarter,
                proxy=proxy_at_work(economy, name, at),
            )
            yield _finding(text, "without_own_data", name, stakes.unobserved(name))


def _gap(estimate: Estimate) -> Iterator[Item]:
    if not (other := estimate.cross_check):
        return
    quarter = other.gdp.index[-1]
    theirs, ours = other.gdp.loc[quarter], estimate.wide("yoy").at[quarter, GDP]
    nominal = theirs.current_prices / estimate.wide("current_prices").at[quarter, GDP] - 1
    gap = abs(theirs.yoy - ours)
    if gap >= LARGE_GAP or abs(nominal) >= LARGE_NOMINAL_GAP:
        text = msg(
            "The other method ({method}) gives GDP {theirs:+z.1f}% on the year in {quarter}, "
            "against {ours:+z.1f}% here; at current prices it differs by {nominal:+z.1%}.",
            method=METHODS[other.method],
            theirs=theirs.yoy,
            quarter=quarter,
            ours=ours,
            nominal=nominal,
        )
        yield _finding(text, "other_method", GDP, gap)
