"""Which figure is asked for, and where it lies in the economy's tables."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined
from regional_gdp.data.classification import GDP
from regional_gdp.data.periods import parse_quarter
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.estimate import Estimate


@dataclass(frozen=True)
class Place:
    estimate: Estimate
    quarter: pd.Period
    row: str

    @property
    def economy(self) -> Economy:
        return self.estimate.economy

    @cached_property
    def at(self) -> tuple[int, int]:
        return self.quarter.year - self.economy.benchmark_years.start, self.quarter.quarter - 1

    @property
    def base_row(self) -> int:
        """The year before; the economy's first year is its own base."""
        return max(self.at[0] - 1, 0)

    @property
    def base_year(self) -> int:
        return self.economy.benchmark_years.start + self.base_row

    @property
    def held(self) -> bool:
        """True if the back series is an earlier release's, with later quarters linked on."""
        return any(note.kind == "held" for note in self.economy.notes)

    @cached_property
    def flow(self) -> Flow:
        return self.economy.account(self.row).value_added

    @cached_property
    def gdp(self) -> Flow:
        return self.economy.account(GDP).value_added

    @cached_property
    def figures(self) -> dict[str, Any]:
        return self.figures_of(self.row)

    def figures_of(self, row: str) -> dict[str, Any]:
        rows, position = list(self.economy.rows), self.estimate.quarters.get_loc(self.quarter)
        return self.estimate.figures.iloc[position * len(rows) + rows.index(row)].to_dict()

    def label(self, row: str) -> Text:
        return Text(self.estimate.config.label(row, "en"), self.estimate.config.label(row, "pt"))


def read_quarter(estimate: Estimate, text: str | pd.Period) -> pd.Period:
    """It may lie past the estimate's end."""
    try:
        return parse_quarter(text)
    except InputError:
        raise _no_such_quarter(estimate, text) from None


def locate(estimate: Estimate, quarter: str | pd.Period, activity: str) -> Place:
    period = read_quarter(estimate, quarter)
    if period not in estimate.quarters:
        raise _no_such_quarter(estimate, quarter)
    return Place(estimate, period, _row(estimate, activity))


def _no_such_quarter(estimate: Estimate, text: str | pd.Period) -> InputError:
    first, last = estimate.quarters[[0, -1]]
    return InputError.saying(
        "There is no quarter '{text}' in this estimate. Choose one from {first} to {last}.",
        text=text,
        first=first,
        last=last,
    )


def _row(estimate: Estimate, activity: str) -> str:
    config, rows = estimate.config, estimate.economy.rows
    if (row := config.row_named(activity, rows)) in rows:
        return row
    choices = (joined([row, config.title(row)], ": ") for row in rows)
    raise InputError.saying(
        "{state} has no activity '{activity}'. Choose one by name or label:\n  {choices}",
        state=config.name,
        activity=activity,
        choices=joined(choices, "\n  "),
    )
