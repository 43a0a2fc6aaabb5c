"""Replays the past, and sets it beside Contas Regionais and the alternatives."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import (
    SIMULATED,
    Note,
    Progress,
    SourceUnavailableError,
    Text,
    joined,
    msg,
    no_progress,
)
from regional_gdp.common.spans import spans
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, SPLITS
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.groups import alike
from regional_gdp.gdp.replay.intervals import Errors, gdp_errors, half_width
from regional_gdp.gdp.replay.official import official_rows, standard_names
from regional_gdp.gdp.replay.replays import (
    Replayed,
    growth_of,
    late_vintage_years,
    replay,
    replay_day,
    scored_rows,
)
from regional_gdp.gdp.replay.years import YearsSpec, years_to_replay, years_to_score
from regional_gdp.review.comparison import scores
from regional_gdp.review.comparison.alternatives import ibcr_growth, national_growth
from regional_gdp.review.comparison.quarters import replay_quarters
from regional_gdp.review.comparison.result import Comparison

_TABLE = ["state", "year", "activity", "method", "estimate", "official", "error"]
_MORE = ["value_estimate", "value_official", "value_error", "lower", "upper"]
_PROXY_ERRORS = ["state", "activity", "proxy", "position", "error", "method_error"]
Official = Mapping[str, np.ndarray]  # one year's values by row, as `Replayed.values` has them


def compare_states(
    configs: Sequence[Config],
    snapshot: Snapshot,
    years: YearsSpec = None,
    progress: Progress = no_progress,
) -> Comparison:
    found = _Findings(snapshot)
    for group in alike(configs):
        try:
            scored = years_to_score(group, snapshot, years)
        except SourceUnavailableError as error:
            found.failures |= {(config.state, None): error.text for config in group}
            continue
        replays = replay(group[0], snapshot, years_to_replay(group, snapshot, scored), progress)
        errors, late = gdp_errors(replays, snapshot), late_vintage_years(replays)
        for config in group:
            found.add(config, {year: replays[config.state][year] for year in scored}, errors, late)
    if not found.rows:
        raise SourceUnavailableError(next(iter(found.failures.values())))

    order = {config.state: position for position, config in enumerate(configs)}

    def frame(rows: list[tuple[Any, ...]], columns: list[str]) -> pd.DataFrame:
        return pd.DataFrame(sorted(rows, key=lambda row: order[row[0]]), columns=columns)

    table = frame(found.rows, _TABLE + _MORE)
    table["true_vintage"] = table.year.isin(found.true_vintage_years)
    compared = {config.state: config for config in configs if config.state in set(table.state)}
    simulated = [SIMULATED] if any(config.simulated for config in configs) else []
    return Comparison(
        table,
        scores.scores(table),
        scores.head_to_head(table),
        frame(found.sources, ["state", "year", "source", "points"]),
        scores.proxy_ranking(frame(found.proxies, _PROXY_ERRORS)),
        scores.coverage(table),
        compared,
        (*simulated, _vintages_note(table), *snapshot.notes, *_failure_notes(found.failures)),
        partial(replay_quarters, list(compared.values()), snapshot, years, progress),
    )


def _vintages_note(table: pd.DataFrame) -> Note:
    def years(rows: pd.DataFrame) -> Any:
        return spans([pd.Period(year=year, freq="Y") for year in sorted(set(rows.year))])

    true, late = table[table.true_vintage], table[~table.true_vintage]
    texts = [
        msg(
            "Inputs that the store did not hold at the time, the IBCR among them, are late "
            "vintages cut at each date. This flatters the method and the alternatives, and not "
            "equally: expect larger errors in real time."
        )
    ]
    if len(true):
        text = msg("The national accounts are those of the day for {years}.", years=years(true))
        texts.append(text)
    if len(late):
        text = msg(
            "For {years} the national accounts are today's, since revised towards the very totals "
            "that are scored here. Add older national workbooks to replay with those of the day.",
            years=years(late),
        )
        texts.append(text)
    return joined(texts, " ").as_note("late_vintages", warning=True)


class _Findings:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._past: dict[int, Snapshot] = {}
        self._national: dict[tuple[int, tuple[str, ...]], float] = {}
        self.true_vintage_years: set[int] = set()
        self.rows: list[tuple[Any, ...]] = []
        self.sources: list[tuple[Any, ...]] = []
        self.proxies: list[tuple[Any, ...]] = []
        self.failures: dict[tuple[str, int | None], Text] = {}

    def add(
        self,
        config: Config,
        replays: Mapping[int, Replayed],
        errors: Errors,
        late_years: Collection[int],
    ) -> None:
        state, span = config.state, range(min(replays), max(replays) + 1)
        by_row = official_rows(config, self._snapshot, span)
        names = {row: standard_names(config, row) for row in by_row}
        for year, replayed in replays.items():
            official = {row: values[year - span.start] for row, values in by_row.items()}
            if replayed.failure:
                self.failures[state, year] = Text(*replayed.failure)
            elif np.isfinite(official[GDP]).all():
                if not replayed.late_vintage:
                    self.true_vintage_years.add(year)
                margin = half_width(errors, state, replayed.last_benchmark_year, late_years)
                self.rows += self._rows(config, year, replayed, official, names, margin)
                self.sources += [(state, year, *s) for s in _sources(config, replayed, official)]
                self.proxies += [(state, *p) for p in _proxy_errors(replayed, official)]

    def _rows(
        self,
        config: Config,
        year: int,
        replayed: Replayed,
        official: Official,
        names: Mapping[str, tuple[str, ...]],
        margin: float,
    ) -> Iterator[tuple[Any, ...]]:
        past = self._past.setdefault(year, self._snapshot.as_of(replay_day(year)))
        for row, (base, constant, current) in official.items():
            truth, ours, value = (
                growth_of(base, constant),
                replayed.growth(row),
                replayed.values[row][2],
            )
            if np.isnan(truth + ours):
                continue
            off = 100 * (value / current - 1) if current > 0 else np.nan
            bounds = (ours - margin, ours + margin) if row == GDP else (np.nan, np.nan)
            key = (config.state, year, row)
            yield *key, config.method, ours, truth, ours - truth, value, current, off, *bounds
            if (year, names[row]) not in self._national:
                self._national[year, names[row]] = national_growth(past, names[row], year)
            alternatives = {"national": self._national[year, names[row]]}
            if row == GDP:
                alternatives["ibcr"] = ibcr_growth(past, config.state, year)
            for alternative, theirs in alternatives.items():
                if np.isfinite(theirs):
                    yield *key, alternative, theirs, truth, theirs - truth, *[np.nan] * len(_MORE)


def _sources(config: Config, replayed: Replayed, official: Official) -> Iterator[tuple[str, float]]:
    """Each part's error at IBGE's weights; what is left of GDP's error is owed to our weights."""
    rows, parts = scored_rows(config), list(config.components)
    for whole in SPLITS.keys() & rows.keys():
        if any(np.isnan(official[name][:2]).any() for name in rows[whole]):
            parts = list(dict.fromkeys(whole if name in rows[whole] else name for name in parts))
    left = replayed.growth(GDP) - growth_of(*official[GDP][:2])
    for name in parts:
        (base, constant, _), (our_base, our_constant, _) = official[name], replayed.values[name]
        ours = base * our_constant / our_base if our_base else base
        if np.isfinite(points := 100 * (ours - constant) / official[GDP][0]):
            left -= points
            yield name, points
    yield "weights", left


def _proxy_errors(replayed: Replayed, official: Official) -> Iterator[tuple[Any, ...]]:
    for name, candidates in replayed.proxies.items():
        truth, ours = growth_of(*official[name][:2]), replayed.growth(name)
        if np.isfinite(truth + ours):
            for label, position, growth in candidates:
                yield name, label, position, growth - truth, ours - truth


def _failure_notes(failures: Mapping[tuple[str, int | None], Text]) -> Iterator[Note]:
    grouped: dict[tuple[str, Text], list[str]] = {}
    for (state, year), text in failures.items():
        grouped.setdefault((state, text), []).extend([str(year)] if year else [])
    for (state, text), years in grouped.items():
        what = " ".join([state, ", ".join(years)]).strip()
        yield msg("{what} could not be replayed. {text}", what=what, text=text).as_note(
            "not_replayed", state, warning=True
        )
