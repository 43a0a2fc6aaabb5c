"""A sheet's values, each with what its row, its column and the titles say about it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.cells import cell_text, parse_period, unmarked
from regional_gdp.data.files.document import place
from regional_gdp.data.observations import Collector
from regional_gdp.data.territories import find_territory

from ..shared.entries import (
    BAD_CELLS,
    Entry,
    bad_period,
    bad_territory,
    is_gap,
    is_number,
    row_error,
)
from . import words
from .layout import Layout

ANY_STATE = "*"

_SECOND_TABLE = msg(
    "another table starts here, and is not read. Put each table on a sheet of its own"
)
_TWO_PERIODS = msg("two columns give different periods. Keep the one that the values refer to")
_NO_YEAR = msg("its year is not given. Add a column for the year, or write periods as jan/2023")


@dataclass(frozen=True)
class Labels:
    """What one row or one column says of its values."""

    period: Any = None  # a cell that gives a month, bimester or quarter with its year
    year: int | None = None
    part: str | None = None  # of the year
    territory: str | None = None
    names: tuple[str, ...] = ()

    @property
    def timed(self) -> bool:
        return bool(self.period or self.year or self.part)

    def with_time(self, cell: Any, heading: str) -> "Labels | None":
        if year := words.year_of(cell):
            return replace(self, year=year)
        if words.is_period(cell):
            return replace(self, period=unmarked(cell))
        part = words.part_of_year(cell, heading)
        return replace(self, part=part) if part else None


@dataclass
class Table:
    file_name: str
    sheet: str
    layout: Layout
    faults: Collector
    has_commas: bool  # between its cells, so that a decimal comma may have split a number
    left_out: list[str] = field(default_factory=list)

    def entries(self) -> list[Entry]:
        """Empty if this is not a table of time series."""
        layout = self.layout
        columns = {column: self._column(column) for column in layout.columns("value")}
        headed = [labels for c, labels in columns.items() if not self._is_summary(c)]
        timed = sum(labels.timed for labels in headed)
        if not layout.columns("time") and timed < min(2, len(headed) or 1):
            return []
        self.left_out += layout.strays
        columns, rows = self._without_summaries(columns), list(self._rows())
        everything = [*columns.values(), *(labels for _, labels in rows)]
        names = words.series_names(name for labels in everything for name in labels.names)
        titles = [self.sheet, *layout.titles]
        territory = words.territory_named(titles) or ANY_STATE
        year = words.year_named([self.sheet]) or words.year_named(titles)
        if len({labels.year for labels in everything} - {None}) > 1:
            year = None  # the table gives its own
        by_part = any(labels.part for labels in everything)
        last_resort, entries = self._last_resort(), []
        for index, row in rows:
            for position, column in columns.items():
                period = row.period or column.period
                if not period and (part := row.part or column.part):
                    if not (known := row.year or column.year or year):
                        self.faults.leave_out(self._error(index, _NO_YEAR))
                        continue
                    period = f"{known}{part}"
                elif not period and by_part:
                    continue  # the year's total
                parts = [names[name] for name in (*row.names, *column.names)]
                entries.append(
                    Entry(
                        place(self.sheet, index),
                        ".".join(p for p in parts if not words.VALUE.fullmatch(p)) or last_resort,
                        row.territory or column.territory or territory,
                        period or str(row.year or column.year),
                        layout.body[index][position],
                    )
                )
        return entries

    def _column(self, column: int) -> Labels:
        labels = Labels()
        for cell in self.layout.headings[column]:
            if timed := labels.with_time(cell, "mes" if self._numbers_months() else ""):
                labels = timed
            elif territory := find_territory(cell_text(unmarked(cell))):
                labels = replace(labels, territory=territory)
            elif not words.TIME.fullmatch(words.word(cell)):
                labels = replace(labels, names=(*labels.names, cell_text(cell)))
        return labels

    def _is_summary(self, column: int) -> bool:
        heading = self.layout.heading(column)
        return not self.layout.headings[column] or bool(words.SUMMARY.fullmatch(heading))

    def _numbers_months(self) -> bool:
        headings = {self.layout.heading(c).lstrip("0") for c in self.layout.columns("value")}
        return {"1", "12"} <= headings

    def _without_summaries(self, columns: dict[int, Labels]) -> dict[int, Labels]:
        periods_across = any(labels.timed for labels in columns.values())
        states_across = any(labels.territory for labels in columns.values())
        kept, headed = {}, sum(bool(self.layout.headings[column]) for column in columns)
        for position, labels in columns.items():
            heading = self.layout.heading(position)
            shown = " ".join(map(cell_text, self.layout.headings[position]))
            is_total = words.TOTAL.fullmatch(heading) and headed > 1
            is_summary = words.SUMMARY.fullmatch(heading) and (periods_across or states_across)
            if not shown or is_total or is_summary:
                self.left_out.append(shown or f"#{position + 1}")
            elif periods_across and not labels.timed:
                self.faults.leave_out(self._error(self.layout.header, bad_period(shown)))
            elif states_across and not labels.territory:
                self.faults.leave_out(self._error(self.layout.header, bad_territory(shown)))
            else:
                kept[position] = labels
        return kept

    def _rows(self) -> Iterator[tuple[int, Labels]]:
        """An empty label repeats the one above, as merged cells do."""
        layout, year = self.layout, None
        above: dict[int, str] = {}
        times, values = layout.columns("time"), layout.columns("value")
        others = layout.columns("territory") + layout.columns("name")
        for index, row in layout.body.items():
            has_numbers = any(is_number(row[column]) for column in values)
            if any((h := layout.heading(c)) and h == words.word(row[c]) for c in times + others):
                self.faults.leave_out(self._error(index, _SECOND_TABLE))
                return
            above.update({c: cell_text(row[c]) for c in others if cell_text(row[c])})
            try:
                self._check_commas(index)
                labels = self._time(index, has_numbers)
            except InputError as error:
                self.faults.leave_out(error)
                year = self._year_after_fault(row, year)
                continue
            if labels is None:
                continue
            year = labels.year or year
            if not has_numbers and all(not cell_text(row[column]) for column in values):
                continue
            is_bare = not times and others and not any(cell_text(row[c]) for c in others)
            if is_bare or (times and not labels.timed):
                self.left_out.append(place(self.sheet, index))
                continue
            named = None
            with self.faults.part():
                named = self._named(index, replace(labels, year=year), above)
            if named:
                yield index, named

    def _year_after_fault(self, row: list[Any], year: int | None) -> int | None:
        """A year that cannot be read must not pass the one before it to the months below."""
        times = self.layout.columns("time")
        if own := next(filter(None, (words.year_of(row[column]) for column in times)), None):
            return own
        unread = (c for c in times if cell_text(row[c]) and not words.is_time(row[c]))
        of_months = re.compile("|".join(words.PARTS.values()))
        is_year = any(
            not of_months.fullmatch(self.layout.heading(c)) or re.search(r"\d\d", str(row[c]))
            for c in unread
        )
        return None if is_year else year

    def _check_commas(self, index: int) -> None:
        row, headings = self.layout.body[index], self.layout.headings
        last = max((column for column, found in enumerate(headings) if found), default=0)
        after = row[last + 1 : last + 2]
        if self.has_commas and after and is_number(after[0]):
            raise self._error(index, BAD_CELLS)

    def _time(self, index: int, has_numbers: bool) -> Labels | None:
        """None for a total or a remark."""
        labels = Labels()
        for column in self.layout.columns("time"):
            cell = self.layout.body[index][column]
            if timed := labels.with_time(cell, self.layout.heading(column)):
                if labels.period and parse_period(labels.period) != parse_period(timed.period):
                    raise self._error(index, _TWO_PERIODS)
                labels = timed
            elif words.SUMMARY.fullmatch(words.word(cell)):
                self.left_out.append(cell_text(cell))
                return None
            elif not is_gap(cell):
                if has_numbers or any(map(is_number, cell_text(cell).replace(";", ",").split(","))):
                    raise self._error(index, bad_period(cell))
                return None
        return labels

    def _named(self, index: int, labels: Labels, cells: dict[int, str]) -> Labels | None:
        """None for a total."""
        for column in self.layout.columns("territory"):
            cell = cells.get(column, "")
            if words.SUMMARY.fullmatch(words.word(cell)):
                self.left_out.append(cell)
                return None
            if not (territory := find_territory(unmarked(cell))):
                raise self._error(index, bad_territory(cell))
            labels = replace(labels, territory=territory)
        names = tuple(cells.get(column, "") for column in self.layout.columns("name"))
        if total := next((name for name in names if words.TOTAL.fullmatch(words.word(name))), ""):
            self.left_out.append(total)
            return None
        return replace(labels, names=names)

    def _last_resort(self) -> str:
        sheet, *titles = (
            words.word(words.without_years(text)) for text in (self.sheet, *self.layout.titles)
        )
        if not words.UNNAMED_SHEET.fullmatch(sheet) and not find_territory(sheet.replace("_", " ")):
            return sheet
        return next(filter(None, titles), "value")

    def _error(self, index: int, problem: Text) -> InputError:
        return row_error(self.file_name, place(self.sheet, index), problem)
