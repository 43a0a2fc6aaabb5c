"""Which quarters a run publishes."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError
from regional_gdp.data.classification import GDP
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.quality import MOSTLY_OBSERVED, measured_share

_YEARS_PAST_THE_DATA = 2


def last_year_to_build(snapshot: Snapshot, state: str, through: pd.Period | None) -> int:
    """Past `through` too: a proxy that comes back after a hole bears on the quarters before."""
    national = last_national_quarter(snapshot)
    latest = max(snapshot.last_year(state), national.year if national else 0)
    if through is not None and latest and through.year > latest + _YEARS_PAST_THE_DATA:
        raise InputError.saying(
            "{through} is too far from the data, which end in {latest}. Choose a quarter up to "
            "{other_latest}Q4.",
            through=through,
            latest=latest,
            other_latest=latest + _YEARS_PAST_THE_DATA,
        )
    if through is not None and snapshot.cutoff is not None:
        return through.year  # a replay has at most a few months past it
    return max(latest, through.year if through else 0)


def last_national_quarter(snapshot: Snapshot) -> pd.Period | None:
    national = snapshot.get("cnt.gdp.volume", BRAZIL)
    return None if national is None else national.index[-1].asfreq("Q", "end")


def default_last_quarter(economy: Economy, snapshot: Snapshot) -> pd.Period:
    """That of the national accounts, or a later one in which most of GDP is observed.

    The calibrated method starts from Brazil's growth, so it never goes past them.
    """
    quarters, national = economy.quarters, last_national_quarter(snapshot)
    reached = quarters.year <= economy.benchmark_years[-1]
    if national:
        reached |= quarters <= national
    if economy.config.method == "published":
        reached |= measured_share(economy.parts(GDP)).ravel() > MOSTLY_OBSERVED
    return quarters[reached][-1]


def published_quarters(
    economy: Economy, snapshot: Snapshot, through: pd.Period | None
) -> np.ndarray:
    """A mask over the economy's quarters."""
    quarters, years = economy.quarters, economy.benchmark_years
    first_year = max(min(economy.config.start, years[-1]), years.start)
    if through is None:
        through = default_last_quarter(economy, snapshot)
    elif through.year < first_year:
        raise InputError.saying(
            "{through} is before the first quarter, {first_year}Q1.",
            through=through,
            first_year=first_year,
        )
    return (quarters.year >= first_year) & (quarters <= through)
