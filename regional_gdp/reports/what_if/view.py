"""A what-if as sentences, tables and charts, for the page and the terminal alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import pandas as pd
from markupsafe import Markup

from regional_gdp.common.formats import quarter_name, span
from regional_gdp.common.messages import Language
from regional_gdp.data.classification import GDP, TOTALS
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.revisions import tables as changes
from regional_gdp.reports.revisions.view import quarter_labels
from regional_gdp.review.what_if import WhatIf

_RECENT, _CHARTED = 8, 24  # quarters
_VISIBLE = 0.005  # at two decimals
_FIGURES = ["a", "b", "difference"]


@dataclass(frozen=True)
class View:
    what_if: WhatIf
    language: Language

    @property
    def say(self) -> Wording:
        return Wording(self.language)

    @property
    def title(self) -> str:
        return self.say("What if: {state}", state=self.what_if.sides[0].config.name)

    @property
    def subtitle(self) -> str:
        a, b = (side.name or side.config.state for side in self.what_if.sides)
        if a == b:
            return self.say("A is the starting point, and B the alternative.")
        return self.say("A is the starting point ({a}), and B the alternative ({b}).", a=a, b=b)

    @cached_property
    def last(self) -> pd.Period:
        """The last quarter that both sides have."""
        return min(side.preview.quarters[-1] for side in self.what_if.sides)

    def label(self, row: str) -> str:
        return self.what_if.sides[1].config.label(row, self.language)

    def latest(self, measure: str) -> pd.Series:
        return self._of_gdp(measure).loc[str(self.last)]

    def lead(self) -> str:
        say, rates, now = self.say, self._of_gdp("yoy"), self.latest("yoy")
        if not (self.what_if.settings or self.what_if.series):
            return say("A and B do not differ in any setting or series that their method reads.")
        if not (rates.difference.abs() >= _VISIBLE).any():
            return say("No year-on-year rate of GDP changes, to two decimals.")
        worst = rates.difference.abs().idxmax()
        return say(
            "In {when}, GDP's year-on-year growth is {a} in A and {b} in B. The largest difference "
            "in the series is {size} points, in {worst}.",
            when=quarter_name(self.last, self.language),
            a=say.percent(now.a, 2),
            b=say.percent(now.b, 2),
            size=say.number(abs(rates.difference[worst]), 2),
            worst=quarter_name(pd.Period(worst, "Q"), self.language),
        )

    def differences(self) -> list[Table]:
        say, found, tables = self.say, self.what_if, []
        if found.settings:
            rows = [[one.setting, *map(changes.in_words, one[1:])] for one in found.settings]
            columns = [Column(say("Setting")), Column("A"), Column("B")]
            tables.append(Table(say("Settings that changed"), columns, rows))
        if found.series:
            state, catalog = found.sides[1].config.state, found.sides[1].snapshot.catalog
            series = sorted(found.series, key=lambda one: one.territory != state)
            shown, others = series[: changes.MOST_ROWS], len(series) - changes.MOST_ROWS
            notes = [say("Other series that differ: {count}.", count=others)] * (others > 0)
            tables.append(changes.series_table(say, catalog, shown, notes))
        return tables

    def by_quarter(self) -> Table:
        say = self.say
        groups = {
            "yoy": (say("Year on year"), 2),
            "qoq_sa": (say("On quarter, adjusted"), 2),
            "current_prices": (say("R$ million"), 0),
        }
        figures = pd.concat([self._of_gdp(measure) for measure in groups], axis=1).tail(_RECENT)
        rows = zip(quarter_labels(figures.index), figures.to_numpy().tolist(), strict=True)
        return Table(
            say("GDP in the latest quarters"),
            [Column(say("Quarter")), *(c for group in groups.values() for c in _columns(*group))],
            [[label, *cells] for label, cells in rows],
            say("Rates in %; differences in percentage points"),
        )

    def by_activity(self) -> Table:
        say, table = self.say, self.what_if.activities
        now = table[table.quarter == str(self.last)].set_index(["activity", "measure"])
        largest = table[table.measure == "yoy"].difference.abs().groupby(table.activity).max()
        columns = [
            *_columns(say("Year on year"), 2),
            Column(say("Effect on GDP"), 2, signed=True),
            Column(say("Largest difference"), 2),
        ]
        cells = {
            row: [
                *now.loc[(row, "yoy"), _FIGURES],
                now.difference[row, "contribution_yoy"],
                largest[row],
            ]
            for row in self.what_if.rows
        }
        note = say(
            "The effect on GDP is the change in the activity's contribution to GDP's rate. The "
            "largest difference is that of its own rate, in any quarter of the series."
        )
        title = say("Each activity in {when}", when=quarter_name(self.last, self.language))
        unit = say("Rates in %; differences in percentage points")
        return self._by_row(title, columns, cells, unit, note)

    def rates_chart(self, title: str) -> Markup:
        rates = self._of_gdp("yoy").tail(_CHARTED)
        return charts.lines(
            title, quarter_labels(rates.index), _both(rates), self.language, decimals=2
        )

    def verdict(self) -> str:
        """Empty if no year could be replayed on both sides."""
        if (errors := self._gdp_errors).empty:
            return ""
        score = self.what_if.scores.set_index(["activity", "measure"]).loc[GDP, "volume"]
        return self.say(
            "In replays of {years}, GDP's annual growth missed Contas Regionais by {a} points on "
            "average in A, and by {b} in B. Years in which A came closer: {a_closer}; B: "
            "{b_closer}. With so few years, a small difference may be chance.",
            years=span(errors.year.min(), errors.year.max()),
            a=self.say.number(score.a, 2),
            b=self.say.number(score.b, 2),
            a_closer=int(score.a_closer),
            b_closer=int(score.b_closer),
        )

    def scores(self) -> Table:
        say, scores = self.say, self.what_if.scores.set_index(["activity", "measure"])
        rows = [row for row in self.what_if.rows if (row, "volume") in scores.index]
        figures = scores[_FIGURES].reindex(pd.MultiIndex.from_product([rows, ["volume", "value"]]))
        cells = {
            row: [scores.years[row, "volume"], *figures.loc[row].to_numpy().ravel()] for row in rows
        }
        columns = [
            Column(say("Years"), 0),
            *_columns(say("Growth, in points"), 2),
            *_columns(say("Current value, in %"), 2),
        ]
        note = say("A negative difference means that B came closer to Contas Regionais.")
        return self._by_row(say("Mean absolute error"), columns, cells, "", note)

    def errors_chart(self, title: str) -> Markup:
        errors = self._gdp_errors
        years = list(map(str, errors.year))
        return charts.columns(title, years, _both(errors), self.language, decimals=2)

    @property
    def _gdp_errors(self) -> pd.DataFrame:
        errors = self.what_if.errors
        return errors[(errors.activity == GDP) & (errors.measure == "volume")]

    def _of_gdp(self, measure: str) -> pd.DataFrame:
        table = self.what_if.quarters
        return table[table.measure == measure].set_index("quarter")[_FIGURES]

    def _by_row(
        self,
        title: str,
        columns: Sequence[Column],
        cells: Mapping[str, Sequence[Cell]],
        unit: str,
        note: str,
    ) -> Table:
        return Table(
            title,
            [Column(self.say("Activity")), *columns],
            [[self.label(row), *figures] for row, figures in cells.items()],
            unit,
            [note],
            bold=[number for number, row in enumerate(cells) if row in TOTALS],
        )


def _columns(group: str, decimals: int) -> list[Column]:
    return [Column(name, decimals, name == "B−A", group) for name in ("A", "B", "B−A")]


def _both(table: pd.DataFrame) -> list[charts.Series]:
    return [charts.Series("A", table.a.tolist()), charts.Series("B", table.b.tolist())]
