"""Ranked lists in the terminal: the first few, and a count of the rest."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.formats import number
from regional_gdp.common.messages import msg

if TYPE_CHECKING:
    from regional_gdp.review.ranking import Item

_FIRST_WARNINGS = 3


def warn_in_order(terminal: Terminal, notes: Sequence[Item]) -> None:
    from regional_gdp.review.ranking import shortlist

    warnings = [item for item in notes if item.note.warning]
    first, rest = shortlist(warnings, len(warnings) if terminal.verbose else _FIRST_WARNINGS)
    terminal.warn(item.note for item in first)
    terminal.warn(item.note for item in notes if not item.note.warning)
    if rest:
        text = msg(
            "Other warnings, of less effect on GDP: {count}. See review.html, or use --verbose.",
            count=len(rest),
        )
        terminal.warn([text.as_note("more_warnings", warning=True)])


def print_ranked(terminal: Terminal, items: Sequence[Item]) -> None:
    if items:
        terminal.say("\nTo check first, by the points of GDP's growth at stake:")
    for item in items:
        effect = "-" if math.isnan(item.effect) else number(item.effect, terminal.language, 2)
        terminal.show(f"  {effect:>5}  {terminal.pick(item.note)}")
