"""TabNet's table of states by months, in an export or in a reply."""

from regional_gdp.common.messages import InputError, joined, msg
from regional_gdp.data.files.cells import cell_text, decimal_mark, parse_period
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period, period_starting
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.data.text import fold

from ..shared.entries import file_note, row_error, shown
from ..shared.labels import Sheet

FIRST_PROCESSING = Period("M", 2008, 1)  # opens the tables, with only part of a month's bills

HOW = msg(
    "In TabNet (datasus.saude.gov.br, Assistência à Saúde) open Produção Hospitalar (SIH/SUS) or "
    "Produção Ambulatorial (SIA/SUS), by place of care, for Brazil by region and state. Choose "
    "Linha: Unidade da Federação; Coluna: Ano/mês processamento; one Conteúdo (Internações, Valor "
    "total, Dias permanência or Qtd.aprovada); all periods; no other selection. Click Mostra, "
    "then Copia como .CSV"
)


def add_values(
    collector: Collector, sheet: Sheet, series: str, header: tuple[int, str], complete: range
) -> None:
    """`header` is a row's index and text; `complete`, the months that hold all their care."""
    headings = sheet.rows[header[0]]
    periods = {column: parse_period(cell) for column, cell in enumerate(headings)}
    months = {column: p for column, p in periods.items() if p and p.frequency == "M"}
    if not months:
        raise other_export(sheet, *header)
    rows = _territories(collector, sheet, series, header[0])
    cells = ((index + 1, cell) for index in rows for cell in sheet.rows[index][1:])
    decimal, unreported = decimal_mark(sheet.file_name, cells), []
    kept = {column: month for column, month in months.items() if month.first_month in complete}
    for index, territory in rows.items():
        with collector.part(series):
            # With a cell more or less, the others may stand under the wrong months.
            if not _width(sheet.rows[index]) <= _width(headings) <= len(sheet.rows[index]):
                raise sheet.damaged(index, msg("the row does not match the header"))
            for column, month in kept.items():
                with collector.part(series):
                    value = sheet.number(index, column, decimal)
                    collector.add(series, territory, month, value, sheet.place(index))
                    if value is None:
                        unreported.append(f"{territory} {month}")
    name = sheet.file_name
    if kept and len(kept) < len(months):
        text = msg(
            "{series} is kept from {first} to {last}: the other months hold only part of their "
            "care",
            series=series,
            first=period_starting("M", complete.start),
            last=period_starting("M", complete.stop - 1),
        )
        collector.note(file_note(name, series, text, warning=False))
    if unreported:
        text = msg(
            "{series} has no records for {months}, which are taken as missing, not as zero",
            series=series,
            months=joined(dict.fromkeys(unreported), most=12),
        )
        collector.note(file_note(name, series, text, warning=False))


def _width(row: list[object]) -> int:
    return max(column for column, cell in enumerate(row) if cell != "") + 1


def _territories(collector: Collector, sheet: Sheet, series: str, header: int) -> dict[int, str]:
    """By row. The total is Brazil only if every state is there."""
    rows: dict[int, str] = {}
    strangers = []
    for index, row in sheet.records(header):
        name = fold(cell_text(row[0])).lstrip(". ")
        if name == "total":
            break
        if territory := find_territory(name):
            rows[index] = territory
        elif "ignorado" not in name:
            strangers.append((index, cell_text(row[0])))
    else:
        raise sheet.damaged(len(sheet.rows) - 1, msg("the file ends before its Total row"))
    # In a table of municipalities, one may well bear a state's name.
    if len(strangers) >= len(rows):
        raise other_export(sheet, *(strangers[0] if strangers else (index, name)))
    for place, cell in strangers:
        why = sheet.damaged(place, msg("'{cell}' is not a state", cell=cell))
        collector.leave_out(why, series)
    return rows | ({index: BRAZIL} if set(STATES) <= set(rows.values()) else {})


def other_export(sheet: Sheet, index: int, line: str) -> InputError:
    problem = msg(
        "this TabNet export cannot be used, because of '{line}'. {how}", line=shown(line), how=HOW
    )
    return row_error(sheet.file_name, sheet.place(index), problem)
