"""Numbers and quarters as people read them: IBGE's way in Portuguese."""

import math

import pandas as pd

from regional_gdp.common.messages import Language

_SWAP_MARKS = str.maketrans(",.", ".,")


def number(value: float, language: Language, decimals: int = 1) -> str:
    """IBGE's '...' stands for a value that is not available."""
    if math.isnan(value):
        return "..."
    text = f"{value:z,.{decimals}f}"
    return text.translate(_SWAP_MARKS) if language == "pt" else text


def typeset(value: float, language: Language, decimals: int = 1, signed: bool = False) -> str:
    """With a true minus, which a Windows console lacks. What rounds to zero has no sign."""
    text = number(value, language, decimals).replace("-", "−")
    return f"+{text}" if signed and round(value, decimals) > 0 else text


def short_quarter(quarter: pd.Period) -> str:
    """As in IBGE's tables: 2023.IV."""
    return f"{quarter.year}.{('I', 'II', 'III', 'IV')[quarter.quarter - 1]}"


def span(first: object, last: object) -> str:
    return str(first) if first == last else f"{first}–{last}"


def quarter_name(quarter: pd.Period, language: Language) -> str:
    if language == "pt":
        return f"{quarter.quarter}º trimestre de {quarter.year}"
    return f"Q{quarter.quarter} {quarter.year}"
