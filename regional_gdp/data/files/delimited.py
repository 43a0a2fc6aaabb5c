"""Text files as rows of cells, in whichever encoding and separator they were saved."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from regional_gdp.common.messages import InputError

_SEPARATORS = ";\t|,"  # of equals the first wins, as commas also mark decimals
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 200_000, 200
_MAX_COLUMNS, _MAX_LINE = 16_384, 2**20  # Excel's columns, with room for a label in each
_LINE = re.compile(r"[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n")
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)
_CONTROL_CHARACTER = re.compile(r"[\x01-\x08\x0e-\x19]")
_TELLING = 4096  # characters in which a text has none of those
_ESCAPED_CP1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}


def decode(content: bytes) -> str | None:
    """None for a file that is not text."""
    for part in (content[:_TELLING], content):  # a binary file is mostly told by its start
        text = _decoded(part).replace("\ufeff", "").replace("\x00", "").rstrip("\x1a")
        if _CONTROL_CHARACTER.search(text, 0, _TELLING):
            return None
    return text


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    start = content[:400]
    for high_bytes, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        if content.decode("utf-8", errors="ignore").isascii():
            return content.decode("cp1252", errors="replace")
        # Byte by byte, because text added on Windows leaves a file in two encodings.
        return content.decode("utf-8", errors="surrogateescape").translate(_ESCAPED_CP1252)


def split_rows(file_name: str, text: str) -> list[list[str]]:
    if declared := _SEPARATOR_LINE.match(text):
        # The line stays, empty, so that rows keep the numbers that an editor shows.
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator = max(_SEPARATORS, key=lambda candidate: _fit(sample, candidate))
    reader = _reader(text, separator)
    rows: list[list[str]] = []
    try:
        # Most cells repeat a name or a date: one copy of each halves a long file's memory.
        seen: dict[str, str] = {}
        rows.extend([*map(seen.setdefault, row, row)] for row in reader)
    except csv.Error as error:
        if not any(len(row) > 1 for row in rows):
            return []  # one long line, such as JSON: not a table
        raise InputError.saying(
            "{file_name}, row {row}: a quotation mark is never closed, or the row is far too "
            "long. Remove the mark or the row.",
            file_name=file_name,
            row=len(rows) + 1,
        ) from error
    return rows


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    for row in csv.reader(_lines(text), delimiter=separator, skipinitialspace=True):
        if len(row) > _MAX_COLUMNS:
            raise csv.Error
        yield row


def _lines(text: str) -> Iterator[str]:
    """Not through StringIO, which copies the text at four bytes to a character."""
    for line in _LINE.finditer(text):
        if line.end() - line.start() > _MAX_LINE:
            raise csv.Error
        yield line[0]


def _fit(sample: str, separator: str) -> int:
    """How many rows the separator splits, if they split alike and into clean cells."""
    try:
        rows = list(islice(_reader(sample, separator), _SAMPLE_ROWS))
    except csv.Error:
        return 0
    stronger = _SEPARATORS[: _SEPARATORS.index(separator)]
    widths = Counter(
        len(row)
        for row in rows
        if len(row) > 1 and not any(row[0].count(other) > 1 for other in stronger)
    )
    return max(widths.values(), default=0)
