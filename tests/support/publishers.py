"""Made-up files in publishers' layouts, and what readers make of them."""

import io

import openpyxl

from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import UNREADABLE
from regional_gdp.data.periods import period_starting


def workbook(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return Document("made_up.xlsx", content.getvalue())


def text_file(*lines, encoding="utf-8"):
    return Document("made_up.csv", "\n".join(lines).encode(encoding))


def published(path):
    return Document(path.name, path.read_bytes())


def values(observations, series, territory):
    """By period, as text; empty if the file has no such series."""
    return {
        str(period_starting(key.frequency, month)): value
        for key, points in observations.points.items()
        if key[:2] == (series, territory)
        for month, value in zip(*points, strict=True)
    }


def left_out(observations):
    """The warnings on what could not be read, as one text."""
    return " ".join(n.en for n in observations.notes if n.kind == UNREADABLE and n.warning)
