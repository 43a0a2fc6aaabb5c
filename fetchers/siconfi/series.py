"""From the cells of Siconfi's reports to series."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from regional_gdp.common.messages import Note, Text, msg
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period, period_starting
from regional_gdp.other_accounts.government.names import INTRA, OTHER, PERSONNEL, Entity

from ..shared.labels import Sheet
from .elements import add_annual_accounts, is_element
from .entities import entity_of
from .entries import Entry
from .sums import term_of, years_to_date

BUDGET, REVENUE, PAYROLL = "RREO-Anexo 01", "RREO-Anexo 03", "RGF-Anexo 01"
ICMS = "icms.siconfi"
# Payments between a government's own bodies have accounts of their own, and stay apart.
ACCOUNTS = {
    (BUDGET, "PessoalEEncargosSociais"): PERSONNEL,
    (BUDGET, "PessoalEEncargosSociaisIntra"): INTRA,
    (BUDGET, "OutrasDespesasCorrentes"): OTHER,
    (REVENUE, "ICMSLiquidoExcetoTransferenciasEFUNDEB"): ICMS,
    (PAYROLL, "DespesaComPessoalAtivoBruta"): "active_staff",
}
_SERIES = {(annex.lower(), code.lower()): name for (annex, code), name in ACCOUNTS.items()}
_MONTHS_BACK = re.compile(r"<mr(?: ?- ?(\d+))?>")
_YEAR_TO_DATE = re.compile(r"despesas liquidadas ate o bimestre.*|ate o bimestre \(h\)")
_IN_BIMESTER = "despesas liquidadas no bimestre"
_LARGE_RESTATEMENT = 0.05


class _Target(NamedTuple):
    series: str
    territory: str


_Cells = dict[tuple[int, int, str], float]  # by the report's year and last month, and column


def series_name(item: str, entity: Entity) -> str | None:
    """What the item is called for this government; None if it has no such thing."""
    if item == ICMS:
        return item if entity.sphere == "states" else None
    return entity.series(item)


def is_used(entry: Entry) -> bool:
    if entry.value is None or not entity_of(entry.entity):
        return False
    return bool(_target(entry) or term_of(entry) or is_element(entry))


def observations_from(file_name: str, entries: list[Entry], out: Collector) -> Observations:
    entries = _one_for_each_cell(entries, out)
    selected: dict[_Target, _Cells] = defaultdict(dict)
    for entry in entries:
        if entry.value is not None and (target := _target(entry)):
            selected[target][entry.year, entry.last_month, _column(entry.column)] = entry.value
    for (code, item, year, month), value in years_to_date(entries).items():
        if entity := entity_of(code):
            selected[_Target(entity.series(item), entity.territory)][year, month, "year"] = value
    add_annual_accounts(entries, out)
    for target, cells in selected.items():
        _add_months(target, cells, out)
        _add_bimesters(target, cells, out)
        if ".municipal." in target.series:
            out.note(_capital_alone(target))
    if not out.observations().points:
        out.note((_incomplete if entries else _nothing_to_use)(file_name))
    return out.observations()


def _target(entry: Entry) -> _Target | None:
    """The series of a cell that needs no other added to it."""
    item, entity = _SERIES.get((entry.annex, entry.account)), entity_of(entry.entity)
    if not item or not entity or entry.branch not in ("", "e") or not _column(entry.column):
        return None
    name = series_name(item, entity)
    return _Target(name, entity.territory) if name else None


def _one_for_each_cell(entries: list[Entry], out: Collector) -> list[Entry]:
    """Of two values in one file neither is used. Of two files, the later given wins."""
    cells: dict[tuple[object, ...], Entry] = {}
    for entry in entries:
        cell = (entry.entity, entry.year, entry.last_month, entry.column, entry.account)
        key = (*cell, entry.annex.removeprefix("dca-"))
        earlier = cells.setdefault(key, entry)
        if earlier is entry or earlier.value == entry.value:
            continue
        if earlier.file_name != entry.file_name:
            cells[key] = entry
            out.note(_refiled(earlier.file_name, entry))
            continue
        cells[key] = entry._replace(value=math.nan)
        error = Sheet(entry.file_name, "", []).repeated(int(entry.place.split()[0]) - 1)
        if target := _target(entry):
            out.contradict(*target, _period(entry), error)
        else:
            out.leave_out(error)
    return list(cells.values())


def _period(entry: Entry) -> Period:
    if (back := _column(entry.column)).isdecimal():
        closing = Period("M", entry.year, entry.last_month)
        return period_starting("M", closing.first_month - int(back))
    return Period("B", entry.year, entry.last_month // 2)


def _column(heading: str) -> str:
    if months_back := _MONTHS_BACK.fullmatch(heading):
        return months_back[1] or "0"
    if _YEAR_TO_DATE.fullmatch(heading):
        return "year"
    return "bimester" if heading == _IN_BIMESTER else ""


def _add_months(target: _Target, cells: _Cells, out: Collector) -> None:
    """Each report lists its last twelve months; a later one may restate them, and wins."""
    values = {
        Period("M", year, month).first_month - int(column): value
        for (year, month, column), value in sorted(cells.items())
        if column.isdecimal()
    }
    for month, value in values.items():
        out.add(*target, period_starting("M", month), value)


def _add_bimesters(target: _Target, cells: _Cells, out: Collector) -> None:
    """Differences of the year to date, which take in corrections and add up to the year."""
    for year, month in sorted({key[:2] for key in cells if not key[2].isdecimal()}):
        period = Period("B", year, month // 2)
        stated = cells.get((year, month, "bimester"), math.nan)
        before = 0.0 if period.number == 1 else cells.get((year, month - 2, "year"), math.nan)
        value = round(cells.get((year, month, "year"), math.nan) - before, 2)
        if math.isnan(value):
            out.add(*target, period, stated)
            out.note(_no_difference(target, period, stated))
            continue
        out.add(*target, period, value)
        if not math.isnan(stated) and not math.isclose(value, stated, rel_tol=_LARGE_RESTATEMENT):
            out.note(_restated(target, period, value, stated))


def _note(target: _Target, text: Text, kind: str, warning: bool = False) -> Note:
    where = f"{target.series} ({target.territory})"
    told = msg("{where}: {text}.", where=where, text=text)
    return told.as_note(kind, target.series, warning, target.territory)


def _no_difference(target: _Target, period: Period, stated: float) -> Note:
    if math.isnan(stated):
        return _note(
            target,
            msg("{period} is left out, for want of the previous bimester's report", period=period),
            "left_out",
        )
    return _note(
        target,
        msg(
            "{period} is its report's own figure for the bimester, with no earlier report to check",
            period=period,
        ),
        "assumption",
    )


def _refiled(earlier_file: str, entry: Entry) -> Note:
    report = f"{entry.annex.upper()}, {Period('M', entry.year, entry.last_month)}"
    return msg(
        "{earlier_file} and {file_name} differ on one report ({report}). The second is used.",
        earlier_file=earlier_file,
        file_name=entry.file_name,
        report=report,
    ).as_note("disagreement", warning=True)


def _restated(target: _Target, period: Period, value: float, stated: float) -> Note:
    return _note(
        target,
        msg(
            "the report of {period} gives R$ {stated:.0f} for the bimester, but the year to date "
            "changed by R$ {value:.0f}. The second is used",
            period=period,
            stated=stated,
            value=value,
        ),
        "disagreement",
        warning=True,
    )


def _capital_alone(target: _Target) -> Note:
    return _note(
        target,
        msg("covers the capital alone, not the state's other municipalities"),
        "assumption",
    )


def _nothing_to_use(file_name: str) -> Note:
    return msg(
        "{file_name} is not used: it has no ICMS or spending of any government ({budget}, "
        "{revenue}, the executive's {payroll}, or the DCA).",
        file_name=file_name,
        budget=BUDGET,
        revenue=REVENUE,
        payroll=PAYROLL,
    ).as_note("left_out", "spending", warning=True)


def _incomplete(file_name: str) -> Note:
    return msg(
        "{file_name} gives no figure by itself. Add the report's other pages, and the report of "
        "the bimester before.",
        file_name=file_name,
    ).as_note("left_out", "spending", warning=True)
