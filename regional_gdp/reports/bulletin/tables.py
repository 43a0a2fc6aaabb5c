"""A bulletin's tables."""

import math

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import msg
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED
from regional_gdp.reports.bulletin.text import against_the_grain
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.headlines import RATES, is_adjusted, rate_columns

_RECENT_QUARTERS = 8
_PROVISIONAL = msg("(p) Provisional: rests on a forecast, or lacks most of its indicators.")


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
        notes.append(say(_PROVISIONAL))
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
        view.source,
        bold=[i for i, row in enumerate(rows) if row in totals],
        indents={i: 1 for i, row in enumerate(rows) if row not in (*totals, TAXES)},
    )


def quarters_table(view: BulletinView) -> Table:
    say, estimate, recent = view.say, view.estimate, slice(-_RECENT_QUARTERS, None)
    statuses = view.history("status")[recent]
    names = [
        short_quarter(quarter) + "\xa0(p)" * (status == "provisional")
        for quarter, status in zip(estimate.quarters[recent], statuses, strict=True)
    ]
    rates = {rate: view.history(rate)[recent] for rate in RATES}
    if not is_adjusted(estimate, GDP):
        rates["qoq_sa"] = [math.nan] * len(names)
    by_sector = say("On the same quarter a year before (%)")
    figures = [*rates.values(), *(view.history("yoy", sector)[recent] for sector in SECTORS)]
    return Table(
        say("GDP and its sectors in recent quarters"),
        [
            Column(say("Quarter")),
            *(Column(say(name), 1, group=say("GDP volume (%)")) for name in RATES.values()),
            *(Column(view.label(sector), 1, group=by_sector) for sector in SECTORS),
        ],
        list(zip(names, *figures, strict=True)),
        notes=[say(_PROVISIONAL)] if "provisional" in statuses else [],
        source=view.source,
        bold=[len(names) - 1],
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
