"""The ministry's yearly files of trade by NCM code, read row by row: a year is over 100 MB."""

import csv
import io
import re
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from operator import itemgetter
from typing import NamedTuple, TypeVar

import numpy as np

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.trade import TradeRecords
from regional_gdp.data.observations import Observations
from regional_gdp.data.territories import BRAZIL, REGIONS, STATES

from ..shared.labels import TOP_ROWS, Sheet, label
from ..shared.streamed import encoding_of
from .bulk_cells import BadRowError, month_of, ncm_of, state_of, whole_number
from .products import product_of
from .totals import Totals, unused

COLUMNS = ("co_ano", "co_mes", "co_ncm", "sg_uf_ncm", "kg_liquido", "vl_fob")
_EXCEL_ROWS = 2**20
_ROUTE_COLUMNS = {"co_pais", "co_via", "co_urf"}  # with these, no two rows are the same
_IMPORT_COLUMNS = {"vl_frete", "vl_seguro"}
_IMPORT_NAME = re.compile(r"(?:^|[\\/])IMP_[^\\/]*$", re.IGNORECASE)  # old ones have no freight
_MOST_FAULTS = 1000  # past this it is the file that is damaged, not some rows
_T = TypeVar("_T")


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


def read(document: Document) -> Observations | None:
    header = find_header(document.head or "")
    if header is None:
        return None
    if _holds_imports(document, header):
        return unused(
            document.name,
            msg("it holds imports, and only exports (the EXP files) are read"),
        )
    with open_rows(document, header) as rows:
        return _add_up(rows, header.labels)


def trade_records(document: Document, state: str | None) -> TradeRecords | None:
    """Every row of one state, or of all. Imports are CIF if the file has their costs."""
    header = find_header(document.head or "")
    if header is None:
        return None
    cells_of = itemgetter(*map(header.labels.index, (c for c in COLUMNS if c in header.labels)))
    costs = [header.labels.index(name) for name in sorted(_IMPORT_COLUMNS) if name in header.labels]
    records, months = array("q"), set()
    with open_rows(document, header) as (rows, _):
        for row in rows:
            year, number, ncm, origin, kg, usd = cells_of(row)
            months.add(month := month_of(year, number).first_month)
            if state is None or state_of(origin) == state:
                value = whole_number(usd) + sum(whole_number(row[at]) for at in costs)
                records.extend((month, int(ncm_of(ncm)), whole_number(kg), value))
    imports = _holds_imports(document, header)
    table = np.frombuffer(records, dtype=np.int64).reshape(-1, 4)
    return TradeRecords("imports" if imports else "exports", table, months, imports and not costs)


def _holds_imports(document: Document, header: Header) -> bool:
    return bool(_IMPORT_COLUMNS & set(header.labels) or _IMPORT_NAME.search(document.name))


def _add_up(table: DataRows, labels: list[str]) -> Observations:
    """A file may have been cut down: it covers only the products, states and months it mentions."""
    cells_of = itemgetter(*map(labels.index, COLUMNS))
    rows_are_unique = set(labels) >= _ROUTE_COLUMNS
    totals, months, origins, seen = Totals(), set(), set(), set()
    faults = 0
    for row in table.rows:
        year, number, ncm, origin, kg, usd = cells_of(row)
        try:
            months.add(month := month_of(year, number))
            origins.add(state := state_of(origin))
            if product := _product(ncm):
                if rows_are_unique and (fingerprint := hash(tuple(row))) in seen:
                    raise BadRowError(msg("it repeats an earlier row, and would count twice"))
                if rows_are_unique:
                    seen.add(fingerprint)
                totals.add(product, state, month, whole_number(kg), whole_number(usd))
        except BadRowError as error:
            if (faults := faults + 1) > _MOST_FAULTS:
                raise
            totals.collector.leave_out(table.fault(error), "exports")
            if _known(_product, ncm) or not _known(ncm_of, ncm):  # else it is in no sum
                where = _known(state_of, origin), _known(month_of, year, number)
                totals.withhold(_known(_product, ncm), *where)
    states = sorted(filter(None, origins))
    national = len({STATES[state].region for state in states}) == len(REGIONS)
    return totals.observations(sorted(totals.products()), states + [BRAZIL] * national, months)


@cache
def _product(cell: str) -> str | None:
    return product_of(ncm_of(cell))


def _known(read_cell: Callable[..., _T], *cells: str) -> _T | None:
    try:
        return read_cell(*cells)
    except BadRowError:
        return None
