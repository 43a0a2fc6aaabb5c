"""Naming quarters in messages."""

from collections.abc import Iterable
from itertools import groupby

import pandas as pd

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Note


def runs(periods: Iterable[pd.Period]) -> str:
    """As in '2020Q1–2020Q3, 2021Q2'."""
    grouped = groupby(enumerate(sorted(periods)), lambda pair: pair[1].ordinal - pair[0])
    stretches = ([period for _, period in pairs] for _, pairs in grouped)
    return ", ".join(span(stretch[0], stretch[-1]) for stretch in stretches)


def warning(kind: str, subject: str, en: str, pt: str) -> Note:
    return Note(en, pt, kind, subject, warning=True)
