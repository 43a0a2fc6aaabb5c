"""The part of a comparison that concerns one state, or all of them pooled."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse
from types import SimpleNamespace
from typing import Any

import pandas as pd

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.classification import GDP, TAXES
from regional_gdp.reports.comparison.rows import WEIGHTS, Outline
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.review.comparison.result import ALL_STATES, ALTERNATIVES, Comparison

ALTERNATIVE_NAMES = {
    "national": msg("Brazil's growth"),
    "ibcr": msg("IBCR"),
}


@dataclass(frozen=True)
class View:
    """Its rows are named tuples, with the columns of the comparison's frames."""

    comparison: Comparison
    state: str
    language: Language

    @property
    def say(self) -> Wording:
        return Wording(self.language)

    @property
    def pooled(self) -> bool:
        return self.state == ALL_STATES

    @property
    def name(self) -> str:
        configs = self.comparison.configs
        if self.pooled:
            return self.say("{count} states", count=len(configs))
        return configs[self.state].name

    @property
    def methods(self) -> str:
        rows = self.comparison.table if self.pooled else self._frame("table")
        return ", ".join(method for method in rows.method.unique() if method not in ALTERNATIVES)

    @property
    def period(self) -> str:
        years = (self.comparison.table if self.pooled else self._frame("table")).year
        return span(years.min(), years.max())

    @property
    def simulated(self) -> bool:
        return any(config.simulated for config in self.comparison.configs.values())

    @cached_property
    def outline(self) -> Outline:
        return Outline([self.comparison.configs[view.state] for view in self.states])

    def label(self, row: str) -> str:
        return self.outline.label(row, self.language)

    def name_of(self, alternative: str) -> str:
        return ALTERNATIVE_NAMES[alternative].in_language(self.language)

    @cached_property
    def states(self) -> list["View"]:
        if not self.pooled:
            return [self]
        return [View(self.comparison, state, self.language) for state in self.comparison.configs]

    @cached_property
    def scores(self) -> dict[tuple[str, str], Any]:
        """Ours, by activity and measure."""
        by_method: dict[tuple[str, str], list[Any]] = {}
        for row in self.rows("scores"):
            if row.method not in ALTERNATIVES:
                by_method.setdefault((row.activity, row.measure), []).append(row)
        return {key: _together(rows) for key, rows in by_method.items()}

    @property
    def score(self) -> Any:
        return self.scores[GDP, "volume"]

    @cached_property
    def activities(self) -> list[str]:
        """When pooled, those that most of the states have."""
        count = Counter(name for one in self.states for name in {name for name, _ in one.scores})
        common = (name for name in sorted(count) if 2 * count[name] > len(self.states))
        return sorted(filterfalse(self.outline.repeats_a_sector, common), key=self.outline.place)

    @cached_property
    def alternatives(self) -> dict[str, Any]:
        return {row.rival: row for row in self.rows("head_to_head") if row.years}

    @cached_property
    def coverage(self) -> Any:
        return next((row for row in self.rows("coverage") if row.years), None)

    @cached_property
    def quarter_score(self) -> Any:
        return next(iter(self.rows("quarter_scores")), None)

    @cached_property
    def growth(self) -> dict[str, dict[int, Any]]:
        """GDP's rows by year, under 'ours' and under each alternative that has any."""
        frame = self._frame("table")
        rows: dict[str, dict[int, Any]] = {"ours": {}}
        for row in frame[frame.activity == GDP].sort_values("year").itertuples():
            if row.method not in ALTERNATIVES:
                rows["ours"][row.year] = row
            elif pd.notna(row.estimate):
                rows.setdefault(row.method, {})[row.year] = row
        return {name: rows[name] for name in ("ours", *ALTERNATIVES) if name in rows}

    @property
    def years(self) -> list[int]:
        return list(self.growth["ours"])

    def by_year(self, column: str, method: str = "ours") -> list[float]:
        rows = self.growth[method]
        return [getattr(rows.get(year), column, float("nan")) for year in self.years]

    @cached_property
    def error_sources(self) -> dict[str, list[float]]:
        """Points by year."""
        rows = self.rows("error_sources")
        points = {(row.source, row.year): row.points for row in rows}
        sources = dict.fromkeys(row.source for row in rows)
        return {
            source: [points.get((source, year), float("nan")) for year in self.years]
            for source in sorted(
                sources, key=lambda s: (s == WEIGHTS, s == TAXES, self.outline.place(s))
            )
        }

    def rows(self, frame: str) -> list[Any]:
        return list(self._frame(frame).itertuples())

    def _frame(self, name: str) -> pd.DataFrame:
        frame = getattr(self.comparison, name)
        return frame[frame.state == self.state]


def _together(scores: list[Any]) -> Any:
    """States that use different methods have a pooled score for each."""
    years = sum(score.years for score in scores)
    worst = max(scores, key=lambda score: abs(score.worst_error))
    means = {
        name: sum(getattr(score, name) * score.years for score in scores) / years
        for name in ("bias", "mean_absolute_error", "sign_right")
    }
    return SimpleNamespace(**(worst._asdict() | means | {"years": years}))


def overview(comparison: Comparison, language: Language) -> View:
    """Of the only state, or of all together."""
    states = list(comparison.configs)
    return View(comparison, states[0] if len(states) == 1 else ALL_STATES, language)
