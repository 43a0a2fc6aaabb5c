"""Words and pieces of sentences that reports share."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language, Text, msg, msg_count, msg_in
from regional_gdp.data.territories import STATES

# In Portuguese, as the states themselves write it; the other names are masculine.
_FEMININE = ("BA", "PB")
_WITHOUT_ARTICLE = ("AL", "GO", "MG", "MS", "MT", "PE", "RO", "RR", "SC", "SE", "SP")


@dataclass(frozen=True)
class Wording:
    """Always named `say`, by which scripts/translate.py finds its messages."""

    language: Language

    def __call__(self, message: Text | str, /, **values: object) -> str:
        """A message of the catalogue, or a ready Text. Users' text goes only in `values`."""
        text = msg(message, **values) if isinstance(message, str) else message
        return text.in_language(self.language)

    def of_state(self, state: str) -> str:
        if state not in STATES:
            return self(msg("of the simulated state"))
        name = STATES[state].name
        if state in _FEMININE:
            return self(msg_in("feminine", "of {name}", name=name))
        if state in _WITHOUT_ARTICLE:
            return self(msg_in("no article", "of {name}", name=name))
        if state == "DF":
            return self(msg_in("masculine", "of the {name}", name=name))
        return self(msg_in("masculine", "of {name}", name=name))

    def number(self, value: float, decimals: int = 1) -> str:
        return typeset(value, self.language, decimals)

    def percent(self, value: float, decimals: int = 1) -> str:
        return self.number(value, decimals) + "%" * math.isfinite(value)

    def points(self, value: float) -> str:
        return self(msg("{size}\xa0pp", size=typeset(value, self.language, signed=True)))

    def money(self, millions: float) -> str:
        billions = round(abs(millions), 1) >= 1000
        amount = round(float(millions / 1000 if billions else millions), 1)
        count = 2 if abs(amount) >= 2 else 1
        unit = msg_count("million", "million", count)
        if billions:
            unit = msg_count("billion", "billion", count)
        return f"R$\xa0{self.number(amount)}\xa0{self(unit)}"

    def moved(self, rate: float, plural: bool = False) -> str:
        """A verb and its figure, which agree after rounding."""
        size, count = self.percent(abs(rate)), 2 if plural else 1
        if direction(rate) > 0:
            return self(msg_count("grew {size}", "grew {size}", count, size=size))
        if direction(rate) < 0:
            return self(msg_count("fell {size}", "fell {size}", count, size=size))
        return self(msg_count("was flat ({size})", "were flat ({size})", count, size=size))

    def listed(self, items: Iterable[str]) -> str:
        """With semicolons where an item has commas of its own."""
        *first, last = items = list(items)
        separator = "; " if any(", " in item for item in items) else ", "
        others = separator.join(first) + separator.strip(", ")
        return self(msg("{others} and {last}", others=others, last=last)) if first else last


def direction(value: float) -> int:
    """The sign of a figure as it is printed; 0 for one that is not available."""
    printed = round(float(value), 1)
    return (printed > 0) - (printed < 0)


def state_name(state: str) -> str:
    return STATES[state].name if state in STATES else state
