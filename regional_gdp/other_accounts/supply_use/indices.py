"""Reads the table of indices and known values."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.other_accounts.supply_use.given import Entries, Entry, Key, first
from regional_gdp.other_accounts.supply_use.items import DEMAND, LABELS, SUPPLY, item_named, words
from regional_gdp.other_accounts.supply_use.rules import fault_in
from regional_gdp.other_accounts.supply_use.sheets import Codes, Sheet, listed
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
                    "an earlier row gives the same figure. Keep one.",
                    "uma linha anterior informa o mesmo número. Mantenha uma só.",
                )
            entries[row], known[key] = entry, Entry(*first(entry, earlier).tolist())
            if fault := fault_in(key, known[key]):
                raise sheet.error(row, columns.get("item", 0), fault.en, fault.pt)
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
    raise InputError(
        f"{sheet.file} has no table of indices. It needs a row of headings: "
        f"{listed(h.en for h in HEADINGS.values())}. --template writes one to fill in.",
        f"{sheet.file} não tem tabela de índices. Ela requer uma linha de cabeçalhos: "
        f"{listed(h.pt for h in HEADINGS.values())}. --template grava uma para preencher.",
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
                "this column's heading is missing or repeats another. Check the separators too.",
                "o cabeçalho desta coluna falta ou repete outro. Confira também os separadores.",
            )
        if filled and words(name) not in ("name", "nome", "descricao", "description"):
            en, pt = f"the column '{name}' was not read.", f"a coluna '{name}' não foi lida."
            text = sheet.error(top, column, en, pt).text
            notes.append(Note(text.en, text.pt, "skipped_column", warning=True))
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
            "write a quarter or a year as the period (2022Q1, 2022), or leave it to --period.",
            "escreva um trimestre ou ano como período (2022T1, 2022), ou deixe-o para --period.",
        )
    return period


def _key(sheet: Sheet, row: int, columns: dict[str, int], codes: dict[str, Codes]) -> Key:
    name = sheet.text(row, columns.get("item"))
    item = item_named(name) if "item" in columns else "output"
    if item is None or item not in _ITEMS:
        raise sheet.error(
            row,
            columns["item"],
            f"'{name}' is not an item. Use one of: {listed(LABELS[i].en for i in _ITEMS)}.",
            f"'{name}' não é um item. Use um destes: {listed(LABELS[i].pt for i in _ITEMS)}.",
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
                "{file}: the column '{headings}' looks like ratios or rates. Write indices on the "
                "previous year's mean = 100: a 3% rise is 103.",
                file=sheet.file,
                headings=HEADINGS[measure],
            )
    low, high = _USUAL
    rows = listed(r + 1 for r, e in entries.items() if any(i < low or i > high for i in e[:2]))
    en = f"{sheet.file}, rows {rows}: an index is under 50 or over 200. Check it."
    pt = f"{sheet.file}, linhas {rows}: há índice abaixo de 50 ou acima de 200. Confira."
    return [Note(en, pt, "unusual_index", warning=True)] if rows else []
