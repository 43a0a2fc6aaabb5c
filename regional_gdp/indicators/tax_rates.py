"""Dated changes in the rates of the taxes whose revenue is an indicator."""

import re
from collections.abc import Callable
from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import AfterValidator, Field

from regional_gdp.common.messages import InputError
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.data.text import series_name

ICMS = "icms"


def _month(text: str) -> str:
    text = text.strip().upper()
    if found := re.fullmatch(r"((?:19|20)\d\d)[-. ]?[QT]([1-4])", text):
        return f"{found[1]}-{3 * int(found[2]) - 2:02d}"
    if re.fullmatch(r"(?:19|20)\d\d-(?:0[1-9]|1[0-2])", text):
        return text
    raise InputError.saying(
        "'{text}' is not a month or a quarter. Write it as 2029-01 or 2029Q1.", text=text
    )


def _place(label: str) -> str:
    place = find_territory(label)
    if place is None or place not in (BRAZIL, *STATES):
        raise InputError.saying("'{label}' must be a state, or BR for all states", label=label)
    return place


def _keyed_by(standard: Callable[[str], str]) -> AfterValidator:
    def renamed(table: dict[str, object]) -> dict[str, object]:
        found: dict[str, object] = {}
        for key, value in table.items():
            if standard(key) in found:
                raise InputError.saying("'{key}' is given twice; keep one", key=standard(key))
            found[standard(key)] = value
        return dict(sorted(found.items()))

    return AfterValidator(renamed)


# The ceiling refuses a rate written in per cent.
_Rate = Annotated[float, Field(ge=0, le=3)]
_Schedule = Annotated[dict[str, _Rate], Field(min_length=1), _keyed_by(_month)]
_ByPlace = Annotated[dict[str, _Schedule], Field(min_length=1), _keyed_by(_place)]
TaxRates = Annotated[dict[str, _ByPlace], _keyed_by(series_name)]


def quarterly_rates(rates: TaxRates, tax: str, state: str, quarters: pd.PeriodIndex) -> pd.Series:
    """Brazil's schedule times the state's. ICMS starts from 1, and any other tax from 0."""
    schedules = [s for place, s in rates.get(tax, {}).items() if place in (BRAZIL, state)]
    months = 3 * quarters.asi8[:, None] + np.arange(3)
    product, levied = np.ones(months.shape), np.full(months.shape, tax == ICMS)
    for schedule in schedules:
        changes = pd.PeriodIndex(list(schedule), freq="M").asi8.searchsorted(months, "right")
        product *= np.array([1, *schedule.values()])[changes]
        levied |= changes > 0
    return pd.Series((product * levied).mean(axis=1), quarters)
