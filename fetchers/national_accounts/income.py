"""The income (CEI) and financial sheets of IBGE's quarterly workbook."""

import re

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL

from ..shared.labels import Sheet, by_prefix, cell_at, first_label, label, year_in

_INCOME_FAMILY, _FINANCIAL_FAMILY = "cnt.income", "cnt.financial"
QUARTERS = ("i", "ii", "iii", "iv")
_QUARTER = re.compile(r"(\d{4})\.(i{1,3}|iv) ?(?:\*+|\(\w\))?")  # with any footnote mark
_OPERATOR = re.compile(r"^\(.{1,3}\)\s*")
_CODE = re.compile(r"([fb])\.?\s*(\d+)")
_INCOME = {
    "produto interno bruto": "gdp",
    "salarios": "compensation",
    "rendas de propriedade": "property_income",
    "renda nacional bruta": "national_income",
    "outras transferencias correntes": "current_transfers",
    "renda nacional disponivel": "disposable_income",
    "despesa de consumo final": "final_consumption",
    "poupanca bruta": "saving",
    "formacao bruta de capital": "capital_formation",
    "cessao de ativos nao financeiros": "nonproduced_assets",
    "transferencia de capital": "capital_transfers",
    "capacidade": "net_lending",
}
_SIDES = {"variacoes de ativos": "assets", "variacoes de passivos": "liabilities"}
_INSTRUMENTS = {
    "f1": "gold_sdr",
    "f2": "deposits",
    "f3": "debt_securities",
    "f31": "debt_securities_short",
    "f32": "debt_securities_long",
    "f4": "loans",
    "f41": "loans_short",
    "f42": "loans_long",
    "f5": "equity",
    "f6": "insurance",
    "f7": "derivatives",
    "f8": "other_accounts",
    "f81": "trade_credit",
    "f89": "other",
}


def quarter_in(sheet: Sheet, index: int, column: int) -> Period | None:
    """None in the row of a year's total."""
    cell = cell_at(sheet.rows[index], column)
    if match := _QUARTER.fullmatch(label(cell)):
        return Period("Q", int(match[1]), QUARTERS.index(match[2]) + 1)
    if year_in(cell):
        return None
    raise sheet.damaged(index, msg("'{cell}' is not a quarter", cell=cell))


def read_account(sheet: Sheet, collector: Collector) -> bool:
    """False for any other sheet."""
    titles = sheet.titles()
    for start, family, read in (
        ("conta economica trimestral", _INCOME_FAMILY, _read_income),
        ("conta financeira trimestral", _FINANCIAL_FAMILY, _read_financial),
    ):
        if any(title.startswith(start) for title in titles):
            with collector.part(family):
                read(sheet, collector)
            return True
    return False


def _read_income(sheet: Sheet, collector: Collector) -> None:
    header, period_column = _header(sheet, "periodo")
    items: dict[int, str] = {}
    for column, cell in enumerate(sheet.rows[header]):
        if column > period_column and label(cell):
            if item := by_prefix(_OPERATOR.sub("", label(cell)), _INCOME):
                items[column] = f"{_INCOME_FAMILY}.{item}"
            else:
                collector.leave_out(_unknown(sheet, header, cell), _INCOME_FAMILY)
    for index, _ in sheet.records(header):
        with collector.part(_INCOME_FAMILY):
            if period := quarter_in(sheet, index, period_column):
                for column, series in items.items():
                    _add(collector, series, period, sheet, index, column)


def _read_financial(sheet: Sheet, collector: Collector) -> None:
    header, stub = _header(sheet, "operacoes e saldos")
    quarters, side = _quarter_columns(sheet, header, stub), ""
    for index in range(header + 2, len(sheet.rows)):
        row = sheet.rows[index]
        side = by_prefix(first_label(row), _SIDES) or side
        text = label(cell_at(row, stub))
        if all(cell_at(row, column) == "" for column in quarters) or text.startswith("memo"):
            continue
        # A code means something else in another numbering, so one unknown line spoils them all.
        if (line := _line(text, side)) is None:
            raise _unknown(sheet, index, cell_at(row, stub))
        for column, period in quarters.items():
            _add(collector, f"{_FINANCIAL_FAMILY}.{line}", period, sheet, index, column)


def _add(
    collector: Collector, series: str, period: Period, sheet: Sheet, index: int, column: int
) -> None:
    with collector.part(series):
        collector.add(series, BRAZIL, period, sheet.number(index, column), sheet.place(index))


def _line(text: str, side: str) -> str | None:
    code = "".join(match.groups()) if (match := _CODE.match(text)) else ""
    if code == "b9":
        return "net_lending"
    if code == "f7" and "derivativos" not in text:  # the older numbering, where F.7 is the rest
        return None
    name = "total" if text.startswith("total") else _INSTRUMENTS.get(code)
    return f"{side}.{name}" if side and name else None


def _quarter_columns(sheet: Sheet, header: int, stub: int) -> dict[int, Period]:
    """Years are merged across their quarters, which are in the row below."""
    columns: dict[int, Period] = {}
    year = None
    for column, cell in enumerate(cell_at(sheet.rows, header + 1)):
        year = year_in(cell_at(sheet.rows[header], column)) or year
        if column <= stub or cell == "":
            continue
        if year is None or label(cell) not in QUARTERS:
            raise _unknown(sheet, header + 1, cell)
        period = Period("Q", year, QUARTERS.index(label(cell)) + 1)
        if period in columns.values():
            raise _unknown(sheet, header + 1, cell)
        columns[column] = period
    return columns


def _header(sheet: Sheet, name: str) -> tuple[int, int]:
    if (header := sheet.header(name)) is None:
        raise sheet.damaged(0, msg("no heading '{name}' follows", name=name))
    return header[0], header[1][name]


def _unknown(sheet: Sheet, index: int, cell: object) -> InputError:
    return sheet.damaged(index, msg("'{cell}' is unknown or repeated", cell=cell))
