"""The findings of a check, as data."""

from dataclasses import dataclass

import pandas as pd

from regional_gdp.common.messages import Note, Text
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Need


@dataclass(frozen=True)
class ActivityStatus:
    """What moves an activity's volume in the last quarter that a run would publish."""

    activity: str
    proxy: str
    is_fallback: bool
    last: pd.Period | None  # of the state's own data; None if the activity has none
    weight: float  # in GDP at current prices, in the last year of Contas Regionais
    observed: float


@dataclass(frozen=True)
class IdleProxy:
    """A configured proxy that cannot be used. Without an estimate: one that lacks any series."""

    activity: str
    role: str
    proxy: str
    lacks: tuple[Need, ...]
    why: Text | None = None


@dataclass(frozen=True)
class Stale:
    need: Need
    last: Period
    expected: Period  # the latest that should be out by now


@dataclass(frozen=True, kw_only=True)
class Fault(Note):
    """A doubt about the series named in `subject`: a unit_change, break, zeros or revision."""

    territory: str
    period: Period  # where it starts; of a revision, where it is largest
    warning: bool = True


@dataclass(frozen=True)
class Report:
    obstacle: Text | None  # why no estimate can be built
    quarter: pd.Period | None  # the last that a run would publish
    benchmark_year: int | None
    activities: tuple[ActivityStatus, ...]
    idle: tuple[IdleProxy, ...]
    missing: tuple[Need, ...]
    stale: tuple[Stale, ...]
    warnings: tuple[Note, ...]  # the readers' and the proxies' own, then each Fault
