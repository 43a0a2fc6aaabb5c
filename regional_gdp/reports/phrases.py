"""What the bulletin, the tables and the methodological note say alike."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from regional_gdp.common.formats import short_quarter, span
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.wording import Wording


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def quarter_spans(quarters: pd.PeriodIndex) -> str:
    """'2010.I–2022.IV, 2024.II'."""
    runs = np.split(np.arange(len(quarters)), np.flatnonzero(np.diff(quarters.asi8) > 1) + 1)
    return ", ".join(
        span(short_quarter(quarters[run[0]]), short_quarter(quarters[run[-1]]))
        for run in runs
        if len(run)
    )


def cutoff(estimate: Estimate, say: Wording) -> Iterator[str]:
    if day := estimate.snapshot.cutoff:
        yield say(
            "Only the periods published by {day} are used; their figures may be later revisions.",
            day=day,
        )
