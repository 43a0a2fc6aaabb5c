"""The pieces that charts share.

Horizontal positions are percentages and there is no viewBox, so a chart stretches to any width
while its text keeps its size. Colours and dashes are the stylesheet's classes s0 to s5.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup, escape

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations.axes import Axis

STYLES = 6
HEIGHT = 220
CHARACTER = 7  # pixels, at most, in the charts' type
_PHONE_WIDTH, _PAGE_WIDTH = 280, 620


@dataclass(frozen=True)
class Series:
    name: str
    values: Sequence[float]
    style: int | None = None  # left out: its position in the chart


def styled(series: Sequence[Series], labels: Sequence[str]) -> list[tuple[str, Series]]:
    if len(series) > STYLES or any(len(one.values) != len(labels) for one in series):
        raise ValueError(f"a chart takes up to {STYLES} series, each with one value per label")
    return [(f"s{i if one.style is None else one.style}", one) for i, one in enumerate(series)]


def tip(label: str, name: str, value: float, language: Language, decimals: int) -> str:
    return f"<title>{escape(label)}, {escape(name)}: {typeset(value, language, decimals)}</title>"


def key(name: str, mark: str) -> str:
    return f'<li><svg width="26" height="12" aria-hidden="true">{mark}</svg>{escape(name)}</li>'


def box_key(name: str, style: str) -> str:
    return key(name, f'<rect class="{style}" x="6" y="1" width="18" height="10"/>')


def chart(title: str, keys: Iterable[str], marks: Iterable[str], height: int, left: int) -> Markup:
    return Markup(
        f'<ul class="legend">{"".join(keys)}</ul><div class="chart" style="padding-left:{left}px">'
        f'<svg width="100%" height="{height}" role="img" aria-label="{escape(title)}">'
        f"<title>{escape(title)}</title>{''.join(marks)}</svg></div>"
    )


@dataclass(frozen=True)
class Plot:
    """Labels along the bottom, values up the side."""

    labels: Sequence[str]
    axis: Axis
    language: Language

    @property
    def slot(self) -> float:
        return 100 / max(len(self.labels), 1)

    def x(self, position: float) -> float:
        return (position + 0.5) * self.slot

    def y(self, value: float) -> float:
        return HEIGHT * (1 - self.axis.share(value) / 100)

    def points(self, positions: Iterable[int], values: Sequence[float]) -> str:
        return " ".join(f"{self.x(i):.2f},{self.y(values[i]):.1f}" for i in positions)

    def finish(self, title: str, keys: Iterable[str], marks: Iterable[str]) -> Markup:
        names = [typeset(tick, self.language, self.axis.decimals) for tick in self.axis.ticks]
        grid = [
            f'<line class="{"grid" if tick else "zero"}" x2="100%" y1="{y:.1f}" y2="{y:.1f}"/>'
            f'<text x="-6" y="{y + 4:.1f}" text-anchor="end">{name}</text>'
            for tick, name in zip(self.axis.ticks, names, strict=True)
            for y in [self.y(tick)]
        ]
        left = 8 + CHARACTER * max(map(len, names))
        return chart(title, keys, [*grid, *marks, *self._captions()], HEIGHT + 22, left)

    def _captions(self) -> list[str]:
        """As many as fit, counted back from the last; the stylesheet hides some on a phone."""
        room = len(self.labels) * (CHARACTER * max(map(len, self.labels), default=0) + 10)
        step = max(1, math.ceil(room / _PAGE_WIDTH))
        step += -step % 4 if step > 2 else 0  # quarters then keep their season
        phone_step = step * math.ceil(room / _PHONE_WIDTH / step)
        last = len(self.labels) - 1
        return [
            f'<text class="{"wide" if (last - i) % phone_step else "tick"}" x="{self.x(i):.2f}%" '
            f'y="{HEIGHT + 18}" text-anchor="middle">{escape(self.labels[i])}</text>'
            for i in range(last, -1, -step)
        ]


def stretched(shapes: Iterable[str]) -> str:
    """For polylines and polygons, whose points cannot be percentages."""
    return (
        f'<svg viewBox="0 0 100 {HEIGHT}" width="100%" height="{HEIGHT}" '
        f'preserveAspectRatio="none">{"".join(shapes)}</svg>'
    )


def runs(*values: Sequence[float]) -> list[list[int]]:
    """The stretches of positions at which every sequence has a value."""
    known = [all(map(math.isfinite, at)) for at in zip(*values, strict=True)]
    return [list(run) for ok, run in groupby(range(len(known)), known.__getitem__) if ok]
