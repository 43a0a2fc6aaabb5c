"""Summaries of the comparison table."""

import numpy as np
import pandas as pd

from regional_gdp.data.classification import GDP
from regional_gdp.review.comparison.result import ALL_STATES, ALTERNATIVES


def scores(table: pd.DataFrame) -> pd.DataFrame:
    right = (np.sign(table.estimate) == np.sign(table.official)).astype(float)
    errors = pd.concat(
        [
            table.assign(measure="volume", miss=table.error, right=right),
            table.assign(measure="value", miss=table.value_error, right=np.nan),
        ]
    ).dropna(subset="miss")
    errors = _with_all_states(errors).assign(size=lambda rows: rows.miss.abs())
    groups = errors.groupby(["state", "activity", "method", "measure"], sort=False)
    worst = errors.loc[groups["size"].idxmax()]
    summary = groups.agg(
        years=("miss", "count"), bias=("miss", "mean"), mean_absolute_error=("size", "mean")
    )
    return summary.assign(
        worst_year=worst.year.to_numpy(),
        worst_error=worst.miss.to_numpy(),
        sign_right=groups.right.mean(),
    ).reset_index()


def head_to_head(table: pd.DataFrame) -> pd.DataFrame:
    gdp = table[table.activity == GDP].assign(size=lambda rows: rows.error.abs())
    other = gdp.method.isin(ALTERNATIVES)
    pairs = gdp[~other].merge(gdp[other], on=["state", "year"], suffixes=("", "_other"))
    pairs = _with_all_states(pairs, several=table.state.nunique() > 1)
    groups = pairs.rename(columns={"method_other": "rival"}).groupby(["state", "rival"], sort=False)
    summary = groups.agg(
        years=("year", "count"), ours=("size", "mean"), theirs=("size_other", "mean")
    )
    return summary.reset_index()


def coverage(table: pd.DataFrame) -> pd.DataFrame:
    bounded = _with_all_states(table.dropna(subset="lower"))
    inside = bounded.official.between(bounded.lower, bounded.upper)
    return inside.groupby(bounded.state, sort=False).agg(years="count", inside="mean").reset_index()


def proxy_ranking(errors: pd.DataFrame) -> pd.DataFrame:
    """From rows of state, activity, proxy, position, error and method_error."""
    errors = errors.assign(size=errors.error.abs(), method_error=errors.method_error.abs())
    ranking = errors.groupby(["state", "activity", "proxy"], sort=False).agg(
        position=("position", "min"),
        years=("error", "count"),
        bias=("error", "mean"),
        mean_absolute_error=("size", "mean"),
        method_error=("method_error", "mean"),
    )
    ranking = ranking.reset_index()
    lists = ranking.groupby(["state", "activity"], sort=False)
    ranking.insert(2, "rank", lists.mean_absolute_error.rank(method="first").astype(int))
    order = np.lexsort([ranking["rank"], lists.ngroup()])
    return ranking.iloc[order].reset_index(drop=True)


def _with_all_states(rows: pd.DataFrame, several: bool | None = None) -> pd.DataFrame:
    several = rows.state.nunique() > 1 if several is None else several
    return pd.concat(
        [rows.assign(state=ALL_STATES), rows] if several else [rows], ignore_index=True
    )
