"""The sheets of a comparison's workbook."""

from collections.abc import Callable
from dataclasses import replace

from regional_gdp.reports.comparison import quarters, tables
from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.review.comparison.result import ALTERNATIVES


def sheets(view: View) -> dict[str, Table]:
    say = view.say
    everyone = [view, *view.states] if view.pooled else [view]

    def joined(views: list[View], make: Callable[[View], Table]) -> Table:
        return _stacked(view, views, make) if view.pooled else make(view)

    found = {say("States"): tables.states(view)} if view.pooled else {}
    found[say("Alternatives")] = joined(everyone, tables.alternatives)
    if not view.pooled:
        found[say("GDP")] = tables.years(view)
    revised = quarters.scores(view)
    return found | {
        "Volume": joined(everyone, lambda one: tables.scores(one, "volume")),
        say("Current values"): joined(everyone, lambda one: tables.scores(one, "value")),
        say("Error sources"): (_error_sources(view) if view.pooled else tables.error_sources(view)),
        "Proxies": joined(view.states, tables.proxies),
        say("Intervals"): _coverage(view, everyone),
        say("Data"): _data(view),
        say("Quarters"): replace(revised, notes=[quarters.meaning(view), *revised.notes]),
        say("Each quarter"): quarters.every_quarter(view),
    }


def _stacked(view: View, views: list[View], make: Callable[[View], Table]) -> Table:
    """One table under another, each row headed by its state."""
    rows: list[list[Cell]] = []
    bold: set[int] = set()
    for one in views:
        table = make(one)
        bold |= {len(rows) + number for number in table.bold}
        rows += [[one.name, *row] for row in table.rows]
    whole = make(view)
    columns = [_state(view), *whole.columns]
    return replace(whole, columns=columns, rows=rows, bold=bold, stub=whole.stub + 1)


def _state(view: View) -> Column:
    return Column(view.say("State"))


def _error_sources(view: View) -> Table:
    say = view.say
    names = (say("Year"), say("Source of error"))
    return Table(
        say("GDP's error by activity"),
        [_state(view), *map(Column, names), Column(say("Points"), 2)],
        [
            [one.name, row.year, one.label(row.source), row.points]
            for one in view.states
            for row in one.rows("error_sources")
        ],
        source=tables.source(view),
        stub=3,
    )


def _coverage(view: View, views: list[View]) -> Table:
    say = view.say
    return Table(
        say("Coverage of the 80% interval"),
        [
            _state(view),
            Column(say("Years with an interval"), 0),
            Column(say("Official growth inside (%)"), 0),
        ],
        [[one.name, r.years, 100 * r.inside] for one in views if (r := one.coverage)],
        source=tables.source(view),
    )


def _data(view: View) -> Table:
    say = view.say
    volume = say("Volume growth (%)")
    value = say("Current value (R$ million)")
    interval = say("80% interval")
    estimate, official = say("Estimate"), say("Official")
    figures = {
        "estimate": Column(estimate, 2, group=volume),
        "official": Column(official, 2, group=volume),
        "error": Column(say("Error (points)"), 2, True, volume),
        "lower": Column(say("From"), 2, group=interval),
        "upper": Column(say("To"), 2, group=interval),
        "value_estimate": Column(estimate, 1, group=value),
        "value_official": Column(official, 1, group=value),
        "value_error": Column(say("Error (%)"), 2, True, value),
    }
    names = (say("Year"), say("Activity"), say("Method"))
    table, others = view.comparison.table, say("Alternatives (%)")
    growth = table.set_index(["state", "year", "activity", "method"]).estimate.to_dict()
    rows = [
        [
            one.state,
            row.year,
            one.label(row.activity),
            row.method,
            *(getattr(row, name) for name in figures),
            *(
                growth.get((one.state, row.year, row.activity, alternative))
                for alternative in ALTERNATIVES
            ),
        ]
        for one in view.states
        for row in one.rows("table")
        if row.method not in ALTERNATIVES
    ]
    alternatives = [
        Column(view.name_of(alternative), 2, group=others) for alternative in ALTERNATIVES
    ]
    return Table(
        say("Every estimate and its official figure"),
        [_state(view), *map(Column, names), *figures.values(), *alternatives],
        rows,
        source=tables.source(view, "ibcr" in view.alternatives),
        stub=3,
    )
