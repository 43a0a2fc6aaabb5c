"""Counts CAGED's millions of rows as they go by, in constant memory."""

import csv
import io
from collections import Counter
from collections.abc import Iterable
from operator import itemgetter

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.delimited import decode
from regional_gdp.data.text import fold

from ..shared.entries import row_error
from ..shared.labels import TOP_ROWS

Movement = tuple[str, ...]  # the cells under _COLUMNS and _LATE

_COLUMNS = ("competenciamov", "uf", "secao", "saldomovimentacao")
_LATE, _CANCELLED = "indicadordeforadoprazo", "competenciaexc"
_COUNT, _FIRST_ROW = "movimentacoes", "primeiralinha"  # only in what the store keeps
_RAGGED: Movement = ("",) * 5
_LONGEST_LINE = 10_000
_MOST_KINDS = 300_000  # a month has at most 28 places by 22 sections by 2 signs
_NOT_CAGED = msg("it is not laid out as CAGED's microdata. Download and unpack the file again")
_CUT_SHORT = msg(
    "the file is cut short here, so its balances are unknown. Download and unpack it again"
)


def has_header(start: str) -> bool:
    return any(map(_header, start.splitlines()[:TOP_ROWS]))


def _header(line: str) -> tuple[str, list[str]] | None:
    """The separator and the labels, if this line is the header."""
    separator = max(";,\t|", key=line.count)
    labels = [fold(cell.strip('\ufeff" \r\n')) for cell in line[:_LONGEST_LINE].split(separator)]
    return (separator, labels) if set(_COLUMNS) <= set(labels) else None


class Tally:
    """How many rows there are of each month, state, section and sign."""

    def __init__(self, name: str) -> None:
        self.counts: Counter[Movement] = Counter()
        self.first_rows: dict[Movement, int] = {}
        self._name, self._rest, self._row = name, b"", 0
        self._separator, self._labels = "", list[str]()
        self._ragged_end = 0

    @property
    def has_adjustments(self) -> bool:
        """Whether this is a file of late or cancelled filings."""
        return _CANCELLED in self._labels or any(kind[-1].strip() == "1" for kind in self.counts)

    def feed(self, chunk: bytes) -> None:
        """The next bytes, in UTF-8 or Latin-1. They may end anywhere."""
        *lines, self._rest = (self._rest + chunk).splitlines(keepends=True) or [b""]
        if len(self._rest) > _LONGEST_LINE or len(self.counts) > _MOST_KINDS:
            raise self._error(self._row + 1, _NOT_CAGED)
        self._add(lines)

    def finish(self) -> None:
        self._add([self._rest])
        if not self._labels:
            raise self._error(1, _NOT_CAGED)
        if self._ragged_end or not self.counts:
            raise self._error(self._ragged_end or self._row, _CUT_SHORT)

    def as_file(self) -> bytes:
        """The counts, in a layout that a Tally reads as it would the rows behind them."""
        text = io.StringIO()
        writer = csv.writer(text, delimiter=";", lineterminator="\n")
        writer.writerow([*_COLUMNS, _LATE, _COUNT, _FIRST_ROW])
        writer.writerows([*kind, n, self.first_rows[kind]] for kind, n in self.counts.items())
        return text.getvalue().encode()

    def _add(self, lines: list[bytes]) -> None:
        waiting = iter(lines)
        while not self._labels and (line := next(waiting, None)) is not None:
            self._row += 1
            self._separator, self._labels = _header(decode(line) or "") or ("", [])
            if self._row > TOP_ROWS:
                raise self._error(1, _NOT_CAGED)
        if self._labels:
            self._count(line.decode("latin-1").rstrip("\r\n") for line in waiting)

    def _count(self, lines: Iterable[str]) -> None:
        labels, separator, counts = self._labels, self._separator, self.counts
        width, are_counts = len(labels), labels[-2:] == [_COUNT, _FIRST_ROW]
        late = labels.index(_LATE) if _LATE in labels else width
        fields = itemgetter(*map(labels.index, _COLUMNS), late)
        for line in lines:
            self._row += 1
            cells = line.split(separator)
            if '"' in line:
                cells = next(csv.reader([line[:_LONGEST_LINE]], delimiter=separator))
            if len(cells) == width and cells[0][:1].isdigit():  # the quick way, for most rows
                self._ragged_end = 0
            elif not any(map(str.strip, cells)) or _is_text(cells):
                continue
            else:
                self._ragged_end = self._row if len(cells) < width else 0
            kind = fields([*cells, "0"]) if len(cells) == width else _RAGGED
            count, row = map(int, cells[-2:]) if are_counts else (1, self._row)
            if kind not in counts:
                self.first_rows[kind] = row
            counts[kind] += count

    def _error(self, row: int, problem: Text) -> InputError:
        return row_error(self._name, str(row), problem)


def _is_text(cells: list[str]) -> bool:
    """A footnote, or the header repeated: a movement has cells that are numbers."""
    return not any(cell.strip().isdigit() for cell in cells)
