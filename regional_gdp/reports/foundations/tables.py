"""A table, described once for both pages and workbooks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language

Cell = str | float | None
"""NaN is a figure that is not available; None, one that does not apply."""


@dataclass(frozen=True)
class Column:
    heading: str
    decimals: int | None = None  # None for text, and for years, which take no separator
    signed: bool = False
    group: str = ""  # a heading shared with its neighbours
    flush_right: bool = False  # for text that stands among figures

    @property
    def flush_left(self) -> bool:
        return self.decimals is None and not self.flush_right


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    subtitle: str = ""
    notes: Sequence[str] = ()
    source: str = ""
    bold: Collection[int] = ()  # rows, counted from 0
    indents: Mapping[int, int] = field(default_factory=dict)  # by row; on pages only
    stub: int = 1  # how many columns name the row
    filtered: bool = False  # gets filter buttons; in workbooks only

    def groups(self, first: int = 0) -> list[tuple[str, int]]:
        """The upper headings and how many columns each spans; empty if there are none."""
        names = [column.group for column in self.columns[first:]]
        return [(name, len(list(run))) for name, run in groupby(names)] if any(names) else []


def cell_text(value: Cell, column: Column, language: Language) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if column.decimals is None:
        return "..." if value != value else f"{value:.0f}"
    return typeset(value, language, column.decimals, column.signed)
