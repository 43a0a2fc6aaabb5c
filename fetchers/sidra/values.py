"""SIDRA's values, gathered into the series that their variable and categories make."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations
from typing import Any

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import DecimalMark, cell_text, parse_number
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.text import fold, slug

from .catalogue import Category, Table, Variable, tables

_INDEX = re.compile(r"numero-indice|\bindice\b")
_RATIO = re.compile(r"%|variacao|percentual|\bmedi[oa]\b|\btaxa\b")
ZERO = "-"
# Withheld, not applicable, not available.
UNKNOWN = frozenset({"", "x", "..", "..."})
_PERIODS_SHOWN = 6
Figure = tuple[str, str, Period]  # series, territory and period


@dataclass(frozen=True)
class Target:
    series: str
    is_index: bool
    dash_is_zero: bool  # in an index, a rate or a mean, SIDRA's "-" marks what was not surveyed
    since: int = 0
    factor: float = 1
    month_of_quarter: int = 0
    sums: tuple[tuple[str, int], ...] = ()  # the series that it is a part of, and of how many
    is_total: bool = False  # a sum of other categories stands in where it has no figure
    left_out_of: str = ""  # for a category that the catalogue lacks, the family it would be in

    @property
    def subject(self) -> str:
        """The series whose users must hear of a fault in this one."""
        return self.sums[0][0] if self.sums and self.series.startswith("sidra.") else self.series


@lru_cache(maxsize=4096)
def target_of(number: int, variable_label: str, category_labels: tuple[str, ...]) -> Target:
    """What the catalogue lacks is called sidra.<table>.<variable>.<category>, after its labels."""
    generated = ".".join(["sidra", str(number), *map(slug, (variable_label, *category_labels))])
    is_ratio = bool(_RATIO.search(fold(variable_label)))
    is_index = not is_ratio and bool(_INDEX.search(fold(variable_label)))
    dash_is_zero = not (is_ratio or is_index)
    table = tables().get(number)
    variable = table.variable(variable_label) if table else None
    categories = _categories(table, category_labels) if table else None
    if table is None or variable is None:
        return Target(generated, is_index, dash_is_zero)
    if categories is None:
        is_item = len(category_labels) == 1 and fold(category_labels[0]) != "total"
        family = variable.series_of([]) if is_item else ""
        return Target(generated, is_index, dash_is_zero, left_out_of=family)
    names = [category.name for category in categories if category.name is not None]
    return Target(
        variable.series_of(names) if len(names) == len(categories) else generated,
        is_index,
        dash_is_zero,
        variable.since,
        variable.factor,
        _month_of_quarter(table, categories),
        _sums(table, variable, categories),
        any(
            c.name in among.sums for among, c in zip(table.classifications, categories, strict=True)
        ),
    )


def _categories(table: Table, labels: tuple[str, ...]) -> list[Category] | None:
    """One for each of the table's classifications, which a download may show in any order."""
    if len(labels) != len(table.classifications):
        return None
    for ordered in permutations(labels):
        pairs = zip(table.classifications, ordered, strict=True)
        found = [category for among, label in pairs if (category := among.category(label))]
        if len(found) == len(labels):
            return found
    return None


def _month_of_quarter(table: Table, categories: list[Category]) -> int:
    for classification, category in zip(table.classifications, categories, strict=True):
        if category.code in classification.months:
            return classification.months.index(category.code) + 1
    return 0


def _sums(
    table: Table, variable: Variable, categories: list[Category]
) -> tuple[tuple[str, int], ...]:
    return tuple(
        (variable.series_of([name]), len(parts))
        for classification, category in zip(table.classifications, categories, strict=True)
        for name, parts in classification.sums.items()
        if category.code in parts
    )


def number_in(name: str, place: str, cell: Any, decimal: DecimalMark) -> float | None:
    """None for SIDRA's dash."""
    number = parse_number(cell, decimal)
    if number is None and cell_text(cell) not in (ZERO, "–"):
        raise InputError.saying(
            "{name}, row {place}: '{cell}' is neither a number nor one of SIDRA's symbols. "
            "Download the table again, without extra columns.",
            name=name,
            place=place,
            cell=cell,
        )
    return number


class Values:
    def __init__(self, file_name: str) -> None:
        self.collector = Collector(file_name)
        self._file_name = file_name
        self._first: dict[Figure, tuple[float, str]] = {}
        self._parts: dict[tuple[str, int, str, Period], dict[str, float]] = {}
        self._totals: dict[Figure, float] = {}
        self._left_out: dict[str, set[str]] = {}

    def add(
        self,
        target: Target,
        territory: str,
        period: Period,
        value: float | None,
        place: str,
        categories: tuple[str, ...],
    ) -> None:
        """`value` is None for SIDRA's dash. `categories` are the labels as the file has them."""
        if value is None and not target.dash_is_zero:
            return
        if (target.is_index and value == 0) or period.year < target.since:
            return
        if target.month_of_quarter:
            period = Period("M", period.year, (period.number - 1) * 3 + target.month_of_quarter)
        value = (value or 0.0) * target.factor
        figure, label = (target.series, territory, period), ", ".join(sorted(categories))
        first, first_label = self._first.setdefault(figure, (value, label))
        for series, count in target.sums:
            parts = self._parts.setdefault((series, count, territory, period), {})
            parts[target.series] = value if parts.get(target.series, value) == value else math.nan
        if first != value and first_label != label:
            self.collector.withhold(target.series)
            why = _clash(self._file_name, target.series, first_label, label)
            self.collector.leave_out(why, target.series)
            return
        if target.is_total:
            self._totals[figure] = value or first
            if not value:  # a dash may only mean that the total was not yet published
                return
        self.collector.add(*figure, value, place)
        if value < 0 and target.dash_is_zero:
            self.collector.note(_negative(target.series, territory, period, value))
        if value and target.left_out_of:
            self._left_out.setdefault(target.left_out_of, set()).add(target.series)

    def observations(self) -> Observations:
        self._add_sums()
        for family, names in self._left_out.items():
            self.collector.note(_left_out(family, sorted(names)))
        return self.collector.observations()

    def _add_sums(self) -> None:
        """A published total comes first. A part that is withheld is never taken for zero."""
        zeros = {key for key, total in self._totals.items() if not total}
        incomplete: dict[tuple[str, str], list[Period]] = {}
        for (series, count, territory, period), parts in self._parts.items():
            if self._totals.get(key := (series, territory, period)):
                continue
            if len(parts) == count and not math.isnan(total := sum(parts.values())):
                self.collector.add(*key, total)
            elif any(parts.values()):
                incomplete.setdefault((series, territory), []).append(period)
            if any(parts.values()):
                zeros.discard(key)
        for key in sorted(zeros):
            self.collector.add(*key, 0.0)
        for (series, territory), periods in incomplete.items():
            self.collector.note(_incomplete(series, territory, sorted(periods)[::-1]))


def _clash(file_name: str, series: str, label: str, other: str) -> Text:
    return msg(
        "{file_name}: '{label}' and '{other}' would both be {series}, so neither is used. "
        "Download the table from SIDRA's site with only one of them, and import it.",
        file_name=file_name,
        label=label,
        other=other,
        series=series,
    )


def _incomplete(series: str, territory: str, periods: list[Period]) -> Note:
    return msg(
        "{series} ({territory}) is left out in {when}: it is a sum of SIDRA's categories, and "
        "some of them are withheld or missing.",
        series=series,
        territory=territory,
        when=joined(periods, most=_PERIODS_SHOWN),
    ).as_note("assumption", series, warning=True, territory=territory)


def _left_out(family: str, names: list[str]) -> Note:
    stem = names[0].rpartition(".")[0]
    items = ", ".join(name.rpartition(".")[2] for name in names)
    return msg(
        "{family} leaves out some of SIDRA's categories. They are kept as {stem}.<name>: {items}.",
        family=family,
        stem=stem,
        items=items,
    ).as_note("assumption", family)


def _negative(series: str, territory: str, period: Period, value: float) -> Note:
    return msg(
        "{series} ({territory}) is negative in {period} ({value:g}). It is kept as published.",
        series=series,
        territory=territory,
        period=period,
        value=value,
    ).as_note("assumption", series, warning=True, territory=territory)


def metropolitan_note(series: str) -> Note:
    return msg(
        "{series}: a state's figures are those of its capital or metropolitan area.", series=series
    ).as_note("assumption", series)
