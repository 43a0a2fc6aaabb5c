"""Splits the change between two releases by re-running with one thing swapped at a time."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, RegionalGdpError, msg
from regional_gdp.data.classification import TOTALS, finest
from regional_gdp.data.observations import Key, Observations
from regional_gdp.data.snapshot import Input, Snapshot, covers
from regional_gdp.data.source import Catalog, SeriesSpec
from regional_gdp.gdp.adjusting import adjusted_rows
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.states import estimate_states
from regional_gdp.methods.rates import quarter_on_quarter
from regional_gdp.review.releases.changes import Series
from regional_gdp.review.releases.release import Release
from regional_gdp.seasonal import SeasonalOptions

MEASURES = ("yoy", "qoq_sa", "volume_index", "volume_index_sa", "current_prices")
CAUSES = ("source_data", "regional_accounts", "configuration", "seasonal", "held", "other")
_QOQ, _INDEX, _ADJUSTED = map(MEASURES.index, ("qoq_sa", "volume_index", "volume_index_sa"))


def comparable_rows(old: Release, new: Release) -> list[str]:
    """The totals, and the activities that stand for the same thing in both."""
    before, after = (
        {name: set(finest(parts)) for name, parts in one.manifest.includes.items()}
        for one in (old, new)
    )
    rows = new.quarterly.activity.unique()
    return [row for row in rows if row in TOTALS or before.get(row) == after[row]]


@dataclass
class Splitter:
    """Figures are arrays by measure, quarter and row; a run that failed is all NaN."""

    old: Release
    new: Release
    quarters: list[str]
    rows: list[str]
    notes: list[Note] = field(default_factory=list)
    reruns: list[Estimate] = field(default_factory=list)

    def split(self, old_series: Series, new_series: Series) -> pd.DataFrame:
        old, new = self.old, self.new
        was, now = self._figures(old.quarterly), self._figures(new.quarterly)
        start, end = self._run(old.rebuild), self._run(new.rebuild)
        start_free = self._free(old, lambda: old.snapshot) if old.manifest.held else start
        end_free = self._free(new, lambda: new.snapshot) if new.manifest.held else end

        # The old configuration may read territories that the new release did not store.
        unstored = {n: s for n, s in old_series.items() if n[1] not in new.manifest.territories}
        latest = unstored | new_series
        mixed = {n: s for n, s in latest.items() if not covers("scr", n[0])}
        mixed |= {n: s for n, s in old_series.items() if covers("scr", n[0])}
        with_data = self._free(old, lambda: self._snapshot(mixed))
        with_edition = self._free(old, lambda: self._snapshot(latest))

        steps = (start, start_free, with_data, with_edition, end_free, end)
        fixed = [_with_factors_of(start, figures) for figures in steps]
        readjusted = self._readjusted(end)
        release_old, data, edition, settings, hold_new = np.diff(fixed, axis=0)
        parts = {
            "source_data": data,
            "regional_accounts": edition,
            "configuration": settings + (end - readjusted),
            "seasonal": readjusted - fixed[-1],
            "held": release_old + hold_new,
        }
        return self._table(was, now, parts)

    def unsplit(self) -> pd.DataFrame:
        """The figures that both have: an adopted series cannot be re-run."""
        was, now = self._figures(self.old.quarterly), self._figures(self.new.quarterly)
        table = self._table(was, now, {cause: np.zeros_like(was) for cause in CAUSES[:-1]})
        return table.dropna(subset=["old", "new"], ignore_index=True)

    def _table(
        self, was: np.ndarray, now: np.ndarray, parts: dict[str, np.ndarray]
    ) -> pd.DataFrame:
        change = now - was
        noise = 1e-11 * np.maximum(np.abs(was), 100)
        for name, part in parts.items():
            parts[name] = np.where(np.abs(part) > noise, part, 0.0) + 0 * change
        parts["other"] = change - sum(parts.values())
        index = pd.MultiIndex.from_product(
            [MEASURES, self.quarters, self.rows], names=["measure", "quarter", "activity"]
        )
        columns = {"old": was, "new": now, "change": change, **parts}
        table = pd.DataFrame({name: one.ravel() for name, one in columns.items()}, index)
        table = table.dropna(subset=["old", "new"], how="all").reset_index()
        table["state"] = self.new.manifest.state
        return table[["state", "quarter", "activity", "measure", *columns]]

    def _figures(self, quarterly: pd.DataFrame) -> np.ndarray:
        wanted = pd.MultiIndex.from_product([self.quarters, self.rows])
        table = quarterly.set_index(["quarter", "activity"]).reindex(wanted)[list(MEASURES)]
        return table.to_numpy(dtype=float).T.reshape(len(MEASURES), len(self.quarters), -1)

    def _run(self, run: Callable[[], Estimate]) -> np.ndarray:
        try:
            self.reruns.append(run())
        except RegionalGdpError as error:
            self.notes.append(_not_rerun(error))
            return np.full((len(MEASURES), len(self.quarters), len(self.rows)), np.nan)
        return self._figures(self.reruns[-1].figures)

    def _free(self, release: Release, snapshot: Callable[[], Snapshot]) -> np.ndarray:
        """A release's configuration on some data, neither held nor seasonally adjusted."""

        def run() -> Estimate:
            config = release.config.model_copy(update={"seasonal": SeasonalOptions(method="none")})
            through = pd.Period(self.quarters[-1], "Q")
            return estimate_states([config], snapshot(), through)[config.state]

        return self._run(run)

    def _snapshot(self, series: Series) -> Snapshot:
        points = {Key(*need, merged.frequency): merged.points for need, merged in series.items()}
        catalog = _EitherCatalog(self.new.snapshot.catalog, self.old.snapshot.catalog)
        return Snapshot([Input("", "", "", Observations(points))], catalog=catalog)

    def _readjusted(self, end: np.ndarray) -> np.ndarray:
        """The new series under the old seasonal settings."""
        if self.old.settings["seasonal"] == self.new.settings["seasonal"]:
            return end
        try:
            new = self.new.rebuild()
            indices = dict(new.wide("volume_index").items())
            done = adjusted_rows(new.economy, new.shown, indices, self.old.config.seasonal)
        except RegionalGdpError as error:
            self.notes.append(_not_rerun(error))
            return np.full_like(end, np.nan)
        adjusted = pd.DataFrame({row: one.adjusted for row, one in done.items()})
        adjusted = adjusted.rename(index=str).reindex(index=self.quarters, columns=self.rows)
        return _with_adjusted(end, adjusted.to_numpy())


class _EitherCatalog(Catalog):
    def __init__(self, first: Catalog, second: Catalog) -> None:
        super().__init__(())
        self._first, self._second = first, second

    def spec(self, series: str) -> SeriesSpec:
        spec = self._first.spec(series)
        return self._second.spec(series) if spec is self.UNDECLARED else spec


def _with_factors_of(source: np.ndarray, figures: np.ndarray) -> np.ndarray:
    """Factors are taken as ratios, which a change of reference year leaves alone."""
    return _with_adjusted(figures, figures[_INDEX] * (source[_ADJUSTED] / source[_INDEX]))


def _with_adjusted(figures: np.ndarray, adjusted: np.ndarray) -> np.ndarray:
    figures = figures.copy()
    figures[_ADJUSTED] = adjusted
    figures[_QOQ] = np.apply_along_axis(quarter_on_quarter, 0, adjusted)
    return figures


def _not_rerun(error: RegionalGdpError) -> Note:
    return msg(
        "A step could not be re-run, so its share of the change is under 'other'. {reason}",
        reason=error.text,
    ).as_note("not_rerun", warning=True)
