"""The estimates of several states."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import pandas as pd

from regional_gdp.common.messages import Progress, RegionalGdpError, no_progress
from regional_gdp.config import Config
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.cross_check import start_cross_check
from regional_gdp.gdp.estimate import Estimate, estimate_of
from regional_gdp.gdp.holding import BackSeries
from regional_gdp.gdp.notes.unused_files import unused_files
from regional_gdp.gdp.pipeline import economies_of
from regional_gdp.gdp.replay.intervals import past_replays

# Each already spreads its series over all cores; a second keeps them busy between states.
_STATES_AT_ONCE = 2


@dataclass(frozen=True, repr=False, eq=False)
class Estimates(Mapping[str, Estimate]):
    """By state. A state that could not be estimated is in `failures` instead."""

    by_state: Mapping[str, Estimate]
    failures: Mapping[str, RegionalGdpError]

    def __getitem__(self, state: str) -> Estimate:
        return self.by_state[state]

    def __iter__(self) -> Iterator[str]:
        return iter(self.by_state)

    def __len__(self) -> int:
        return len(self.by_state)

    def __repr__(self) -> str:
        return f"<Estimates of {', '.join(self)}>"

    @property
    def quarterly(self) -> pd.DataFrame:
        return pd.concat([one.quarterly for one in self.values()], ignore_index=True)

    @property
    def annual(self) -> pd.DataFrame:
        return pd.concat([one.annual for one in self.values()], ignore_index=True)

    @property
    def coefficients(self) -> pd.DataFrame:
        return pd.concat([one.coefficients for one in self.values()], ignore_index=True)


def estimate_states(
    configs: Sequence[Config],
    snapshot: Snapshot,
    through: pd.Period | None = None,
    progress: Progress = no_progress,
    hold: Mapping[str, BackSeries] | None = None,
    replays: bool = False,
) -> Estimates:
    """Raises only if no state could be estimated.

    `replays` works out each state's replay errors now, while X-13 runs, rather than on first use.
    """
    if replays and len(configs) == 1:
        start_cross_check(configs[0], snapshot)
    built = economies_of(configs, snapshot, through)
    failures = {state: e for state, e in built.items() if isinstance(e, RegionalGdpError)}
    economies = {state: e for state, e in built.items() if isinstance(e, Economy)}
    unused = unused_files(list(economies.values()), snapshot)
    economies = {s: replace(e, notes=(*unused, *e.notes)) for s, e in economies.items()}
    estimates = {}
    pool = ThreadPoolExecutor(_STATES_AT_ONCE)
    try:
        jobs = {
            state: pool.submit(estimate_of, economy, snapshot, through, (hold or {}).get(state))
            for state, economy in economies.items()
        }
        for economy in economies.values() if replays else ():
            past_replays(economy.config, snapshot, progress)
        for done, (state, job) in enumerate(jobs.items()):
            progress("X-13", done, len(jobs))
            try:
                estimates[state] = job.result()
            except RegionalGdpError as error:
                failures[state] = error
    finally:
        pool.shutdown(cancel_futures=True)
    if not estimates:
        raise next(iter(failures.values()))
    return Estimates(estimates, failures)
