"""A workbook in which to type the series that a state lacks. It is a plain series file."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from textwrap import wrap
from typing import Any

from xlsxwriter.worksheet import Worksheet

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Text, msg, msg_in
from regional_gdp.config import Config
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Need
from regional_gdp.data.source import Catalog
from regional_gdp.gdp.needs import needs_of_proxy
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.foundations.workbook import HEADER, TITLE, Style, new_book, write_text
from regional_gdp.review.checks.wanted import Wanted, is_family

_SERIES, _TERRITORY = msg_in("template", "Series"), msg_in("template", "Territory")
_DESCRIPTION, _UNIT = msg_in("template", "Description"), msg_in("template", "Unit")
_DATA_COLUMNS = {
    _SERIES: 36,
    _TERRITORY: 14,
    msg_in("template", "Period"): 12,
    msg_in("template", "Value"): 18,
    _UNIT: 22,
    _DESCRIPTION: 60,
}
_LIST_COLUMNS = {
    _SERIES: 36,
    _TERRITORY: 14,
    _DESCRIPTION: 36,
    _UNIT: 16,
    msg_in("template", "To fill in"): 22,
    msg_in("template", "Last figure at hand"): 24,
    msg_in("template", "Used in"): 50,
}
_STEPS = (
    msg(
        "Type or paste figures in the yellow cells of the next sheet, in the unit shown. Fill in "
        "only what you have: an empty cell is ignored, and 0 means zero."
    ),
    msg(
        "A missing series is of most use with all its years. A late index starts with its last "
        "known value, which links the two: if yours has another base, replace that value too."
    ),
    msg(
        "Save the file in the folder that you give to --data, or run `regional-gdp import FILE`. "
        "This sheet is not read."
    ),
)
_VALUE, _LINE = 3, 13.5


@dataclass(frozen=True)
class Template:
    config: Config
    catalog: Catalog
    wanted: Sequence[Wanted]
    say: Wording

    def workbook(self) -> bytes:
        stream, say = io.BytesIO(), self.say
        title = say("Series to fill in: {state}", state=self.config.name)
        book, style = new_book(stream, title)
        guide = book.add_worksheet(say(msg_in("template", "Instructions")))
        data = book.add_worksheet(say(msg_in("template", "Data")))
        for sheet in (guide, data):
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
        write_text(guide, 0, 0, title, style(**TITLE))
        self._write_guide(guide, data.name, self._write_data(data, style), style)
        book.close()
        return stream.getvalue()

    def _write_data(self, sheet: Worksheet, style: Style) -> dict[Need, int]:
        """Returns each series' first row."""
        self._write_header(sheet, 0, _DATA_COLUMNS, style)
        row, starts = 1, {}
        for one in self.wanted:
            figures: dict[Period, float | None] = dict.fromkeys(one.periods)
            if one.last and self.catalog.spec(one.need.series).kind == "index":
                figures = {one.last[0]: one.last[1]} | figures
            starts[one.need], (description, unit) = row, self._words(one.need)
            for period, value in figures.items():
                rule = {"top": int(row == starts[one.need])}
                texts = (*one.need, self._period(period), "", unit, description)
                for column, text in enumerate(texts):
                    write_text(sheet, row, column, text, style(num_format="@", **rule))
                sheet.write(row, _VALUE, value, style(bg_color="#fff8dc", **rule))
                row += 1
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, row - 1, len(_DATA_COLUMNS) - 1)
        sheet.ignore_errors({"number_stored_as_text": f"C1:C{row}"})
        return starts

    def _write_guide(
        self, sheet: Worksheet, data: str, starts: dict[Need, int], style: Style
    ) -> None:
        say, look = self.say, style(text_wrap=True, valign="top")
        sheet.hide_gridlines(2)
        steps = _STEPS if self.wanted else [msg("No series is missing or late.")]
        for row, step in enumerate(steps, start=2):
            sheet.merge_range(row, 0, row, 4, "", look)
            write_text(sheet, row, 0, say(step), look)
            sheet.set_row(row, 2.4 * _LINE)
        top = len(steps) + 3
        self._write_header(sheet, top, _LIST_COLUMNS, style)
        link = style(font_color=TITLE["font_color"], underline=1, valign="top")
        for row, one in enumerate(sorted(self.wanted, key=lambda w: not w.periods), start=top + 1):
            texts = (*one.need, *self._words(one.need), *self._extent(one), self._uses(one.need))
            for column, text in enumerate(texts):
                write_text(sheet, row, column, text, look)
            if one.periods:
                target = f"internal:'{data}'!D{starts[one.need] + 1}"
                sheet.write_url(row, 4, target, link, texts[4])
            widths = _LIST_COLUMNS.values()
            lines = (len(wrap(text, w - 2)) for text, w in zip(texts, widths, strict=True))
            sheet.set_row(row, _LINE * max(lines) + 3)

    def _write_header(self, sheet: Any, row: int, columns: dict[Text, int], style: Style) -> None:
        for column, (heading, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width)
            write_text(sheet, row, column, self.say(heading), style(**HEADER))

    def _period(self, period: Period) -> str:
        return str(period).replace("Q", "T") if self.say.language == "pt" else str(period)

    def _words(self, need: Need) -> tuple[str, str]:
        """Its description and its unit."""
        words, unit = self.catalog.in_words(need.series), self.catalog.spec(need.series).unit
        return self.say(words) if words else "", unit and self.say(msg_in("series", unit))

    def _extent(self, one: Wanted) -> tuple[str, str]:
        if not one.periods:
            return self.say("Use the publisher's file"), ""
        periods = span(self._period(one.periods[0]), self._period(one.periods[-1]))
        if one.last is None:
            return periods, ""
        return periods, f"{self._period(one.last[0])}: {self.say.number(one.last[1], 2)}"

    def _uses(self, need: Need) -> str:
        users = (name for name, needs in self._needs.items() if _reads(needs, need))
        return "; ".join(self.config.label(name, self.say.language) for name in users)

    @cached_property
    def _needs(self) -> dict[str, set[Need]]:
        return {
            name: {
                need
                for proxies in settings.lists().values()
                for proxy in proxies
                for need in needs_of_proxy(proxy, self.config.state)
            }
            for name, settings in self.config.components.items()
        }


def _reads(needs: set[Need], need: Need) -> bool:
    """By its own name, or as one product of a family."""
    family = need._replace(series=need.series.rpartition(".")[0])
    return need in needs or (is_family(family.series) and family in needs)
