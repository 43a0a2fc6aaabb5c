"""tables.xlsx: IBGE's standard tables, in the order and terms of its workbook, and then ours."""

import pickle
from functools import partial

import numpy as np

from regional_gdp.common.formats import quarter_name
from regional_gdp.common.messages import Language, joined, msg, msg_in
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.foundations.cached import cached_file
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.standard_tables.annexes import annexes
from regional_gdp.reports.standard_tables.charts import charts
from regional_gdp.reports.standard_tables.layout import Layout
from regional_gdp.reports.standard_tables.method import public_notes

_SAME_PERIOD = msg("On the same period of the year before - %")
# A column of quarterly.csv: its sheet, title and unit, which for an index is its reference.
_PUBLISHED = {
    "volume_index": (
        msg("Chained index"),
        msg("Chained quarterly volume index"),
        None,
    ),
    "yoy": (
        msg_in("IBGE's sheet", "Year on year"),
        msg("Year-on-year rate"),
        msg("Change in volume on the same quarter of the year before - %"),
    ),
    "four_quarters": (
        msg("Four quarters"),
        msg("Rate over four quarters"),
        _SAME_PERIOD,
    ),
    "year_to_date": (
        msg_in("IBGE's sheet", "Year to date"),
        msg("Year-to-date rate"),
        _SAME_PERIOD,
    ),
    "volume_index_sa": (
        msg_in("IBGE's sheet", "Adjusted index"),
        msg("Chained quarterly volume index, seasonally adjusted"),
        None,
    ),
    "qoq_sa": (
        msg("Quarter on quarter"),
        msg("Quarter on previous quarter"),
        msg("Seasonally adjusted - %"),
    ),
}


def tables_workbook(estimate: Estimate, language: Language) -> bytes:
    layout, config = Layout(estimate, language), estimate.config
    when = quarter_name(estimate.quarters[-1], language)
    sheets = {column: layout.say(sheet) for column, (sheet, _, _) in _PUBLISHED.items()}
    make = partial(
        workbook,
        layout.say("Quarterly GDP: {state}, {when}", state=config.name, when=when),
        _standard(layout) | _values(layout) | _same_prices(layout) | annexes(layout),
        language,
        notes=[*_how_to_read(layout), *public_notes(layout)],
        simulated=config.simulated,
        subtitle=config.agency.name,
        charts=charts(layout, sheets | {"contribution_yoy": layout.say("Contributions")}),
    )
    return cached_file("tables.xlsx", [pickle.dumps(make)], make)


def _standard(layout: Layout) -> dict[str, Table]:
    estimate, say = layout.estimate, layout.say
    tables = {
        say("Moving base"): layout.wide(
            say("Moving-base quarterly volume index"),
            say("Mean of the previous year = 100"),
            100 * layout.shown([layout.linked(flow.volume_links) for flow in layout.flows]),
            notes=layout.not_adopted,
        )
    }
    year = reference_year(estimate.economy, estimate.shown)
    reference = msg("Mean of {year} = 100", year=year)
    if (adopted := estimate.adopted) and any(map(adopted.has_index, adopted.rows)):
        reference = msg("Mean of {year} = 100; the agency's own indices keep their base", year=year)
    for column, (sheet, title, unit) in _PUBLISHED.items():
        notes = _left_unadjusted(layout) if column.endswith("_sa") else []
        values = layout.published(column)
        tables[say(sheet)] = layout.wide(say(title), say(unit or reference), values, notes=notes)
    return tables


def _values(layout: Layout) -> dict[str, Table]:
    say, held = layout.say, [*layout.held_weights, *layout.not_adopted]
    bases = layout.shown([layout.linked(np.repeat(f.base[:, None], 4, 1)) for f in layout.flows])
    return {
        say(msg_in("IBGE's sheet", "Current values")): layout.with_years(
            say("Current values"),
            layout.millions,
            layout.published("current_prices"),
        ),
        say(msg_in("IBGE's sheet", "Previous-year prices")): layout.with_years(
            say("Values at the previous year's prices"),
            layout.millions,
            layout.published("previous_year_prices"),
            held,
        ),
        say("Moving-base prices"): layout.wide(
            say("Moving-base quarterly price index"),
            say("Mean of the previous year = 100"),
            100 * layout.shown([layout.linked(flow.price_links) for flow in layout.flows]),
            notes=held,
        ),
        say("Contributions"): layout.wide(
            say("Contributions to GDP's year-on-year rate"),
            say("Percentage points"),
            layout.published("contribution_yoy"),
            2,
            layout.not_adopted,
        ),
        say("Weights"): layout.wide(
            say("Weights of the volume index"),
            say("Share of the previous year's GDP - %"),
            100 * (bases / bases[:, -1:])[::4],
            2,
            held,
            layout.years,
        ),
    }


def _same_prices(layout: Layout) -> dict[str, Table]:
    say = layout.say
    identity = say(
        "The year-on-year rate is the rate at the same prices plus the effect of the change of "
        "weights. Only totals have such an effect."
    )
    return {
        say("Same prices"): layout.wide(
            say("Year-on-year rate at the same prices"),
            say("Both quarters at the previous year's prices - %"),
            layout.published("yoy_same_prices"),
            notes=[identity],
        ),
        say("Effect of weights"): layout.wide(
            say("Effect of the change of weights on the year-on-year rate"),
            say("Percentage points"),
            layout.published("yoy_weights_effect"),
            2,
            [identity],
        ),
    }


def _left_unadjusted(layout: Layout) -> list[str]:
    seasonal = layout.estimate.seasonal
    rows = [row for row in layout.headings if row in seasonal and seasonal[row].method == "none"]
    names = joined(map(layout.label, rows), "; ")
    return [layout.say("Left unadjusted: {names}.", names=names)] if rows else []


def _how_to_read(layout: Layout) -> list[str]:
    last = layout.estimate.economy.benchmark_years[-1]
    if layout.estimate.adopted:
        return [
            layout.say(
                "Contas Regionais end in {last}. The sheet of statuses says which figures meet "
                "them. A blank cell has no figure.",
                last=last,
            )
        ]
    return [
        layout.say(
            "Up to {last}, the years are those of Contas Regionais. Later quarters are estimates, "
            "and will be revised.",
            last=last,
        ),
        layout.say(
            "Values and contributions add up; chained indices do not. A blank cell has no figure: "
            "no index or rate is given across zero or negative value added."
        ),
    ]
