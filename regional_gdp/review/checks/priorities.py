"""A check's findings as one list, ranked as an estimate's checklist is."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from regional_gdp.common.messages import Note, Text, joined, msg
from regional_gdp.data.service import Need
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.needs import needs_of_proxy
from regional_gdp.review.checks.report import ActivityStatus, Fault, SeriesStatus
from regional_gdp.review.ranking import Item, Stakes, in_order

DATA_GAP = "data_gap"
_NAMED = 3
_TOLD_BY_ACTIVITY = {"late_series", "no_own_data"}


def ranked(
    estimate: Estimate,
    activities: Sequence[ActivityStatus],
    series: Sequence[SeriesStatus],
    warnings: Sequence[Note],
) -> tuple[Item, ...]:
    stakes = Stakes(estimate)
    items = list(_gaps(estimate, stakes, activities, series))
    for note in warnings:
        if note.kind in _TOLD_BY_ACTIVITY:
            continue
        item = stakes.item(note)
        if isinstance(note, Fault) and _is_past(note, estimate):
            item = replace(item, effect=0.0, essential=note.kind != "break")
        items.append(item)
    return in_order(items)


def _is_past(fault: Fault, estimate: Estimate) -> bool:
    """Whether it was over before the last year of Contas Regionais, which settles the level."""
    year = estimate.economy.benchmark_years[-1]
    if fault.kind == "zeros":
        values = estimate.snapshot.get(fault.subject, fault.territory)
        return values is not None and bool(values[values.index.year >= year].all())
    return fault.kind == "break" and fault.period.year < year


def _gaps(
    estimate: Estimate,
    stakes: Stakes,
    activities: Sequence[ActivityStatus],
    series: Sequence[SeriesStatus],
) -> Iterator[Item]:
    """One for each activity that lacks data, and one for what all of GDP reads."""
    config, wanting = estimate.config, [one for one in series if one.missing or one.late]
    for status in sorted(activities, key=lambda status: -status.weight):
        name = status.activity
        if own := [one for one in wanting if name in one.activities]:
            proxies = config.components[name].volume
            volume = {need for proxy in proxies for need in needs_of_proxy(proxy, config.state)}
            own.sort(key=lambda one: Need(one.series, one.territory) not in volume)
            text = msg(
                "{name} ({weight:.1%} of GDP). Proxy: {proxy}. {lacks}",
                name=config.title(name),
                weight=status.weight,
                proxy=status.description,
                lacks=_lacks(own),
            )
            moves_volume = Need(own[0].series, own[0].territory) in volume
            effect = stakes.unobserved(name) if moves_volume else 0.0
            yield Item(text.as_note(DATA_GAP, name), effect, name)
    if shared := [one for one in wanting if not config.components.keys() & one.activities]:
        text = msg("For all of GDP. {lacks}", lacks=_lacks(shared))
        yield Item(text.as_note(DATA_GAP), math.nan, essential=True)


def _lacks(series: Sequence[SeriesStatus]) -> Text:
    missing = dict.fromkeys(one.description for one in series if one.missing)
    late = dict.fromkeys(
        msg("{name}, to {last}", name=one.description, last=one.last) for one in series if one.late
    )
    sentences = []
    if missing:
        sentences.append(msg("Missing series for: {names}.", names=joined(missing, "; ", _NAMED)))
    if late:
        sentences.append(msg("Late: {names}.", names=joined(late, "; ", _NAMED)))
    return joined(sentences, " ")
