"""The file that TabNet exports, whose titles say what its table holds."""

import re

from regional_gdp.common.messages import msg
from regional_gdp.data.files.cells import cell_text, parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import period_starting
from regional_gdp.data.text import fold

from ..shared.entries import file_note
from ..shared.labels import TOP_ROWS, Sheet, by_prefix, tops_of
from .table import FIRST_PROCESSING, add_values, other_export

_HOSPITAL = {
    "internacoes por": "hospital.admissions",
    "valor total por": "hospital.cost",
    "dias permanencia por": "hospital.days",
    "dias de permanencia por": "hospital.days",
}
_CONTENTS = {
    "procedimentos hospitalares do sus": _HOSPITAL,
    "morbidade hospitalar do sus": _HOSPITAL,
    "producao ambulatorial do sus": {"qtd.aprovada por": "outpatient.procedures"},
}
_FIRST_WORDS = tuple(title.split()[0] for title in _CONTENTS)
_BY_PLACE = ("unidade da federacao:", "regiao:")
_LATE_MONTHS = 3  # care is still being billed three months after it was given
_PROVISIONAL_MONTHS = 6


def read(document: Document) -> Observations | None:
    for top in tops_of(document):
        if not any(title.startswith(_FIRST_WORDS) for title in top.titles()):
            continue
        lines = [" ".join(filter(None, map(cell_text, row))) for row in top.rows[:TOP_ROWS]]
        for index, line in enumerate(lines):
            for title, contents in _CONTENTS.items():
                if fold(line).startswith(title):
                    sheet = Sheet(document.name, top.name, document.sheets[top.name])
                    return _read(sheet, {i: t for i, t in enumerate(lines) if i > index}, contents)
    return None


def _read(sheet: Sheet, lines: dict[int, str], contents: dict[str, str]) -> Observations:
    titles = [(index, line) for index, line in lines.items() if line]
    if len(titles) < 4:
        raise sheet.damaged(len(sheet.rows) - 1, msg("the table is missing"))
    content, *selections = titles
    if (series := by_prefix(fold(content[1]), contents)) is None:
        raise other_export(sheet, *content)
    # Any other selection would make the figures a part of the state's care.
    while len(selections) > 2 and fold(selections[0][1]).startswith(_BY_PLACE):
        selections.pop(0)
    span = re.fullmatch(r"periodo: ?([^-,]+)-([^-,]+)", fold(selections[0][1]))
    start, end = (parse_period(span[1]), parse_period(span[2])) if span else (None, None)
    if not start or not end:
        raise other_export(sheet, *selections[0])
    first, last = start.first_month, end.first_month + (11 if end.frequency == "Y" else 0)
    provisional = last - _PROVISIONAL_MONTHS + 1
    if "atend" in fold(content[1]):
        last -= _LATE_MONTHS
    elif first == FIRST_PROCESSING.first_month:
        first += 1
    collector = Collector(sheet.file_name)
    add_values(collector, sheet, series, selections[1], range(first, last + 1))
    if provisional <= last:
        since = period_starting("M", max(first, provisional))
        text = msg(
            "{series} is provisional from {since}: DATASUS still revises it",
            series=series,
            since=since,
        )
        collector.note(file_note(sheet.file_name, series, text, warning=False))
    return collector.observations()
