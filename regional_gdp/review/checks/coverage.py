"""Which proxies are at work, and which data are missing or late."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta

import pandas as pd

from regional_gdp.config import Config
from regional_gdp.data.closed_surveys import goes_on, is_closed
from regional_gdp.data.periods import MONTHS_IN, Period, period_starting
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.quality import observed_share
from regional_gdp.indicators.choices import PROJECTION
from regional_gdp.indicators.joining import NO_PROXY
from regional_gdp.review.checks.report import ActivityStatus, IdleProxy, Stale
from regional_gdp.review.proxy_words import proxy_at_work

_GRACE_DAYS = 20  # release calendars move about


def activity_statuses(economy: Economy, quarter: pd.Period) -> Iterator[ActivityStatus]:
    at = economy.quarters.get_loc(quarter)
    for name, component in economy.components.items():
        choice = component.choices["volume"]
        position = int(choice.joined.choice[at])
        in_use = None if position == NO_PROXY else choice.candidates[position]
        # The state's own data, even if a fallback has taken over from them.
        ends = [c.last_observed for c in choice.candidates if c.last_observed]
        yield ActivityStatus(
            name,
            in_use.label if in_use else PROJECTION,
            position != 0,
            (in_use and in_use.last_observed) or max(ends, default=None),
            economy.weight(name),
            float(observed_share([component]).ravel()[at]),
            proxy_at_work(economy, name, at),
        )


def lacking(needs: Iterable[Need], snapshot: Snapshot) -> tuple[Need, ...]:
    """A closed survey is never lacking, and does not stand for the one that followed it."""
    going_on = (need for need in dict.fromkeys(needs) if not is_closed(need.series))
    return tuple(need for need in going_on if all(map(is_closed, snapshot.names(*need))))


def idle_proxies(
    config: Config, snapshot: Snapshot, economy: Economy | None
) -> Iterator[IdleProxy]:
    for name, settings in config.components.items():
        for role, proxies in settings.lists().items():
            for proxy in proxies:
                lacks = lacking(proxy.needs(config.state), snapshot)
                if economy is None:
                    if lacks:
                        yield IdleProxy(name, role, proxy.label, proxy.described(), lacks)
                elif why := economy.components[name].choices[role].why_not(proxy.label):
                    yield IdleProxy(name, role, proxy.label, proxy.described(), lacks, why)


def latest_of(need: Need, snapshot: Snapshot) -> tuple[str, Period] | None:
    """A family is as fresh as its latest member: a crop that is no longer grown is not late."""
    lasts = {
        name: period_starting(merged.frequency, merged.points.first_months[-1])
        for name in snapshot.names(*need)
        if (merged := snapshot.merged(name, need.territory))
    }
    return max(
        lasts.items(), key=lambda item: (goes_on(item[0]), item[1].first_month), default=None
    )


def stale_series(needs: Iterable[Need], snapshot: Snapshot, today: date) -> Iterator[Stale]:
    for need in needs:
        if (latest := latest_of(need, snapshot)) and goes_on(latest[0]):
            name, last = latest
            expected = _latest_due(last, snapshot.catalog.spec(name).lag_days, today)
            if expected.first_month > last.first_month:
                yield Stale(need, last, expected)


def _latest_due(like: Period, lag_days: int, today: date) -> Period:
    day, length = today - timedelta(lag_days + _GRACE_DAYS), MONTHS_IN[like.frequency]
    return period_starting(like.frequency, Period("M", day.year, day.month).first_month - length)
