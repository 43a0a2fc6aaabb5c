"""Periods that only their neighbours make clear: full dates, and crop years."""

import datetime
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import cell_text, crop_years, parse_date
from regional_gdp.data.periods import Frequency, Period, period_starting

_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_EXCEL_SERIALS = range(20_000, 80_000)  # 1954 to 2119
_FREQUENCY_OF_STEP: dict[int, Frequency] = {2: "B", 3: "Q", 12: "Y"}


class DatedRow(NamedTuple):
    place: str
    series: object  # anything that tells one series from another
    cell: Any


def is_date(cell: Any) -> bool:
    return bool(_date(cell, day_first=True) or _date(cell, day_first=False))


def are_daily(cells: Iterable[Any]) -> bool:
    """Three days of one month, whichever way the dates are read."""
    dated = {cell for cell in cells if is_date(cell)}
    readings = ({_date(cell, day_first) for cell in dated} for day_first in (True, False))
    crowds = [
        max(Counter(_month(date) for date in dates if date).values())
        for dates in readings
        if dates and None not in dates
    ]
    return bool(crowds) and min(crowds) >= 3


def periods_of_dates(file_name: str, rows: Sequence[DatedRow]) -> list[Period]:
    """Months, unless a series' dates step by bimesters, quarters or years."""
    months = [_month(date).first_month for date in _dates(file_name, rows)]
    by_series: dict[object, dict[int, DatedRow]] = {}
    for row, month in zip(rows, months, strict=True):
        by_series.setdefault(row.series, {})[month] = row
    frequencies = {series: _frequency(file_name, dated) for series, dated in by_series.items()}
    return [
        period_starting(frequencies[row.series], month)
        for row, month in zip(rows, months, strict=True)
    ]


def periods_of_seasons(rows: Iterable[tuple[object, Any]]) -> dict[tuple[object, Any], Period]:
    """The year in which each crop year ends, by series and cell."""
    cells: dict[object, set[Any]] = {}
    for series, cell in rows:
        cells.setdefault(series, set()).add(cell)
    in_file = crop_years(set().union(*cells.values()))
    return {
        (series, cell): Period("Y", year)
        for series, own in cells.items()
        for cell, year in (in_file or crop_years(own)).items()
        if cell in own
    }


def _date(cell: Any, day_first: bool) -> datetime.date | None:
    text = cell_text(cell)
    if text.isdecimal() and len(text) < 10 and int(text) in _EXCEL_SERIALS:
        return _EXCEL_EPOCH + datetime.timedelta(days=int(text))
    return parse_date(cell, day_first)


def _month(date: datetime.date) -> Period:
    return Period("M", date.year, date.month)


def _dates(file_name: str, rows: Sequence[DatedRow]) -> list[datetime.date]:
    """Day first, as in Brazil, unless only month first gives each series one date a month."""
    brazilian, misfit = _reading(rows, day_first=True)
    american, american_misfit = _reading(rows, day_first=False)
    if american_misfit is None and misfit is not None:
        return american
    if american_misfit is None and all(date.day == 1 for date in american):
        readings = zip(rows, brazilian, american, strict=True)
        misfit = next((row for row, one, other in readings if one != other), None)
    if misfit is not None:
        raise _unclear(file_name, misfit)
    return brazilian


def _reading(
    rows: Sequence[DatedRow], day_first: bool
) -> tuple[list[datetime.date], DatedRow | None]:
    """The dates, up to the first row that cannot be read this way."""
    dates: list[datetime.date] = []
    seen: dict[tuple[object, Period], datetime.date] = {}
    for row in rows:
        date = _date(row.cell, day_first)
        if date is None or seen.setdefault((row.series, _month(date)), date) != date:
            return dates, row
        dates.append(date)
    return dates, None


def _frequency(file_name: str, rows: dict[int, DatedRow]) -> Frequency:
    first = min(rows)
    step = math.gcd(*(month - first for month in rows))
    if step <= 1:
        return "M"
    step = math.gcd(step, 12)
    if len(rows) < 3 or step not in _FREQUENCY_OF_STEP:
        raise _unclear(file_name, rows[first])
    return _FREQUENCY_OF_STEP[step]


def _unclear(file_name: str, row: DatedRow) -> InputError:
    date = cell_text(row.cell)
    return InputError.saying(
        "{file_name}, row {place}: it is unclear which period the date '{date}' stands for. Give "
        "one row per period, written as 2023-01, 2023Q1 or 2023.",
        file_name=file_name,
        place=row.place,
        date=date,
    )
