"""Naming periods briefly."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from regional_gdp.common.formats import Language


class Spans(str):
    """In Portuguese a quarter is a trimestre: 2023T4."""

    def in_language(self, language: Language) -> str:
        return self.replace("Q", "T") if language == "pt" else str(self)


def spans(periods: Iterable[pd.Period]) -> Spans:
    """'2010Q1–2010Q4, 2023Q4'."""
    if not isinstance(periods, pd.PeriodIndex):
        periods = list(periods)
    if not len(periods):
        return Spans()
    index = pd.PeriodIndex(periods)
    ordinals = np.sort(index.asi8)
    breaks = np.flatnonzero(np.diff(ordinals) != index.freq.n)
    runs = zip(ordinals[np.append(0, breaks + 1)], ordinals[np.append(breaks, -1)], strict=True)
    named = (
        "–".join(str(pd.Period(ordinal=end, freq=index.freq)) for end in sorted({*ends}))
        for ends in runs
    )
    return Spans(", ".join(named))
