"""The sheets of tables.xlsx that IBGE's workbook lacks: years, production accounts, quality."""

from dataclasses import replace

import numpy as np

from regional_gdp.common.messages import msg, msg_in
from regional_gdp.data.classification import GDP, TAXES
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.phrases import capitalised
from regional_gdp.reports.standard_tables.layout import Layout
from regional_gdp.reports.standard_tables.method import coefficients, proxies

_ITEMS = (
    msg("OUTPUT (VBP)"),
    msg("INTERMEDIATE CONSUMPTION (CI)"),
    msg("VALUE ADDED (VAB)"),
)
_MEASURES = (  # in the order of Contas Regionais
    msg("Volume index"),
    msg("At previous-year prices"),
    msg("Price index"),
    msg("At current prices"),
)


def annexes(layout: Layout) -> dict[str, Table]:
    say = layout.say
    tables = {
        say("Annual GDP"): _annual(layout),
        say("Production account"): _production(layout),
        **_quality(layout),
        "Proxies": proxies(layout),
    }
    if layout.estimate.economy.coefficients:
        tables[say("Coefficients")] = coefficients(layout)
    return tables


def _annual(layout: Layout) -> Table:
    say, annual = layout.say, layout.estimate.annual
    interval = say("80% interval of growth")
    columns = [
        Column(say("Year")),
        Column(say("Status")),
        Column(say(msg_in("IBGE's sheet", "Current value (R$ million)")), 0),
        Column(say("Change in volume (%)"), 1),
        Column(say("Lower limit"), 1, group=interval),
        Column(say("Upper limit"), 1, group=interval),
        Column(say("Source"), flush_right=True),
    ]
    official = say(msg_in("year", "official")), "IBGE, Contas Regionais"
    own = layout.estimate.config.agency.name or say("own estimate")
    told = {status: (say(text), own) for status, text in STATUSES.items()}
    if not layout.estimate.config.simulated:
        told["benchmarked"] = official
    rows = [
        [str(year), told[status][0], *figures, told[status][1]]
        for _, year, *figures, status in annual[
            ["year", "current_prices", "growth", "lower", "upper", "status"]
        ].itertuples()
    ]
    note = say("The interval comes from the method's errors in replays of past years.")
    return layout.table(say("GDP by year"), "", columns, rows, [note])


def _production(layout: Layout) -> Table:
    say, language = layout.say, layout.language
    rows: list[list[Cell]] = []
    bold: set[int] = set()
    for row, account in layout.accounts.items():
        if row not in (TAXES, GDP):
            flows = (account.output, account.consumption, account.value_added)
            quarters, years = zip(*(_measures(layout, flow) for flow in flows), strict=True)
            periods, values, totals = layout.interleaved(np.hstack(quarters), np.hstack(years))
            bold |= {len(rows) + position for position in totals}
            label = layout.label(row)
            rows += [[label, p, *v] for p, v in zip(periods, values.tolist(), strict=True)]
    columns = [Column(say("Activity")), Column(say("Period"))] + [
        Column(measure.in_language(language), 1, group=item.in_language(language))
        for item in _ITEMS
        for measure in _MEASURES
    ]
    table = layout.table(
        say("Production account by activity"),
        say("Values in R$ million; indices with the previous year's mean = 100"),
        columns,
        rows,
        [*layout.held_weights, *layout.not_adopted],
        bold,
    )
    return replace(table, stub=2, filtered=True)


def _measures(layout: Layout, flow: Flow) -> tuple[np.ndarray, np.ndarray]:
    """By quarter, and by whole year."""
    current, constant = (
        np.repeat(v.mean(axis=1)[:, None], 4, 1) for v in (flow.current, flow.previous_prices)
    )
    yearly = Flow(current, constant, flow.base)
    quarters, means = (
        layout.shown(
            [
                *map(layout.linked, (100 * f.volume_links, f.previous_prices, 100 * f.price_links)),
                f.current,
            ]
        )
        for f in (flow, yearly)
    )
    return quarters, means[3::4] * [1, 4, 1, 4]


def _quality(layout: Layout) -> dict[str, Table]:
    say = layout.say
    words = {status: text.in_language(layout.language) for status, text in STATUSES.items()}
    status = np.vectorize(words.get, otypes=[object])(layout.published("status"))
    status[layout.published("benchmark") == "shared"] = say("shared")
    legend = say(
        "{benchmarked}: the quarters are estimates that add up to IBGE's year. Shared: the year is "
        "our share of a total that IBGE did not split. Estimated: from proxies. Provisional: some "
        "part rests on a forecast.",
        benchmarked=capitalised(words["benchmarked"]),
    )
    return {
        say("Status"): layout.wide(say("Status of each figure"), "", status, None, [legend]),
        say("Observed share"): layout.wide(
            say("Share of the volume that rests on the state's own observed data"),
            "%",
            100 * layout.published("observed_share"),
            0,
        ),
    }
