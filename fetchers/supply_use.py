"""IBGE's Tabelas de Recursos e Usos: a workbook of supply and one of use, at any level."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.text import fold
from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    FLOWS,
    LABELS,
    MARGINS,
    TAXES,
    item_named,
    words,
)
from regional_gdp.other_accounts.supply_use.sheets import Sheet
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_TITLE = re.compile(r"tabela \d+ (?:recursos|usos) de bens e servicos (\d{4})")
_CORNERS = {"codigo do produto": True, "descricao do produto": False}  # whether there are codes
_END = re.compile(r"(total|fonte)\b")
_BLOCKS = {
    "Oferta de bens": "supply",
    "Produção das atividades": "production",
    "Importação": "imports",
    "Consumo intermediário": "intermediate",
    "Demanda final": "demand",
}
_COLUMNS = {
    "supply": {*MARGINS, *TAXES},
    "imports": {"imports"},
    "demand": set(DEMAND) - {"interstate_exports"},
}
_OLDER_HEADINGS = {
    "importacao de bens": "imports",
    "importacao de servicos": "imports",
    "exportacao de bens": "exports",
    "exportacao de servicos": "exports",
    "consumo da administracao publica": "government",
}
# Level 12 has these activities, in this order. Level 68's codes start with a division of CNAE.
_LAST_DIVISIONS = {
    "agriculture": 3,
    "mining": 9,
    "manufacturing": 33,
    "utilities": 39,
    "construction": 43,
    "trade": 47,
    "transport": 53,
    "information": 63,
    "finance": 66,
    "real_estate": 68,
    "other_services": 99,
    "public_administration": 99,
}
_PUBLIC, _HOSPITALITY = ("8400", "8591", "8691"), ("55", "56")

# Level 51 lists its activities in groups. These names open them.
_FIRST_NAMES = {
    "agricultura": "agriculture",
    "petroleo": "mining",
    "alimentos": "manufacturing",
    "producao e distribuicao de eletricidade": "utilities",
    "construcao": "construction",
    "comercio": "trade",
    "transporte": "transport",
    "servicos de informacao": "information",
    "intermediacao financeira": "finance",
    "atividades imobiliarias": "real_estate",
    "servicos de manutencao": "other_services",
    "educacao publica": "public_administration",
}

_Places = dict[str, tuple[int, str]]


@dataclass(frozen=True)
class _Block:
    """One sheet. Level 51 has no codes, so its products and activities are numbered in order."""

    kind: str
    year: int
    previous_prices: bool
    sheet: Sheet
    top: int  # the row of its column headings
    coded: bool

    @cached_property
    def products(self) -> dict[str, tuple[int, str]]:
        """Each code's row and name."""
        sheet, rows = self.sheet, range(self.top + 1, len(self.sheet.rows))
        body = list(takewhile(lambda row: not _END.match(words(sheet.text(row, 0))), rows))
        if self.coded:
            coded = (row for row in body if sheet.text(row, 0).isdecimal())
            return {sheet.text(row, 0): (row, sheet.text(row, 1)) for row in coded}
        named = (row for row in body if sheet.text(row, 0))
        return {f"{n:03}": (row, sheet.text(row, 0)) for n, row in enumerate(named, 1)}

    @cached_property
    def activities(self) -> dict[str, tuple[int, str]]:
        """Each code's column and name."""
        headings = self._headings.items()
        if self.coded:
            parts = ((column, *text.partition(" ")) for column, text in headings)
            return {code: (column, name) for column, code, _, name in parts if code.isdecimal()}
        named = takewhile(lambda heading: not _END.match(words(heading[1])), headings)
        return {f"{n:02}": heading for n, heading in enumerate(named, 1)}

    def by_activity(self) -> pd.DataFrame:
        return self._figures({code: column for code, (column, _) in self.activities.items()})

    def flows(self) -> pd.DataFrame:
        """Trade in goods and in services, where the sheet has them apart, are added up."""
        items = {
            str(column): item
            for column, text in self._headings.items()
            if (item := _OLDER_HEADINGS.get(words(text)) or item_named(text)) in FLOWS
        }
        self._check_columns({column: words(self._headings[int(column)]) for column in items}, items)
        figures = self._figures({column: int(column) for column in items})
        return figures.T.groupby(items).sum().T

    def _check_columns(self, headings: dict[str, str], items: dict[str, str]) -> None:
        for item in dict.fromkeys([*sorted(_COLUMNS[self.kind]), *items.values()]):
            found = sorted(headings[column] for column in items if items[column] == item)
            halves = [heading for heading in found if heading.endswith(("de bens", "de servicos"))]
            if (len(found), len(set(halves))) not in ((1, 0), (2, 2)):
                raise self.refusal(
                    msg("a column of '{item}' is missing or repeated", item=LABELS[item])
                )

    def refusal(self, fault: Text) -> InputError:
        return self.sheet.error(
            self.top,
            0,
            msg(
                "{fault}. Give two workbooks of one level as IBGE publishes them, or fill in the "
                "--template.",
                fault=fault,
            ),
        )

    @cached_property
    def _headings(self) -> dict[int, str]:
        columns = range(1 + self.coded, len(self.sheet.rows[self.top]))
        return {column: text for column in columns if (text := self.sheet.text(self.top, column))}

    def _figures(self, columns: dict[str, int]) -> pd.DataFrame:
        sheet = replace(self.sheet, figures=list(self._headings))
        return sheet.block({code: row for code, (row, _) in self.products.items()}, columns)


def read(documents: Sequence[Document], previous_prices: bool = False) -> SupplyUseTable | None:
    """Tables 1 and 2 or, with `previous_prices`, 3 and 4. None if no file is of this layout."""
    blocks = [block for document in documents for block in _blocks(document)]
    if not blocks:
        return None
    wanted = [block for block in blocks if block.previous_prices == previous_prices]
    if cause := _why_no_base(wanted):
        files = ", ".join(dict.fromkeys(block.sheet.file for block in blocks))
        raise InputError.saying(
            "{files}: {cause}. A base is IBGE's table 1 (supply) and table 2 (use), at current "
            "prices, of one year and one level. Give just those two workbooks.",
            files=files,
            cause=cause,
        )
    return _table({block.kind: block for block in wanted})


def _why_no_base(blocks: list[_Block]) -> Text | None:
    kinds = [block.kind for block in blocks]
    if not blocks:
        return msg("these tables are at other prices")
    if len(years := sorted({block.year for block in blocks})) > 1:
        return msg("they are of {years}", years=joined(years))
    if lacking := [f"'{title}'" for title, kind in _BLOCKS.items() if kind not in kinds]:
        return msg("no sheet holds {lacking}", lacking=joined(lacking))
    if len(kinds) > len(_BLOCKS):
        return msg("a table is there more than once")
    return None


def _blocks(document: Document) -> Iterator[_Block]:
    for name, rows in document.sheets.items():
        sheet = Sheet(document.name, name, rows)
        firsts = [words(sheet.text(row, 0)) for row in range(min(len(rows) - 1, 10))]
        title = next(filter(None, map(_TITLE.match, firsts)), None)
        top = next((row for row, first in enumerate(firsts) if first in _CORNERS), None)
        # Pages of an old printed edition were left in the workbooks, each with a part of a table.
        if not title or top is None or any(map(_is_page_mark, rows[:top])):
            continue
        coded = _CORNERS[firsts[top]]
        headings = [words(sheet.text(row, 1 + coded)) for row in (top, top + 1)]
        previous = "ano anterior" in sheet.text(top, 1 + coded).lower()
        for start, kind in _BLOCKS.items():
            if any(heading.startswith(words(start)) for heading in headings):
                yield _Block(kind, int(title[1]), previous, sheet, top + 1, coded)
                break


def _is_page_mark(row: Sequence[object]) -> bool:
    return any(fold(str(cell)).startswith(("(continua", "(conclusao")) for cell in row)


def _table(blocks: dict[str, _Block]) -> SupplyUseTable:
    first, uses = blocks["production"], blocks["intermediate"]
    for block in blocks.values():
        _check_alike(block, block.products, first, first.products, msg("products"))
    _check_alike(uses, uses.activities, first, first.activities, msg("activities"))
    activities = {code: name for code, (_, name) in first.activities.items()}
    flows = pd.concat([blocks[kind].flows() for kind in _COLUMNS], axis=1)
    return SupplyUseTable(
        pd.Period(str(first.year), "Y"),
        {code: name for code, (_, name) in first.products.items()},
        activities,
        first.by_activity(),
        uses.by_activity()[list(activities)],
        flows.reindex(columns=FLOWS, fill_value=0.0),
        run_activities=_run_activities(list(activities)) if first.coded else _by_name(activities),
    )


def _check_alike(block: _Block, own: _Places, first: _Block, model: _Places, what: Text) -> None:
    """Without codes, rows match by position: IBGE words some names differently in each table."""
    other = f"{first.sheet.file} ('{first.sheet.name}')"
    if not own:
        raise block.refusal(msg("it lists no {what}", what=what))
    if len(own) != len(model):
        raise block.refusal(
            msg(
                "it has {count} {what}, and {other} has {other_count}",
                count=len(own),
                what=what,
                other=other,
                other_count=len(model),
            )
        )
    positions = {} if block.coded else {words(name): code for code, (_, name) in model.items()}
    for code, (_, name) in own.items():
        if code not in model or positions.get(words(name), code) != code:
            raise block.refusal(
                msg(
                    "'{code} {name}' is not in that place among the {what} of {other}",
                    code=code,
                    name=name,
                    what=what,
                    other=other,
                )
            )


def _run_activities(codes: list[str]) -> dict[str, str]:
    if len(codes) == len(_LAST_DIVISIONS):
        return dict(zip(codes, _LAST_DIVISIONS, strict=True))
    return {code: _by_division(code) for code in codes if len(code) == 4}


def _by_name(activities: dict[str, str]) -> dict[str, str]:
    """Empty unless the names are level 51's."""
    matched, starts, current = {}, dict(_FIRST_NAMES), ""
    for code, name in activities.items():
        start = next(iter(starts), None)
        if start and words(name).startswith(start):
            current = starts.pop(start)
        matched[code] = current
    return {} if starts else matched


def _by_division(code: str) -> str:
    if code in _PUBLIC:
        return "public_administration"
    if code.startswith(_HOSPITALITY):
        return "other_services"
    return list(_LAST_DIVISIONS)[bisect_left(list(_LAST_DIVISIONS.values()), int(code[:2]))]
