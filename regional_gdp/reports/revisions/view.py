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
    def t(self) -> Wording:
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
        return self.t(f"From release {old} to release {new}", f"Da divulgação {old} para a {new}")

    @property
    def last(self) -> pd.Period:
        """The last quarter that both releases have."""
        return pd.Period(self.revisions.table.quarter.max(), "Q")

    @cached_property
    def causes(self) -> list[str]:
        """Those that moved any figure."""
        return self._causes_in(self.revisions.table)

    def cause(self, name: str) -> str:
        return CAUSE_NAMES[name].in_language(self.language)

    def label(self, row: str) -> str:
        own = self._settings["activities"].get(row, {}).get("label")
        return own or (LABELS[row].in_language(self.language) if row in LABELS else row)

    def lead(self) -> str:
        rates = self._rows("yoy").dropna()
        moved = rates[rates.change.abs() >= 0.005]
        if moved.empty:
            return self.t(
                "No year-on-year rate of GDP was revised, to two decimals.",
                "Nenhuma taxa interanual do PIB foi revista, até a segunda casa decimal.",
            )
        worst = moved.loc[moved.change.abs().idxmax()]
        main = max(CAUSES, key=lambda cause: worst[cause] * worst.change)
        when = quarter_name(pd.Period(worst.quarter, "Q"), self.language)
        old, new = (typeset(worst[side], self.language, 2) for side in ("old", "new"))
        part = typeset(worst[main], self.language, 2, signed=True)
        return self.t(
            f"GDP's year-on-year growth was revised in {len(moved)} of {len(rates)} quarters. The "
            f"largest revision is in {when}, from {old}% to {new}%. Its main cause: "
            f"{self.cause(main)} ({part} points).",
            f"A variação interanual do PIB foi revista em {len(moved)} de {len(rates)} trimestres. "
            f"A maior revisão é a do {when}, de {old}% para {new}%. Causa principal: "
            f"{self.cause(main)} ({part} p.p.).",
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
        return self.t(
            f"Mean absolute revision of GDP's year-on-year growth: {recent} points in the last "
            f"{count} quarters, and {whole} in the whole series.",
            f"Revisão absoluta média da variação interanual do PIB: {recent} p.p. nos últimos "
            f"{count} trimestres e {whole} em toda a série.",
        )

    def by_quarter(self, measure: str) -> Table:
        rows = self._rows(measure).tail(RECENT)
        stubs = {self.t("Quarter", "Trimestre"): quarter_labels(rows.quarter)}
        return self._table(f"{self.label(GDP)}: ", measure, rows, stubs, self._causes_in(rows))

    def by_activity(self, measure: str) -> Table:
        table = self.revisions.table
        rows = table[(table.measure == measure) & (table.quarter == str(self.last))]
        stubs = {self.t("Activity", "Atividade"): list(map(self.label, rows.activity))}
        title = f"{quarter_name(self.last, self.language)}: "
        bold = [number for number, row in enumerate(rows.activity) if row in TOTALS]
        return self._table(title, measure, rows, stubs, self._causes_in(rows), bold)

    def in_full(self, measure: str) -> Table:
        rows = self.revisions.table[self.revisions.table.measure == measure]
        stubs = {
            self.t("Quarter", "Trimestre"): quarter_labels(rows.quarter),
            self.t("Activity", "Atividade"): list(map(self.label, rows.activity)),
        }
        return self._table(self.t("Revisions: ", "Revisões: "), measure, rows, stubs, list(CAUSES))

    def chart(self, title: str) -> Markup:
        rows = self._rows("yoy").tail(2 * RECENT)
        parts = [charts.Series(self.cause(c), rows[c].tolist()) for c in self._causes_in(rows)]
        if not parts:
            return Markup()
        whole = charts.Series(self.t("Revision", "Revisão"), rows.change.tolist())
        labels = quarter_labels(rows.quarter)
        return charts.columns(
            title, labels, parts, self.language, stacked=True, overlay=whole, decimals=2
        )

    @cached_property
    def _settings(self) -> dict:
        return self.revisions.new.settings

    def _causes_in(self, rows: pd.DataFrame) -> list[str]:
        return [cause for cause in CAUSES if rows[cause].abs().max() > NEGLIGIBLE]

    def _rows(self, measure: str) -> pd.DataFrame:
        table = self.revisions.table
        return table[(table.measure == measure) & (table.activity == GDP)]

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
            Column(self.t("Before", "Antes"), decimals),
            Column(self.t("After", "Depois"), decimals),
            Column(self.t("Revision", "Revisão"), decimals, signed=True),
            *(Column(self.cause(c), decimals, True, self.t("Due to", "Causa")) for c in causes),
        ]
        figures = [rows[column].tolist() for column in ("old", "new", "change", *causes)]
        return Table(
            title + name.in_language(self.language),
            columns,
            list(zip(*stubs.values(), *figures, strict=True)),
            unit.in_language(self.language),
            bold=bold or (),
            stub=len(stubs),
        )


def quarter_labels(quarters: pd.Series | pd.Index) -> list[str]:
    labels = {quarter: short_quarter(pd.Period(quarter, "Q")) for quarter in set(quarters)}
    return [labels[quarter] for quarter in quarters]
