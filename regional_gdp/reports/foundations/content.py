"""A document, described once for both Word and HTML. All text is plain, and already translated."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup

from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations import charts
from regional_gdp.reports.foundations.charts import Series, Shade
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.foundations.ranking import Bar, ranking
from regional_gdp.reports.foundations.tables import Table


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[1, 2] = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Literal["body", "lead", "notice", "small", "formula"] = "body"


@dataclass(frozen=True)
class Items:
    items: Sequence[str]
    numbered: bool = False
    small: bool = False


@dataclass(frozen=True)
class Terms:
    meanings: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Cards:
    cards: Sequence[tuple[str, str, str]]  # label, figure and detail


@dataclass(frozen=True)
class Chart:
    """Columns are stacked. A ranking is one series, with a bar across the page for each label."""

    title: str
    kind: Literal["lines", "columns", "ranking"]
    labels: Sequence[str]
    series: Sequence[Series]
    subtitle: str = ""
    source: str = ""
    notes: Sequence[str] = ()
    shade: Shade | None = None  # behind lines
    zero: bool = True  # whether the axis of lines takes in zero
    overlay: Series | None = None  # dots over columns
    marked: int | None = None  # the position of the total in a ranking

    def as_html(self, language: Language) -> Markup:
        title, labels, series = self.title, self.labels, self.series
        if self.kind == "lines":
            return charts.lines(title, labels, series, language, shade=self.shade, zero=self.zero)
        if self.kind == "columns":
            dots = self.overlay
            return charts.columns(title, labels, series, language, stacked=True, overlay=dots)
        bars = [Bar(labels[i], value, i == self.marked) for i, value in enumerate(series[0].values)]
        return ranking(title, bars, language)


Block = Heading | Paragraph | Items | Terms | Cards | Table | Chart


@dataclass(frozen=True)
class Document:
    """Tables and charts are numbered in the order in which they appear."""

    title: str
    language: Language
    blocks: Sequence[Block]
    subtitle: str = ""
    agency: str = ""
    logo: str = ""  # a data URI
    issue: str = ""  # beside the agency, at the head
    authors: str = ""
    simulated: bool = False


def as_html(document: Document) -> bytes:
    blocks = [(type(block).__name__, block) for block in document.blocks]
    return render_page(
        "document.html",
        document.language,
        simulated=document.simulated,
        document=document,
        blocks=blocks,
    )
