"""The release calendar: what of a series had been published by a given day."""

import re
from datetime import date, datetime, timedelta
from functools import cache

from regional_gdp.common.messages import InputError
from regional_gdp.data.merging import Part
from regional_gdp.data.observations import Points
from regional_gdp.data.periods import MONTHS_IN, Frequency, Period


def published_by(part: Part, lag_days: int, day: date) -> Part:
    months, values = part.points
    count = months.searchsorted(last_start_out(part.frequency, lag_days, day), "right")
    return Part(part.origin, part.frequency, Points(months[:count], values[:count]))


def last_start_out(frequency: Frequency, lag_days: int, day: date) -> int:
    """A period is out `lag_days` after its last day: so, if it starts in this month or before."""
    return _first_month_not_out(lag_days, day) - MONTHS_IN[frequency]


@cache
def _first_month_not_out(lag_days: int, day: date) -> int:
    still_open = day - timedelta(days=lag_days - 1)
    return Period("M", still_open.year, still_open.month).first_month


def parse_day(text: str | date) -> date:
    if isinstance(text, date):
        return text.date() if isinstance(text, datetime) else text
    try:
        if re.fullmatch(r"(19|20)\d\d-\d\d-\d\d", text.strip()):
            return date.fromisoformat(text.strip())
    except ValueError:
        pass
    raise InputError.saying(
        "'{text}' is not a date. Write year, month and day, as in 2021-03-31.", text=text
    )
