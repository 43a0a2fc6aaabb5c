"""When figures change, and how far past estimates were off."""

import math
from collections.abc import Iterator

import numpy as np

from regional_gdp.common.formats import quarter_name, span
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.replay.intervals import NATIONAL_REVISION, past_nominal_errors, past_replays
from regional_gdp.reports.foundations.content import Block, Items, Paragraph
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording


def revisions(estimate: Estimate, say: Wording) -> Iterator[Block]:
    year = estimate.economy.benchmark_years[-1]
    if held := estimate.held_through:
        yield Paragraph(
            say(
                "Figures already published, up to {quarter}, are kept without seasonal "
                "adjustment as they were released, and may differ from what the method would "
                "give today. New quarters are linked on by their growth on a year before. "
                "Revisions are taken in when new Contas Regionais come out. They have these "
                "causes:",
                quarter=quarter_name(held, say.language),
            )
        )
    elif estimate.adopted:
        yield Paragraph(
            say("The agency's own figures are kept. The others may change, for these reasons:")
        )
    else:
        yield Paragraph(
            say(
                "This estimate recalculates the whole series with the data at hand. Figures "
                "published earlier may change, for these reasons:"
            )
        )
    causes = [
        say(
            "New or revised data for a past quarter, such as a new harvest estimate, "
            "replace the earlier data, a substitute or a projection."
        ),
        say(
            "Each edition of Contas Regionais, about two years after the year that it "
            "covers, brings a new annual total and new weights, and every quarter may "
            "change. The next one adds {year}.",
            year=year + 1,
        ),
    ]
    if estimate.config.method == "calibrated":
        causes.append(
            say(
                "Revisions of Brazil's quarterly accounts, and of other states' indicators, "
                "pass into the state's figures."
            )
        )
    yield Items(causes)
    if any(one.method != "none" for one in estimate.seasonal.values()):
        yield Paragraph(
            say(
                "The seasonally adjusted series is recalculated with every new quarter, so "
                "its past rates may always change."
            )
        )
    yield Paragraph(
        say(
            "After {year}, a figure is provisional if over 5% of its value added rests on "
            "a forecast or a trend, or if half or more of the state's data are missing. "
            "Otherwise it is estimated.",
            year=year,
        )
    )
    if estimate.config.method == "published":
        yield Paragraph(say("GDP is also provisional whenever at most half of it is observed."))


def errors(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, snapshot = estimate.config, estimate.snapshot
    missed = estimate.replay_errors.get(config.state, {})
    if not missed:
        yield Paragraph(
            say(
                "The data at hand allow no past year to be replayed, so the method's error is "
                "unknown."
            )
        )
        return
    replays = past_replays(config, snapshot)[config.state]
    nominal = past_nominal_errors(config, snapshot)
    mean = float(np.mean(np.abs([*missed.values()])))
    yield Paragraph(
        say(
            "The method's error is measured by replaying the past. Each year is estimated "
            "with only the periods published by 31 March of the next, when Contas "
            "Regionais ended two years earlier, and with no expert adjustment. The result "
            "is set against IBGE's later figure. In {years}, the mean absolute error of "
            "GDP's annual growth was {mean:.1f}\xa0pp, and the mean error {bias}.",
            years=span(min(missed), max(missed)),
            mean=mean,
            bias=say.points(float(np.mean([*missed.values()]))),
        )
    )
    rows: list[list[Cell]] = [
        [
            str(year),
            (ours := replays[year].growth(GDP)),
            ours - error,
            error,
            nominal.get(year, math.nan),
        ]
        for year, error in sorted(missed.items())
    ]
    mean_nominal = float(np.mean(np.abs([*nominal.values()]))) if nominal else math.nan
    rows.append([say("Mean of absolute errors"), None, None, mean, mean_nominal])
    yield Table(
        say("Annual GDP in the replays, against Contas Regionais"),
        [
            Column(say("Year")),
            Column(say("Estimated growth (%)"), 1),
            Column(say("Official growth (%)"), 1),
            Column(say("Error of growth (pp)"), 1),
            Column(say("Error of current value (%)"), 1),
        ],
        rows,
        notes=[
            say(
                "The replays may use indicators as later revised, so errors in real time may "
                "be larger."
            )
        ],
        bold=[len(rows) - 1],
    )
    if not estimate.annual.upper.notna().any() and not estimate.quarterly.yoy_upper.notna().any():
        return
    rules = [
        say(
            "The 80% interval of an estimated year is Student's t times the root mean "
            "square of these errors. That of a quarter follows the same rule, on how far "
            "the replayed quarters moved once benchmarked: it measures revision, since "
            "there is no official quarter. Both are too narrow more than two years past "
            "Contas Regionais."
        )
    ]
    if len(estimate.replay_errors) > 1:
        rules.append(
            say("In the annual interval, the mean over all states counts as three more years.")
        )
    if any(replays[year].late_vintage for year in missed):
        rules.append(
            say(
                "Years replayed on revised national accounts have {size:.2f}\xa0pp added in "
                "quadrature, for the revision of Brazil's growth.",
                size=NATIONAL_REVISION,
            )
        )
    yield Paragraph(" ".join(rules))
