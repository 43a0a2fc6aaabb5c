"""One signal, read in every state."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.snapshot import ANY_STATE
from regional_gdp.gdp.calibrated.gaps import FEWEST_STATES
from regional_gdp.indicators.choices import Candidate, candidate_of
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.joining import NO_PROXY, join, on_grid, swaps_told
from regional_gdp.indicators.proxy import Proxy


@dataclass(frozen=True)
class Reading:
    """Arrays are state × year × quarter; values are NaN where there are no data."""

    label: str
    name: Text
    values: np.ndarray
    observed: np.ndarray
    forecast: np.ndarray
    annual: bool
    candidates: list[list[Candidate]]  # by state
    part: np.ndarray  # by state, the share of the activity that the signal is about
    is_local: bool  # too few states have it for a gap between them
    # State × year: what it adds to the activity's growth, where `values` do not tell.
    contributions: np.ndarray | None = None
    sets_seasons: bool = True  # if annual; of two terms of one harvest, only one may
    leverage: np.ndarray | float = 1.0  # by state: `contributions` over `part` × growth

    @property
    def coverage(self) -> np.ndarray:
        """`part`, which the two terms of a harvest share."""
        return self.part if self.contributions is None else self.part / 2


def read_signal(proxies: Sequence[Proxy], contexts: Sequence[Context], part: np.ndarray) -> Reading:
    candidates = [[candidate_of(proxy, data) for proxy in proxies] for data in contexts]
    for found in candidates:
        found[1:] = [replace(one, stands_in=True) for one in found[1:]]
    read = [_in_state(found, data) for found, data in zip(candidates, contexts, strict=True)]
    values, observed, forecast = (
        np.reshape(a, (len(contexts), -1, 4)) for a in zip(*read, strict=True)
    )
    annual = any(c.indicator.annual for found in candidates for c in found if c.indicator)
    holders = np.isfinite(values).any(axis=(1, 2)).sum()
    # A file that names no state is read alike in all of them, and is one state's.
    series = {need.series for candidate in candidates[0] for need in candidate.used}
    unplaced = any(contexts[0].snapshot.names(name, ANY_STATE) for name in series)
    is_local = 0 < holders < FEWEST_STATES or unplaced
    label, name = proxies[0].label, proxies[0].in_words()
    return Reading(label, name, values, observed, forecast, annual, candidates, part, is_local)


def _in_state(found: list[Candidate], data: Context) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Values, observed shares and forecasts. A swap of seasons is noted in `found`."""
    quarters = data.quarters
    indicators = [candidate.indicator for candidate in found if candidate.indicator]
    if len(indicators) == 1:
        (only,) = indicators
        forecast = np.full(len(quarters), False)
        if only.forecast:
            forecast = np.isin(quarters.asi8, [quarter.ordinal for quarter in only.forecast])
        observed = np.nan_to_num(on_grid(only.observed, quarters))
        return on_grid(only.values, quarters), observed, forecast
    joined = join(indicators, quarters, data.last_benchmark_year, data.tests_seasons)
    if joined is None:
        return (
            np.full(len(quarters), np.nan),
            np.zeros(len(quarters)),
            np.full(len(quarters), False),
        )
    has = joined.choice != NO_PROXY
    if swaps := swaps_told(joined, quarters, has):
        at, first = next((at, one) for at, one in enumerate(found) if one.indicator)
        told = msg("{name} ({role}): {text}.", name=data.activity_name, role=first.name, text=swaps)
        found[at] = replace(
            first, notes=(*first.notes, told.as_note("seasonal_swap", data.activity))
        )
    return np.where(has, joined.values, np.nan), joined.observed, joined.forecast & has
