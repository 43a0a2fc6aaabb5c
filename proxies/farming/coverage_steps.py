"""Steps in a survey's figure that come from what is withheld, and not from what is produced."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context

from ..shared.common import by_year

_LEAST_STEP = np.log(1.25)
_DEVIATIONS = 3 * 1.4826  # Hampel's rule, in median absolute deviations
_FEWEST_YEARS = 4


def without_coverage_steps(
    series: pd.Series, withheld: pd.PeriodIndex, name: str, data: Context
) -> pd.Series:
    """Links the series across each outlying change into or out of a `withheld` quarter.

    What is usual is measured in benchmark years, so that a new quarter leaves the others alone.
    """
    if withheld.empty:
        return series
    quarters, values = by_year([series])
    changes = np.diff(np.log(values.ravel()), prepend=np.nan).reshape(-1, 4)
    past = changes[quarters.year[::4] <= data.last_benchmark_year]
    if np.isfinite(past).sum(axis=0).min() < _FEWEST_YEARS:
        return series
    usual = np.nanmedian(past, axis=0)
    limit = max(_LEAST_STEP, _DEVIATIONS * np.nanmedian(np.abs(past - usual)))
    steps = np.nan_to_num(changes - usual).ravel()
    doubtful = quarters.isin(withheld) | (quarters - 1).isin(withheld)
    steps[~doubtful | (np.abs(steps) <= limit)] = 0
    for at in np.flatnonzero((steps != 0) & (quarters >= data.quarters[0])):
        data.note(
            msg(
                "{activity}: {name} steps by {step:+.0%} beyond its season in {quarter}, while "
                "figures are withheld. That is taken as a change of coverage, and not as growth. "
                "If it is real, set link_breaks = false.",
                activity=data.activity_name,
                name=name,
                step=np.expm1(steps[at]),
                quarter=quarters[at],
            ),
            kind="coverage_step",
            warning=True,
        )
    return series / pd.Series(np.exp(steps.cumsum()), quarters)[series.index]
