"""Words and pieces of sentences that reports share."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language, Text
from regional_gdp.data.territories import STATES

# As the states themselves write it; the rest take "do".
_PREPOSITIONS = {"BA": "da", "PB": "da"} | dict.fromkeys(
    ("AL", "GO", "MG", "MS", "MT", "PE", "RO", "RR", "SC", "SE", "SP"), "de"
)


@dataclass(frozen=True)
class Wording:
    language: Language

    def __call__(self, en: str, pt: str) -> str:
        return Text(en, pt).in_language(self.language)

    def of_state(self, state: str) -> str:
        if state not in STATES:
            return self("of the simulated state", "do estado simulado")
        name = STATES[state].name
        english = f"of the {name}" if state == "DF" else f"of {name}"
        return self(english, f"{_PREPOSITIONS.get(state, 'do')} {name}")

    def number(self, value: float, decimals: int = 1) -> str:
        return typeset(value, self.language, decimals)

    def percent(self, value: float, decimals: int = 1) -> str:
        return self.number(value, decimals) + "%" * math.isfinite(value)

    def points(self, value: float) -> str:
        return f"{typeset(value, self.language, signed=True)}\xa0{self('pp', 'p.p.')}"

    def money(self, millions: float) -> str:
        billions = round(abs(millions), 1) >= 1000
        amount = round(float(millions / 1000 if billions else millions), 1)
        stem = "bilh" if billions else "milh"
        unit = self("billion" if billions else "million", stem + ("ão", "ões")[abs(amount) >= 2])
        return f"R$\xa0{self.number(amount)}\xa0{unit}"

    def moved(self, rate: float, plural: bool = False) -> str:
        """A verb and its figure, which agree after rounding."""
        size = self.percent(abs(rate))
        if direction(rate) > 0:
            return self(f"grew {size}", f"{'cresceram' if plural else 'cresceu'} {size}")
        if direction(rate) < 0:
            return self(f"fell {size}", f"{'recuaram' if plural else 'recuou'} {size}")
        return self(
            f"{'were' if plural else 'was'} flat ({size})",
            f"{'apresentaram' if plural else 'apresentou'} estabilidade ({size})",
        )

    def listed(self, items: Iterable[str]) -> str:
        """With semicolons where an item has commas of its own."""
        *first, last = items = list(items)
        separator = "; " if any(", " in item for item in items) else ", "
        closing = separator.strip(", ") + self(" and ", " e ")
        return separator.join(first) + closing + last if first else last


def direction(value: float) -> int:
    """The sign of a figure as it is printed; 0 for one that is not available."""
    printed = round(float(value), 1)
    return (printed > 0) - (printed < 0)


def state_name(state: str) -> str:
    return STATES[state].name if state in STATES else state
