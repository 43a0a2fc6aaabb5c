"""Replies of the SIDRA and Agregados APIs, whether just fetched or saved by someone as a file."""

import re
from collections.abc import Iterable
from dataclasses import replace

from regional_gdp.common.messages import InputError, Note, Text, msg
from regional_gdp.common.nesting import load_json
from regional_gdp.data.files.cells import DecimalMark, cell_text, parse_number
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from ..shared.marks import prevailing_mark
from .catalogue import Table, tables
from .matching import Subject, infer_table, match, period_of
from .places import CAPITALS, EXTINCT, PLACES, STATE, state_of_area
from .records import Item, Record, damaged, from_json, from_rows, has_header
from .values import UNKNOWN, Target, Values, metropolitan_note, number_in

_TABLE_IN_URL = re.compile(r"/values/t/(\d+)/|/(\d+)/periodos/")
_VALUES = re.compile(r'\s*\[\s*\{.*?"(NC|resultados)"\s*:', re.DOTALL)
_LISTING = re.compile(r'\s*[\[{].*?("(periodicidade|literals)"|"nivel"\s*:\s*\{\s*"id")', re.DOTALL)
_ERROR = re.compile(r"quantidade de valores solicitados|parametro \w+ \(|tabela \d+: ")
_HARVEST = re.compile(r"Safra (\d{4})$")
_FIRST_PERCENTAGE = 1_000_000  # the codes of the shares that SIDRA derives from a variable
_HEAD = 1500


def read(document: Document) -> Observations | None:
    name, head = document.name, document.head[:_HEAD]
    decimal: DecimalMark = "."
    values = Values(name)
    if _VALUES.match(head) or (_TABLE_IN_URL.search(document.url) and head.strip() == "[]"):
        try:
            records = from_json(name, load_json(document.text or "", name), values.collector)
        except InputError:
            raise
        except ValueError as error:
            raise damaged(name) from error
    elif _LISTING.match(head):
        return _unused(name, msg("it describes a table, without values"))
    elif len(head.strip().splitlines()) == 1 and _ERROR.match(fold(head)):
        said = head.strip()
        return _unused(name, msg("it is an error message ({said})", said=said))
    else:
        if not any(map(has_header, document.top.values())):
            return None
        records = []
        for rows in document.sheets.values():
            with values.collector.part():
                records += from_rows(name, rows, values.collector) or ()
        decimal = prevailing_mark(name, ((record.row, record.value) for record in records))
    return None if records is None else _observations(document, records, decimal, values)


def _observations(
    document: Document, records: list[Record], decimal: DecimalMark, values: Values
) -> Observations:
    name, in_url = document.name, _TABLE_IN_URL.search(document.url)
    records = list(_relevant(records))
    if not records and (faults := values.observations()).notes:
        return faults
    if in_url and int(in_url[1] or in_url[2]) in tables():
        found = _values(name, tables()[int(in_url[1] or in_url[2])], records, decimal, values)
        return replace(found, notes=(*found.notes, _second_route())) if in_url[2] else found
    if records and (table := infer_table(name, records)):
        found = _values(name, table, records, decimal, values)
        if found.points or any(note.warning for note in found.notes):
            return found
        return _unused(
            name,
            msg("it has no value for a state, a region or Brazil"),
        )
    return _unused(
        name,
        msg(
            "it has no value of a known series; a table downloaded from SIDRA's site is always read"
        ),
    )


def _relevant(records: list[Record]) -> Iterable[Record]:
    """Without derived shares, and without LSPA's figures for harvests of other years."""
    for record in records:
        harvests = [item for item in record.categories if _HARVEST.match(item.label)]
        is_share = (parse_number(record.variable.code, ".") or 0) > _FIRST_PERCENTAGE
        if not is_share and all(item.label[-4:] == record.period.code[:4] for item in harvests):
            rest = tuple(item for item in record.categories if item not in harvests)
            yield record._replace(categories=rest) if harvests else record


def _values(
    name: str, table: Table, records: list[Record], decimal: DecimalMark, values: Values
) -> Observations:
    targets: dict[Subject, Target | None] = {}
    periods: dict[Item, Period] = {}
    of_capitals: dict[str, None] = {}
    for record in records:
        if (subject := (record.variable, record.categories)) not in targets:
            targets[subject] = None
            with values.collector.part():
                targets[subject] = match(name, table, record).target
        if (target := targets[subject]) is None:
            continue
        with values.collector.part(target.subject):
            if record.period not in periods:
                periods[record.period] = period_of(name, table, record)
            territory = _territory(name, table, record)
            if territory and fold(cell_text(record.value)) not in UNKNOWN:
                number = number_in(name, record.row, record.value, decimal)
                labels = tuple(item.label for item in record.categories)
                values.add(target, territory, periods[record.period], number, record.row, labels)
                if record.level > STATE:
                    of_capitals[target.series] = None
    found = values.observations()
    return replace(found, notes=(*found.notes, *map(metropolitan_note, of_capitals)))


def _territory(name: str, table: Table, record: Record) -> str | None:
    """None for an area below a state, unless it is where the state's prices are surveyed."""
    code, label = record.place
    if record.level > STATE:
        if not table.metropolitan:
            return None
        by_code = (key for key, place in CAPITALS.items() if str(place.code) == code)
        state = next(by_code, None)
        if state is None or state_of_area(label) in (None, state):
            return state
    elif fold(label).startswith(EXTINCT):
        return None
    elif (key := find_territory(label)) and [*map(str, PLACES[key])] == [str(record.level), code]:
        return key
    raise InputError.saying(
        "{name}, row {row}: {code} is not IBGE's code for '{label}'. Download it again.",
        name=name,
        row=record.row,
        code=code,
        label=label,
    )


def _unused(name: str, reason: Text) -> Observations:
    text = msg(
        "{name} is a reply of IBGE's API, but is not used: {reason}.", name=name, reason=reason
    )
    return Observations({}, (text.as_note("skipped", warning=True),))


def _second_route() -> Note:
    return msg(
        "SIDRA refused or failed to answer, so the same tables came from IBGE's Agregados API."
    ).as_note("fallback")
