"""An agency's own tables, long or wide, as its staff keep them."""

import re
from dataclasses import replace

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.dates import are_daily
from regional_gdp.data.files.document import Document, Rows
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import MONTHS_IN, period_starting
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.text import fold

from ..plain import has_plain_header
from ..shared.entries import Entry, collect, file_note, is_gap
from .layout import find_layout
from .table import Table

# A publisher's file that its own reader passed over is not to be read by guesswork.
_PUBLISHED = re.compile(
    r"tabela \d{3,4} - |(?:co_ano|cod_conta|ano_agricola|d1c|nivel territorial)\b"
    r"|fonte: ibge, em parceria com os orgaos estaduais|contas regionais do brasil"
    r"|world bank commodity price data|(?:procedimentos hospitalares|producao ambulatorial) do sus"
)
_DAILY = msg("it has several dates in a month, and was skipped; to use it, give one row a month")
_MUNICIPAL = msg("it is a table of municipalities, which is not used. Give the state's total")
_RECORDS = msg(
    "it has several rows for one series and period, as microdata do, and is not used. Add them up "
    "to one row per period"
)
_MOST_SLIPS = 2
_LARGE_BYTES, _TRIAL_ROWS = 2**20, 2000


def read(document: Document) -> Observations | None:
    tops, name = document.top.values(), document.name
    if any(map(has_plain_header, tops)) or not _may_hold_series(document):
        return None
    if any(map(_is_published, document.sheets.values())):
        return None
    entries, left_out, unread, faults = [], [], [], Collector(name)
    has_commas = not set(document.head) & set(";\t")
    for sheet, cells in document.sheets.items():
        layout, found = find_layout(cells), []
        if layout and layout.is_municipal:
            faults.leave_out(_about(name, sheet, _MUNICIPAL))
        elif layout:
            table = Table(name, sheet, layout, faults, has_commas and not sheet)
            found = _without_subtotals(table.entries(), table.left_out)
            left_out += table.left_out
        if _are_records(found):
            faults.leave_out(_about(name, sheet, _RECORDS))
        elif found:
            entries += found
        elif cells and not (layout and layout.is_municipal):
            unread.append(sheet)
    notes = faults.observations().notes
    if not entries:
        return Observations({}, notes) if notes else None
    if are_daily({entry.period for entry in entries}):
        return Observations({}, (file_note(name, "", _DAILY),))
    observations = collect(document, entries, unread)
    if left_out:
        text = msg(
            "left out, as totals or notes, or for want of a heading or period: {cells}",
            cells=joined(dict.fromkeys(left_out), most=12),
        )
        notes += (file_note(name, "", text, warning=False),)
    summary = [_summary(name, observations)] if observations.points else []
    return replace(observations, notes=(*summary, *observations.notes, *notes))


def _may_hold_series(document: Document) -> bool:
    """A large text file is judged by its first rows, so that one of another kind is not split."""
    if "" not in document.top or len(document.content) <= _LARGE_BYTES:
        return True
    layout = find_layout(document.top[""][:_TRIAL_ROWS])
    if layout is None:
        return False
    if layout.is_municipal:
        raise InputError(_about(document.name, "", _MUNICIPAL))
    entries = Table(document.name, "", layout, Collector(""), has_commas=False).entries()
    if _are_records(entries) or are_daily({entry.period for entry in entries}):
        raise InputError(_about(document.name, "", _RECORDS))
    return bool(entries)


def _are_records(entries: list[Entry]) -> bool:
    """Microdata repeat a series and period all along; a slip does so once or twice."""
    values: dict[tuple[str, str, object], object] = {}
    clashes = [
        entry.period
        for entry in entries
        if not is_gap(entry.value) and values.setdefault(entry[1:4], entry.value) != entry.value
    ]
    periods = {entry.period for entry in entries}
    return len(clashes) > _MOST_SLIPS and len(set(clashes)) > len(periods) / 2


def _about(file_name: str, sheet: str, text: Text) -> Text:
    where = f"{file_name} ({sheet})" if sheet else file_name
    return msg("{where}: {text}.", where=where, text=text)


def _is_published(cells: Rows) -> bool:
    ends = cells[:3] + cells[-5:]
    return any(_PUBLISHED.match(fold(str(cell))) for row in ends for cell in row[:20])


def _without_subtotals(entries: list[Entry], left_out: list[str]) -> list[Entry]:
    """A year or a quarter among that year's months is their total."""
    dated = [(entry, parse_period(entry.period)) for entry in entries]
    finest: dict[tuple[str, str, int], int] = {}
    for entry, period in dated:
        if period:
            key = (entry.series, entry.territory, period.year)
            finest[key] = min(finest.get(key, 12), MONTHS_IN[period.frequency])
    kept = []
    for entry, period in dated:
        if period and MONTHS_IN[period.frequency] > finest[*entry[1:3], period.year]:
            left_out.append(str(period))
        else:
            kept.append(entry)
    return kept


def _summary(file_name: str, observations: Observations) -> Note:
    spans = (
        msg(
            "{series} ({territory}, {first} – {last})",
            series=key.series,
            territory=key.territory,
            first=period_starting(key.frequency, months[0]),
            last=period_starting(key.frequency, months[-1]),
        )
        for key, (months, _) in observations.points.items()
    )
    text = msg("read as the agency's own table: {series}", series=joined(spans, most=40))
    return file_note(file_name, "", text, warning=False)


SOURCE = Source(
    name="agency",
    publisher="The agency's own tables",
    series=(
        SeriesSpec("water.billed", "flow", 45, "m³", "Water billed"),
        SeriesSpec("sewage.billed", "flow", 45, "m³", "Sewage billed"),
        SeriesSpec("gas.billed", "flow", 45, "m³", "Piped gas billed"),
        SeriesSpec("cement.price", "level", 30, "R$", "Price of cement"),
        SeriesSpec("post.items", "flow", 45, "items", "Postal items handled"),
        SeriesSpec("rail.freight", "flow", 45, "t", "Freight carried by rail"),
        SeriesSpec("telecom.traffic", "flow", 60, "", "Telephone or data traffic"),
    ),
    read=read,
    generic=True,
    where=msg(
        "Ask the company or department that keeps the figures for a monthly table. Put the months "
        "in the first column, the series' name (such as water.billed) over the values and the "
        "state's name in the title, and save it in the data folder."
    ),
)
