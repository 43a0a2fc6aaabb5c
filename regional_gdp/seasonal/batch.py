"""Fit many series: each distinct one once, in parallel, and from the cache where it is there."""

import functools
import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from pydantic import TypeAdapter

from regional_gdp.common import cache
from regional_gdp.common.messages import CATALOGUE, Note
from regional_gdp.seasonal import notes
from regional_gdp.seasonal.failures import ProgramError
from regional_gdp.seasonal.fallbacks import find_factors, untouched
from regional_gdp.seasonal.options import Method, SeasonalOptions
from regional_gdp.seasonal.program import program_version
from regional_gdp.seasonal.results import Diagnostics, Fit, Stretch

_SECTION = "x13"
_FOLDERS = ("seasonal", "methods", "data", "common")  # of the code that a fit runs
_Stored = tuple[Method, list[float], bool, Diagnostics, tuple[Note, ...]]


class Job(NamedTuple):
    stretch: Stretch
    options: SeasonalOptions
    total: bool


def fit_all(jobs: Sequence[Job], state: str | None) -> list[Fit]:
    active = {i: job for i, job in enumerate(jobs) if job.options.method != "none"}
    program = program_version() if active else ""
    units = {i: _unit(job.stretch.values) for i, job in active.items()}
    scaled = {i: job._replace(stretch=job.stretch.in_unit(units[i])) for i, job in active.items()}
    keys = {i: _key(job, state, program) for i, job in scaled.items()}
    distinct = {keys[i]: job for i, job in scaled.items()}
    for i, job in scaled.items():
        if job.total:  # a sector with one activity lends it the fuller diagnostics
            distinct[keys[i]] = job
    # Threads suffice: the work is done in X-13's own processes.
    fits = {key: fit for key, job in distinct.items() if (fit := _load(_entry(key, job)))}
    if missing := [key for key in distinct if key not in fits]:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            fresh = pool.map(lambda key: _fit(key, distinct[key], state), missing)
            fits.update(zip(missing, fresh, strict=True))
    return [
        _in_own_unit(fits[keys[i]], units[i])
        if i in active
        else untouched(job.stretch, Diagnostics())
        for i, job in enumerate(jobs)
    ]


def _fit(key: str, job: Job, state: str | None) -> Fit:
    options = job.options.model_copy(update={"diagnostics": "full"} if job.total else {})
    faults: list[ProgramError] = []
    fit = find_factors(job.stretch, options, state, faults)
    if options.propose_level_shifts and not _installed("ruptures"):
        fit = fit.noting(notes.NO_RUPTURES)
    if not faults:
        stored = (fit.method, fit.factors.tolist(), *fit[2:])
        cache.save(_SECTION, _entry(key, job), _codec().dump_json(stored))
    return fit


def _load(entry: str) -> Fit | None:
    try:
        method, factors, *rest = _codec().validate_json(cache.load(_SECTION, entry) or b"")
    except ValueError:
        return None
    return Fit(method, np.array(factors), *rest)


def _unit(values: np.ndarray) -> float:
    """The first value that is not zero, which a new quarter does not change."""
    return float(next((abs(value) for value in values if value), 1.0))


def _in_own_unit(fit: Fit, unit: float) -> Fit:
    return fit if fit.multiplicative else fit._replace(factors=fit.factors * unit)


def _key(job: Job, state: str | None, program: str) -> str:
    options, periods = job.options, job.stretch.periods
    return cache.key_of(
        _code(),
        program,
        job.stretch.values.tobytes(),
        f"{periods.freqstr} {periods.asi8[:1]}",
        options.model_dump_json(exclude={"timeout"}),
        f"{state} {_installed('holidays')}" if options.trading_days == "working-days" else "",
        _installed("ruptures") if options.propose_level_shifts else "",
    )


def _entry(key: str, job: Job) -> str:
    return f"{key}-total" if job.total and job.options.method == "seats" else key


def _installed(package: str) -> str:
    """Changes when a package is installed or upgraded, in any folder, without importing it."""
    found = find_spec(package)
    return str(Path(found.origin).stat().st_mtime_ns) if found and found.origin else ""


@functools.cache
def _code() -> str:
    """The catalogue counts, since notes are stored in both languages."""
    engine = Path(__file__).parents[1]
    return cache.key_of(
        *(cache.code_version(engine / folder, ()) for folder in _FOLDERS),
        *map(_installed, ("scipy", "statsmodels")),
        CATALOGUE.read_bytes(),
    )


@functools.cache
def _codec() -> TypeAdapter:
    return TypeAdapter(_Stored)
