"""The proxies that moved each activity, and the rules that join them."""

from collections.abc import Iterator

from regional_gdp.common.messages import Text, msg, msg_in
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.groups import proxies_in
from regional_gdp.indicators.choices import Candidate, Choice
from regional_gdp.indicators.joining import NO_PROXY
from regional_gdp.indicators.tax_rates import ICMS
from regional_gdp.reports.foundations.content import Block, Heading, Items, Paragraph
from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.phrases import capitalised, quarter_spans

ROLES = {
    "volume": msg_in("role", "Volume"),
    "price": msg_in("role", "Price"),
    "ci_volume": msg_in("role", "Volume of CI"),
    "ci_price": msg_in("role", "Price of CI"),
}


def lists(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config, components = estimate.config, estimate.economy.components
    if config.method == "calibrated":
        components = {
            n: components[n] for n in (config.calibration.own if config.calibration else ())
        }
    if not components:
        return
    if config.method == "calibrated":
        yield Paragraph(
            say(
                "The activities below follow the state's own indicators, and take the "
                "calibrated one only where those have no data. In them, the states do not add "
                "up to Brazil."
            )
        )
    yield from _rules(estimate, say)
    for name, component in components.items():
        yield Heading(config.label(name, say.language), 2)
        yield Items([_told(estimate, choice, say) for choice in component.choices.values()])
        fitted = [
            note
            for choice in component.choices.values()
            for candidate in choice.chosen(estimate.shown)
            for note in candidate.notes
            if note.kind == "fitted" and note.en.startswith(f"{name}: ")
        ]
        for note in dict.fromkeys(fitted):
            yield Paragraph(_fit(estimate, note, say), "small")
    if config.follows_ipca and (prices := estimate.economy.consumer_prices):
        yield Heading(say("General price level"), 2)
        yield Items([_told(estimate, prices, say)])
    if config.method == "published":
        yield from tax_rates(estimate, say)


def _rules(estimate: Estimate, say: Wording) -> Iterator[Block]:
    yield Paragraph(
        say(
            "Monthly data become quarters by their sum, for flows, or their mean, for "
            "indices, prices and stocks. A gap of one or two months takes the shape of "
            "the previous year. Each activity has indicators in an order of preference, "
            "and a quarter takes its growth from the first that has data. A basket is a "
            "chained Laspeyres index, in which the weight of a part with no data is "
            "shared among the rest."
        )
    )
    if estimate.config.swap_seasons == "significant":
        seasons = say(
            "The substitute takes the main indicator's seasonal pattern only if the two "
            "patterns differ in a stable way, significant at 1%."
        )
    else:
        seasons = say("The substitute takes the main indicator's seasonal pattern.")
    yield Paragraph(
        say(
            "A substitute is linked by its growth on the previous quarter, or on the same "
            "quarter a year before for harvests and short series. {seasons} Where no "
            "indicator has data, a projection carries on the seasonal pattern and the "
            "growth of the last three years.",
            seasons=seasons,
        )
    )
    parts = estimate.economy.components.values()
    if any(
        c.indicator and c.indicator.annual
        for part in parts
        for c in part.choices["volume"].chosen(estimate.shown)
    ):
        yield Paragraph(
            say(
                "Farm output that is known only by year is weighted by value, product by "
                "product, and shared among the quarters by each product's calendar or, where "
                "stated, by its exports."
            )
        )
    yield Paragraph(
        say(
            "As a price, a survey of sales or an account gives its implicit deflator: "
            "value over volume."
        )
    )
    yield Paragraph(
        say(
            "The indicators used in this series follow, in order of preference, each with "
            "the quarters that it moved."
        )
    )


def _told(estimate: Estimate, choice: Choice, say: Wording) -> str:
    """'Volume: A, in 2010.I–2022.IV. Then B, in 2023.I.'"""
    config, moved = estimate.config, choice.joined.choice[estimate.shown]
    own = config.components.get(choice.activity)
    listed = [*(own.lists().get(choice.role, ()) if own else ()), *config.consumer_prices]
    proxies = {proxy.in_words(): proxy for proxy in reversed(listed)}

    def words(candidate: Candidate) -> Text:
        if (proxy := proxies.get(candidate.name)) is None:
            return candidate.name
        return proxy.detailed(candidate.indicator.absent if candidate.indicator else ())

    sentences = []
    names = {**dict(enumerate(map(words, choice.candidates))), NO_PROXY: msg("projection")}
    for position, name in names.items():
        if (used := moved == position).all():
            sentences.append(say("{indicator}, in the whole series.", indicator=name))
        elif used.any():
            sentences.append(
                say(
                    "{indicator}, in {quarters}.",
                    indicator=name,
                    quarters=quarter_spans(estimate.quarters[used]),
                )
            )
    first, *others = sentences
    lacking = [
        say(names[at])
        for at, c in enumerate(choice.candidates)
        if c.why_not and (at < moved.max() or (moved == NO_PROXY).any())
    ]
    if lacking:
        others.append(
            say(
                "Preferred, but without data for this estimate: {indicators}.",
                indicators="; ".join(lacking),
            )
        )
    return " ".join([f"{say(ROLES[choice.role])}: {first}", *map(capitalised, others)])


def _fit(estimate: Estimate, note: Text, say: Wording) -> str:
    """Without the activity, which heads it. In English, a note names a proxy by its label."""
    text = say(note).partition(": ")[2]
    if say.language == "en":
        named = [p for p in proxies_in(estimate.config.components) if f" to {p.label} " in text]
        text = (
            text.replace(f" to {named[0].label} ", f" to {say(named[0].described())} ")
            if named
            else text
        )
    return capitalised(text)


def tax_rates(estimate: Estimate, say: Wording) -> Iterator[Block]:
    config = estimate.config
    rows: list[list[str | float]] = [
        [
            tax.upper().replace("_", " "),
            say("Brazil") if place == BRAZIL else config.name,
            f"{month[5:]}/{month[:4]}",
            rate,
        ]
        for tax, places in config.tax_rates.items()
        for place, schedule in places.items()
        if place in (BRAZIL, config.state)
        for month, rate in schedule.items()
    ]
    if rows and any(proxy.proxy == ICMS for proxy in proxies_in(config.components)):
        yield Table(
            say("Changes of tax rates, which do not count as changes of volume"),
            [
                *map(Column, (say("Tax levied"), say("Applies to"), say("In force from"))),
                Column(say("Relative rate"), 3),
            ],
            rows,
            notes=[say("The original rate of ICMS equals 1.")],
        )
