"""One bar a line, beside a label of any length."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language


class Bar(NamedTuple):
    label: str
    value: float
    marked: bool = False  # the total, among its parts


def ranking(title: str, bars: Sequence[Bar], language: Language) -> Markup:
    """Labels are HTML, which wraps on a phone; values are written in the margins' room."""
    values = [0.0, *(bar.value for bar in bars)]
    low = min(values)
    scale = 100 / (max(values) - low or 1)
    zero, lines = -low * scale, []
    for label, value, marked in bars:
        end = zero + value * scale
        side = 'dx="-4" text-anchor="end"' if value < 0 else 'dx="4"'
        lines.append(
            f'<li class="{"s1 marked" if marked else "s0"}"><span>{escape(label)}</span>'
            f'<div><svg width="100%" height="100%">'
            f'<line class="zero" x1="{zero:.2f}%" x2="{zero:.2f}%" y2="100%"/>'
            f'<rect x="{min(zero, end):.2f}%" width="{abs(end - zero):.2f}%" y="50%" height="12" '
            f'transform="translate(0 -6)"/><text x="{end:.2f}%" y="50%" dy="4" {side}>'
            f"{typeset(value, language)}</text></svg></div></li>"
        )
    kind = "ranking negative" if low < 0 else "ranking"
    return Markup(f'<ul class="{kind}" aria-label="{escape(title)}">{"".join(lines)}</ul>')
