"""A bulletin's tables."""

import math

from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.reports.bulletin.text import against_the_grain
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.headlines import RATES, rate_columns

_RECENT_YEARS = 5


def activities_table(view: BulletinView) -> Table:
    say, members = view.say, view.estimate.economy.rows
    nested = {s: members[s] if len(members[s]) > 1 else () for s in SECTORS}
    rows = [*(row for s in SECTORS for row in (s, *nested[s])), VALUE_ADDED, TAXES, GDP]
    totals = (*SECTORS, VALUE_ADDED, GDP)

    def line(row: str) -> list[Cell]:
        one = view.latest[row]
        return [
            view.label(row) + "\xa0(p)" * (one["status"] == "provisional"),
            *(one[rate] for rate in RATES),
            one["contribution_yoy"],
            one["current_prices"],
            100 * one["observed_share"],
        ]

    notes = [
        say(
            "Contribution: percentage points of GDP's change on the same quarter a year before. "
            "Observed: the share of volume that rests on the state's own data. Parts may not add "
            "up because of rounding."
        ),
        *against_the_grain(view),
    ]
    if view.gdp["status"] == "provisional":
        notes.append(say("(p) Provisional: rests on a forecast, or lacks most of its indicators."))
    return Table(
        say("GDP by activity"),
        [
            Column(say("Activity")),
            *rate_columns(say.language),
            Column(say("Contri­bution (pp)"), 1),
            Column(say("Current prices (R$\xa0million)"), 0),
            Column(say("Observed (%)"), 0),
        ],
        [line(row) for row in rows],
        view.when,
        notes,
        bold=[i for i, row in enumerate(rows) if row in totals],
        indents={i: 1 for i, row in enumerate(rows) if row not in (*totals, TAXES)},
    )


def years_table(view: BulletinView) -> Table:
    say, years = view.say, view.estimate.annual.tail(_RECENT_YEARS)
    notes = []
    if (years.lower.notna() & (years.year > view.last_benchmark + 2)).any():
        notes.append(narrow_interval(say, view.last_benchmark))
    return Table(
        say("GDP by year"),
        [
            Column(say("Year")),
            Column(say("Change in volume (%)"), 1),
            Column(say("80% interval (%)"), flush_right=True),
            Column(say("Current prices (R$\xa0million)"), 0),
            Column(say("Status"), flush_right=True),
        ],
        [
            [
                str(year.year),
                year.growth,
                interval(say, year.lower, year.upper, year.status),
                year.current_prices,
                STATUSES[year.status].in_language(say.language),
            ]
            for year in years.itertuples()
        ],
        notes=notes,
    )


def interval(say: Wording, lower: float, upper: float, status: str) -> str:
    if status == "benchmarked":
        return ""
    if math.isnan(lower):
        return say.number(lower)
    return say("{lower} to {upper}", lower=say.number(lower), upper=say.number(upper))


def narrow_interval(say: Wording, last_benchmark: int) -> str:
    return say(
        "The interval is measured two years past the last Contas Regionais. After {year} it "
        "understates the uncertainty.",
        year=last_benchmark + 2,
    )
