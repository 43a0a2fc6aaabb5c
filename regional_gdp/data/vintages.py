"""Which of several national workbooks to read on a given day."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from regional_gdp.data.observations import Input, Key
from regional_gdp.data.publication import last_start_out
from regional_gdp.data.territories import BRAZIL

NATIONAL, WORKBOOKS = "cnt", "national_accounts"  # the family of series, and its source
DATING_KEY = Key("cnt.gdp.volume", BRAZIL, "Q")  # a workbook is dated by its last quarter


class Vintage(NamedTuple):
    last_start: int  # the first month of its last quarter
    is_true: bool  # it is the one that IBGE had out on the day


def last_start_of(held: Input) -> int | None:
    """None unless it is a national workbook."""
    points = held.observations.points.get(DATING_KEY) if held.source == WORKBOOKS else None
    return None if points is None else int(points.first_months[-1])


def vintage_on(
    day: date | None, inputs: Sequence[Input], lag_days: int, in_store: Callable[[Input], bool]
) -> Vintage | None:
    """The newest out by that day, if it reaches the quarter then due; else the newest of all."""
    dated = [(start, held) for held in inputs if (start := last_start_of(held)) is not None]
    if not dated:
        return None
    if day is not None:
        due = last_start_out("Q", lag_days, day) // 3 * 3
        out = [start for start, held in dated if start == due or (start > due and in_store(held))]
        if out:
            return Vintage(max(out), True)
    return Vintage(max(start for start, _ in dated), False)
