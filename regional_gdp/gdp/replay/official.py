"""What a replay is scored against."""

import numpy as np

from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, TAXES
from regional_gdp.data.official import official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.replay.replays import scored_rows


def standard_names(config: Config, row: str) -> tuple[str, ...]:
    if row in (GDP, TAXES):
        return (row,)
    return tuple(part for name in scored_rows(config)[row] for part in config.includes(name))


def official_rows(config: Config, snapshot: Snapshot, years: range) -> dict[str, np.ndarray]:
    """By row, as `Replayed.values` has them, with a line a year; NaN where IBGE has no figure."""
    span, rows = range(years.start - 1, years.stop), {}
    for row in scored_rows(config):
        names = standard_names(config, row)
        values = official_table(snapshot, config.state, names, "value_added", span)
        years_before = values.current[:-1]
        rows[row] = np.column_stack([years_before, values.previous_prices[1:], values.current[1:]])
    return rows
