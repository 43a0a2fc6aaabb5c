"""Numbers, dates and quarters as people read them: IBGE's way in Portuguese."""

from __future__ import annotations

import math
import string
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import pandas as pd

Language = Literal["pt", "en"]
_FORMATTER = string.Formatter()
_SWAP_MARKS = str.maketrans(",.", ".,")


def fill(template: str, language: Language, values: Mapping[str, object]) -> str:
    """As `str.format`, with each value written by `in_locale`."""
    words = []
    for text, name, spec, conversion in _pieces(template):
        words.append(text)
        if name is not None:
            value = _FORMATTER.convert_field(values[name], conversion)
            words.append(in_locale(value, language, spec or ""))
    return "".join(words)


def in_locale(value: Any, language: Language, spec: str = "") -> str:
    """A text, number, day or quarter. A bare integer is left alone: it may be a year or a row."""
    if type(value) is str:
        return format(value, spec)
    if hasattr(value, "in_language"):
        return format(value.in_language(language), spec)
    if isinstance(value, float) or (spec and hasattr(value, "__index__")):
        text = _without_exponent(format(value, spec), signed="+" in spec)
        return text.translate(_SWAP_MARKS) if language == "pt" else text
    if language == "pt" and isinstance(value, date) and not spec:
        return f"{value:%d/%m/%Y}"
    frequency = getattr(value, "freqstr", getattr(value, "frequency", ""))
    if language == "pt" and frequency in ("Q", "Q-DEC"):
        return str(value).replace("Q", "T")
    return format(value, spec)


@lru_cache(maxsize=4096)
def _pieces(template: str) -> tuple[tuple[str, str | None, str | None, str | None], ...]:
    return tuple(_FORMATTER.parse(template))


def _without_exponent(text: str, signed: bool) -> str:
    if "e" not in text:
        return text
    from decimal import Decimal

    return format(Decimal(text), "+,f" if signed else ",f")


def number(value: float, language: Language, decimals: int = 1) -> str:
    """IBGE's '...' stands for a value that is not available."""
    if math.isnan(value):
        return "..."
    return in_locale(float(value), language, f"z,.{decimals}f")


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
