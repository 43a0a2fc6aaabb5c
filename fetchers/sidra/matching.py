"""Holds a reply's codes and labels against the catalogue, and finds the table of a saved one."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.periods import MONTHS_IN, Period
from regional_gdp.data.text import fold

from .catalogue import Category, Classification, Table, Variable, agree, tables
from .records import Item, Record
from .values import Target, target_of

Subject = tuple[Item, tuple[Item, ...]]  # a variable and its categories
T = TypeVar("T")


class Match(NamedTuple):
    target: Target
    codes_known: int

    @property
    def is_catalogued(self) -> bool:
        return bool(self.target.sums) or not self.target.series.startswith("sidra.")


def match(name: str, table: Table, record: Record) -> Match:
    """Raises InputError if a code comes with a label other than the catalogue's, or the reverse."""
    variable = _variable(name, table, record)
    left = list(record.categories)
    found: dict[int, Category] = {}
    for by_code in (False,) if table.by_label else (True, False):
        for among in table.classifications:
            for item in left if among.code not in found else ():
                if category := _category(name, table, among, item, by_code):
                    found[among.code] = category
                    left.remove(item)
                    break
    # A classification that was not asked for comes back as its total.
    others = [item.label for item in left if fold(item.label) != "total"]
    if variable and not others and len(found) == len(table.classifications):
        labels = tuple(category.label for category in found.values())
        known = sum(1 for category in found.values() if category.code and not table.by_label)
        return Match(target_of(table.number, variable.label, labels), known)
    labels = tuple(item.label for item in record.categories)
    label = variable.label if variable else record.variable.label
    return Match(target_of(table.number, label, labels), 0)


def period_of(name: str, table: Table, record: Record) -> Period:
    """202303 is a month or a quarter: only the table's frequency says which."""
    code, label = record.period
    in_year = 12 // MONTHS_IN[table.frequency]
    if re.fullmatch(r"\d{4}" if in_year == 1 else r"\d{6}", code):
        period = Period(table.frequency, int(code[:4]), int(code[4:] or 1))
        if 1 <= period.number <= in_year and (not label or parse_period(label) == period):
            return period
    raise InputError.saying(
        "{name}, row {row}: the period {code} '{label}' is not one of table {table}. If this is "
        "another table, download it from SIDRA's site instead.",
        name=name,
        row=record.row,
        code=code,
        label=label,
        table=table.number,
    )


def infer_table(name: str, records: Sequence[Record]) -> Table | None:
    """The table with the fewest misfits that names most of a reply; None if none names any."""
    subjects = list({(r.variable, r.categories): r for r in records}.values())
    periods = list({r.period: r for r in records}.values())
    codes = {record.variable.code for record in subjects}
    fits: dict[tuple[int, int, int], list[tuple[Table, list[str]]]] = {}
    errors: list[InputError] = []
    for table in tables().values():
        if not codes.intersection(str(variable.code) for variable in table.variables):
            continue
        matches, misfits = _tried(partial(match, name, table), subjects)
        named = [found for found in matches if found.is_catalogued]
        dated, undated = _tried(partial(period_of, name, table), periods if named else [])
        errors += misfits + undated
        if dated:
            known = sum(found.codes_known for found in named)
            score = (-len(misfits) - len(undated), len(named), known)
            fits.setdefault(score, []).append((table, [found.target.series for found in named]))
    if not fits:
        if errors:
            raise errors[0]
        return None
    (table, series), *tied = fits[max(fits)]
    if other := next((other for other, theirs in tied if theirs != series), None):
        raise InputError.saying(
            "{name} could be SIDRA's table {table} or {other_table}: a saved reply does not say "
            "which. Download the table from SIDRA's site instead, or use 'fetch'.",
            name=name,
            table=table.number,
            other_table=other.number,
        )
    return table


def _tried(read: Callable[[Record], T], records: list[Record]) -> tuple[list[T], list[InputError]]:
    results, errors = [], []
    for record in records:
        try:
            results.append(read(record))
        except InputError as error:
            errors.append(error)
    return results, errors


def _variable(name: str, table: Table, record: Record) -> Variable | None:
    item = record.variable
    variable = next((v for v in table.variables if str(v.code) == item.code), None)
    variable = variable or table.variable(item.label)
    if variable is None:
        return None
    if str(variable.code) != item.code or not agree(item.label, variable.label):
        raise _mismatch(name, table, item, variable.code, variable.label)
    if variable.unit and record.unit and fold(record.unit) != fold(variable.unit):
        raise _mismatch(name, table, Item(item.code, record.unit), variable.code, variable.unit)
    return variable


def _category(
    name: str, table: Table, among: Classification, item: Item, by_code: bool
) -> Category | None:
    if by_code:
        coded = [c for c in among.categories if c.code and str(c.code) == item.code]
        category = next((c for c in coded if agree(item.label, c.label)), None)
        if coded and category is None:
            raise _mismatch(name, table, item, coded[0].code, coded[0].label)
        return category
    category = among.category(item.label)
    if category and category.code and not table.by_label:
        raise _mismatch(name, table, item, category.code, category.label)
    uncoded = (c for c in among.categories if not c.code and agree(item.label, c.label))
    return category or next(uncoded, None)


def _mismatch(name: str, table: Table, item: Item, code: int, label: str) -> InputError:
    got, expected = f"{item.code} '{item.label}'", f"{code} '{label}'"
    return InputError.saying(
        "{name}: IBGE has {got} where {expected} was expected in table {table}, so that series "
        "is not used. Download the table from SIDRA's site and import it.",
        name=name,
        got=got,
        expected=expected,
        table=table.number,
    )
