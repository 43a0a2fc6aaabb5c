"""Excel's own charts, drawn from the cells of a workbook's tables."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from regional_gdp.reports.foundations.sheet_rows import Body

if TYPE_CHECKING:
    from xlsxwriter import Workbook

_FONT = {"name": "Arial", "size": 9, "color": "#555555"}
_MOST_LABELS = 16


class Plot(NamedTuple):
    name: str
    sheet: str  # the key of its table, whose first column gives the labels
    column: int
    colour: str
    is_line: bool = False  # else columns, stacked on the chart's others


class Chart(NamedTuple):
    title: str
    plots: Sequence[Plot]
    last: int | None = None  # how many of the tables' last rows; by default, all
    floor: float | None = None  # where the vertical axis starts


def drawn(book: Workbook, chart: Chart, sheets: Mapping[str, tuple[str, Body]]) -> Any:
    """`sheets` gives each table's sheet name and body."""
    parts = []
    for is_line, kind in (
        (False, {"type": "column", "subtype": "stacked"}),
        (True, {"type": "line"}),
    ):
        if plots := [plot for plot in chart.plots if plot.is_line == is_line]:
            parts.append(book.add_chart(kind))
            for plot in plots:
                series = _series(plot, chart.last, *sheets[plot.sheet])
                parts[-1].add_series(series)
    first, *others = parts
    for other in others:
        first.combine(other)
    first.set_title({"name": chart.title, "name_font": _FONT | {"size": 11, "color": "#14375a"}})
    first.set_x_axis(
        {
            "num_font": _FONT | {"rotation": -45},
            "label_position": "low",
            "interval_unit": 4 if len(series["values_data"]) > _MOST_LABELS else 1,
        }
    )
    grid = {"visible": True, "line": {"color": "#e0e0e0"}}
    axis = {"num_font": _FONT, "num_format": "General", "major_gridlines": grid}
    first.set_y_axis(axis | {"line": {"none": True}, "min": chart.floor})
    first.set_legend({"position": "bottom", "font": _FONT, "none": len(chart.plots) == 1})
    first.set_size({"width": 620, "height": 360})
    return first


def _series(plot: Plot, last: int | None, sheet: str, body: Body) -> dict[str, Any]:
    """With the values too, for viewers that draw a chart without reading its cells."""
    rows = body.table.rows[-last:] if last else body.table.rows
    end = body.top + len(body.table.rows) - 1
    start, values = end + 1 - len(rows), (row[plot.column] for row in rows)
    line = {"line": {"color": plot.colour, "width": 2}}
    bars = {"fill": {"color": plot.colour}, "gap": 50}
    return {
        "name": plot.name,
        "categories": [sheet, start, 0, end, 0],
        "categories_data": [row[0] for row in rows],
        "values": [sheet, start, plot.column, end, plot.column],
        "values_data": [v if isinstance(v, float) and math.isfinite(v) else "" for v in values],
        **(line if plot.is_line else bars),
    }
