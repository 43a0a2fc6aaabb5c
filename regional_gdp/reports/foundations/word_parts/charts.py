"""Native charts. Word's are Excel's: XlsxWriter draws each, and its workbook goes in too."""

import io
import math
import re
import zipfile
from datetime import datetime
from html import escape
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, nsmap
from docx.shared import Mm

from regional_gdp.reports.foundations.axes import axis_for
from regional_gdp.reports.foundations.charts import Series
from regional_gdp.reports.foundations.content import Chart
from regional_gdp.reports.foundations.word_parts.styles import MUTED, TEXT_WIDTH, writable

_COLOURS = ("#14375A", "#E08214", "#A5CFE8", "#76589C", "#97853A", "#8B949C")  # as in style.css
_FONT = {"name": "Arial", "size": 8, "color": f"#{MUTED}"}
_MOST_LABELS = 12
_NO_TICKS = {"major_tick_mark": "none", "minor_tick_mark": "none"}
# XlsxWriter leaves out what Excel 2007 took to be off. In a Word file it would be on.
_OFF_AFTER = {
    r"<c:lang [^>]*>": ["roundedCorners"],
    r"<c:grouping [^>]*>": ["varyColors"],
    r"<c:dPt><c:idx [^>]*>": ["invertIfNegative"],
    r"</a:solidFill></c:spPr>(?=<c:dPt>|<c:dLbls>|<c:cat>)": ["invertIfNegative"],
    r"</c:val>(?=</c:ser>(?:(?!barChart).)*</c:lineChart>)": ["smooth"],
    r"</c:scaling>(?!<c:delete)": ["delete"],
    r"<c:legendPos [^>]*><c:layout/>": ["overlay"],
    r"(?=<c:showVal )": ["showLegendKey"],
    r"<c:showVal [^>]*>": ["showCatName", "showSerName", "showPercent", "showBubbleSize"],
}


def drawing(chart: Chart, number: int, document_part: Any) -> Any:
    """Adds the chart's parts to the file, and returns what shows it in a run."""
    book, package = _workbook(chart), document_part.package
    with zipfile.ZipFile(io.BytesIO(book)) as members:
        xml = members.read("xl/charts/chart1.xml").decode()
    for place, switches in _OFF_AFTER.items():
        xml = re.sub(place, r"\g<0>" + "".join(f'<c:{name} val="0"/>' for name in switches), xml)
    xml = xml.replace("</c:chart>", '<c:dispBlanksAs val="gap"/></c:chart>')
    link = '<c:externalData r:id="rId1"><c:autoUpdate val="0"/></c:externalData>'
    xml = xml.replace("<c:printSettings>", link + "<c:printSettings>")
    name = PackURI(f"/word/charts/chart{number}.xml")
    part = Part(name, CONTENT_TYPE.DML_CHART, xml.encode(), package)
    name = PackURI(f"/word/embeddings/chart{number}.xlsx")
    part.relate_to(Part(name, CONTENT_TYPE.SML_SHEET, book, package), RELATIONSHIP_TYPE.PACKAGE)
    height = Mm(6 + 4.4 * len(chart.labels) if chart.kind == "ranking" else 68)
    return parse_xml(
        f"<w:drawing {nsdecls('w', 'wp', 'a', 'c', 'r')}><wp:inline>"
        f'<wp:extent cx="{TEXT_WIDTH}" cy="{height}"/><wp:docPr id="{100 + number}" '
        f'name="Chart {number}" descr="{escape(writable(chart.title))}"/>'
        f'<a:graphic><a:graphicData uri="{nsmap["c"]}">'
        f'<c:chart r:id="{document_part.relate_to(part, RELATIONSHIP_TYPE.CHART)}"/>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing>"
    )


def _workbook(chart: Chart) -> bytes:
    stream = io.BytesIO()
    from xlsxwriter import Workbook  # a run that finds its files cached never pays for it

    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"created": datetime(2000, 1, 1)})
    sheet = book.add_worksheet()
    for row, label in enumerate(chart.labels, start=1):
        sheet.write_string(row, 0, _plain(label))
    written: list[Series] = []

    def cells(series: Series) -> dict[str, Any]:
        written.append(series)
        column, last = len(written), len(chart.labels)
        sheet.write_string(0, column, _plain(series.name))
        for row, value in enumerate(series.values, start=1):
            if math.isfinite(value):
                sheet.write_number(row, column, value)
        return {
            "name": [sheet.name, 0, column],
            "categories": [sheet.name, 1, 0, last, 0],
            "values": [sheet.name, 1, column, last, column],
        }

    drawn = {"lines": _lines, "columns": _columns, "ranking": _ranking}[chart.kind](
        chart, book, cells
    )
    drawn.set_title({"none": True})
    drawn.set_legend({"position": "top", "font": _FONT, "none": chart.kind == "ranking"})
    drawn.set_chartarea({"border": {"none": True}})
    sheet.insert_chart(1, len(written) + 2, drawn)
    book.close()
    return stream.getvalue()


def _plain(text: str) -> str:
    """XlsxWriter would pass <r>…</r> through as the XML of rich text."""
    return writable(text) + " " * text.endswith("</r>")


def _coloured(chart: Chart) -> list[tuple[Series, str]]:
    return [(s, _COLOURS[i if s.style is None else s.style]) for i, s in enumerate(chart.series)]


def _lines(chart: Chart, book: Any, cells: Any) -> Any:
    axis = axis_for((v for series in chart.series for v in series.values), zero=chart.zero)
    drawn = lines = book.add_chart({"type": "line"})
    for series, colour in reversed(_coloured(chart)):
        width = 2 if series is chart.series[0] else 1
        lines.add_series(cells(series) | {"line": {"color": colour, "width": width}})
    if (shade := chart.shade) and shade.first <= shade.last:
        top = axis.ticks[-1]
        tops = [
            top if shade.first <= i <= shade.last else math.nan for i in range(len(chart.labels))
        ]
        drawn = book.add_chart({"type": "column"})
        drawn.add_series(cells(Series(shade.name, tops)) | {"fill": {"color": "#EAECED"}, "gap": 0})
        drawn.combine(lines)
    ticks = axis.ticks
    _axes(drawn, chart, min=ticks[0], max=ticks[-1], major_unit=ticks[1] - ticks[0])
    return drawn


def _columns(chart: Chart, book: Any, cells: Any) -> Any:
    drawn = book.add_chart({"type": "column", "subtype": "stacked"})
    for series, colour in _coloured(chart):
        drawn.add_series(cells(series) | {"fill": {"color": colour}, "gap": 45})
    if chart.overlay:
        dots = book.add_chart({"type": "line"})
        black = {"color": "black"}
        marker = {"type": "circle", "size": 5, "fill": black, "border": black}
        dots.add_series(cells(chart.overlay) | {"line": {"none": True}, "marker": marker})
        drawn.combine(dots)
    _axes(drawn, chart)
    return drawn


def _ranking(chart: Chart, book: Any, cells: Any) -> Any:
    drawn, total = book.add_chart({"type": "bar"}), {"fill": {"color": _COLOURS[1]}}
    look = {
        "fill": {"color": _COLOURS[0]},
        "gap": 45,
        "points": [total if i == chart.marked else None for i in range(len(chart.labels))],
        "data_labels": {"value": True, "num_format": "0.0", "font": _FONT},
    }
    drawn.add_series(cells(chart.series[0]) | look)
    drawn.set_y_axis(_labels(1) | {"reverse": True})
    drawn.set_x_axis({"visible": False, "major_gridlines": {"visible": False}})
    return drawn


def _labels(step: int) -> dict[str, Any]:
    return {
        "num_font": _FONT,
        "label_position": "low",
        "interval_unit": step,
        **_NO_TICKS,
        "line": {"color": f"#{MUTED}"},
    }


def _axes(drawn: Any, chart: Chart, **scale: float) -> None:
    step = math.ceil(len(chart.labels) / _MOST_LABELS)
    drawn.set_x_axis(_labels(step + (-step % 4 if step > 2 else 0)))
    grid = {"visible": True, "line": {"color": "#E1E6EA", "width": 0.5}}
    look = {"num_font": _FONT, "line": {"none": True}, "major_gridlines": grid}
    drawn.set_y_axis({**look, **_NO_TICKS, **scale})
