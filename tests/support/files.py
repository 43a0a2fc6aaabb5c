"""Made-up files, and what a reader made of them."""

import io
import zipfile

import openpyxl

from regional_gdp.data.periods import period_starting


def xlsx(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", compression) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def flat(observations):
    """Values by 'series territory period'."""
    return {
        f"{key.series} {key.territory} {period_starting(key.frequency, month)}": value
        for key, points in observations.points.items()
        for month, value in zip(*points, strict=True)
    }
