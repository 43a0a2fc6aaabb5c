"""Queries saved from ComexStat's site: a state's total exports, if nothing was filtered out."""

import math
import re
from collections import defaultdict
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.files.document import Document, Rows
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES, find_territory

from ..shared.entries import file_note, is_gap
from ..shared.labels import TOP_ROWS, Sheet, cell_at, label, month_in, sheets_of
from .api import STATE_CODES
from .bulk_cells import BadRowError, whole_number
from .totals import unused

_STATE, _FLOW = "uf do produto", "fluxo"
_MEASURES = {"valor us$ fob": "usd", "valor fob (us$)": "usd", "quilograma liquido": "kg"}
# The horizontal layout has a column for each year and measure.
_HEADING = re.compile(r"(?:(exportacao|importacao) - )?(?:(\d{4}) - )?(.*)")
_OTHER_MEASURES = re.compile(r"quantidade estatistica|unidade estatistica")
_IMPORT_COSTS = re.compile(r"valor .*\b(?:cif|frete|seguro)\b")
_IMPORT_NAME = re.compile(r"(?:^|[\\/_])(?:importa|imp_)[^\\/]*$")
_DETAILS = re.compile(
    r"uf do (?:produto|municipio)|pais(?:es)?|municipio|bloco economico|via|urf|fluxo"
    r"|(?:codigo|descricao) (?:ncm|sh\d|secao|cuci|cgce|isic).*"
)
_NO_STATE = re.compile(
    r"nao declarada|exterior|consumo de bordo|mercadoria nacionalizada|reexportacao"
    r"|estados diversos.*|zona nao declarada"
)
_TOTAL = re.compile(r"total\b|fonte:")
_UNFILTERED = msg("it does not list its query's flow and filters, so it is taken for all exports")


class _Measure(NamedTuple):
    column: int
    series: str
    year: str


def read(document: Document) -> Observations | None:
    if all(_header(name, rows) is None for name, rows in document.top.items()):
        return None
    sheets = sheets_of(document)
    query, found = _query(sheets), Collector(document.name)
    for sheet in sheets:
        if (header := _header(sheet.name, sheet.rows)) is None:
            continue
        if why := _why_not(sheet, header, query):
            return unused(document.name, why)
        _read_sheet(sheet, header, query, found)
    if not query:
        found.note(file_note(document.name, "exports", _UNFILTERED))
    return found.observations()


def _header(sheet: str, rows: Rows) -> int | None:
    for index, row in enumerate(rows[:TOP_ROWS]):
        labels = list(map(label, row))
        is_ours = label(sheet) == "resultado" or any(map(_DETAILS.fullmatch, labels))
        if is_ours and any(_parts(text)[2] in _MEASURES for text in labels if len(text) < 60):
            return index
    return None


def _parts(heading: str) -> tuple[str, ...]:
    """Flow, year and measure."""
    found = _HEADING.match(heading)
    return found.groups("") if found else ("", "", heading)


def _query(sheets: list[Sheet]) -> dict[str, list[str]]:
    """The sheet 'Detalhamento', which has a column for each of the query's settings."""
    for sheet in sheets:
        if header := sheet.header(_FLOW, "tipo de consulta"):
            rows = sheet.rows[header[0] + 1 :]
            return {
                name: [text for row in rows if (text := cell_text(cell_at(row, column)))]
                for name, column in header[1].items()
            }
    return {}


def _why_not(sheet: Sheet, header: int, query: dict[str, list[str]]) -> Text | None:
    labels = list(map(label, sheet.rows[header]))
    flows = {label(flow) for flow in query.get(_FLOW, ())} | {_parts(text)[0] for text in labels}
    if _FLOW in labels:
        flows |= {label(cell_at(row, labels.index(_FLOW))) for _, row in sheet.records(header)}
    has_costs = any(_IMPORT_COSTS.search(text) for text in labels)
    says_flow = _FLOW in labels or any(_parts(text)[0] for text in labels)
    if flows - {""}:
        is_exports = "exportacao" in flows and (says_flow or flows <= {"", "exportacao"})
    else:
        is_exports = not has_costs and not _IMPORT_NAME.search(label(sheet.file_name))
    if not is_exports:
        return msg("it holds imports, and only exports are read")
    # With no list of filters, a breakdown may well be of one country or product.
    cuts = query.get("filtros", []) if query else _breakdowns(sheet.rows[header])
    if narrowed := [cut for cut in dict.fromkeys(cuts) if label(cut) != _STATE]:
        return msg(
            "its query is by {narrowed}, so it may not be a state's whole exports. Query by 'UF "
            "do Produto' alone, or use the yearly EXP files",
            narrowed=joined(narrowed, most=12),
        )
    if "mes" not in labels or not ("ano" in labels or any(_parts(text)[1] for text in labels)):
        return msg("it is not by year and month. Query it again with 'Detalhar por mês'")
    by_town = any(
        "municip" in label(kind) for kind in [*query.get("tipo de consulta", ()), *labels]
    )
    if by_town or (_STATE not in labels and not _whole_territory(query)):
        return msg(
            "it does not say which state produced the goods. Detail the query by 'UF do Produto'"
        )
    return None


def _breakdowns(headings: list[Any]) -> list[str]:
    known = {"", "ano", "mes", _STATE, _FLOW, *_MEASURES}
    measures = ((cell_text(cell), _parts(label(cell))[2]) for cell in headings)
    return [shown for shown, m in measures if m not in known and not _OTHER_MEASURES.match(m)]


def _whole_territory(query: dict[str, list[str]]) -> str | None:
    """What a result with no column of states covers."""
    if not (codes := query.get(_STATE)):
        return BRAZIL if query and not query.get("filtros") else None
    return next((state for state, code in STATE_CODES.items() if [str(code)] == codes), None)


def _read_sheet(sheet: Sheet, header: int, query: dict[str, list[str]], found: Collector) -> None:
    headings = list(map(label, sheet.rows[header]))
    measures = [
        _Measure(column, f"exports.{_MEASURES[measure]}", year)
        for column, (flow, year, measure) in enumerate(map(_parts, headings))
        if measure in _MEASURES and flow != "importacao"
    ]
    is_detailed = bool(_breakdowns(sheet.rows[header]))
    sums: dict[tuple[str, str, Period], float] = defaultdict(float)
    for index, row in sheet.records(header):
        cells = dict(zip(headings, row, strict=False))
        if label(cells.get(_FLOW)) == "importacao" or _is_no_states(cells):
            continue
        for measure in measures:
            state = month = None
            try:
                month = _month(sheet, index, measure.year or cells.get("ano"), cells.get("mes"))
                state = _state(sheet, index, cells, query)
                amount = _amount(sheet, index, measure.column)
            except InputError as error:
                found.leave_out(error, "exports")
                if is_detailed:
                    found.withhold(measure.series, state, month)
                continue
            if is_detailed:
                sums[measure.series, state, month] += amount
            else:
                with found.part("exports"):  # months still to come are zeros across the years
                    figure = amount or (None if measure.year else amount)
                    found.add(measure.series, state, month, figure, sheet.place(index))
    for key, total in sums.items():
        found.add(*key, total or None)


def _is_no_states(cells: dict[str, Any]) -> bool:
    is_total = any(_TOTAL.match(label(cell)) for cell in cells.values())
    return is_total or bool(_NO_STATE.fullmatch(label(cells.get(_STATE))))


def _month(sheet: Sheet, index: int, year: Any, month: Any) -> Period:
    if period := month_in(year, month):
        return period
    shown = f"{cell_text(month)}/{cell_text(year)}"
    raise sheet.damaged(index, msg("'{cell}' is not a month", cell=shown))


def _state(sheet: Sheet, index: int, cells: dict[str, Any], query: dict[str, list[str]]) -> str:
    if _STATE not in cells and (whole := _whole_territory(query)):
        return whole
    name = cell_text(cells.get(_STATE, ""))
    # The ministry's state numbers are not IBGE's, so a number could be either.
    if (state := find_territory(name)) and state in STATES and not name.isdigit():
        return state
    raise sheet.damaged(index, msg("'{cell}' is not a state", cell=name))


def _amount(sheet: Sheet, index: int, column: int) -> float:
    cell = cell_at(sheet.rows[index], column)
    if isinstance(cell, float):
        return cell
    try:
        return math.nan if is_gap(cell) else whole_number(cell_text(cell).removeprefix("US$"))
    except BadRowError as error:
        raise sheet.damaged(index, error.text) from None
