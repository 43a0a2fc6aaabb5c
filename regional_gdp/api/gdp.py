"""The main jobs, as functions. The commands are thin layers over these."""

from __future__ import annotations

from collections.abc import Collection
from datetime import date
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack, overload

import pandas as pd

from regional_gdp.common import plugins
from regional_gdp.common.messages import Progress, no_progress
from regional_gdp.config.changing import Changes
from regional_gdp.config.files import StateSpec
from regional_gdp.config.methods import configs_for, is_all
from regional_gdp.config.model import Config
from regional_gdp.data.aliases import with_aliases
from regional_gdp.data.fetching.outcomes import Outcome
from regional_gdp.data.inputs import DataSpec, PathSpec, load_data, telling_outages
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.publication import parse_day
from regional_gdp.data.store.files import Store
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.needs import all_needs
from regional_gdp.gdp.replay.years import YearsSpec, parse_years
from regional_gdp.gdp.states import Estimates, estimate_states
from regional_gdp.review.comparison.result import Comparison
from regional_gdp.review.comparison.scoring import compare_states
from regional_gdp.review.releases.previous import with_previous_release

if TYPE_CHECKING:
    from regional_gdp.gdp.holding import BackSeries


class _Options(TypedDict, total=False):
    method: str | None
    changes: Changes | None
    as_of: str | date | None
    through: str | pd.Period | None
    hold: bool | PathSpec
    offline: bool
    replays: bool
    progress: Progress


@overload
def estimate(  # type: ignore[overload-overlap]
    state: Literal["all"], data: DataSpec = None, **options: Unpack[_Options]
) -> Estimates: ...


@overload
def estimate(state: StateSpec, data: DataSpec = None, **options: Unpack[_Options]) -> Estimate: ...


def estimate(
    state: StateSpec,
    data: DataSpec = None,
    *,
    method: str | None = None,
    changes: Changes | None = None,
    as_of: str | date | None = None,
    through: str | pd.Period | None = None,
    hold: bool | PathSpec = False,
    offline: bool = False,
    replays: bool = False,
    progress: Progress = no_progress,
) -> Estimate | Estimates:
    """A state's quarterly GDP or, for 'all', each state's.

    `state` is its letters, code or name, or the path of a TOML file. `data` lists files, folders
    and zips; without it the store is read, and first brought up to date unless `offline`.
    `as_of` uses only what had been published by that day. Without `through`, the estimate ends
    with the national accounts, or later if most of GDP is observed. `hold` keeps the unadjusted
    figures of the state's last release, or of the one that it names. `replays` replays the past
    for the intervals now, while X-13 runs, rather than on first use; 'all' always does.

    `changes` are merged over the configuration, nested or with dotted keys, and checked as a file
    is: {"activities.mining.volume": [{"proxy": "oil"}], "seasonal": {"method": "seats"}}.
    """
    configs = configs_for(state, method, changes)
    last = None if through is None else parse_quarter(through)
    day = None if as_of is None else parse_day(as_of)
    back = {c.state: _back_series(c, hold) for c in configs} if hold else None
    snapshot = load_data(all_needs(configs), data, offline, progress)
    snapshot = with_aliases(snapshot, configs[0].aliases)
    with telling_outages(snapshot):
        known = snapshot.as_of(day) if day else snapshot
        estimates = estimate_states(configs, known, last, progress, back, replays or is_all(state))
    dated = {key: with_previous_release(one) for key, one in estimates.items()}
    estimates = Estimates(dated, estimates.failures)
    return estimates if is_all(state) else estimates[configs[0].state]


def compare(
    state: StateSpec,
    data: DataSpec = None,
    *,
    method: str | None = None,
    years: YearsSpec = None,
    offline: bool = False,
    progress: Progress = no_progress,
) -> Comparison:
    """How wrong the method would have been in past `years`: by default, the last ten."""
    configs, years = configs_for(state, method), parse_years(years)
    snapshot = load_data(all_needs(configs), data, offline, progress)
    snapshot = with_aliases(snapshot, configs[0].aliases)
    with telling_outages(snapshot):
        return compare_states(configs, snapshot, years, progress)


def demo() -> Estimate:
    """The estimate of the built-in simulated state."""
    config, snapshot = plugins.load("examples", "demo")()
    return estimate_states([config], snapshot)[config.state]


def fetch(
    state: StateSpec,
    *,
    method: str | None = None,
    heavy: Collection[str] = (),
    force: bool = False,
    progress: Progress = no_progress,
) -> list[Outcome]:
    """Brings the store up to date for a state. `heavy` names optional sources, such as 'ons'."""
    from regional_gdp.data.fetching.update import update_store

    needs = all_needs(configs_for(state, method))
    return update_store(Store(), needs, heavy=heavy, force=force, progress=progress)


def _back_series(config: Config, hold: bool | PathSpec) -> BackSeries:
    from regional_gdp.review.releases.shelf import Shelf

    return Shelf.of(config).find(None if isinstance(hold, bool) else hold).as_back_series()
