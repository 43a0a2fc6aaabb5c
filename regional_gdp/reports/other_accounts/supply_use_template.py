"""The workbooks in which an agency writes its base table and its indices."""

import pandas as pd

from regional_gdp.common.formats import in_locale
from regional_gdp.common.messages import Language, msg
from regional_gdp.data import classification
from regional_gdp.other_accounts.supply_use.indices import HEADINGS
from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    FLOWS,
    LABELS,
    MODES,
    OUTFLOWS,
    SUPPLY,
)
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable
from regional_gdp.other_accounts.supply_use.template import CODE, NAME, SHEETS, STATE, YEAR
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.foundations.workbook import workbook

_UNIT = msg("R$ million at current prices")
_BASE_HELP = (
    msg(
        "Add, remove or rename products and activities freely, with the same codes on every "
        "sheet. An empty cell is zero. Each product's supply must equal its use."
    ),
    msg(
        "Output is at basic prices; uses, at purchasers' prices. Each margin adds up to zero: it "
        "is negative on the product that supplies it. With imports CIF, the CIF/FOB adjustment is "
        "negative, on transport and insurance. Types B (households) and C (under-coverage) are "
        "optional parts of output, not additions to it."
    ),
)
_INDEX_HELP = msg(
    "Volume and price: previous year's mean = 100. Value: R$ million at current prices. Give one "
    "or two of the three. A row with no product covers the whole item. Empty rows are skipped."
)


def template_files(
    base: SupplyUseTable | None, indices: pd.DataFrame | None, language: Language
) -> dict[str, bytes]:
    """Filled in with `base` and `indices`; without them, empty, with twelve activities."""
    table = base or _empty(language)
    if indices is None:
        period = in_locale(pd.Period(f"{base.period.year + 1}Q1"), language) if base else ""
        wholes = ("imports", "interstate_imports", *OUTFLOWS, "households", "government")
        keys = [("output", code) for code in table.products]
        keys += [(item, "") for item in (*wholes, "investment", "icms")]
        indices = pd.DataFrame(keys, columns=["item", "product"]).assign(period=period)
    books = {
        "base.xlsx": (
            msg("Base supply-use table"),
            _base_sheets(table, base.period.year if base else None, language),
            _BASE_HELP,
        ),
        "indices.xlsx": (
            msg("Indices for the supply-use table"),
            _index_sheets(table, indices, language),
            (_INDEX_HELP,),
        ),
    }
    return {
        name: workbook(
            title.in_language(language),
            sheets,
            language,
            notes=[note.in_language(language) for note in notes],
            simulated=table.simulated,
        )
        for name, (title, sheets, notes) in books.items()
    }


def _empty(language: Language) -> SupplyUseTable:
    sectors = classification.SECTORS
    names = classification.coarsest([name for parts in sectors.values() for name in parts])
    links = {f"{number:02d}": name for number, name in enumerate(names, 1)}
    labels = {code: classification.LABELS[n].in_language(language) for code, n in links.items()}
    square, flows = (pd.DataFrame(0.0, list(links), list(columns)) for columns in (links, FLOWS))
    year = pd.Period("2000", "Y")  # never written
    return SupplyUseTable(year, labels, labels, square, square, flows, run_activities=links)


def _base_sheets(base: SupplyUseTable, year: int | None, language: Language) -> dict[str, Table]:
    say = Wording(language)
    stub = [Column(say(CODE)), Column(say(NAME))]

    def figures(frame: pd.DataFrame, headings: list[str]) -> tuple[list[Column], list[list[Cell]]]:
        rows = [[c, name, *(v or None for v in frame.loc[c])] for c, name in base.products.items()]
        return [*stub, *(Column(heading, 1) for heading in headings)], rows

    def flows(items: tuple[str, ...]) -> tuple[list[Column], list[list[Cell]]]:
        return figures(base.flows[list(items)], [say(LABELS[item]) for item in items])

    activities = [f"{code} {name}" for code, name in base.activities.items()]
    link = msg("Activity of the run (for --state)")
    sheets: dict[str, tuple[list[Column], list[list[Cell]]]] = {
        "about": (
            [Column(say(msg("Field"))), Column(say(HEADINGS["value"]))],
            [[say(YEAR), year], [say(STATE), base.territory]],
        ),
        "products": (
            [*stub, Column(say(msg("NCM prefixes (for --trade)")))],
            [
                [code, name, " ".join(n for n, product in base.ncm.items() if product == code)]
                for code, name in base.products.items()
            ],
        ),
        "activities": (
            [*stub, Column(say(link))],
            [[code, n, base.run_activities.get(code, "")] for code, n in base.activities.items()],
        ),
        "production": figures(base.production, activities),
        "supply": flows((*SUPPLY, *MODES)),
        "intermediate": figures(base.intermediate, activities),
        "demand": flows(DEMAND),
    }
    return {
        say(SHEETS[key]): Table(
            say(SHEETS[key]), columns, rows, say(_UNIT) if columns[-1].decimals else "", stub=2
        )
        for key, (columns, rows) in sheets.items()
    }


def _index_sheets(
    base: SupplyUseTable, indices: pd.DataFrame, language: Language
) -> dict[str, Table]:
    table = indices.reindex(columns=list(HEADINGS))
    table["period"] = table["period"].astype(str)
    table["item"] = [LABELS[item].in_language(language) for item in table["item"]]
    table["name"] = table["product"].map(base.products)
    columns = [
        Column(heading.in_language(language), 1 if key in ("volume", "price", "value") else None)
        for key, heading in (HEADINGS | {"name": NAME}).items()
    ]
    rows = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    title = msg("Indices").in_language(language)
    return {title: Table(title, columns, rows, _INDEX_HELP.in_language(language), stub=3)}
