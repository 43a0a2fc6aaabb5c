"""Seasonal adjustment of a state's rows: each on its own, or the totals from their activities."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.seasonal import Adjustment, SeasonalOptions, adjust_all, notes
from regional_gdp.seasonal.checks import reasons_for_care
from regional_gdp.seasonal.indirect import Part, from_parts


def adjusted_rows(
    economy: Economy, shown: np.ndarray, indices: Mapping[str, pd.Series], options: SeasonalOptions
) -> dict[str, Adjustment]:
    """Of the rows that have an index."""
    config = economy.config
    adjustable = {row: index for row, index in indices.items() if index.notna().any()}
    state = None if config.simulated else config.state
    done = adjust_all(adjustable, options, state, config.name_of, economy.rows)
    for row in [row for row in done if _is_indirect(economy, row, options, done)]:
        parts = [
            Part(
                config.name_of(name),
                economy.account(name).value_added.previous_prices.ravel()[shown],
                indices[name].to_numpy(),
                done.get(name),
            )
            for name in economy.rows[row]
        ]
        done[row] = from_parts(config.name_of(row), indices[row], parts, done[row], row == GDP)
    return {
        row: replace(one, notes=(*one.notes, *_care(economy, row, one)))
        for row, one in done.items()
    }


def needed_for_gdp(economy: Economy, indices: Mapping[str, pd.Series]) -> dict[str, pd.Series]:
    parts = economy.rows[GDP] if economy.config.seasonal.totals == "indirect" else ()
    return {row: one for row, one in indices.items() if row in (GDP, *parts)}


def _is_indirect(
    economy: Economy, row: str, options: SeasonalOptions, done: Mapping[str, Adjustment]
) -> bool:
    """A total with settings of its own is adjusted by them, as is one with no adjusted part."""
    parts = economy.rows[row]
    return (
        options.totals == "indirect"
        and options.method != "none"
        and row not in options.series
        and len(parts) > 1
        and any(done[name].method != "none" for name in parts if name in done)
    )


def _care(economy: Economy, row: str, adjustment: Adjustment) -> Iterator[Note]:
    """The verdicts on other rows are left to seasonal.html."""
    if row in (GDP, *SECTORS) and (reasons := reasons_for_care(adjustment)):
        yield notes.about(economy.config.name_of(row), notes.use_with_care(reasons))
