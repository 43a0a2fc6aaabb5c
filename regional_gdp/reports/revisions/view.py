"""The split of a revision, as sentences, tables and a chart."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd
from markupsafe import Markup

from regional_gdp.common.formats import quarter_name, short_quarter, typeset
from regional_gdp.common.messages import Language
from regional_gdp.data.classification import GDP, LABELS, TOTALS
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.reports.foundations.wording import Wording, state_name
from regional_gdp.reports.revisions.names import CAUSE_NAMES, NAMES
from regional_gdp.review.releases.revising import Revisions
from regional_gdp.review.releases.splitting import CAUSES

RECENT = 12  # quarters on a page
NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class View:
    revisions: Revisions
    language: Language

    @property
    def say(self) -> Wording:
        return Wording(self.language)

    @property
    def name(self) -> str:
        return state_name(self.revisions.new.manifest.state)

    @property
    def agency(self) -> str:
        return self._settings["agency"]["name"]

    @property
    def subtitle(self) -> str:
        old, new = self.revisions.old.name, self.revisions.new.name
        return self.say("From release {old} to release {new}", old=old, new=new)

    @property
    def last(self) -> pd.Period:
        """The last quarter that both releases have."""
        return pd.Period(self.revisions.table.quarter.max(), "Q")

    @cached_property
    def causes(self) -> list[str]:
        """Those that moved any figure."""
        return self._causes_in(self.revisions.table)

    @cached_property
    def measures(self) -> list[str]:
        """Those for a page, of the ones compared; an index only if there is nothing else."""
        found = list(self.revisions.table.measure.unique())
        return [name for name in found if not name.startswith("volume_index")] or found

    def cause(self, name: str) -> str:
        return CAUSE_NAMES[name].in_language(self.language)

    def label(self, row: str) -> str:
        own = self._settings["activities"].get(row, {}).get("label")
        return own or (LABELS[row].in_language(self.language) if row in LABELS else row)

    def lead(self) -> str:
        rates = self._rows("yoy").dropna()
        moved = rates[rates.change.abs() >= 0.005]
        if moved.empty:
            return self.say("No year-on-year rate of GDP was revised, to two decimals.")
        worst = moved.loc[moved.change.abs().idxmax()]
        main = max(CAUSES, key=lambda cause: worst[cause] * worst.change)
        when = quarter_name(pd.Period(worst.quarter, "Q"), self.language)
        old, new = (typeset(worst[side], self.language, 2) for side in ("old", "new"))
        part = typeset(worst[main], self.language, 2, signed=True)
        return self.say(
            "GDP's year-on-year growth was revised in {count} of {total} quarters. The largest "
            "revision is in {when}, from {old}% to {new}%. Its main cause: {cause} ({part} "
            "points).",
            count=len(moved),
            total=len(rates),
            when=when,
            old=old,
            new=new,
            cause=self.cause(main),
            part=part,
        )

    def latest(self, measure: str) -> pd.Series | None:
        rows = self._rows(measure).dropna()
        return rows.iloc[-1] if len(rows) and rows.quarter.iloc[-1] == str(self.last) else None

    def mean_absolute_revision(self) -> str:
        changes = self._rows("yoy").change.dropna().abs()
        recent, whole = (
            typeset(one.mean(), self.language, 2) for one in (changes.tail(RECENT), changes)
        )
        count = len(changes.tail(RECENT))
        return self.say(
            "Mean absolute revision of GDP's year-on-year growth: {recent} points in the last "
            "{count} quarters, and {whole} in the whole series.",
            recent=recent,
            count=count,
            whole=whole,
        )

    def by_quarter(self, measure: str) -> Table:
        rows = self._rows(measure).tail(RECENT)
        stubs = {self.say("Quarter"): quarter_labels(rows.quarter)}
        return self._table(
            self.label(self._headline(measure)), measure, rows, stubs, self._causes_in(rows)
        )

    def by_activity(self, measure: str) -> Table:
        table = self.revisions.table
        rows = table[(table.measure == measure) & (table.quarter == str(self.last))]
        stubs = {self.say("Activity"): list(map(self.label, rows.activity))}
        title = quarter_name(self.last, self.language)
        bold = [number for number, row in enumerate(rows.activity) if row in TOTALS]
        return self._table(title, measure, rows, stubs, self._causes_in(rows), bold)

    def in_full(self, measure: str) -> Table:
        rows = self.revisions.table[self.revisions.table.measure == measure]
        stubs = {
            self.say("Quarter"): quarter_labels(rows.quarter),
            self.say("Activity"): list(map(self.label, rows.activity)),
        }
        causes = list(CAUSES) if self.revisions.is_split else []
        return self._table(self.say("Revisions"), measure, rows, stubs, causes)

    def chart(self, title: str) -> Markup:
        rows = self._rows("yoy").tail(2 * RECENT)
        parts = [charts.Series(self.cause(c), rows[c].tolist()) for c in self._causes_in(rows)]
        if not parts:
            return Markup()
        whole = charts.Series(self.say("Revision"), rows.change.tolist())
        labels = quarter_labels(rows.quarter)
        return charts.columns(
            title, labels, parts, self.language, stacked=True, overlay=whole, decimals=2
        )

    @cached_property
    def _settings(self) -> dict:
        return self.revisions.new.settings

    def _causes_in(self, rows: pd.DataFrame) -> list[str]:
        if not self.revisions.is_split:
            return []
        return [cause for cause in CAUSES if rows[cause].abs().max() > NEGLIGIBLE]

    def _headline(self, measure: str) -> str:
        """GDP; or, if an adopted series lacks it, the last row that it has."""
        rows = self.revisions.table.activity[self.revisions.table.measure == measure]
        return GDP if rows.empty or (rows == GDP).any() else rows.iloc[-1]

    def _rows(self, measure: str) -> pd.DataFrame:
        table = self.revisions.table
        return table[(table.measure == measure) & (table.activity == self._headline(measure))]

    def _table(
        self,
        title: str,
        measure: str,
        rows: pd.DataFrame,
        stubs: dict[str, list[str]],
        causes: list[str],
        bold: list[int] | None = None,
    ) -> Table:
        _, name, unit, decimals = NAMES[measure]
        columns = [
            *map(Column, stubs),
            Column(self.say("Before"), decimals),
            Column(self.say("After"), decimals),
            Column(self.say("Revision"), decimals, signed=True),
            *(Column(self.cause(c), decimals, True, self.say("Due to")) for c in causes),
        ]
        figures = [rows[column].tolist() for column in ("old", "new", "change", *causes)]
        return Table(
            f"{title}: {self.say(name)}",
            columns,
            list(zip(*stubs.values(), *figures, strict=True)),
            unit.in_language(self.language),
            bold=bold or (),
            stub=len(stubs),
        )


def quarter_labels(quarters: pd.Series | pd.Index) -> list[str]:
    labels = {quarter: short_quarter(pd.Period(quarter, "Q")) for quarter in set(quarters)}
    return [labels[quarter] for quarter in quarters]
