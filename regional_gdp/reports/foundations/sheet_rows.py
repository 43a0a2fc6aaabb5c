"""Writes the body of each table straight into a workbook's XML.

XlsxWriter lays out all else, but goes cell by cell, and 27 states' tables hold a million cells.
It leaves a blank row of each look in the body, from which the styles are read.
"""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from functools import lru_cache
from html import escape
from math import isfinite
from typing import NamedTuple

from regional_gdp.reports.foundations.tables import Table

_ROW = re.compile(r'<row r="(\d+)"[^>]*?(?:/>|>(.*?)</row>)', re.DOTALL)
_BLANK = re.compile(r'<c r="([A-Z]+)\d+" s="(\d+)"/>')
# What XML cannot hold, and text that would read as Excel's escape for it.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")
_LONGEST_TEXT = 32767


class Body(NamedTuple):
    table: Table
    top: int  # how many rows stand above it
    heights: Mapping[int, float]  # of the rows whose text wraps


def specimen_rows(table: Table) -> set[int]:
    """The first row and the last, and one of each look."""
    rows = range(len(table.rows))
    return {*rows[:1], *rows[-1:], *{row in table.bold: row for row in rows}.values()}


def with_bodies(book: bytes, bodies: Sequence[Body], front: int) -> bytes:
    """There is a body for each sheet after the `front` ones."""
    by_member = {f"xl/worksheets/sheet{n}.xml": body for n, body in enumerate(bodies, front + 1)}
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(stream, "w") as target:
        for member in source.infolist():
            content = source.read(member)
            if member.filename in by_member:
                content = _filled(content.decode(), *by_member[member.filename]).encode()
            target.writestr(member, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return stream.getvalue()


def _filled(sheet: str, table: Table, top: int, heights: Mapping[int, float]) -> str:
    specimens = [m for m in _ROW.finditer(sheet) if top < int(m[1]) <= top + len(table.rows)]
    if not specimens:
        return sheet
    looks = {
        int(row[1]) - top - 1 in table.bold: [
            (f'<c r="{column}', f'" s="{style}"') for column, style in _BLANK.findall(row[2])
        ]
        for row in specimens
    }
    parts = [sheet[: specimens[0].start()]]
    for position, values in enumerate(table.rows):
        row = str(top + position + 1)
        height = f' ht="{heights[position]}" customHeight="1"' if position in heights else ""
        parts.append(f'<row r="{row}"{height}>')
        for (column, style), value in zip(looks[position in table.bold], values, strict=True):
            if isinstance(value, str):
                parts.append(f"{column}{row}{style}{_text(value)}")
            elif value is not None and isfinite(value):
                parts.append(f"{column}{row}{style}><v>{value:.14g}</v></c>")
        parts.append("</row>")
    return "".join(parts) + sheet[specimens[-1].end() :]


@lru_cache(maxsize=1024)
def _text(text: str) -> str:
    safe = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT])
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(safe, quote=False)}</t></is></c>'
