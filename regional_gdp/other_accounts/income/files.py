"""The two files that are not series: changes to the mapping, and a run's quarterly.csv."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from regional_gdp.common.messages import InputError, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.files.cells import cell_text, decimal_mark, parse_number, parse_period
from regional_gdp.data.files.document import Document, place
from regional_gdp.data.files.loading import content_of
from regional_gdp.data.observations import Collector
from regional_gdp.data.snapshot import Input
from regional_gdp.data.text import fold
from regional_gdp.other_accounts.income.mapping import item_table

_SYNONYMS = {"fluxo": "flow"}


def read_mapping(path: Path) -> dict[str, str]:
    """A table with the columns item and flow."""
    changes: dict[str, str] = {}
    for row, cells in _records(Document(str(path), content_of(path)), ("item", "flow")):
        item, flow = ("".join(cell_text(cell).lower().split()) for cell in cells)
        item_table({item: flow}, f"{path}:{row}")
        if changes.setdefault(item, flow) != flow:
            raise InputError.saying(
                "{path}, row {row}: {item} already has another flow. Keep one.",
                path=path,
                row=row,
                item=item,
            )
    return changes


def read_run_gdp(path: Path, state: str) -> Input:
    """The state's GDP at current prices, as the series `income.gdp`."""
    document, collector = Document(str(path), content_of(path)), Collector(str(path))
    columns = ("state", "activity", "quarter", "current_prices", "status")
    rows = [
        (row, *cells[2:])
        for row, cells in _records(document, columns)
        if [fold(cell_text(cell)) for cell in cells[:2]] == [fold(state), "gdp"]
    ]
    if not rows:
        raise InputError.saying(
            "{path} has no GDP of {state}. Give the quarterly.csv of `regional-gdp run {state}`.",
            path=path,
            state=state,
        )
    mark, estimated = decimal_mark(str(path), ((row, cell) for row, _, cell, _ in rows)), set()
    for row, quarter, cell, status in rows:
        period, value = parse_period(quarter), parse_number(cell, mark)
        if period is None or period.frequency != "Q" or value is None:
            raise InputError.saying(
                "{path}, row {row}: the quarter or its value cannot be read. Correct it.",
                path=path,
                row=row,
            )
        collector.add("income.gdp", state, period, value, row)
        if fold(cell_text(status)) != "benchmarked":
            estimated.add(pd.Period(str(period), "Q"))
    if estimated:
        text = msg("GDP is an estimate, not yet benchmarked, in {when}.", when=spans(estimated))
        collector.note(text.as_note("estimated_gdp", "income.gdp"))
    checksum = hashlib.sha256(document.content).hexdigest()
    return Input(str(path), checksum, "run", collector.observations())


def _records(document: Document, names: Sequence[str]) -> Iterator[tuple[str, list[Any]]]:
    """The named cells of each row under the header, and the row as the user finds it."""
    for sheet, rows in document.sheets.items():
        columns: list[int] = []
        for index, row in enumerate(rows):
            labels = [_SYNONYMS.get(text, text) for text in (fold(cell_text(c)) for c in row)]
            if set(names) <= set(labels):
                columns = [labels.index(name) for name in names]
            elif any(labels) and columns:
                yield place(sheet, index), [row[c] if c < len(row) else "" for c in columns]
        if columns:
            return
    raise InputError.saying(
        "{document} needs a header with the columns {names}.",
        document=document.name,
        names=", ".join(names),
    )
