"""What is estimated, from which sources, and with which weights."""

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from regional_gdp.common.formats import quarter_name, short_quarter, span
from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import LABELS, TOTALS, coarsest
from regional_gdp.data.text import fold
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.notes.gathering import series_used
from regional_gdp.reports.foundations.content import Block, Paragraph, Terms
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.phrases import capitalised, cutoff
from regional_gdp.reports.publishers import publisher_of

_FREQUENCIES = {
    "M": msg_in("frequency", "monthly"),
    "B": msg_in("frequency", "bimonthly"),
    "Q": msg_in("frequency", "quarterly"),
    "Y": msg_in("frequency", "annual"),
}


def ends(estimate: Estimate, say: Wording) -> dict[str, str]:
    first, last = (quarter_name(quarter, say.language) for quarter in estimate.quarters[[0, -1]])
    return {"first": first, "last": last}


def overview(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, years = estimate.config, estimate.economy.benchmark_years
    yield Paragraph(
        say(
            "This note describes how the quarterly gross domestic product (GDP) "
            "{of_state} is estimated. GDP is measured by production: the value added of "
            "{count} activities, at basic prices, plus taxes on products net of "
            "subsidies. The results are chained volume indices and values at current "
            "prices.",
            of_state=say.of_state(config.state),
            count=len(config.activities),
        )
    )
    reference = say(
        "The annual reference is IBGE's Contas Regionais, which end in {year}. IBGE "
        "publishes no quarters for the states.",
        year=years[-1],
    )
    if config.method == "calibrated":
        method = say(
            "The quarters come from the calibrated method: each activity grows as it does "
            "in Brazil's quarterly accounts, plus an estimated share of the gap between "
            "the state's indicators and those of all states."
        )
    else:
        method = say(
            "The quarters come from the method of indicators: each activity follows "
            "short-term indicators of its volume and its prices."
        )
    yield Paragraph(f"{reference} {method}")
    if adopted := [say(note) for note in estimate.notes if note.kind == "adopted"]:
        yield from map(Paragraph, adopted)
        yield Paragraph(
            say(
                "The rest of this note describes the estimate, and not how the agency's earlier "
                "figures were made."
            )
        )
    yield Paragraph(say("In the formulas, y is the year and q the quarter, and:"))
    yield Terms(
        [
            ("C", say("value at current prices; C(y) is the sum of the year")),
            ("K", say("value at the mean prices of the previous year")),
            ("IV, IP", say("volume and price indices, with the previous year's mean equal to 1")),
            ("VBP, CI, VAB", say("output, intermediate consumption and gross value added")),
        ]
    )


def sources(estimate: Estimate, say: Wording) -> Iterator[Block]:
    snapshot = estimate.snapshot
    months: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for name, territory in series_used(estimate.economy, snapshot, estimate.shown):
        if (series := snapshot.merged(name, territory)) and len(series.points.first_months):
            source = ", ".join(filter(None, publisher_of(name, snapshot.catalog, say.language)))
            months[source, series.frequency] += series.points.first_months[[0, -1]].tolist()
    rows = [
        [
            capitalised(source),
            say(_FREQUENCIES[frequency]),
            span(*(_period(end(periods), frequency) for end in (min, max))),
        ]
        for (source, frequency), periods in months.items()
    ]
    yield Paragraph(say("The table lists the sources that enter this estimate."))
    yield from map(Paragraph, cutoff(estimate, say))
    yield Table(
        say("Sources, frequency and periods available"),
        [*map(Column, (say("Source"), say("Periodicity"), say("Period")))],
        sorted(rows, key=lambda row: (not row[0].startswith("IBGE"), fold(row[0]), row[1])),
        notes=[say("The period spans all the series taken from a source; some are shorter.")],
    )


def _period(month: int, frequency: str) -> str:
    period = pd.Period(ordinal=month, freq="M")
    if frequency == "Q":
        return short_quarter(period)
    return str(period.year) if frequency == "Y" else f"{period.month:02}/{period.year}"


def weights(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, economy = estimate.config, estimate.economy
    year, observed = economy.benchmark_years[-1], estimate.wide("observed_share").iloc[-1]
    yield Paragraph(
        say(
            "An activity weighs by its value added at current prices in the previous "
            "year. The table gives the structure of {year}, the last year of Contas "
            "Regionais, and how much of each activity's volume rests on the state's own "
            "observed data in the latest quarter.",
            year=year,
        )
    )
    names = [
        row
        for row in economy.rows
        if not (row == "farming" and economy.rows["agriculture"] == (row,))
    ]
    rows: list[list[Cell]] = [
        [config.label(row, say.language), 100 * economy.weight(row), 100 * float(observed[row])]
        for row in names
    ]
    groups = [
        say(
            "{name} comprises: {parts}.",
            name=config.title(name),
            parts="; ".join(say(LABELS[part]) for part in parts),
        )
        for name, activity in config.activities.items()
        if len(parts := coarsest(activity.includes)) > 1
    ]
    yield Table(
        say("Weight of each activity, and share of observed data"),
        [
            Column(say("Activity")),
            Column(say("Share of GDP in {year} (%)", year=year), 1),
            Column(
                say("Observed in {quarter} (%)", quarter=short_quarter(estimate.quarters[-1])), 0
            ),
        ],
        rows,
        notes=groups,
        bold=[at for at, row in enumerate(names) if row in TOTALS],
    )
