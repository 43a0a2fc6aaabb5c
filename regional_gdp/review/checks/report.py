"""The findings of a check, as data."""

from dataclasses import dataclass

import pandas as pd

from regional_gdp.common.messages import Note, Text
from regional_gdp.config import Config
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Need
from regional_gdp.data.source import Catalog
from regional_gdp.review.ranking import Item


@dataclass(frozen=True)
class ActivityStatus:
    """What moves an activity's volume in the last quarter that a run would publish."""

    activity: str
    proxy: str
    is_fallback: bool
    last: pd.Period | None  # of the state's own data; None if the activity has none
    weight: float  # in GDP at current prices, in the last year of Contas Regionais
    observed: float
    description: Text  # the proxy, in words


@dataclass(frozen=True)
class IdleProxy:
    """A configured proxy that cannot be used. Without an estimate: one that lacks any series."""

    activity: str
    role: str
    proxy: str
    description: Text  # the proxy, in words
    lacks: tuple[Need, ...]
    why: Text | None = None


@dataclass(frozen=True)
class Stale:
    need: Need
    last: Period
    expected: Period  # the latest that should be out by now


@dataclass(frozen=True)
class SeriesStatus:
    """A series, or a family of them, that the configuration calls for."""

    series: str
    territory: str
    description: Text
    last: Period | None
    missing: bool
    expected: Period | None  # if it is late, the latest period that should be out
    weight: float  # the share of GDP of the activities that list it; NaN without Contas Regionais
    activities: tuple[str, ...]

    @property
    def late(self) -> bool:
        return self.expected is not None


@dataclass(frozen=True, kw_only=True)
class Fault(Note):
    """A doubt about the series named in `subject`: a unit_change, break, zeros or revision."""

    territory: str
    period: Period  # where it starts; of a revision, where it is largest
    warning: bool = True


@dataclass(frozen=True)
class Report:
    """What a state's data lack, and what is suspect in them."""

    obstacle: Text | None  # why no estimate can be built
    quarter: pd.Period | None  # the last that a run would publish
    benchmark_year: int | None
    activities: tuple[ActivityStatus, ...]
    idle: tuple[IdleProxy, ...]
    missing: tuple[Need, ...]
    stale: tuple[Stale, ...]
    warnings: tuple[Note, ...]  # the readers' and the proxies' own, then each Fault
    series: tuple[SeriesStatus, ...]  # the heaviest first
    items: tuple[Item, ...]  # the warnings and each activity's lack of data, by effect on GDP
    config: Config
    catalog: Catalog
