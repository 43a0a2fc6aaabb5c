"""Two estimates of one state side by side. Each part is worked out when it is first read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from regional_gdp.common.messages import (
    Note,
    Progress,
    SourceUnavailableError,
    joined,
    msg,
    no_progress,
)
from regional_gdp.config import Config
from regional_gdp.config.inheritance import PUBLISHED_ONLY
from regional_gdp.data.classification import GDP, TOTALS, finest
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import rows_of
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.holding import BackSeries
from regional_gdp.gdp.notes.unused_files import unused_files
from regional_gdp.gdp.pipeline import economy_of, publish
from regional_gdp.gdp.states import estimate_states
from regional_gdp.review.comparison.result import ALTERNATIVES
from regional_gdp.review.comparison.scoring import compare_states
from regional_gdp.review.releases.changes import (
    SeriesChange,
    SettingChange,
    merged_series,
    series_changes,
    setting_changes,
)
from regional_gdp.review.releases.revising import read_by

_OF_GDP = ("yoy", "qoq_sa", "year_to_date", "four_quarters", "current_prices")
_OF_ACTIVITIES = ("yoy", "contribution_yoy", "year_to_date", "four_quarters", "current_prices")
_ERRORS = ["year", "activity", "measure", "a", "b"]
_SAME = 1e-9


@dataclass(frozen=True, eq=False)
class Side:
    name: str
    config: Config
    snapshot: Snapshot
    through: pd.Period | None = None
    back_series: BackSeries | None = None
    ready: Estimate | None = None

    @cached_property
    def preview(self) -> Estimate:
        """The estimate, with no more seasonal adjustment than GDP's needs."""
        if self.ready:
            return self.ready
        economy = economy_of(self.config, self.snapshot, self.through)
        done = publish(economy, self.snapshot, self.through, self.back_series, gdp_only=True)
        return Estimate(
            *done._replace(notes=(*unused_files([economy], self.snapshot), *done.notes))
        )

    @cached_property
    def estimate(self) -> Estimate:
        state = self.config.state
        hold = {state: self.back_series} if self.back_series else None
        return (
            self.ready
            or estimate_states([self.config], self.snapshot, self.through, hold=hold)[state]
        )


@dataclass(frozen=True, eq=False, repr=False)
class WhatIf:
    """What B would change from A. A `difference` is B less A."""

    sides: tuple[Side, Side]
    years: list[int] | None = None
    progress: Progress = no_progress

    def __repr__(self) -> str:
        return f"<WhatIf of {self.sides[0].config.state}>"

    @property
    def a(self) -> Estimate:
        return self.sides[0].estimate

    @property
    def b(self) -> Estimate:
        return self.sides[1].estimate

    @cached_property
    def settings(self) -> list[SettingChange]:
        """setting, old, new. Left out: the settings that only one side's method reads."""
        methods = {side.config.method for side in self.sides}
        unread = {*PUBLISHED_ONLY} if "calibrated" in methods else set()
        unread |= {"calibration"} if len(methods) > 1 else set()
        a, b = (side.config.model_dump(mode="json", exclude=unread) for side in self.sides)
        return list(setting_changes(a, b))

    @cached_property
    def series(self) -> list[SeriesChange]:
        """Those that differ, of the series that either side reads."""
        a, b = (side.snapshot for side in self.sides)
        if a is b:
            return []
        places = {*a.territories(), *b.territories()}
        changes = series_changes(merged_series(a), merged_series(b), places)
        return read_by([side.preview for side in self.sides], changes)

    @cached_property
    def quarters(self) -> pd.DataFrame:
        """quarter, measure, a, b, difference: GDP in each quarter that either side has."""
        return self._side_by_side([GDP], _OF_GDP).drop(columns="activity")

    @cached_property
    def activities(self) -> pd.DataFrame:
        """quarter, activity, measure, a, b, difference: unadjusted figures of `rows`."""
        return self._side_by_side(self.rows, _OF_ACTIVITIES)

    @cached_property
    def rows(self) -> list[str]:
        """The totals, and the activities that stand for the same thing on both sides."""
        a, b = (
            {name: set(finest(one.includes)) for name, one in side.config.activities.items()}
            for side in self.sides
        )
        return [
            row for row in rows_of(self.sides[1].config) if row in TOTALS or a.get(row) == b[row]
        ]

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """B's notes that A lacks, and what cannot be compared."""
        a, b = (side.preview for side in self.sides)
        # A ready estimate has all of its rows adjusted, so these would differ for no reason.
        seasonal = {note for one in b.seasonal.values() for note in one.notes if not note.warning}
        known = {*a.notes, *seasonal}
        notes = [
            joined(["B: ", note], "").as_note(note.kind, note.subject, note.warning)
            for note in b.notes
            if note not in known
        ]
        if a.quarters[-1] != b.quarters[-1]:
            text = msg(
                "A ends in {a} and B in {b}, which alone moves the seasonally adjusted rates. "
                "Use --through to end them together.",
                a=a.quarters[-1],
                b=b.quarters[-1],
            )
            notes.append(text.as_note("other_quarters", warning=True))
        if any(one.held_through or one.adopted for one in (a, b)):
            text = msg("The back series is held, so its unadjusted figures cannot show the effect.")
            notes.append(text.as_note("held", warning=True))
        if {*a.config.activities, *b.config.activities} - set(self.rows):
            text = msg("Activities that A and B define differently are compared only as sectors.")
            notes.append(text.as_note("other_activities"))
        return tuple(dict.fromkeys(notes))

    @property
    def errors(self) -> pd.DataFrame:
        """year, activity, measure, a, b: each side's error where both were replayed.

        `volume` is in points of the year's growth, and `value` in per cent. Replays the past.
        """
        return self._replayed[0]

    @property
    def error_notes(self) -> tuple[Note, ...]:
        """What the replays leave out. Replays the past."""
        return self._replayed[1]

    @cached_property
    def scores(self) -> pd.DataFrame:
        """activity, measure, years; a, b, difference: mean absolute errors; a_closer, b_closer."""
        a, b = self.errors.a.abs(), self.errors.b.abs()
        sizes = self.errors.assign(a=a, b=b, a_closer=a < b - _SAME, b_closer=b < a - _SAME)
        scores = sizes.groupby(["activity", "measure"], sort=False).agg(
            years=("year", "count"),
            a=("a", "mean"),
            b=("b", "mean"),
            a_closer=("a_closer", "sum"),
            b_closer=("b_closer", "sum"),
        )
        return scores.assign(difference=scores.b - scores.a).reset_index()

    @cached_property
    def _replayed(self) -> tuple[pd.DataFrame, tuple[Note, ...]]:
        tables, notes = [], []
        for letter, side in zip("ab", self.sides, strict=True):
            try:
                found = compare_states([side.config], side.snapshot, self.years, self.progress)
            except SourceUnavailableError as error:
                text = msg(
                    "{what} could not be replayed. {text}", what=letter.upper(), text=error.text
                )
                nothing = pd.DataFrame(columns=_ERRORS).astype({"a": float, "b": float})
                return nothing, (text.as_note("not_replayed", warning=True),)
            own = found.table[~found.table.method.isin(ALTERNATIVES)]
            own = own[own.activity.isin(self.rows)].assign(volume=own.error, value=own.value_error)
            tables.append(own.melt(_ERRORS[:2], ["volume", "value"], "measure", letter).dropna())
            notes += [
                note for note in found.notes if note.kind in ("late_vintages", "not_replayed")
            ]
        if any(side.config.adjustments for side in self.sides):
            text = msg("Replays leave out expert adjustments, which may be made with hindsight.")
            notes.append(text.as_note("adjustments"))
        return tables[0].merge(tables[1], on=_ERRORS[:3]), tuple(dict.fromkeys(notes))

    def _side_by_side(self, rows: Sequence[str], measures: Sequence[str]) -> pd.DataFrame:
        figures = [side.preview.figures.set_index(["quarter", "activity"]) for side in self.sides]
        quarters = sorted({quarter for one in figures for quarter in one.index.unique("quarter")})
        cells = pd.MultiIndex.from_product([quarters, rows])
        a, b = (one[list(measures)].reindex(cells).to_numpy().ravel() for one in figures)
        names = ["quarter", "activity", "measure"]
        index = pd.MultiIndex.from_product([quarters, rows, measures], names=names)
        return pd.DataFrame({"a": a, "b": b, "difference": b - a}, index).reset_index()
