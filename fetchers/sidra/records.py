"""The replies of SIDRA and of Agregados, as one list of labelled values."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import cell_text, parse_period
from regional_gdp.data.files.document import Rows
from regional_gdp.data.observations import Collector
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import fold

from ..shared.entries import row_error
from .catalogue import agree, tables
from .places import state_of_area

_PERIOD = re.compile(r"(ano|mes|trimestre|trimestre movel|semestre)$")
_PLACE = re.compile(r"brasil|grande regiao|unidade da federacao|municipio|.*regiao ")
_CODE = " (codigo)"
_TITLE_ROWS = 10


class Item(NamedTuple):
    code: str
    label: str


class Record(NamedTuple):
    row: str
    level: int
    place: Item
    period: Item  # Agregados gives no label
    variable: Item
    categories: tuple[Item, ...]
    unit: str
    value: Any


def from_json(name: str, body: Any, collector: Collector | None = None) -> list[Record] | None:
    """None for JSON of another kind. With a `collector`, a damaged entry is left out."""
    if not isinstance(body, list) or (body and not isinstance(body[0], dict)):
        return None
    if not body or "resultados" in body[0]:
        records: list[Record] = []
        for number, entry in enumerate(body, 1):
            with _entry(name, str(number), collector):
                records += list(_agregados(entry))
        return records
    if not {"NC", "V"} <= body[0].keys():
        return None
    keys = list(body[0])
    rows: Rows = [keys]
    for number, item in enumerate(body, 1):
        rows.append([])
        with _entry(name, str(number), collector):
            rows[-1] = [item[key] for key in keys]
    if (found := from_rows(name, rows, collector, first_row=0)) is None:
        raise damaged(name)
    return found


@contextmanager
def _entry(name: str, row: str, collector: Collector | None) -> Iterator[None]:
    try:
        yield
    except (KeyError, IndexError, TypeError, AttributeError, ValueError) as error:
        if collector is None:
            raise damaged(name, row) from error
        collector.leave_out(damaged(name, row))


def has_header(rows: Rows) -> bool:
    return any(found is not None for found in _header_rows(_heads(rows)))


def _heads(rows: Rows) -> list[list[str]]:
    return [[fold(cell_text(cell)) for cell in row] for row in rows[:_TITLE_ROWS]]


def _header_rows(heads: list[list[str]]) -> tuple[int | None, int | None]:
    """That of the keys, and that of the labels."""
    keys = next((i for i, row in enumerate(heads) if {"nc", "nn", "v"} <= set(row)), None)
    labels = next((i for i, r in enumerate(heads) if {"valor", "variavel" + _CODE} <= set(r)), None)
    return keys, labels


def from_rows(
    name: str, rows: Rows, collector: Collector | None = None, first_row: int = 1
) -> list[Record] | None:
    """SIDRA's columns, headed by their keys (NC, V, D1C...), by their labels or by both.

    With a `collector`, a damaged row is left out.
    """
    heads = _heads(rows)
    keys, labels = _header_rows(heads)
    if (header := keys if labels is None else labels) is None:
        return None
    body = [
        (str(index + first_row), row)
        for index, row in enumerate(rows)
        # Replies pasted one under another repeat the header.
        if index > header and sum(cell != "" for cell in row) > 1 and row[1:] != rows[header][1:]
    ]
    width = max(column for column, head in enumerate(heads[header], 1) if head)
    whole = [(number, row) for number, row in body if len(row) >= width]
    if collector and whole:
        for number, row in body:
            if len(row) < width:
                collector.leave_out(damaged(name, number))
        body = whole
    try:
        if labels is None and body:
            heads[header] = _labels_by_content(heads[header], [row for _, row in body])
        return list(_sidra(name, heads[header], body, collector)) if body else []
    except (KeyError, IndexError, ValueError) as error:
        raise damaged(name) from error


def _sidra(
    file_name: str,
    header: list[str],
    body: list[tuple[str, list[Any]]],
    collector: Collector | None,
) -> Iterator[Record]:
    at = {label: column for column, label in enumerate(header)}
    names = [label.removesuffix(_CODE) for label in header if label.endswith(_CODE)]
    names = [name for name in names if name not in ("nivel territorial", "unidade de medida")]
    (place,) = filter(_PLACE.match, names)
    (period,) = filter(_PERIOD.match, names)
    others = [name for name in names if name not in (place, period, "variavel")]
    columns = [(at[name + _CODE], at[name]) for name in (place, period, "variavel", *others)]
    for number, row in body:
        with _entry(file_name, number, collector):
            items = [Item(cell_text(row[code]), cell_text(row[label])) for code, label in columns]
            level = int(cell_text(row[at["nivel territorial" + _CODE]]))
            unit = cell_text(row[at["unidade de medida"]]) if "unidade de medida" in at else ""
            value = row[at["valor"]]
            yield Record(number, level, items[0], items[1], items[2], tuple(items[3:]), unit, value)


def _labels_by_content(keys: list[str], rows: Rows) -> list[str]:
    """Without the header row, each dimension shows what it is by what it holds."""
    labels = {"nc": "nivel territorial" + _CODE, "mn": "unidade de medida", "v": "valor"}
    for stem in (key[:-1] for key in keys if re.fullmatch(r"d\dc", key)):
        code, label = keys.index(stem + "c"), keys.index(stem + "n")
        items = {Item(cell_text(row[code]), cell_text(row[label])) for row in rows}
        dimension = _dimension(items) or stem
        labels |= {stem + "c": dimension + _CODE, stem + "n": dimension}
    return [labels.get(key, key) for key in keys]


def _dimension(items: set[Item]) -> str | None:
    if all(item.code[:4] in item.label and parse_period(item.label) for item in items):
        return "ano"
    if any(find_territory(item.label) or state_of_area(item.label) for item in items):
        return "brasil"
    variables = [variable for table in tables().values() for variable in table.variables]
    known = (i.code == str(v.code) and agree(i.label, v.label) for i in items for v in variables)
    return "variavel" if any(known) else None


def _agregados(entry: Mapping[str, Any]) -> Iterator[Record]:
    variable, unit = Item(str(entry["id"]), str(entry["variavel"])), str(entry.get("unidade") or "")
    for result in entry["resultados"]:
        categories = tuple(
            Item(code, str(label))
            for among in result["classificacoes"]
            for code, label in among["categoria"].items()
        )
        for series in result["series"]:
            where = series["localidade"]
            level = int(re.sub(r"\D", "", where["nivel"]["id"]) or 0)
            place = Item(str(where["id"]), str(where["nome"]))
            for period, value in series["serie"].items():
                row, at = f"'{period}' ({place.label})", Item(period, "")
                cell = "..." if value is None else value
                yield Record(row, level, place, at, variable, categories, unit, cell)


def damaged(name: str, row: str = "") -> InputError:
    problem = msg(
        "this reply of IBGE's API is cut short, or lacks the codes, names or header of its "
        "columns. Ask for it again without the /f/ and /h/ options, and save it unchanged"
    )
    if row:
        return row_error(name, row, problem)
    return InputError.saying("{where}: {text}.", where=name, text=problem)
