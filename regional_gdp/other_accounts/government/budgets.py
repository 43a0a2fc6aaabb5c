"""The sample's reports on one grid of months, with the missing ones filled in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.periods import MONTHS_IN, first_months_of, frequency_of, period_index
from regional_gdp.indicators.context import NoDataError
from regional_gdp.other_accounts.government.names import (
    DEFICIT,
    INTRA,
    LABELS,
    OTHER,
    PERSONNEL,
    Entity,
    stage_of,
)

Find = Callable[[str, str], pd.Series | None]  # by name and territory
_MILLION = 1e6
_YEAR = 12


@dataclass(frozen=True)
class Line:
    """One item of one government, by month, in R$ million."""

    entity: Entity
    item: str
    values: np.ndarray
    filled: np.ndarray


@dataclass(frozen=True)
class Budgets:
    months: np.ndarray  # whole quarters; see Period.first_month
    lines: list[Line] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @property
    def quarters(self) -> pd.PeriodIndex:
        return period_index("Q", self.months[::3])

    def mostly_reported(self) -> slice:
        """From the first to the last quarter with half of the payroll reported in every month."""
        lines = [line for line in self.lines if line.item == PERSONNEL] or self.lines
        balance = np.sum([np.abs(x.values) * np.where(x.filled, -1, 1) for x in lines], axis=0)
        whole = np.flatnonzero((balance.reshape(-1, 3) >= 0).all(axis=1))
        return slice(whole[0], whole[-1] + 1) if len(whole) else slice(0)


def read_budgets(
    find: Find, sample: Sequence[Entity], items: Sequence[str], settled: int | None = None
) -> Budgets:
    """Lines without a year of reports by the end of the year `settled` stay out."""
    notes: list[Note] = []
    found: dict[str, dict[Entity, tuple[np.ndarray, np.ndarray]]] = {item: {} for item in items}
    for item in items:
        for entity in sample:
            if (series := find(entity.series(item), entity.territory)) is None:
                continue
            months, values = _by_month(series, item)
            early = months if settled is None else months[months // 12 + 1970 <= settled]
            if len(set(early % 12)) == 12 and frequency_of(series.index) != "Y":
                found[item][entity] = months, values
            else:
                notes.append(_too_short(entity, item))
    reported = [months for lines in found.values() for months, _ in lines.values()]
    if not reported:
        raise _no_reports(sample)
    first, last = min(m[0] for m in reported), max(m[-1] for m in reported)
    budgets = Budgets(np.arange(first // 3 * 3, last // 3 * 3 + 3), notes=notes)
    for item, lines in found.items():
        if lines:
            _add(budgets, item, lines)
    return budgets


def _by_month(series: pd.Series, item: str) -> tuple[np.ndarray, np.ndarray]:
    """Half a bimester in each of its months makes Q1 = B1 + B2/2, Q2 = B2/2 + B3, and so on."""
    if item in (PERSONNEL, OTHER):
        series = series[series > 0]  # an empty report: no government spends nothing
    length = MONTHS_IN[frequency_of(series.index)]
    months = (first_months_of(series.index)[:, None] + np.arange(length)).ravel()
    return months, np.repeat(series.to_numpy(dtype=float), length) / length / _MILLION


def _add(budgets: Budgets, item: str, lines: dict[Entity, tuple[np.ndarray, np.ndarray]]) -> None:
    reported = np.full((len(lines), len(budgets.months)), np.nan)
    for row, (months, values) in zip(reported, lines.values(), strict=True):
        row[months - budgets.months[0]] = values
    guide = None
    if item in (INTRA, DEFICIT) or stage_of(item) == "arrears":
        payrolls = [line.values for line in budgets.lines if line.item == PERSONNEL]
        guide = np.sum(payrolls, axis=0) if payrolls else np.ones(len(budgets.months))
    filled = _fill(reported, guide)
    for entity, values, holes in zip(lines, filled, np.isnan(reported), strict=True):
        budgets.lines.append(Line(entity, item, values, holes))


def filled_notes(budgets: Budgets, shown: pd.PeriodIndex) -> list[Note]:
    within = np.isin(budgets.months // 3, shown.asi8)
    governments: dict[tuple[str, str], list[str]] = {}
    for line in budgets.lines:
        if when := spans(period_index("M", budgets.months[line.filled & within])):
            governments.setdefault((line.item, when), []).append(line.entity.label)
    return [
        msg(
            "{item} of {who} has no usable report for {when}. Those months follow the adjacent "
            "year's, at the growth of the other governments or else at its own.",
            item=LABELS[item],
            who=", ".join(who),
            when=when,
        ).as_note("filled_gap", f"spending.{item}")
        for (item, when), who in governments.items()
    ]


def _too_short(entity: Entity, item: str) -> Note:
    return msg(
        "{item} of {entity} is left out: it lacks a year of monthly or bimonthly reports.",
        item=LABELS[item],
        entity=entity.label,
    ).as_note("left_out", entity.series(item), warning=True)


def _no_reports(sample: Sequence[Entity]) -> NoDataError:
    if not sample:
        return NoDataError.saying(
            "The sample has no government in this territory. Check `spheres` and `municipalities`."
        )
    name = f"{sample[0].series(PERSONNEL)} ({sample[0].territory})"
    return NoDataError.saying(
        "There is not a year of budget reports, such as {name}. Fetch them from Siconfi, by "
        "running without --offline and --data, or add their files.",
        name=name,
    )


def _fill(reported: np.ndarray, guide: np.ndarray | None = None) -> np.ndarray:
    """A missing month is the same month of the year before, times the others' growth.

    Rows are governments. Where no other reported, the growth is the government's own over its
    latest reports. Only months with no year before them are carried back from the year after, so
    a new report leaves earlier months alone. A `guide` gives the growth for items too erratic to
    give their own.
    """
    forward = _carry(reported, reported, guide)
    backward = _carry(forward[:, ::-1], reported[:, ::-1], None if guide is None else guide[::-1])
    return backward[:, ::-1]


def _carry(values: np.ndarray, reported: np.ndarray, guide: np.ndarray | None) -> np.ndarray:
    values = values.copy()
    now, before = reported[:, _YEAR:], reported[:, :-_YEAR]
    paired = ~np.isnan(now + before)
    for step in np.flatnonzero(np.isnan(values[:, _YEAR:]).any(axis=0)):
        for row in np.flatnonzero(np.isnan(values[:, step + _YEAR])):
            if guide is not None:
                growth = guide[step + _YEAR] / guide[step]
            elif (others := paired[:, step]).any():
                growth = now[others, step].sum() / before[others, step].sum()
            elif len(latest := np.flatnonzero(paired[row, :step])[-_YEAR:]):
                growth = now[row, latest].sum() / before[row, latest].sum()
            else:
                growth = 1.0
            values[row, step + _YEAR] = values[row, step] * growth
    return values
