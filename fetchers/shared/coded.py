"""Shared by the services that hold thousands of series, each under a code."""

import calendar
import datetime
import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from regional_gdp.common.messages import InputError, msg
from regional_gdp.common.nesting import load_json
from regional_gdp.data.files.archives import damaged
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import MONTHS_IN, Frequency, Period
from regional_gdp.data.service import Reply
from regional_gdp.data.territories import find_territory

Dated = tuple[datetime.date, float | None, str]  # the last is its place in the file
_LONGEST_HOLIDAY = 4  # days: from Saturday to Carnival Tuesday


def tagged(reply: Reply, **tags: str) -> Reply:
    """Keeps, in the address's fragment, what the reader must know and the body does not say."""
    return replace(reply, url=f"{reply.url}#{urlencode(tags)}")


def tags_of(document: Document) -> Mapping[str, str]:
    return dict(parse_qsl(urlsplit(document.url).fragment))


def territory_in(title: str) -> str | None:
    """The place that is a part of its own in a title such as 'ICMS - Pará - R$'."""
    parts = (part.strip() for part in re.split(r" - |[,:()]", title))
    found = (find_territory(part) for part in parts if not part.isdigit())
    return next(filter(None, found), None)


def add_dated(
    collector: Collector, series: str, territory: str, rows: list[Dated], *, settled: bool = False
) -> None:
    """The spacing of the dates tells the frequency. Days become monthly means.

    `settled` says that the rows are days, and that their last month is known to be over.
    """
    days = sorted({day for day, _, _ in rows})
    months = [day.year * 12 + day.month for day in days]
    if settled or len(set(months)) < len(days):
        _add_monthly_means(collector, series, territory, rows, settled)
        return
    step = math.gcd(*(later - earlier for earlier, later in pairwise(months)))
    frequency: Frequency = "M" if not step or step % 3 else "Q" if step % 12 else "Y"
    for day, value, place in rows:
        period = Period(frequency, day.year, (day.month - 1) // MONTHS_IN[frequency] + 1)
        with collector.part(series):
            collector.add(series, territory, period, value, place)


def _add_monthly_means(
    collector: Collector, series: str, territory: str, rows: list[Dated], settled: bool
) -> None:
    by_day: dict[datetime.date, float] = {}
    places: dict[datetime.date, str] = {}
    for day, value, place in rows:
        if value is None:
            continue
        earlier, earlier_place = by_day.setdefault(day, value), places.setdefault(day, place)
        if earlier != value:
            with collector.part(series):
                month = Period("M", day.year, day.month)
                collector.add(series, territory, month, earlier, earlier_place)
                collector.add(series, territory, month, value, place)
    if not by_day:
        return
    months: dict[Period, list[float]] = defaultdict(list)
    for day, value in by_day.items():
        months[Period("M", day.year, day.month)].append(value)
    first, last = min(by_day), max(by_day)
    if first.day > 1 + _LONGEST_HOLIDAY:
        months.pop(min(months))
    if months and not _closes_month(last, settled):
        months.pop(max(months))
    for period, values in months.items():
        with collector.part(series):
            collector.add(series, territory, period, math.fsum(values) / len(values))
    collector.note(
        msg("{series} is daily: the mean of each whole month is used.", series=series).as_note(
            "assumption", series
        )
    )


def _closes_month(day: datetime.date, settled: bool) -> bool:
    left = range(day.day + 1, calendar.monthrange(day.year, day.month)[1] + 1)
    only_a_weekend = all(day.replace(day=d).weekday() >= calendar.SATURDAY for d in left)
    return only_a_weekend or (settled and len(left) <= _LONGEST_HOLIDAY)


def json_in(document: Document) -> Any:
    try:
        return load_json(document.text or "", document.name)
    except InputError:
        raise
    except ValueError as error:
        raise damaged(document.name) from error


def bad_row(name: str, place: str, content: object) -> InputError:
    shown = str(content)[:80]
    return InputError.saying(
        "{name}, row {place}: '{shown}' is not a date with a number. Download the file again.",
        name=name,
        place=place,
        shown=shown,
    )
