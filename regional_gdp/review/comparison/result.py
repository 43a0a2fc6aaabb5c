"""The result of comparing a method with Contas Regionais."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config

ALL_STATES = "all"
ALTERNATIVES = ("national", "ibcr")


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """Each year as it would have been estimated on 31 March of the next."""

    table: pd.DataFrame
    """state, year, activity, method, estimate, official, error: volume growth in per cent.
    value_estimate, value_official (R$ million), value_error (per cent): current values.
    lower, upper: the 80% interval around GDP's growth, from errors known at the time."""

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

    def __repr__(self) -> str:
        years = f"{self.table.year.min()} to {self.table.year.max()}"
        return f"<Comparison of {', '.join(self.configs)}, {years}>"
