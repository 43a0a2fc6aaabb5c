"""The calibrated method's equations, and what this run fitted."""

from collections.abc import Iterator

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Text, joined, msg
from regional_gdp.config.methods import signals_of
from regional_gdp.config.model import Calibration
from regional_gdp.gdp.calibrated import regression
from regional_gdp.gdp.calibrated.activity import DRIFT, PAST_DRIFT
from regional_gdp.gdp.calibrated.gaps import FEWEST_STATES, WIDEST_STEP
from regional_gdp.gdp.calibrated.local import LOCAL_DRIFT
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.content import Block, Heading, Paragraph
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.methodology.indicators import tax_rates
from regional_gdp.reports.phrases import capitalised

_TERMS = {
    PAST_DRIFT: msg("persistence of past residuals (γ)"),
    DRIFT: msg("drift (d), in % a year"),
    LOCAL_DRIFT: msg("drift of the local indicators (c), in % a year"),
}


def model(estimate: Estimate, say: Wording) -> Iterator[Block]:
    if estimate.config.method != "calibrated" or not (settings := estimate.config.calibration):
        return
    terms = {coefficient.term for coefficient in estimate.economy.coefficients}
    yield Heading(say("Volume equation"), 2)
    yield Paragraph(say("For each activity, the volume indicator I of state s in quarter t is:"))
    yield Paragraph("ln I(s,t) = ln B(t) + Σₖ β(s,k) · G(s,k,t) + d(s) · t/4", "formula")
    yield Paragraph("ΔG(s,k,t) = Δln x(s,k,t) − Σᵣ w(r,t) · Δln x(r,k,t)", "formula")
    yield Paragraph(
        say(
            "B is Brazil's volume index, x is the state's indicator k, and w is the share "
            "of each state r in the activity's value added a year before. The gap G "
            "needs {fewest} states with the indicator, and each step of x counts for at "
            "most ±{step:.1f} in logarithms. Where the state's data end, G keeps only its "
            "usual seasonal pattern. An activity with no indicator follows Brazil and "
            "its own drift, d.",
            fewest=FEWEST_STATES,
            step=WIDEST_STEP,
        )
    )
    if any(
        c.indicator and c.indicator.annual
        for part in estimate.economy.components.values()
        for c in part.choices["volume"].candidates
    ):
        if settings.harvests == "by-quarter":
            yield Paragraph(
                say(
                    "Harvests have one figure a year, so their gap is annual. Each crop's change "
                    "is placed in the quarters of its harvest, and the state's seasonal pattern "
                    "takes the place of Brazil's."
                )
            )
        else:
            yield Paragraph(
                say(
                    "Harvests have one figure a year, so their gap is annual and moves all "
                    "quarters alike, in the state's usual seasonal pattern."
                )
            )
    if any(term.endswith(": yield") for term in terms):
        yield Paragraph(
            say(
                "The harvest's change is split into yield and area, each with its "
                "coefficient: more yield is nearly all value added, while more land needs "
                "more inputs."
            )
        )
    yield from _estimation(estimate, say)
    if LOCAL_DRIFT in terms:
        yield Paragraph(
            say(
                "An indicator that too few states have is local. It is applied after the "
                "reconciliation with Brazil, through its gap L to the model's indicator, with "
                "λ and c fitted by ridge regression on the state's own annual residuals:"
            )
        )
        yield Paragraph("ln I′(t) = ln I(t) + Σₖ λ(k) · L(k,t) + c · t/4", "formula")
    yield _coefficients(estimate, "volume", say("Coefficients of the volume indicators"), say)
    yield Heading(say("Price equation"), 2)
    yield Paragraph(
        say("Prices start from the activity's implicit deflator in Brazil's quarterly accounts.")
    )
    if (
        prices := _coefficients(estimate, "price", say("Coefficients of the price indicators"), say)
    ).rows:
        yield Paragraph(
            say(
                "In the activities below, they follow the same equation as volume, with each "
                "indicator divided by consumer prices. A price that all states share has "
                "instead a coefficient of either sign, fitted on the state's own years."
            )
        )
        yield prices
    yield from tax_rates(estimate, say)


def _estimation(estimate: Estimate, say: Wording) -> Iterator[Block]:
    years = estimate.economy.benchmark_years
    yield Heading(say("Estimation of the coefficients"), 2)
    yield Paragraph(
        say(
            "The coefficients are estimated anew for each release, on the annual growth "
            "in Contas Regionais of {count} states, in {years}:",
            count=estimate.economy.pooled_states,
            years=span(years[min(1, len(years) - 1)], years[-1]),
        )
    )
    yield Paragraph("g(s,y) = Σₖ β(k) · z(s,k,y) + γ · m(s,y−2) + e(s,y)", "formula")
    yield Paragraph(
        say(
            "Here g is the state's growth less Brazil's, in logarithms and limited to "
            "±{widest:.1f}; z is the change in the annual mean of G; and m is the sum of "
            "the last {years} residuals over their number plus 2. The fit is a "
            "non-negative ridge regression, weighted by the activity's share of each "
            "state's GDP, with a prior of mean 0 and standard deviation {pooled:.1f}. "
            "Each state's β(s,k) departs from the common β(k) by a second ridge "
            "regression, with a standard deviation of {own:.1f}. The drift d is γ times "
            "the latest m.",
            widest=regression.WIDEST_GAP,
            years=regression.DRIFT_YEARS,
            pooled=regression.POOLED_SPREAD,
            own=regression.OWN_SPREAD,
        )
    )


def _coefficients(estimate: Estimate, measure: str, title: str, say: Wording) -> Table:
    config, rows = estimate.config, list[list[Cell]]()
    for name in config.components:
        words = _TERMS | dict(_signals(estimate, name, measure))
        fitted = [
            c for c in estimate.economy.coefficients if (c.activity, c.measure) == (name, measure)
        ]
        # A pooled fit ends with its drift; any other term is the state's alone.
        pooled = next((at for at, c in enumerate(fitted) if c.term == DRIFT), 0)
        rows += [
            [
                "" if at else config.label(name, say.language),
                capitalised(say(words[c.term])),
                c.pooled if at < pooled else None,
                c.value,
            ]
            for at, c in enumerate(fitted)
        ]
    columns = [
        Column(say("Activity")),
        Column(say("Term")),
        Column(say("Pooled"), 2),
        Column(say("Own"), 2),
    ]
    return Table(
        title,
        columns,
        rows,
        notes=[
            say(
                "Pooled: over all states. Own: the one applied to this state. An indicator "
                "with a coefficient of zero does not move the estimate."
            )
        ],
        stub=2,
    )


def _signals(estimate: Estimate, activity: str, measure: str) -> Iterator[tuple[str, Text]]:
    """A term bears its first proxy's label, even where only a stand-in has data."""
    candidates = estimate.economy.components[activity].choices[measure].candidates
    lacking = {c.label for c in candidates if not c.indicator}
    absent = {label for c in candidates if c.indicator for label in c.indicator.absent}
    for one in signals_of(estimate.config.calibration or Calibration(), activity).values():
        prices = [*one.price_gap, *([proxy] for proxy in one.price)]
        for proxies in one.volume if measure == "volume" else prices:
            used = [proxy for proxy in proxies if proxy.label not in lacking] or proxies
            signal = joined((p.detailed(absent) for p in used), msg(" or, failing that, "))
            label = proxies[0].label
            yield label, signal
            yield f"{label}: yield", msg("{signal} (yield)", signal=signal)
            yield f"{label}: area", msg("{signal} (area)", signal=signal)
