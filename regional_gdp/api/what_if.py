"""Two configurations, or two sets of data, side by side."""

from collections.abc import Mapping
from datetime import date
from os import PathLike
from pathlib import Path

import pandas as pd

from regional_gdp.common.messages import InputError, Progress, no_progress
from regional_gdp.config import Config
from regional_gdp.config.changing import Changes, touches
from regional_gdp.config.files import StateSpec
from regional_gdp.config.methods import configs_for, is_all
from regional_gdp.data.aliases import with_aliases
from regional_gdp.data.inputs import DataSpec, load_data, telling_outages
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.publication import parse_day
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.replay.years import YearsSpec, parse_years
from regional_gdp.review.what_if import Side, WhatIf


def what_if(
    a: StateSpec | Estimate,
    b: StateSpec | Changes | None = None,
    data: DataSpec = None,
    other_data: DataSpec = None,
    *,
    method: str | None = None,
    other_method: str | None = None,
    as_of: str | date | None = None,
    through: str | pd.Period | None = None,
    years: YearsSpec = None,
    progress: Progress = no_progress,
) -> WhatIf:
    """What B would change from A: in the latest quarters, by activity, and in past errors.

    `b` is another configuration, a dict of changes to A's (see `estimate`), or None for A's own.
    B reads `other_data` in place of `data`, and takes `other_method` in place of `method`. Without
    `data` the store is read as it is: nothing is fetched or stored. If `a` is an Estimate, both
    sides take its data, its last quarter and the series that it holds, unless told otherwise.
    """
    ready = a if isinstance(a, Estimate) else None
    spec = a.config if isinstance(a, Estimate) else a
    if b is None or isinstance(b, Mapping):
        other_spec, changes = spec, b
    else:
        other_spec, changes = b, None
    if not (changes and touches(changes, "method")):
        other_method = other_method or method
    first, second = _config(spec, method), _config(other_spec, other_method, changes)
    if (
        ready
        and ready.config.method == "calibrated"
        and "published" in (first.method, second.method if other_spec is spec else "")
    ):
        raise InputError.saying(
            "A calibrated estimate does not keep the proxies of the published method. Give its "
            "state or its file as A."
        )
    if first.state != second.state:
        raise InputError.saying(
            "A is of {a} and B of {b}. Give two configurations of the same state.",
            a=first.state,
            b=second.state,
        )
    last = None if through is None else parse_quarter(through)
    day, scored = None if as_of is None else parse_day(as_of), parse_years(years)

    def loaded(files: DataSpec) -> Snapshot:
        snapshot = load_data([], files, offline=True, progress=progress)
        return snapshot.as_of(day) if day else snapshot

    snapshot = loaded(ready.snapshot if ready and data is None else data)
    other = snapshot if other_data is None else loaded(other_data)
    back = ready.back_series if ready else None
    if ready and (snapshot is not ready.snapshot or last or first.method != ready.config.method):
        ready = None
    if ready and other is snapshot:
        last = ready.quarters[-1]
    sides = (
        Side(_name(spec), first, with_aliases(snapshot, first.aliases), last, back, ready),
        Side(_name(other_spec), second, with_aliases(other, second.aliases), last, back),
    )
    for side in sides:
        with telling_outages(side.snapshot):
            side.preview  # noqa: B018 - a side that cannot be estimated fails here, and not later
    return WhatIf(sides, scored, progress)


def _config(state: StateSpec, method: str | None, changes: Changes | None = None) -> Config:
    if is_all(state):
        raise InputError.saying("what-if takes one state at a time. Name it, as ES.")
    return configs_for(state, method, changes)[0]


def _name(state: StateSpec) -> str:
    """Its file's, if it has one."""
    path = Path(state) if isinstance(state, str | PathLike) else Path()
    return path.name if path.suffix else ""
