"""Reads the table of indices and known values."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.other_accounts.supply_use.given import Entries, Entry, Key, first
from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    LABELS,
    MARGINS,
    SUPPLY,
    item_named,
    words,
)
from regional_gdp.other_accounts.supply_use.sheets import Codes, Sheet
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

Indices = dict[pd.Period, Entries]

HEADINGS = {
    "period": msg("Period"),
    "item": msg("Item"),
    "product": msg("Product"),
    "activity": msg("Activity"),
    "volume": msg("Volume"),
    "price": msg("Price"),
    "value": msg("Value"),
}
_OTHER_HEADINGS = {
    "period": ("trimestre", "ano", "quarter", "year"),
    "item": ("bloco", "block", "operacao", "componente"),
    "product": ("codigo do produto", "product code"),
    "activity": ("codigo da atividade", "activity code"),
    "volume": ("iv", "indice de volume", "volume index"),
    "price": ("ip", "precos", "indice de preco", "indice de precos", "price index"),
    "value": ("valor corrente", "valores correntes", "current value", "current prices"),
}
_COLUMNS = {
    words(name): column
    for column, label in HEADINGS.items()
    for name in (label.en, label.pt, *_OTHER_HEADINGS[column])
}
_ITEMS = ("output", "output_b", "intermediate", "taxes", *SUPPLY, *DEMAND)
_LOWEST_MEDIAN, _USUAL = 0.3, (0.5, 2.0)


def period_in(cell: Any) -> pd.Period | None:
    period = parse_period(cell)
    if period is None or period.frequency not in "YQ":
        return None
    return pd.Period(str(period), period.frequency)


def frame_as_sheet(frame: pd.DataFrame) -> Sheet:
    rows = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    return Sheet("DataFrame", "", [list(frame.columns), *rows])


def sheets_of(documents: Sequence[Document]) -> list[Sheet]:
    """Those that hold indices. Every file must have one."""
    sheets = []
    for document in documents:
        found = [Sheet(document.name, name, rows) for name, rows in document.sheets.items()]
        sheets += [sheet for sheet in found if _header(sheet)] or [Sheet(document.name, "", [])]
    return sheets


def read_indices(
    sheets: Sequence[Sheet], base: SupplyUseTable, period: pd.Period | None
) -> tuple[Indices, list[Note]]:
    """`period` stands for the rows that name none."""
    indices: Indices = {}
    notes: list[Note] = []
    codes = {"product": Codes(base.products), "activity": Codes(base.activities)}
    for sheet in sheets:
        top, columns = _header(sheet) or _no_header(sheet)
        sheet = replace(sheet, figures=[columns[m] for m in Entry._fields if m in columns])
        notes += _check_headings(sheet, top, columns)
        entries = {}
        for row in range(top + 1, len(sheet.rows)):
            volume, price, value = (
                sheet.number(row, columns.get(m), math.nan) for m in Entry._fields
            )
            entry = Entry(volume / 100, price / 100, value)
            if all(map(math.isnan, entry)):
                continue
            key = _key(sheet, row, columns, codes)
            known = indices.setdefault(_period(sheet, row, columns, period), {})
            earlier = known.get(key, Entry())
            if not np.isnan(np.add(earlier, entry)).all():
                raise sheet.error(
                    row,
                    0,
                    msg("an earlier row gives the same figure. Keep one."),
                )
            entries[row], known[key] = entry, Entry(*first(entry, earlier).tolist())
            if fault := _fault_in(key, known[key]):
                raise sheet.error(row, columns.get("item", 0), fault)
        notes += _check_scale(sheet, entries)
    return indices, notes


def _header(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    for row, cells in enumerate(sheet.rows[:50]):
        names = [_COLUMNS.get(words(cell)) for cell in cells]
        columns = {name: names.index(name) for name in names if name}
        if columns.keys() & set(Entry._fields) and columns.keys() & {"item", "product", "activity"}:
            return row, columns
    return None


def _no_header(sheet: Sheet) -> tuple[int, dict[str, int]]:
    raise InputError.saying(
        "{file} has no table of indices. It needs a row of headings: {headings}. --template writes "
        "one to fill in.",
        file=sheet.file,
        headings=joined(HEADINGS.values()),
    )


def _check_headings(sheet: Sheet, top: int, columns: dict[str, int]) -> list[Note]:
    notes = []
    for column in sorted(set(range(max(map(len, sheet.rows)))) - set(columns.values())):
        name = sheet.text(top, column)
        filled = [r for r in range(top + 1, len(sheet.rows)) if sheet.text(r, column)]
        if words(name) in _COLUMNS or (filled and column >= len(sheet.rows[top])):
            raise sheet.error(
                top if name else filled[0],
                column,
                msg(
                    "this column's heading is missing or repeats another. Check the separators too."
                ),
            )
        if filled and words(name) not in ("name", "nome", "descricao", "description"):
            unread = msg("the column '{name}' was not read.", name=name)
            notes.append(
                sheet.error(top, column, unread).text.as_note("skipped_column", warning=True)
            )
    return notes


def _period(
    sheet: Sheet, row: int, columns: dict[str, int], default: pd.Period | None
) -> pd.Period:
    column = columns.get("period")
    period = period_in(sheet.cell(row, column)) if sheet.text(row, column) else default
    if period is None:
        raise sheet.error(
            row,
            column or 0,
            msg("write a quarter or a year as the period (2022Q1, 2022), or leave it to --period."),
        )
    return period


def _key(sheet: Sheet, row: int, columns: dict[str, int], codes: dict[str, Codes]) -> Key:
    name = sheet.text(row, columns.get("item"))
    item = item_named(name) if "item" in columns else "output"
    if item is None or item not in _ITEMS:
        raise sheet.error(
            row,
            columns["item"],
            msg(
                "'{name}' is not an item. Use one of: {items}.",
                name=name,
                items=joined(LABELS[i] for i in _ITEMS),
            ),
        )
    product, activity = (
        ""
        if words(sheet.text(row, columns.get(kind))) in ("", "total", "todos", "all")
        else known.at(sheet, row, columns[kind])
        for kind, known in codes.items()
    )
    return item, product, activity


def _check_scale(sheet: Sheet, entries: dict[int, Entry]) -> list[Note]:
    for measure in ("volume", "price"):
        figures = [f for e in entries.values() if (f := getattr(e, measure)) > 0]
        if figures and statistics.median(figures) < _LOWEST_MEDIAN:
            raise InputError.saying(
                "{file}: the column '{heading}' looks like ratios or rates. Write indices on the "
                "previous year's mean = 100: a 3% rise is 103.",
                file=sheet.file,
                heading=HEADINGS[measure],
            )
    low, high = _USUAL
    rows = [r + 1 for r, e in entries.items() if any(i < low or i > high for i in e[:2])]
    if not rows:
        return []
    text = msg(
        "{file}, rows {rows}: an index is under 50 or over 200. Check it.",
        file=sheet.file,
        rows=joined(rows),
    )
    return [text.as_note("unusual_index", warning=True)]


def _fault_in(key: Key, entry: Entry) -> Text | None:
    """Why the item cannot take these figures, if it cannot."""
    item, product, activity = key
    volume, price, value = (not math.isnan(figure) for figure in entry)
    whole = not product and not activity
    signed = item in ("inventories", "other_taxes", "taxes", *MARGINS)
    if entry.volume < 0 or entry.price <= 0:
        return msg(
            "an index is a level (previous year's mean = 100), not a rate: write 97 for a 3% fall."
        )
    if volume and price and value:
        return msg("give at most two of volume, price and value: the third follows from them.")
    if not signed and (entry.value > 0 if item == "cif_fob" else entry.value < 0):
        return msg(
            "the value has the wrong sign. The CIF/FOB adjustment is negative; imports are not."
        )
    if activity and item != "intermediate" and (item != "output" or product):
        return msg("only intermediate consumption, or output with no product, takes an activity.")
    if item in ("output_b", "inventories") and (volume or price or not product):
        return msg("this item takes only a product's value.")
    if item == "taxes" and product:
        return msg("this is a total: name no product, or name the tax.")
    if whole and (
        (item in ("intermediate", *MARGINS) and (volume or value)) or (item == "output" and value)
    ):
        return msg("this figure needs a product or an activity.")
    return None
