"""The sheet by CNAE, which starts in 2024.

Its sections are not the older sectors and its total is on another level, so its series have names
of their own.
"""

import re
from collections import defaultdict
from statistics import median

from regional_gdp.common.messages import Note, Text, joined, msg
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period

from ..shared.labels import Sheet

SERIES = "icms.confaz_cnae"
_SECTION = re.compile(r"secao:? ([a-u]|zz) -")
_STATES, _PERIODS = ("descricao da uf", "uf", "estado", "id_uf"), ("co_periodo", "periodo")
_TOLERANCE = 0.005
# A month under this share of the median of its nearest months was reported only in part.
_PARTIAL, _NEIGHBOURS = 2 / 3, 6

_Month = tuple[int, dict[str, float | None]]  # its row, and the value of each series


def header_of(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    for index, labels in enumerate(sheet.top_labels):
        if any(map(_SECTION.match, labels)) and any("icms" in name for name in labels):
            return index, labels
    return None


def read_sheet(sheet: Sheet, header: int, labels: dict[str, int], collector: Collector) -> None:
    state = _column(sheet, header, labels, _STATES)
    period = _column(sheet, header, labels, _PERIODS)
    columns = _columns(sheet, header, labels)
    decimal = sheet.decimal(header, *columns.values())
    states: dict[str, list[tuple[Period, _Month]]] = defaultdict(list)
    for index, _ in sheet.records(header):
        with collector.part(SERIES):
            values = {
                name: sheet.number(index, column, decimal) for name, column in columns.items()
            }
            _check_total(sheet, index, values)
            month = sheet.dated_month(index, period)
            states[sheet.territory(index, state)].append((month, (index, values)))
    totals = {s: {p: t for p, (_, v) in rows if (t := v[SERIES])} for s, rows in states.items()}
    latest = max((p.first_month for months in totals.values() for p in months), default=0)
    for territory, rows in states.items():
        whole = _whole_months(totals[territory])
        for month, (index, values) in rows:
            if month in whole and values[SERIES]:
                for name, value in values.items():
                    collector.add(name, territory, month, value, sheet.place(index))
        # Months that no state has reported are still to come.
        if missing := [p for p, _ in rows if p not in whole and p.first_month <= latest]:
            collector.note(
                _unreported(sheet.file_name, territory, joined(dict.fromkeys(missing), most=12))
            )


def _column(sheet: Sheet, header: int, labels: dict[str, int], names: tuple[str, ...]) -> int:
    for name in names:
        if name in labels:
            return labels[name]
    raise sheet.damaged(header, msg("no column '{name}'", name=names[0]))


def _columns(sheet: Sheet, header: int, labels: dict[str, int]) -> dict[str, int]:
    columns = {}
    for name, column in labels.items():
        if section := _SECTION.match(name):
            columns[f"{SERIES}.{section[1].replace('zz', 'unidentified')}"] = column
        elif name.startswith("total") and "icms" in name and "outros" not in name:
            columns[SERIES] = column
    if SERIES not in columns:
        raise sheet.damaged(header, msg("no column of total ICMS"))
    return columns


def _check_total(sheet: Sheet, index: int, values: dict[str, float | None]) -> None:
    total = values[SERIES] or 0.0
    sections = [value or 0.0 for name, value in values.items() if name != SERIES]
    if abs(total - sum(sections)) > _TOLERANCE * abs(total):
        raise sheet.damaged(
            index,
            msg("the sections do not add up to total ICMS"),
        )


def _whole_months(totals: dict[Period, float]) -> set[Period]:
    def usual(month: Period) -> float:
        nearest = sorted(totals, key=lambda other: abs(other.first_month - month.first_month))
        return median([totals[other] for other in nearest[1 : _NEIGHBOURS + 1]] or [0.0])

    return {month for month, total in totals.items() if total >= _PARTIAL * usual(month)}


def _unreported(file_name: str, state: str, months: Text) -> Note:
    return msg(
        "{file_name}: ICMS of {state} is taken as missing in {months}, where it is zero or under "
        "two thirds of the months around it. If a figure is right, give it in a series file.",
        file_name=file_name,
        state=state,
        months=months,
    ).as_note("left_out", SERIES, warning=True, territory=state)
