"""Each quarter as it would first have been published, beside itself once benchmarked."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Progress
from regional_gdp.config import Config
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.groups import alike
from regional_gdp.gdp.replay.intervals import quarter_half_width
from regional_gdp.gdp.replay.replays import replay, replay_year
from regional_gdp.gdp.replay.years import YearsSpec, years_to_replay, years_to_score
from regional_gdp.review.comparison.alternatives import national_yoy

DAYS_AFTER = 75  # the national accounts take 62
QUARTER_COLUMNS = (
    *("state", "quarter", "as_of", "method", "estimate", "benchmarked", "error"),
    *("national", "national_error", "lower", "upper", "true_vintage"),
)
_FEWEST_YEARS = 3  # for the test of bias


class QuarterScore(NamedTuple):
    quarters: int
    mean_absolute_error: float
    national_error: float
    bias: float
    bias_standard_error: float
    bias_p_value: float
    intervals: int
    inside: float


def replay_quarters(
    configs: Sequence[Config], snapshot: Snapshot, years: YearsSpec, progress: Progress
) -> pd.DataFrame:
    """A quarter that could not be estimated keeps its row, with no estimate."""
    order = [config.state for config in configs]
    rows = [row for group in alike(configs) for row in _rows(group, snapshot, years, progress)]
    return pd.DataFrame(sorted(rows, key=lambda row: order.index(row[0])), columns=QUARTER_COLUMNS)


def _rows(
    group: Sequence[Config], snapshot: Snapshot, years: YearsSpec, progress: Progress
) -> Iterator[tuple[Any, ...]]:
    scored = years_to_score(group, snapshot, years)
    # Until November, Contas Regionais end a year earlier than for the year's own replay.
    earlier = years_to_replay(group, snapshot, [year - back for year in scored for back in (0, 1)])
    annual = replay(group[0], snapshot, earlier)
    today = replay_year(group[0], snapshot, scored[-1])
    quarters = [pd.Period(year=y, quarter=q, freq="Q") for y in scored for q in range(1, 5)]
    for done, quarter in enumerate(quarters):
        progress("quarters", done, len(quarters))
        day = quarter.end_time.date() + timedelta(DAYS_AFTER)
        past, name = snapshot.as_of(day), str(quarter)
        replays, national = replay_year(group[0], past, quarter.year), national_yoy(past, quarter)
        for config in group:
            then = replays[config.state]
            first, final = (one.yoy.get(name, np.nan) for one in (then, today[config.state]))
            margin = quarter_half_width(annual[config.state], then.yoy, then.last_benchmark_year)
            yield (
                *(config.state, name, str(day), config.method, first, final, first - final),
                *(
                    national,
                    national - final,
                    first - margin,
                    first + margin,
                    past.has_true_vintage,
                ),
            )


def quarter_score(rows: pd.DataFrame) -> QuarterScore:
    """Of rows that have an error. Brazil's is given only if it covers them all."""
    bounded = rows.dropna(subset="lower")
    return QuarterScore(
        len(rows),
        rows.error.abs().mean(),
        rows.national_error.abs().mean(skipna=False),
        *bias_test(rows.error, rows.quarter.str[:4]),
        len(bounded),
        bounded.benchmarked.between(bounded.lower, bounded.upper).mean(),
    )


def bias_test(errors: pd.Series, years: pd.Series) -> tuple[float, float, float]:
    """The mean error, its standard error clustered by year, and the two-sided p-value.

    A year's quarters share one benchmark, and its states one national total, so they err together.
    """
    from scipy.special import stdtr

    bias = errors.mean()
    sums = (errors - bias).groupby(years).sum()
    if (count := len(sums)) < _FEWEST_YEARS or not sums.any():
        return bias, np.nan, np.nan
    standard_error = np.sqrt((sums**2).sum() * count / (count - 1)) / len(errors)
    return bias, standard_error, 2 * stdtr(count - 1, -abs(bias) / standard_error)
