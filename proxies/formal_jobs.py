"""Jobs with a signed contract."""

from itertools import pairwise

import numpy as np
import pandas as pd
from pydantic import AliasChoices, Field, field_validator

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.quarters import to_quarters

from .shared.built_in import BuiltIn
from .shared.common import require_frequency, require_measure
from .shared.job_stocks import december_stocks, stock_names

_NEW_CAGED = 2020  # eSocial replaced employers' own returns, and covers more jobs
_LARGE_MISS = 0.1


class FormalJobs(BuiltIn):
    """The December stock of jobs, moved by CAGED's monthly balances. Volume only.

    The stock is RAIS's, and CEMPRE's before or after the years of RAIS at hand. A change of source,
    or of CEMPRE's method in 2022, never counts as growth: the levels are linked in a year that both
    have, or else by the balances.

    What a year's balances miss of the next stock is spread over its months, so a new stock leaves
    no step, and revises the quarters since the one before. Months that no unbroken run of
    balances ties to a stock are left to the next proxy.
    """

    title = msg("formal jobs")
    telling = ("activities",)

    activities: tuple[str, ...] = Field(
        default=(), validation_alias=AliasChoices("activities", "activity")
    )
    """One activity or a list to add up, such as `construction`. Left out: all jobs."""
    spread_miss: bool = True
    """Spread over the year what the balances miss of the next stock. If false, December takes it
    all."""

    @field_validator("activities", mode="before")
    @classmethod
    def _listed(cls, setting: object) -> object:
        return [setting] if isinstance(setting, str) else setting

    @property
    def label(self) -> str:
        return f"{self.proxy}({', '.join(self.activities)})" if self.activities else self.proxy

    @property
    def _suffixes(self) -> list[str]:
        return [f".{activity}" for activity in dict.fromkeys(self.activities)] or [""]

    def needs(self, state: str) -> list[Need]:
        return [
            Need(name, state)
            for suffix in self._suffixes
            for name in (*stock_names(suffix), f"caged.balance{suffix}")
        ]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        jobs = pd.concat(
            [_jobs(suffix, self.spread_miss, data) for suffix in self._suffixes], axis=1
        )
        return to_quarters(jobs.dropna().sum(axis=1).sort_index(), "mean")


def _jobs(suffix: str, spread_miss: bool, data: Context) -> pd.Series:
    """At the end of each month."""
    if not data.has(name := f"caged.balance{suffix}"):
        command = f"`regional-gdp fetch {data.state} --with caged`"
        raise NoDataError.saying(
            "no data for {name} ({state}), which {command} downloads",
            name=name,
            state=data.state,
            command=command,
        )
    balances = require_frequency(data.series(name), "M")
    stocks = december_stocks(suffix, balances, data)
    decembers = stocks.index.asfreq("M", "end")
    ends = decembers.union(balances.index)
    months = pd.period_range(ends[0], ends[-1])
    flows, jobs = balances.reindex(months).to_numpy(), np.full(len(months), np.nan)
    anchors = months.get_indexer(decembers)
    jobs[anchors] = stocks.to_numpy()
    first, last = anchors[[0, -1]]
    jobs[:first] = jobs[first] - flows[first:0:-1].cumsum()[::-1]
    jobs[last + 1 :] = jobs[last] + flows[last + 1 :].cumsum()
    for start, end in pairwise(anchors):
        moved = jobs[start] + flows[start + 1 : end + 1].cumsum()
        if moved[-1] > 0:
            _warn_of_miss(jobs[end] / moved[-1] - 1, stocks.name, months[end].year, data)
            if spread_miss:
                moved *= (jobs[end] / moved[-1]) ** (np.arange(1, len(moved) + 1) / len(moved))
        jobs[start + 1 : end] = moved[:-1]
    if stocks.index[-1].year < _NEW_CAGED <= months[-1].year:
        data.note(
            msg(
                "{series} ends before CAGED's change of method in {year}, so later growth "
                "may be overstated. Add a newer RAIS, or fetch CEMPRE.",
                series=stocks.name,
                year=_NEW_CAGED,
            ),
            warning=True,
        )
    return pd.Series(jobs, months)


def _warn_of_miss(miss: float, name: object, year: int, data: Context) -> None:
    if abs(miss) > _LARGE_MISS and year >= data.quarters[0].year:
        data.note(
            msg(
                "{name} in {year} is {miss:+.0%} off CAGED's balances, and that counts as growth. "
                "Check that both cover the same jobs.",
                name=name,
                year=year,
                miss=miss,
            ),
            warning=True,
        )
