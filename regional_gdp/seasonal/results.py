"""What an adjustment gives back."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.seasonal.options import Method

Transformation = Literal["log", "none", "pseudo-additive"]


@dataclass(frozen=True)
class Regressor:
    name: str
    estimate: float
    t_value: float
    p_value: float = 1.0  # for the six weekdays, that of their joint F test
    effect: str = ""  # the variable that it belongs to, as X-13 spells it

    @property
    def follows_weekdays(self) -> bool:
        return self.name == "Leap Year" and self.effect != "lpyear"


@dataclass(frozen=True)
class Outlier:
    kind: str  # AO, additive; LS, level shift; TC, temporary change
    period: str  # as pandas spells it: 2020Q2, 2020-04
    estimate: float
    t_value: float
    p_value: float = 1.0
    origin: str = "found"  # by X-13; or 'set' by hand, or 'proposed' by ruptures

    @property
    def term(self) -> str:
        return f"{self.kind} {self.period}"


@dataclass(frozen=True)
class Statistic:
    value: float
    p_value: float | None = None


@dataclass(frozen=True)
class Diagnostics:
    """Plain data: `dataclasses.asdict` makes JSON of it.

    Estimates are in logs, or with no transformation in percent of the series' mean size.
    """

    transformation: Transformation | None = None
    seasonal: bool | None = None  # None if no method got as far as testing
    identifiable: bool | None = None  # X-11's combined test
    arima: str | None = None
    regressors: tuple[Regressor, ...] = ()
    outliers: tuple[Outlier, ...] = ()
    tests: dict[str, Statistic] = field(default_factory=dict)
    program: str | None = None
    parameters: tuple[Regressor, ...] = ()  # the ARIMA model's own
    seats_arima: str | None = None  # what SEATS put in place of a model that it could not split
    rejected: tuple[str, ...] = ()  # effects and proposed shifts not significant at 5%
    dropped: tuple[str, ...] = ()  # effects that are constant or collinear
    critical: float | None = None  # the t value that makes an outlier
    frozen_at: str | None = None


@dataclass(frozen=True, eq=False)
class Adjustment:
    """`factors` hold the seasonal and calendar effects together. The series is `adjusted` times
    `factors` if `multiplicative`, and `adjusted` plus `factors` otherwise.
    """

    adjusted: pd.Series
    factors: pd.Series
    multiplicative: bool
    # The one really used: 'none' if the series was left as it is, 'indirect' if chained from parts.
    method: Method | Literal["indirect"]
    notes: tuple[Note, ...]
    diagnostics: Diagnostics
    direct: "Adjustment | None" = None  # of an indirect total, for comparison


class Stretch(NamedTuple):
    """Consecutive finite values."""

    values: np.ndarray
    periods: pd.PeriodIndex

    @property
    def per_year(self) -> int:
        return 12 if self.periods.freqstr == "M" else 4

    @property
    def seasons(self) -> np.ndarray:
        """Each value's quarter or month, counted from 0."""
        return self.periods.asi8 % self.per_year

    @property
    def positive(self) -> bool:
        return bool((self.values > 0).all())

    def in_unit(self, unit: float) -> "Stretch":
        """Scaled and rounded, a series is the same in any unit and despite float noise."""
        scaled = [float(f"{value:.10g}") for value in (self.values / unit).tolist()]
        return self._replace(values=np.array(scaled))


class Fit(NamedTuple):
    """One method's factors for a stretch."""

    method: Method
    factors: np.ndarray
    multiplicative: bool
    diagnostics: Diagnostics
    notes: tuple[Note, ...] = ()

    def noting(self, *more: Note) -> "Fit":
        return self._replace(notes=tuple(dict.fromkeys((*self.notes, *more))))

    def remove_from(self, values: np.ndarray) -> np.ndarray:
        return values / self.factors if self.multiplicative else values - self.factors
