"""The result of comparing a method with Contas Regionais."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config
from regional_gdp.review.comparison.quarters import QUARTER_COLUMNS, QuarterScore, quarter_score

ALL_STATES = "all"
ALTERNATIVES = ("national", "ibcr")
_NO_QUARTERS = partial(pd.DataFrame, columns=QUARTER_COLUMNS)


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """Each year as it would have been estimated on 31 March of the next."""

    table: pd.DataFrame
    """state, year, activity, method, estimate, official, error: volume growth in per cent.
    value_estimate, value_official (R$ million), value_error (per cent): current values.
    lower, upper: the 80% interval around GDP's growth, from errors known at the time.
    true_vintage: whether the year was replayed with the national workbook of its day."""

    scores: pd.DataFrame
    """state, activity, method, measure (volume or value), years, bias, mean_absolute_error,
    worst_year, worst_error, sign_right (a share; volume only). With several states, the rows of
    state 'all' pool them."""

    head_to_head: pd.DataFrame
    """state, rival, years, ours, theirs: the mean absolute errors of GDP's growth, on the years
    (and for 'all', the states) that both have."""

    error_sources: pd.DataFrame
    """state, year, source, points: GDP's error by activity, 'taxes' and stale 'weights'."""

    proxies: pd.DataFrame
    """state, activity, rank, proxy, position (in the activity's list), years, bias,
    mean_absolute_error, method_error: each candidate's own growth against the official one, and
    the method's error in the same years."""

    coverage: pd.DataFrame
    """state, years, inside: how often the official growth fell inside the 80% interval."""

    configs: Mapping[str, Config]
    """By state; `config.method` is the method scored."""

    notes: tuple[Note, ...]

    # Replaying the quarters costs four times as much as the years, so it waits until asked for.
    _replay_quarters: Callable[[], pd.DataFrame] = _NO_QUARTERS

    @cached_property
    def quarters(self) -> pd.DataFrame:
        """state, quarter, as_of, method, estimate, benchmarked, error: GDP's growth on the year
        before in per cent, 75 days after the quarter and once benchmarked. It measures revision:
        IBGE has no quarters for states. national, national_error: Brazil's rate instead.
        lower, upper: the 80% interval that a run gave on that day. true_vintage: as in `table`."""
        return self._replay_quarters()

    @cached_property
    def quarter_scores(self) -> pd.DataFrame:
        """state, quarters, mean_absolute_error, national_error (mean absolute), bias,
        bias_standard_error, bias_p_value, intervals (how many), inside (a share). With several
        states, the row of state 'all' pools them."""
        scored = self.quarters.dropna(subset="error")
        pooled = [(ALL_STATES, scored)] if len(self.configs) > 1 and len(scored) else []
        groups = (*pooled, *scored.groupby("state", sort=False))
        rows = [(state, *quarter_score(quarters)) for state, quarters in groups]
        return pd.DataFrame(rows, columns=["state", *QuarterScore._fields])

    def __repr__(self) -> str:
        years = f"{self.table.year.min()} to {self.table.year.max()}"
        return f"<Comparison of {', '.join(self.configs)}, {years}>"
