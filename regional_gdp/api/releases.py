"""Releases, as functions. A release is named by its name within a state, or by its path."""

from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from regional_gdp.api.gdp import estimate
from regional_gdp.common.messages import Language
from regional_gdp.config.files import StateSpec, load_config
from regional_gdp.config.methods import configs_for, is_all
from regional_gdp.data.inputs import DataSpec
from regional_gdp.data.periods import parse_quarter
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.states import Estimates
from regional_gdp.reports.outputs import run_files
from regional_gdp.review.releases.adopting.adoption import Adoption, adoption_of
from regional_gdp.review.releases.adopting.reading import Choices
from regional_gdp.review.releases.release import Release
from regional_gdp.review.releases.reproducing import Reproduction, reproduction_of
from regional_gdp.review.releases.revising import Revisions, revisions_between
from regional_gdp.review.releases.shelf import ReleaseSpec, Shelf, checked_name, is_path
from regional_gdp.review.releases.writing import release_content


def release(
    state: StateSpec,
    data: DataSpec = None,
    *,
    name: str | None = None,
    language: Language = "pt",
    **options: Any,
) -> Release | list[Release]:
    """Runs `estimate` with its `options`, and stores the run for good; for 'all', each state's.

    `name` is by default the last quarter.
    """
    check_name(state, name)
    result = estimate(state, data, **options)
    if isinstance(result, Estimates) and result.failures:
        raise next(iter(result.failures.values()))
    stored = list(store_releases(result, name, options.get("through"), language))
    return stored if is_all(state) else stored[0]


def adopt(
    state: StateSpec,
    path: str | PathLike[str],
    *,
    name: str | None = None,
    sheets: str | Sequence[str] = (),
    measure: str | None = None,
    columns: Mapping[str, str] | None = None,
    vintage: str | None = None,
    rates: str | None = None,
    dry_run: bool = False,
    language: Language = "pt",
) -> Adoption:
    """Stores an agency's published series as a release, which `hold` then continues.

    `columns` gives, by letter or heading, an 'activity', an 'activity:measure', or '' to leave the
    column out. `rates` is 'percent' or 'fraction'. `dry_run` reads the file and stores nothing.
    """
    names = [sheets] if isinstance(sheets, str) else sheets
    choices = Choices(names, measure, columns or {}, vintage, rates)
    return adoption_of(load_config(state), Path(path), name, choices, not dry_run, language)


def check_name(state: StateSpec, name: str | None) -> None:
    """Before the work, and not after it."""
    if name is not None:
        for config in configs_for(state):
            Shelf.of(config).check_free(checked_name(name))


def store_releases(
    result: Estimate | Estimates,
    name: str | None,
    through: str | pd.Period | None,
    language: Language,
) -> Iterator[Release]:
    last = None if through is None else parse_quarter(through)
    estimates = result.values() if isinstance(result, Estimates) else [result]
    named = {one: checked_name(name or str(one.quarters[-1])) for one in estimates}
    for one, own in named.items():
        Shelf.of(one.config).check_free(own)
    for one, own in named.items():
        yield Shelf.of(one.config).add(own, release_content(one, own, last, language, run_files))


def shelves_of(state: StateSpec | None) -> list[Shelf]:
    return Shelf.all() if state is None or is_all(state) else [Shelf.of(state)]


def list_releases(state: StateSpec | None = None) -> list[Release]:
    """A state's releases or everyone's, in order. A file that does not open is an error."""
    releases = []
    for found, faults in (shelf.contents() for shelf in shelves_of(state)):
        if faults:
            raise faults[0]
        releases += found
    return releases


def open_release(state: StateSpec | Release, name: ReleaseSpec | None = None) -> Release:
    """By state and name (by default, the last), or by the path of its file alone."""
    if isinstance(state, Release):
        return state
    if name is None and is_path(state):
        return Release.at(Path(str(state)))
    return Shelf.of(state).find(name)


def reproduce(
    state: StateSpec | Release, name: ReleaseSpec | None = None, *, language: Language | None = None
) -> Reproduction:
    """Rebuilds a release from its own file, with empty caches, and compares the figures."""
    return reproduction_of(open_release(state, name), language, run_files)


def revisions(
    state: StateSpec | Release, old: ReleaseSpec | None = None, new: ReleaseSpec | None = None
) -> Revisions:
    """Why figures changed from `old` to `new`: by default, the last two releases.

    Two paths, or two releases, need no state.
    """
    if isinstance(state, Release) or is_path(state):
        first = open_release(state)
        shelf, old, new = Shelf.named(first.manifest.state, first.manifest.simulated), first, old
    else:
        shelf = Shelf.of(state)
    if old is None:
        old = shelf.last(2)[0]
    return revisions_between(shelf.find(old), shelf.find(new), shelf)
