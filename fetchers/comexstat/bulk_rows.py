"""The header and rows of a yearly trade file, read one by one: a year is over 100 MB."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.document import Document

from ..shared.labels import TOP_ROWS, Sheet, label
from ..shared.streamed import encoding_of
from .bulk_cells import BadRowError

COLUMNS = ("co_ano", "co_mes", "co_ncm", "sg_uf_ncm", "kg_liquido", "vl_fob")
_EXCEL_ROWS = 2**20


class Header(NamedTuple):
    line: int
    separator: str
    labels: list[str]


class DataRows(NamedTuple):
    rows: Iterator[list[str]]
    fault: Callable[[BadRowError], InputError]  # told of the row being read


@contextmanager
def open_rows(document: Document, header: Header) -> Iterator[DataRows]:
    """The data rows. A fault found while they are being read is told with its row."""
    file = Sheet(document.name, "", [])
    if missing := ", ".join(c.upper() for c in COLUMNS if header.labels.count(c) != 1):
        raise file.damaged(header.line, msg("{columns} must appear once", columns=missing))
    with io.TextIOWrapper(document.open(), encoding_of(document), errors="replace") as text:
        lines = islice(text, header.line + 1, None)
        rows = csv.reader(lines, delimiter=header.separator, skipinitialspace=True)

        def fault(error: BadRowError) -> InputError:
            return file.damaged(header.line + rows.line_num, error.text)

        try:
            yield DataRows(_data_rows(document.name, rows, header.labels), fault)
        except BadRowError as error:
            raise fault(error) from None
        except csv.Error as error:
            raise file.damaged(
                header.line + rows.line_num, msg("unclosed quotation marks")
            ) from error
    if header.line + 1 + rows.line_num == _EXCEL_ROWS:
        raise file.damaged(
            _EXCEL_ROWS - 1,
            msg("the file ends where Excel cuts off longer ones"),
        )


def _data_rows(name: str, rows: Iterator[list[str]], labels: list[str]) -> Iterator[list[str]]:
    empty, width = True, max(column for column, name in enumerate(labels, 1) if name)
    for row in rows:
        if len(row) != len(labels) or not row[0][:1].isdigit():
            if _is_remark(row):
                continue
            if len(row) < width or any(row[len(labels) :]):
                raise BadRowError(msg("its cells do not match the header's"))
        empty = False
        yield row
    if empty:
        raise InputError.saying("{name} has a header but no rows. Download it again.", name=name)


def find_header(head: str) -> Header | None:
    for index, line in enumerate(re.split(r"\r\n|\r|\n", head, maxsplit=TOP_ROWS)[:TOP_ROWS]):
        if "ncm" in line.lower():
            separator = max(";,\t|", key=line.count)
            labels = [label(cell.strip('" ')).replace(" ", "_") for cell in line.split(separator)]
            if "co_ncm" in labels and len(set(labels) & set(COLUMNS)) > 2:
                return Header(index, separator, labels)
    return None


def _is_remark(row: list[str]) -> bool:
    """An empty row, a footnote, a total or the header again."""
    cells = [label(cell) for cell in row if cell.strip(" \x1a")]
    if not cells or "co_ncm" in cells or cells[0].startswith(("total", "soma", "fonte", "# ")):
        return True
    return len(cells) == 1 and not cells[0][:1].isdigit()
