"""The World Bank's monthly commodity prices (the Pink Sheet)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from regional_gdp.common.messages import msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.service import Download, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL

from .shared.downloads import address, file_at, links_if_up, plan_for, required_links
from .shared.labels import TOP_ROWS, Sheet, label, sheets_of

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

_PAGE = "https://www.worldbank.org/en/research/commodity-markets"
_LAST_KNOWN_FOLDER = (
    "https://thedocs.worldbank.org/en/doc/74e8be41ceb20fa0da750cda2f6b9e4e-0050012026/related"
)
_FILE = "CMO-Historical-Data-Monthly.xlsx"

# heading -> series, and the unit under the heading
_COMMODITIES = {
    "crude oil, brent": ("oil", "$/bbl"),
    "natural gas, us": ("natural_gas", "$/mmbtu"),
    "iron ore, cfr spot": ("iron_ore", "$/dmtu"),
    "aluminum": ("aluminium", "$/mt"),
    "copper": ("copper", "$/mt"),
    "nickel": ("nickel", "$/mt"),
    "tin": ("tin", "$/mt"),
    "gold": ("gold", "$/troy oz"),
    "coffee, arabica": ("coffee_arabica", "$/kg"),
    "coffee, robusta": ("coffee_robusta", "$/kg"),
    "cocoa": ("cocoa", "$/kg"),
    "soybeans": ("soy", "$/mt"),
    "maize": ("maize", "$/mt"),
    "rice, thai 5%": ("rice", "$/mt"),
    "wheat, us hrw": ("wheat", "$/mt"),
    "cotton, a index": ("cotton", "$/kg"),
    "sugar, world": ("sugar", "$/kg"),
    "orange": ("orange", "$/kg"),
    "banana, us": ("banana", "$/kg"),
    "palm oil": ("palm_oil", "$/mt"),
    "tobacco, us import u.v.": ("tobacco", "$/mt"),
    "beef": ("beef", "$/kg"),
    "chicken": ("chicken", "$/kg"),
    "logs, malaysian": ("logs", "$/cubic meter"),
    "sawnwood, malaysian": ("sawnwood", "$/cubic meter"),
    "urea": ("urea", "$/mt"),
}


def read(document: Document) -> Observations | None:
    for sheet in sheets_of(document):
        titles = " ".join(sheet.titles())
        if "world bank commodity price data" in titles and "monthly prices in nominal" in titles:
            return _read_prices(sheet)
    return None


def _read_prices(sheet: Sheet) -> Observations:
    top = enumerate(sheet.rows[:TOP_ROWS])
    units = next((i for i, row in top if any(label(cell).startswith("($/") for cell in row)), 0)
    collector = Collector(sheet.file_name)
    columns = _price_columns(sheet, units, collector) if units else {}
    if not columns:
        raise sheet.damaged(units, msg("names or units are missing"))
    for index, row in sheet.records(units):
        if index == units + 1 and not any(map(parse_period, row)):
            continue  # some editions have a row of codes
        with collector.part("commodity"):
            period = sheet.dated_month(index, next(c for c, cell in enumerate(row) if cell != ""))
            for column, series in columns.items():
                with collector.part(series):
                    price = sheet.number(index, column, ".") or None
                    collector.add(series, BRAZIL, period, price, sheet.place(index))
    return collector.observations()


def _price_columns(sheet: Sheet, units: int, collector: Collector) -> dict[int, str]:
    columns = {}
    headings = zip(sheet.rows[units - 1], sheet.rows[units], strict=False)
    for column, (heading, unit) in enumerate(headings):
        if known := _COMMODITIES.get(label(heading).rstrip(" *")):
            series, expected = f"commodity.{known[0]}", known[1]
            if label(unit) == f"({expected})":
                columns[column] = series
            else:
                problem = msg(
                    "'{heading}' is in {unit}, not in ({expected})",
                    heading=heading,
                    unit=unit,
                    expected=expected,
                )
                collector.leave_out(sheet.damaged(units, problem), series)
    return columns


def _get(http: Http) -> list[Reply]:
    linked = links_if_up(http, http.url("page"), _FILE)
    return [file_at(http, *linked, address(http, "spare", _FILE))]


def _probe(http: Http) -> None:
    required_links(http, http.url("page"), _FILE)


SOURCE = Source(
    "world_bank",
    "World Bank",
    series=tuple(
        SeriesSpec(f"commodity.{name}", "level", 4, f"US{unit}", f"World price: {heading}")
        for heading, (name, unit) in _COMMODITIES.items()
    ),
    read=read,
    service=Service(
        urls={"page": _PAGE, "spare": _LAST_KNOWN_FOLDER},
        plan=plan_for(("commodity", Download("monthly", _get, max_age_days=3))),
        probe=_probe,
    ),
    where=msg("Download 'Monthly prices' ({file}) from {page}", file=_FILE, page=_PAGE),
)
