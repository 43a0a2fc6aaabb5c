"""Charts as inline SVG. NaN leaves a gap; `title` is what a screen reader says."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup, escape

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations import svg
from regional_gdp.reports.foundations.axes import axis_for
from regional_gdp.reports.foundations.svg import Plot, Series

__all__ = ["Band", "Series", "Shade", "bars", "columns", "lines"]

_MOST_DOTS = 24
_SHORT_LABEL = 8


@dataclass(frozen=True)
class Band:
    name: str
    lower: Sequence[float]
    upper: Sequence[float]


@dataclass(frozen=True)
class Shade:
    """The labels from position `first` to `last`, both included."""

    name: str
    first: int
    last: int


def lines(
    title: str,
    labels: Sequence[str],
    series: Sequence[Series],
    language: Language,
    *,
    band: Band | None = None,
    shade: Shade | None = None,
    zero: bool = True,
    decimals: int = 1,
) -> Markup:
    """The first series is drawn on top. `zero=False` suits an index."""
    bounds = [*band.lower, *band.upper] if band else []
    values = [value for one in series for value in one.values]
    plot = Plot(labels, axis_for(values + bounds, zero=zero), language)
    drawn = [_line(plot, style, one, decimals) for style, one in svg.styled(series, labels)]
    keys, marks = [key for key, _ in drawn], [mark for _, mark in reversed(drawn)]
    if band and svg.runs(band.lower, band.upper):
        keys.append(svg.box_key(band.name, "band"))
        marks.insert(0, _band(plot, band))
    if shade and shade.first <= shade.last:
        keys.append(svg.box_key(shade.name, "shade"))
        left, width = shade.first * plot.slot, (shade.last - shade.first + 1) * plot.slot
        marks.insert(
            0, f'<rect class="shade" x="{left:.2f}%" width="{width:.2f}%" height="{svg.HEIGHT}"/>'
        )
    return plot.finish(title, keys, marks)


def columns(
    title: str,
    labels: Sequence[str],
    series: Sequence[Series],
    language: Language,
    *,
    stacked: bool = False,
    overlay: Series | None = None,
    decimals: int = 1,
) -> Markup:
    """Stacks rise and fall from zero. The overlay is dots."""
    styled = svg.styled(series, labels)
    reach: dict[tuple[int, bool], float] = {}
    blocks = []
    for place, (style, one) in enumerate(styled):
        for i, value in enumerate(one.values):
            if math.isfinite(value):
                start = reach.get((i, value < 0), 0.0) if stacked else 0.0
                reach[i, value < 0] = start + value
                tip = svg.tip(labels[i], one.name, value, language, decimals)
                blocks.append((i, 0 if stacked else place, start, start + value, style, tip))
    ends = [end for _, _, _, end, _, _ in blocks]
    plot = Plot(labels, axis_for([*ends, *(overlay.values if overlay else ())]), language)
    width = 0.7 * plot.slot / (1 if stacked else max(len(series), 1))
    keys = [svg.box_key(one.name, style) for style, one in styled]
    marks = [
        f'<rect class="{style}" x="{plot.x(i - 0.35) + place * width:.2f}%" width="{width:.2f}%" '
        f'y="{plot.y(max(start, end)):.1f}" height="{abs(plot.y(end) - plot.y(start)):.1f}">'
        f"{tip}</rect>"
        for i, place, start, end, style, tip in blocks
    ]
    if overlay:
        key, mark = _line(plot, "total", overlay, decimals, joined=False)
        keys.append(key)
        marks.append(mark)
    return plot.finish(title, keys, marks)


def bars(
    title: str,
    labels: Sequence[str],
    series: Sequence[Series],
    language: Language,
    *,
    decimals: int = 1,
) -> Markup:
    """Horizontal, each with its value. Long labels go above their bars, to fit a phone."""
    styled = svg.styled(series, labels)
    known = [0.0, *(value for one in series for value in one.values if math.isfinite(value))]
    low, high = min(known), max(known)
    scale = (70 if low < 0 else 85) / (high - low or 1)  # the rest is room for the values
    zero = 15 - low * scale if low < 0 else 0
    longest = max(map(len, labels), default=0)
    above = longest > _SHORT_LABEL
    marks, y = [], 0
    for i, label in enumerate(labels):
        place = f'y="{y + 11}"' if above else f'x="-6" y="{y + 4 + 5 * len(series)}"'
        marks.append(
            f'<text class="{"row" if above else "row end"}" {place}>{escape(label)}</text>'
        )
        y += 15 * above
        marks.append(
            f'<line class="zero" x1="{zero:.2f}%" x2="{zero:.2f}%" y1="{y - 1}" '
            f'y2="{y + 11 * len(series)}"/>'
        )
        for style, one in styled:
            value = one.values[i]
            end = zero + value * scale if math.isfinite(value) else zero
            side = 'dx="-4" text-anchor="end"' if value < 0 else 'dx="4"'
            marks.append(
                f'<rect class="{style}" x="{min(zero, end):.2f}%" width="{abs(end - zero):.2f}%" '
                f'y="{y}" height="10">{svg.tip(label, one.name, value, language, decimals)}</rect>'
                f'<text x="{end:.2f}%" y="{y + 9}" {side}>{typeset(value, language, decimals)}'
                "</text>"
            )
            y += 11
        y += 7 if above else 4
    keys = [svg.box_key(one.name, style) for style, one in styled if len(series) > 1]
    return svg.chart(title, keys, marks, y, 0 if above else 12 + svg.CHARACTER * longest)


def _line(
    plot: Plot, style: str, one: Series, decimals: int, joined: bool = True
) -> tuple[str, str]:
    """Its key in the legend, and its marks."""
    runs = svg.runs(one.values)
    dotted = not joined or len(plot.labels) <= _MOST_DOTS
    paths = (f'<polyline points="{plot.points(run, one.values)}"/>' for run in runs)
    dots = "".join(
        f'<circle cx="{plot.x(i):.2f}%" cy="{plot.y(one.values[i]):.1f}" r="3.5">'
        f"{svg.tip(plot.labels[i], one.name, one.values[i], plot.language, decimals)}</circle>"
        for run in runs
        for i in run
        if dotted or len(run) == 1
    )
    sample = '<polyline points="0,6 26,6"/>' * joined + '<circle cx="13" cy="6" r="3.5"/>' * dotted
    return (
        svg.key(one.name, f'<g class="{style}">{sample}</g>'),
        f'<g class="{style}">{svg.stretched(paths) if joined else ""}{dots}</g>',
    )


def _band(plot: Plot, band: Band) -> str:
    shapes = []
    for run in svg.runs(band.lower, band.upper):
        if len(run) == 1:
            top, bottom = plot.y(band.upper[run[0]]), plot.y(band.lower[run[0]])
            shapes.append(
                f'<rect class="band" x="{plot.x(run[0] - 0.15):.2f}" y="{top:.1f}" '
                f'width="{0.3 * plot.slot:.2f}" height="{bottom - top:.1f}"/>'
            )
        else:
            outline = f"{plot.points(run, band.upper)} {plot.points(reversed(run), band.lower)}"
            shapes.append(f'<polygon class="band" points="{outline}"/>')
    return svg.stretched(shapes)
