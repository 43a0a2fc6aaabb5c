"""A total chained from its seasonally adjusted parts, and set against its direct adjustment."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, Text
from regional_gdp.methods.rates import quarter_on_quarter
from regional_gdp.seasonal import notes
from regional_gdp.seasonal.checks import LARGE_GAP, reasons_for_care
from regional_gdp.seasonal.results import Adjustment, Diagnostics, Statistic, Stretch
from regional_gdp.seasonal.significance import residual_seasonality_tests


class Part(NamedTuple):
    name: Text
    values: np.ndarray  # at the previous year's prices, which add up
    volume: np.ndarray  # its unadjusted index
    adjustment: Adjustment | None  # None if it has no index at all

    @property
    def adjusted_values(self) -> np.ndarray:
        """Where there is no index, the values as they are."""
        if self.adjustment is None:
            return self.values
        ratio = self.adjustment.adjusted.to_numpy() / self.volume
        return self.values * np.where(np.isnan(ratio), 1.0, ratio)


def from_parts(
    name: Text, index: pd.Series, parts: Sequence[Part], direct: Adjustment, headline: bool
) -> Adjustment:
    """Annual overlap, on the unadjusted total's own years, so that the two never drift apart.

    A large gap to `direct` is a warning if the total is the `headline`, and otherwise a note.
    """
    known = index.notna().to_numpy()
    values = np.where(known, np.sum([part.values for part in parts], axis=0), np.nan)
    adjusted = index * np.sum([part.adjusted_values for part in parts], axis=0) / values
    stretch = Stretch(adjusted.to_numpy()[known], index.index[known])
    tests = residual_seasonality_tests(stretch)
    tests["doubtful_parts"] = Statistic(_doubtful_share(parts, values))
    told = [*_without_index(parts, known), *notes.if_negative(index, adjusted)]
    ours, theirs = (quarter_on_quarter(one.to_numpy()) for one in (adjusted, direct.adjusted))
    if np.isfinite(gaps := np.abs(ours - theirs)).any():
        tests["gap_to_direct"] = Statistic(mean := float(np.nanmean(gaps)))
        if gaps[-1] > LARGE_GAP:
            told.append(notes.latest_gap(index.index[-1], ours[-1], theirs[-1], headline))
        if mean > LARGE_GAP:
            told.append(notes.mean_gap(mean))
    # What `adjust_all` tells once for many series may have been left with this one.
    shared = [n for n in direct.notes if n.kind == "seasonal_calendar" or n.subject != name.en]
    return Adjustment(
        adjusted=adjusted,
        factors=index / adjusted,
        multiplicative=True,
        method="indirect",
        notes=(*(notes.about(name, note) for note in told), *shared),
        diagnostics=Diagnostics(tests=tests),
        direct=direct,
    )


def _without_index(parts: Sequence[Part], known: np.ndarray) -> Iterator[Note]:
    names = [p.name for p in parts if (np.isnan(p.volume) & (p.values != 0) & known).any()]
    if names:
        yield notes.parts_as_they_are(names)


def _doubtful_share(parts: Sequence[Part], total: np.ndarray) -> float:
    """Per cent of the parts' quarterly movement that is in those to be used with care."""
    doubtful = whole = 0.0
    for part in parts:
        if part.adjustment is not None:
            changes = np.diff(part.adjustment.adjusted.to_numpy())
            movement = np.nansum(np.abs(changes * (part.values / part.volume / total)[1:]))
            whole += movement
            doubtful += movement * bool(reasons_for_care(part.adjustment))
    return float(100 * doubtful / whole) if whole else 0.0
