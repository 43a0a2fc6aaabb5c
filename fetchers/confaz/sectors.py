"""The sheet by sector, which runs from 1997 to 2023."""

from collections import defaultdict

from regional_gdp.common.messages import Note, Text, joined, msg
from regional_gdp.data.files.cells import parse_number
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period

from ..shared.labels import Sheet, cell_at

SERIES = "icms.confaz"
_TOLERANCE = 0.005
_SHIFTS = range(-3, 4)  # columns between a heading and its figures

# Each sector's heading in the older layout and in the newer.
_HEADINGS = {
    "total": ("total da arrecadacao do icms", "va_icms_total"),
    "primary": ("1.1 - primario", "va_icms_primario"),
    "secondary": ("1.2 - secundario", "va_icms_secundario"),
    "tertiary": ("1.3 - terciario", "va_icms_terciario"),
    "wholesale": ("1.3.1 - comercio atacadista", "va_icms_terciario_atacadista"),
    "retail": ("1.3.2 - comercio varejista", "va_icms_terciario_varejista"),
    "transport": ("1.3.3 - servicos de transporte", "va_icms_terciario_transportes"),
    "communication": ("1.3.4 - servicos de comunicacao", "va_icms_terciario_comunicacao"),
    "electricity": ("2.1 - energia eletrica", "va_icms_energia"),
    "fuel": ("2.2 - petroleo, combustiveis e lubrificantes", "va_icms_combustiveis"),
    "arrears": ("2.3 - divida ativa", "va_icms_divida_ativa"),
    "other": ("2.4 - outras fontes de receitas", "va_icms_outras"),
}
_PARTS = ("primary", "secondary", "tertiary", "electricity", "fuel", "arrears", "other")


def header_of(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    names = (*_HEADINGS["total"], *_HEADINGS["primary"])
    return next(filter(None, (sheet.header("co_periodo", name) for name in names)), None)


def read_sheet(sheet: Sheet, header: int, labels: dict[str, int], collector: Collector) -> None:
    columns = {s: labels[h] for s, names in _HEADINGS.items() for h in names if h in labels}
    for sector in ("total", *_PARTS):
        if sector not in columns:
            names = " / ".join(_HEADINGS[sector])
            raise sheet.damaged(header, msg("no column '{name}'", name=names))
    if shift := _proven_shift(sheet, header, columns):
        columns = {sector: column + shift for sector, column in columns.items()}
        collector.note(_realigned(sheet.file_name))
    state = labels.get("estado", labels.get("id_uf", 0))  # the older id_uf is a row counter
    decimal = sheet.decimal(header, *columns.values())
    unbalanced: dict[str, list[Period]] = defaultdict(list)
    for index, _ in sheet.records(header):
        with collector.part(SERIES):
            values = {sector: sheet.number(index, c, decimal) for sector, c in columns.items()}
            if not any(values.values()):  # a month that the state has not reported
                continue
            territory = sheet.territory(index, state)
            period, place = sheet.dated_month(index, labels["co_periodo"]), sheet.place(index)
            collector.add(SERIES, territory, period, values["total"] or None, place)
            if not _adds_up(values):
                unbalanced[territory].append(period)
                continue
            for sector, value in values.items():
                if sector != "total":
                    collector.add(f"{SERIES}.{sector}", territory, period, value, place)
    for territory, months in unbalanced.items():
        collector.note(
            _unbalanced(sheet.file_name, territory, joined(dict.fromkeys(months), most=12))
        )


def _proven_shift(sheet: Sheet, header: int, columns: dict[str, int]) -> int:
    """A stray heading, such as 'id_usuario', pushes the others off their columns."""
    needed = {sector: columns[sector] for sector in ("total", *_PARTS)}
    rows = [row for _, row in sheet.records(header)]

    def adds_up(shift: int) -> bool:
        cells = ({s: cell_at(row, c + shift) for s, c in needed.items()} for row in rows)
        months = (
            {s: parse_number(c, ",") or parse_number(c, ".") for s, c in row.items()}
            for row in cells
        )
        checks = [_adds_up(month) for month in months if any(month.values())]
        return 2 * sum(checks) >= len(checks) if shift == 0 else 2 * sum(checks) > len(checks)

    if adds_up(0):
        return 0
    proven = [shift for shift in _SHIFTS if min(needed.values()) + shift >= 0 and adds_up(shift)]
    if len(proven) != 1:
        raise sheet.damaged(
            header,
            msg(
                "the sectors do not add up to total ICMS, so the headings are probably out of "
                "line with their columns"
            ),
        )
    return proven[0]


def _adds_up(values: dict[str, float | None]) -> bool:
    total = values["total"] or 0.0
    return abs(total - sum(values[part] or 0.0 for part in _PARTS)) <= _TOLERANCE * abs(total)


def _unbalanced(file_name: str, state: str, months: Text) -> Note:
    return msg(
        "{file_name}: the sectors of {state} do not add up to total ICMS in {months}, so only the "
        "total is used.",
        file_name=file_name,
        state=state,
        months=months,
    ).as_note("left_out", SERIES, territory=state)


def _realigned(file_name: str) -> Note:
    return msg(
        "{file_name}: the headings of the sheet by sector are out of line with their columns. It "
        "is read in the one position where the sectors add up to total ICMS.",
        file_name=file_name,
    ).as_note("assumption", SERIES)
