"""The figures that lead a release: one quarter of a state, and Brazil's beside it."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Language, msg, msg_in
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.indicators.joining import on_grid
from regional_gdp.methods import rates
from regional_gdp.reports.foundations.tables import Column

Figures = Mapping[str, Any]  # one line of the quarterly table, by column

RATES = {
    "qoq_sa": msg("On the previous quarter, seasonally adjusted"),
    "yoy": msg("On the same quarter a year before"),
    "year_to_date": msg_in("in full", "Year to date"),
    "four_quarters": msg("Last four quarters"),
}


def rate_columns(language: Language) -> list[Column]:
    group = msg("Change in volume (%)").in_language(language)
    return [Column(name.in_language(language), 1, group=group) for name in RATES.values()]


def figures_of(estimate: Estimate, quarter: pd.Period) -> dict[str, Figures]:
    """By row; empty if the state lacks the quarter. No raw change passes for an adjusted one."""
    table = estimate.quarterly
    lines = table[table.quarter == str(quarter)].to_numpy()
    figures: dict[str, Figures] = {}
    for line in lines:
        one = dict(zip(table.columns, line, strict=True))
        if not is_adjusted(estimate, one["activity"]):
            one["qoq_sa"] = math.nan
        figures[one["activity"]] = one
    return figures


def is_adjusted(estimate: Estimate, row: str) -> bool:
    """A series that was found to have no seasons is its own adjusted series."""
    done = estimate.seasonal.get(row)
    return done is not None and (
        done.method != "none" or any(note.kind == "not_seasonal" for note in done.notes)
    )


def brazil_rates(snapshot: Snapshot, quarter: pd.Period) -> dict[str, float]:
    """From IBGE's chained indices; empty if they lack the quarter."""
    quarters = pd.period_range(end=f"{quarter.year}Q4", periods=12, freq="Q")

    def by_year(series: str) -> np.ndarray:
        index = snapshot.get(series, BRAZIL)
        if index is None or frequency_of(index.index) != "Q":
            return np.full((3, 4), np.nan)
        values = on_grid(index, quarters).reshape(3, 4)
        return np.where(values > 0, values, np.nan)

    volume = by_year("cnt.gdp.volume")
    tables = {
        "qoq_sa": rates.quarter_on_quarter(by_year("cnt.gdp.volume_sa")),
        "yoy": rates.year_on_year(volume),
        "year_to_date": rates.year_to_date(volume),
        "four_quarters": rates.four_quarters(volume),
    }
    found = {name: float(table[-1, quarter.quarter - 1]) for name, table in tables.items()}
    return found if any(map(math.isfinite, found.values())) else {}
