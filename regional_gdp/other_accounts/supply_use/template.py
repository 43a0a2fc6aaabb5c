"""Reads a state's own base table from the template's workbook."""

import re
from collections.abc import Callable, Iterable

import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.data.territories import find_territory
from regional_gdp.other_accounts.supply_use.items import FLOWS, LABELS, item_named, words
from regional_gdp.other_accounts.supply_use.sheets import Codes, Sheet, code_key
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

SHEETS = {
    "about": msg("Base"),
    "products": msg("Products"),
    "activities": msg("Activities"),
    "production": LABELS["output"],
    "supply": msg("Supply"),
    "intermediate": LABELS["intermediate"],
    "demand": msg("Final demand"),
}
CODE, NAME = msg("Code"), msg("Name")
YEAR, STATE = msg("Year"), msg("State")


def read_template(document: Document) -> SupplyUseTable | None:
    """None for a file that has none of the template's own sheets."""
    sheets = {
        key: Sheet(document.name, name, rows)
        for key, label in SHEETS.items()
        for name, rows in document.sheets.items()
        if _says(name, label)
    }
    if not {"about", "products"} & set(sheets):
        return None
    for key in SHEETS.keys() - sheets.keys():
        raise InputError.saying(
            "{document} lacks the sheet '{sheet}'. Copy it from the --template.",
            document=document.name,
            sheet=SHEETS[key],
        )
    product_rows, activity_rows = _listing(sheets["products"]), _listing(sheets["activities"])
    products = {code: sheets["products"].text(row, 1) for code, row in product_rows.items()}
    activities = {code: sheets["activities"].text(row, 1) for code, row in activity_rows.items()}
    production, intermediate = (
        _matrix(sheets[key], products, Codes(activities).at, activities)
        for key in ("production", "intermediate")
    )
    supply, demand = (_matrix(sheets[key], products, _flow, FLOWS) for key in ("supply", "demand"))
    about = sheets["about"]
    links = {code: sheets["activities"].text(row, 2) for code, row in activity_rows.items()}
    return SupplyUseTable(
        _year(about),
        products,
        activities,
        production,
        intermediate,
        supply + demand,
        territory=_territory(about),
        ncm=_ncm(sheets["products"], product_rows),
        run_activities={code: link for code, link in links.items() if link},
        simulated=words(about.text(0, 0)).startswith(("simulated data", "dados simulados")),
    )


def _says(text: str, label: Text) -> bool:
    return words(text) in (words(label.en), words(label.pt))


def _row_of(sheet: Sheet, label: Text) -> int:
    for row in range(len(sheet.rows)):
        if _says(sheet.text(row, 0), label):
            return row
    raise sheet.error(
        0,
        0,
        msg("column A has no cell '{label}'. Keep the template's headings.", label=label),
    )


def _year(about: Sheet) -> pd.Period:
    row = _row_of(about, YEAR)
    period = parse_period(about.cell(row, 1))
    if period is None or period.frequency != "Y":
        raise about.error(row, 1, msg("write the table's year."))
    return pd.Period(str(period), "Y")


def _territory(about: Sheet) -> str:
    row = _row_of(about, STATE)
    territory = find_territory(about.text(row, 1))
    if territory is None and about.text(row, 1):
        raise about.error(row, 1, msg("write a state, as ES, or BR."))
    return territory or ""


def _body(sheet: Sheet) -> list[int]:
    rows = range(_row_of(sheet, CODE) + 1, len(sheet.rows))
    filled = (r for r in rows if any(str(cell).strip() for cell in sheet.rows[r]))
    return [r for r in filled if "total" not in words(sheet.text(r, 0) or sheet.text(r, 1)).split()]


def _listing(sheet: Sheet) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row in _body(sheet):
        code = sheet.text(row, 0)
        if not code or code_key(code) in map(code_key, rows):
            raise sheet.error(row, 0, msg("each row needs a code of its own."))
        rows[code] = row
    return rows


def _flow(sheet: Sheet, row: int, column: int) -> str:
    item = item_named(sheet.text(row, column))
    if item is None or item not in FLOWS:
        raise sheet.error(
            row,
            column,
            msg(
                "unknown heading. Use one of: {headings}.",
                headings=joined(LABELS[flow] for flow in FLOWS),
            ),
        )
    return item


def _matrix(
    sheet: Sheet,
    products: dict[str, str],
    heading: Callable[[Sheet, int, int], str],
    all_columns: Iterable[str],
) -> pd.DataFrame:
    """Rows and columns may come in any order; those left out are zero."""
    top, body, codes = _row_of(sheet, CODE), _body(sheet), Codes(products)
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}
    repeated = msg("this is there twice. Keep one.")
    for row in body:
        if rows.setdefault(codes.at(sheet, row, 0), row) != row:
            raise sheet.error(row, 0, repeated)
    for column in range(2, len(sheet.rows[top])):
        unused = not any(sheet.text(row, column) for row in body)
        if unused or words(sheet.text(top, column)).startswith("total"):
            continue
        if columns.setdefault(heading(sheet, top, column), column) != column:
            raise sheet.error(top, column, repeated)
    block = sheet.block(rows, columns)
    return block.reindex(index=list(products), columns=list(all_columns), fill_value=0.0)


def _ncm(sheet: Sheet, rows: dict[str, int]) -> dict[str, str]:
    products: dict[str, str] = {}
    for code, row in rows.items():
        text = sheet.text(row, 2)
        if not isinstance(sheet.cell(row, 2), str) and text.isdecimal() and len(text) % 2:
            text = "0" + text  # a spreadsheet dropped it
        for prefix in re.findall(r"[^\s,;]+", text.replace(".", "")):
            if not re.fullmatch(r"\d{2,8}", prefix) or products.setdefault(prefix, code) != code:
                raise sheet.error(
                    row,
                    2,
                    msg(
                        "'{prefix}' must be the first 2 to 8 digits of NCM codes, of one product.",
                        prefix=prefix,
                    ),
                )
    return products
