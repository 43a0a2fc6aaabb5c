"""From indicators to GDP: benchmarks, extrapolation, totals and experts' figures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from regional_gdp.common.formats import short_quarter, span
from regional_gdp.common.messages import msg
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.foundations.content import Block, Heading, Items, Paragraph
from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.reports.foundations.wording import Wording

_METHODS = {
    "denton": msg(
        "Proportional Denton, in Cholette's form, which keeps the ratio of the series "
        "X to its indicator I as smooth as the annual totals allow."
    ),
    "denton-additive": msg(
        "Additive Denton, which keeps the difference between the series and its "
        "indicator as smooth as the annual totals allow."
    ),
    "growth": msg(
        "Causey-Trager, which keeps each quarter's growth as close as possible to the indicator's."
    ),
    "pro-rata": msg(
        "Pro rata, which scales each year on its own and may leave a step between years."
    ),
    "cholette-dagum": msg(
        "Cholette-Dagum, in which the ratio of the series to its indicator is smooth "
        "and tends to its mean."
    ),
    "chow-lin": msg(
        "Chow-Lin, a regression of the annual figures on the indicator, with "
        "first-order autoregressive residuals."
    ),
    "fernandez": msg(
        "Fernández, a regression of the annual figures on the indicator, whose "
        "residuals are a random walk."
    ),
    "litterman": msg(
        "Litterman, a regression of the annual figures on the indicator, whose "
        "residuals are a random walk with autoregressive steps."
    ),
    "none": msg(
        "None for volume, which keeps the indicators' growth and so departs from "
        "Contas Regionais. Current values are fitted by Denton."
    ),
}
_NOMINAL = {
    "price-indices": msg(
        "GDP at current prices is the sum of the current values of the activities and of taxes."
    ),
    "ipca": msg(
        "GDP at current prices follows its volume times the general price level. In "
        "the years of Contas Regionais, each annual value is shared among the "
        "quarters in that proportion, which may leave a step in first quarters; "
        "later, it grows with that product. The activities are scaled to this total."
    ),
    "ipca-smoothed": msg(
        "GDP at current prices follows its volume times the general price level. In "
        "the years of Contas Regionais, that product is the indicator in Denton's "
        "method; later, GDP grows with it. The activities are scaled to this total."
    ),
}


def _names(estimate: Estimate, rows: Iterable[str], say: Wording) -> str:
    return "; ".join(estimate.config.label(row, say.language) for row in rows)


def benchmarking(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, components = estimate.config, estimate.economy.components
    methods = defaultdict(list)
    for name, component in components.items():
        fell_back = any(note.kind == "benchmark" for note in component.notes)
        methods["denton" if fell_back else config.benchmark_of(name)].append(name)
    yield Paragraph(
        say(
            "Up to {year}, each activity's chained volume, and then its current value, "
            "are fitted to the annual totals of Contas Regionais (benchmarking). The "
            "method is:",
            year=estimate.economy.benchmark_years[-1],
        )
    )
    usual, *others = sorted(methods, key=lambda method: -len(methods[method]))
    exceptions = [
        say(
            "For {names}: {method}",
            names=_names(estimate, methods[method], say),
            method=_METHODS[method],
        )
        for method in others
    ]
    yield Items([say(_METHODS[usual]), *exceptions])
    if "denton" in methods:
        yield Paragraph(
            say("min Σₜ [X(t)/I(t) − X(t−1)/I(t−1)]², subject to Σ X(y,q) = annual total of y"),
            "formula",
        )
        rules = []
        if config.denton_ending == "annual-ratio":
            rules.append(
                say(
                    "The last benchmarked quarter takes its year's ratio to the indicator, so "
                    "that the next year starts with no step."
                )
            )
        if config.denton_positive:
            rules.append(
                say(
                    "Where the solution would be negative, the totals are reached in geometric "
                    "steps."
                )
            )
        if rules:
            yield Paragraph(" ".join(rules))
    if missed := [
        n
        for n, a in config.activities.items()
        if a.missed_harvests and config.benchmark_of(n) != "none"
    ]:
        yield Paragraph(
            say(
                "A year whose ratio to the indicator stands apart from both neighbours is "
                "taken for a harvest that the indicator missed, and the excess stays in that "
                "year's busiest quarters. This applies to: {names}.",
                names=_names(estimate, missed, say),
            )
        )
    shared = (estimate.wide("benchmark")[list(components)] == "shared").any()
    if shared.any():
        yield Paragraph(
            say(
                "In some years the Contas Regionais used give only the total of a group. Its "
                "parts then move with their indicators and are scaled to that total: {names}.",
                names=_names(estimate, shared.index[shared], say),
            )
        )
    if config.method == "calibrated" and config.calibration:
        if config.calibration.sum_to_brazil and estimate.economy.pooled_states == len(STATES):
            yield Paragraph(
                say(
                    "All the states are estimated together and reconciled with Brazil's quarterly "
                    "accounts, activity by activity and at both prices: by least squares in the "
                    "years of Contas Regionais, which keeps each state's annual totals, and pro "
                    "rata afterwards."
                )
            )
        else:
            yield Paragraph(say("The states are not made to add up to Brazil."))
        yield from (Paragraph(say(n)) for n in estimate.notes if n.kind == "reconciliation")


def aggregation(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, economy = estimate.config, estimate.economy
    year = economy.benchmark_years[-1]
    yield Heading(say("Each activity"), 2)
    yield Paragraph(
        say("After {year}, each activity grows with its indicators of volume and price:", year=year)
    )
    yield Paragraph("K(y,q) = C(y−1)/4 · IV(y,q)", "formula")
    yield Paragraph("C(y,q) = K(y,q) · IP(y,q)", "formula")
    if config.price_base == "weighted":
        base = say("The base of IP is the previous year's mean price, weighted by volume.")
    else:
        base = say("The base of IP is the plain mean of the previous year's prices.")
    double = [
        n for n, c in economy.components.items() if c.choices.keys() & {"ci_volume", "ci_price"}
    ]
    if double:
        deflation = say(
            "Value added is found by double deflation (VAB = VBP − CI, at both prices) "
            "in: {names}. Where that would wipe it out, it follows output. In the other "
            "activities it follows the indicators directly.",
            names=_names(estimate, double, say),
        )
    else:
        deflation = say(
            "Value added follows the indicators directly, with no separate ones for "
            "intermediate consumption."
        )
    yield Paragraph(f"{base} {deflation}")
    yield Heading(say("Sectors and GDP"), 2)
    yield Paragraph(
        say(
            "Sectors, value added and GDP are sums of K and of C. Their volume is a "
            "Laspeyres index, chained by annual overlap into the series V, whose mean in "
            "{year} is 100. Chained indices do not add up.",
            year=reference_year(economy, estimate.shown),
        )
    )
    yield Paragraph(say("V(y,q) = mean of V(y−1) · Σ K(y,q) / [Σ C(y−1)/4]"), "formula")
    if config.holds_weights:
        weights = say(
            "Past Contas Regionais, the weights keep the relative prices of {year}.", year=year
        )
    else:
        weights = say(
            "Past Contas Regionais, each year's weights are the values estimated for the "
            "year before."
        )
    yield Paragraph(f"{weights} {say(_NOMINAL[config.nominal])}")
    yield Heading(say("Rates of change"), 2)
    yield Paragraph(
        say(
            "The rates on the same quarter a year before, for the year to date and over "
            "four quarters come from V; that on the previous quarter comes from the "
            "seasonally adjusted series. The activities' contributions use the "
            "annual-overlap formula, and add up to GDP's rate on a year before."
        )
    )


def adjustments(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, rows = estimate.config, []
    for one in config.adjustments:
        if len(quarters := one.quarters.intersection(estimate.quarters)):
            if one.yoy is None:
                effect = say("Volume moved by {change:+.1f}%", change=one.change)
            else:
                effect = say("Rate on a year before set at {rate:.1f}%", rate=one.yoy)
            when = span(short_quarter(quarters[0]), short_quarter(quarters[-1]))
            rows.append([config.label(one.activity, say.language), when, effect, one.reason])
    if not rows:
        yield Paragraph(say("No quarter of this estimate was set by expert judgement."))
        return
    yield Paragraph(
        say(
            "Where the indicators miss an event, the activity's volume and value are "
            "corrected in the quarters below. Later quarters return to the indicators. In "
            "a year of Contas Regionais, the other quarters make up the difference."
        )
    )
    headings = (say("Activity"), say("Period"), say("Correction made"), say("Justification"))
    yield Table(say("Adjustments in force"), [*map(Column, headings)], rows)
