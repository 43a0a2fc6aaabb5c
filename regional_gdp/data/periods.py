"""Periods as readers hand them over: far cheaper to make than pandas' own."""

import re
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError

Frequency = Literal["Y", "Q", "B", "M"]
MONTHS_IN: dict[Frequency, int] = {"Y": 12, "Q": 3, "B": 2, "M": 1}
_EPOCH = 1970
_ROMAN = {"I": 1, "II": 2, "III": 3, "IV": 4}
_DTYPES = {each: pd.PeriodDtype("2M" if each == "B" else each) for each in MONTHS_IN}
_FREQUENCIES = {(type(dtype.freq), dtype.freq.n): each for each, dtype in _DTYPES.items()}


class Period(NamedTuple):
    """A month, bimester, quarter or year."""

    frequency: Frequency
    year: int
    number: int = 1  # of the month, bimester or quarter in its year

    @property
    def first_month(self) -> int:
        """Months since January 1970."""
        return (self.year - _EPOCH) * 12 + (self.number - 1) * MONTHS_IN[self.frequency]

    def __str__(self) -> str:
        if self.frequency == "Y":
            return str(self.year)
        if self.frequency == "M":
            return f"{self.year}-{self.number:02d}"
        return f"{self.year}{self.frequency}{self.number}"


def period_starting(frequency: Frequency, first_month: int) -> Period:
    year, month = divmod(int(first_month), 12)
    return Period(frequency, year + _EPOCH, month // MONTHS_IN[frequency] + 1)


def period_index(frequency: Frequency, first_months: np.ndarray) -> pd.PeriodIndex:
    """Bimesters become pandas' '2M' periods, named by their first month."""
    ordinals = first_months // (1 if frequency == "B" else MONTHS_IN[frequency])
    return pd.PeriodIndex(pd.arrays.PeriodArray(ordinals.astype(np.int64), _DTYPES[frequency]))


def frequency_of(index: pd.PeriodIndex) -> Frequency:
    return _FREQUENCIES[type(index.freq), index.freq.n]


def first_months_of(index: pd.PeriodIndex) -> np.ndarray:
    frequency = frequency_of(index)
    return index.asi8 if frequency == "B" else index.asi8 * MONTHS_IN[frequency]


def parse_quarter(text: str | pd.Period) -> pd.Period:
    """'2024Q4', '2024T4' as IBGE writes it, or '2024.IV' as the tables do."""
    spelt = re.sub(r"\.(I{1,3}|IV)$", lambda end: f"Q{_ROMAN[end[1]]}", str(text).strip().upper())
    found = re.fullmatch(r"((?:19|20)\d\d)[-. ]?[QT]([1-4])", spelt)
    if not found:
        raise InputError.saying("'{text}' is not a quarter. Write it as 2024Q4.", text=text)
    return pd.Period(year=int(found[1]), quarter=int(found[2]), freq="Q")
