"""Naming periods briefly."""

from collections.abc import Iterable

import numpy as np
import pandas as pd


def spans(periods: Iterable[pd.Period]) -> str:
    """'2010Q1–2010Q4, 2023Q4'."""
    if not isinstance(periods, pd.PeriodIndex):
        periods = list(periods)
    if not len(periods):
        return ""
    index = pd.PeriodIndex(periods)
    ordinals = np.sort(index.asi8)
    breaks = np.flatnonzero(np.diff(ordinals) != index.freq.n)
    runs = zip(ordinals[np.append(0, breaks + 1)], ordinals[np.append(breaks, -1)], strict=True)
    return ", ".join(
        "–".join(str(pd.Period(ordinal=end, freq=index.freq)) for end in sorted({*ends}))
        for ends in runs
    )
