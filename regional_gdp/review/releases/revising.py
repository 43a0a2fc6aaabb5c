"""Two releases compared, and the record of all of a state's releases."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.data.activity_names import activity_key
from regional_gdp.data.classification import TOTALS
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import ANY_STATE
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.notes.gathering import SIMULATED, series_used
from regional_gdp.review.releases.changes import (
    SeriesChange,
    SettingChange,
    merged_series,
    series_changes,
    setting_changes,
)
from regional_gdp.review.releases.release import Release
from regional_gdp.review.releases.shelf import Shelf, in_order
from regional_gdp.review.releases.splitting import Splitter, comparable_rows

RATES = ("yoy", "qoq_sa")


@dataclass(frozen=True, eq=False, repr=False)
class Revisions:
    """What changed from one release to another, and why."""

    old: Release
    new: Release
    table: pd.DataFrame  # what revisions.csv holds
    series: list[SeriesChange]  # of those that the method reads
    settings: list[SettingChange]
    history: list[Release]  # all of the state's, in order
    notes: tuple[Note, ...]

    def __repr__(self) -> str:
        return f"<Revisions from {self.old.name} to {self.new.name}>"

    @property
    def is_split(self) -> bool:
        """False against an adopted series, when the whole change is under `other`."""
        return not (self.old.is_adopted or self.new.is_adopted)

    def triangle(self, measure: str = "yoy", activity: str = "gdp") -> pd.DataFrame:
        """A row a quarter, and a column a release."""
        if activity not in TOTALS:
            own = self.new.settings.get("activities", {})
            rows = self.new.quarterly.activity.unique()
            activity = activity_key(activity, {r: own.get(r, {}).get("label", "") for r in rows})
        columns = [
            one.quarterly[one.quarterly.activity == activity].set_index("quarter")[measure]
            for one in self.history
        ]
        table = pd.concat(columns, axis=1).sort_index()
        return table.set_axis([one.name for one in self.history], axis=1)

    @property
    def summary(self) -> pd.DataFrame:
        """From a quarter's first estimate to its latest, over those released more than once.

        Quarters first released as benchmarked are left out: they were never first estimates.
        Nor were an adopted series' figures.
        """
        rows, runs = [], replace(self, history=[r for r in self.history if not r.is_adopted])
        for activity in TOTALS if runs.history else ():
            statuses = runs.triangle("status", activity)
            early = statuses.apply(lambda row: row.dropna().iloc[0], axis=1) != "benchmarked"
            for measure in RATES:
                table = runs.triangle(measure, activity)
                table = table[early & (table.count(axis=1) > 1)]
                change = table.ffill(axis=1).iloc[:, -1] - table.bfill(axis=1).iloc[:, 0]
                rows.append((activity, measure, len(change), change.mean(), change.abs().mean()))
        columns = ["activity", "measure", "quarters", "mean_revision", "mean_absolute_revision"]
        return pd.DataFrame(rows, columns=columns)


def revisions_between(old: Release, new: Release, shelf: Shelf) -> Revisions:
    quarters = sorted(set(old.quarterly.quarter) & set(new.quarterly.quarter))
    if not quarters or old.manifest == new.manifest:
        raise InputError.saying(
            "Releases {old} and {new} are the same one, or share no quarter. Name two others: "
            "`regional-gdp releases` lists them.",
            old=old.name,
            new=new.name,
        )
    splitter = Splitter(old, new, quarters, comparable_rows(old, new))
    history, faults = _history(shelf, old, new)
    notes = [SIMULATED] if new.manifest.simulated else []
    if old.is_adopted or new.is_adopted:
        table = splitter.unsplit()
        notes += [*_on_adopted(old, new, table), *faults]
        return Revisions(old, new, table, [], [], history, tuple(notes))
    before, after = merged_series(old.snapshot), merged_series(new.snapshot)
    table = splitter.split(before, after)
    changes = series_changes(
        before, after, set(old.manifest.territories) & set(new.manifest.territories)
    )
    notes += [*splitter.notes, *_on_rows(old, new, splitter.rows), *faults]
    return Revisions(
        old,
        new,
        table,
        read_by(splitter.reruns, changes),
        list(setting_changes(old.settings, new.settings)),
        history,
        tuple(dict.fromkeys(notes)),
    )


def _on_adopted(old: Release, new: Release, table: pd.DataFrame) -> Iterator[Note]:
    if table.empty:
        raise InputError.saying(
            "Releases {old} and {new} share no figure. Name two others: `regional-gdp releases` "
            "lists them.",
            old=old.name,
            new=new.name,
        )
    yield msg(
        "Release {name} is the agency's own series. Only the figures that both releases have are "
        "compared, and the change cannot be split by cause.",
        name=(old if old.is_adopted else new).name,
    ).as_note("adopted")
    if table[table.measure.str.startswith("volume_index")].change.any():
        yield msg("Each index is on its own base, which may differ: compare the rates.").as_note(
            "adopted", warning=True
        )


def read_by(runs: list[Estimate], changes: list[SeriesChange]) -> list[SeriesChange]:
    """A release also holds series that no proxy took. The calibrated method reads all states."""
    if not runs:
        return changes
    used = {
        need
        for run in runs
        for need in series_used(run.economy, run.snapshot, run.economy.quarters.notna())
    }
    names = {need.series for need in used}
    pooled = any(run.config.method == "calibrated" for run in runs)

    def is_read(name: str, territory: str) -> bool:
        if pooled or territory == ANY_STATE:
            return name in names
        return Need(name, territory) in used

    return [change for change in changes if is_read(change.series, change.territory)]


def _history(shelf: Shelf, *compared: Release) -> tuple[list[Release], list[Note]]:
    stored, faults = shelf.contents()
    releases = {}
    for release in (*stored, *compared):
        try:
            if len(release.quarterly):
                releases[release.name, release.manifest.created] = release
        except InputError as error:
            faults.append(error)
    notes = [
        msg("Left out of the triangle: {fault}", fault=fault.text).as_note(
            "damaged_release", warning=True
        )
        for fault in faults
    ]
    return in_order(list(releases.values())), notes


def _on_rows(old: Release, new: Release, rows: list[str]) -> list[Note]:
    activities = old.manifest.includes | new.manifest.includes
    if not (names := ", ".join(name for name in activities if name not in rows)):
        return []
    return [
        msg(
            "These activities are not defined alike in both releases, and are compared only "
            "within their sectors: {names}.",
            names=names,
        ).as_note("other_activities")
    ]
