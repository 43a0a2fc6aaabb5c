"""Figures that add up several rows, and must not come out low when one row is unreadable."""

from collections import defaultdict
from collections.abc import Hashable

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.observations import Collector, covers
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL

from .labels import Sheet

Totals = dict[str, dict[Period, dict[str, float]]]  # series -> month -> territory -> value


class Sums:
    """For tables in which each figure has the same few parts month after month."""

    def __init__(self, sheet: Sheet, collector: Collector) -> None:
        self._sheet, self._collector = sheet, collector
        self._parts: dict[tuple[str, str], dict[Period, dict[Hashable, tuple[float, int]]]] = (
            defaultdict(lambda: defaultdict(dict))
        )
        self._lost: set[tuple[str, str | None, Period | None]] = set()

    def add(
        self, series: str, territory: str, period: Period, part: Hashable, value: float, index: int
    ) -> None:
        earlier, first = self._parts[series, territory][period].setdefault(part, (value, index))
        if earlier != value:
            problem = msg(
                "it has {value:.15g} for what is {earlier:.15g} in row {row}",
                value=value,
                earlier=earlier,
                row=self._sheet.place(first),
            )
            error = self._sheet.damaged(index, problem)
            self._collector.contradict(series, territory, period, error)
            self._collector.withhold(series, BRAZIL, period)

    def lose(
        self, why: InputError, series: str, territory: str | None, period: Period | None
    ) -> None:
        """A row that was left out, with as much as could be told of it."""
        self._collector.leave_out(why, series)
        self._lost.add((series, territory, period))
        if period and series:
            self._withhold(series, territory or BRAZIL, period)

    def totals(self) -> Totals:
        totals: Totals = defaultdict(lambda: defaultdict(dict))
        for (series, territory), months in self._parts.items():
            for period, parts in months.items():
                totals[series][period][territory] = sum(value for value, _ in parts.values())
        for series, territory in self._parts if self._lost else ():
            self._withhold_incomplete(series, territory, sorted(totals[series]))
        return totals

    def _withhold_incomplete(self, series: str, territory: str, periods: list[Period]) -> None:
        """A lost row may be the part that a figure lacks and its neighbours have."""
        months = self._parts[series, territory]
        suspects = {p for s, t, p in self._lost if covers(s, series) and t in (None, territory)}
        if len(periods) == 1 and any(  # no neighbour to go by
            covers(s, series) and (t, p) in ((territory, None), (None, periods[0]))
            for s, t, p in self._lost
        ):
            self._withhold(series, territory, periods[0])
        for position, period in enumerate(periods):
            around = periods[max(position - 1, 0) : position + 2]
            usual = {part for near in around for part in months.get(near, ())}
            if suspects & {None, period} and usual.difference(months.get(period, ())):
                self._withhold(series, territory, period)

    def _withhold(self, series: str, territory: str, period: Period) -> None:
        for each in (territory, BRAZIL):
            self._collector.withhold(series, each, period)


class LostRows:
    """An undated row belongs to the month before or after it, if the file is in order of time."""

    def __init__(self, collector: Collector, series: str) -> None:
        self._collector, self._series = collector, series
        self._months: list[Period] = []  # as they come
        self._suspects: set[Period] = set()
        self._just_lost = False

    def reach(self, period: Period) -> None:
        if not self._months or period != self._months[-1]:
            self._months.append(period)
        if self._just_lost:
            self._suspects.add(period)
            self._just_lost = False

    def lose(self, why: InputError) -> None:
        self._collector.leave_out(why, self._series)
        self._suspects.update(self._months[-1:])
        self._just_lost = True

    def withhold_months(self) -> None:
        in_order = len(set(self._months)) == len(self._months)
        for period in self._suspects:
            self._collector.withhold(self._series, None, period if in_order else None)
