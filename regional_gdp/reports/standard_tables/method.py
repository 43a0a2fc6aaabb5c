"""The sheets of tables.xlsx that tell the public, in words, how the figures were made."""

from itertools import groupby

from regional_gdp.common.formats import span
from regional_gdp.common.messages import Text, msg
from regional_gdp.gdp.calibrated.activity import CALIBRATED, DRIFT, PAST_DRIFT
from regional_gdp.gdp.calibrated.local import LOCAL_DRIFT
from regional_gdp.indicators.choices import PROJECTION, TREND
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.phrases import capitalised, cutoff
from regional_gdp.reports.standard_tables.layout import Layout

_NOT_PROXIES = {
    TREND: msg("past trend"),
    PROJECTION: msg("projection"),
    CALIBRATED: msg("the calibrated model"),
    "expert_adjustment": msg("expert adjustment"),
    PAST_DRIFT: msg("persistence of the past drift from Brazil"),
    DRIFT: msg("drift from Brazil, % a year"),
    LOCAL_DRIFT: msg("drift beside the state's own indicators, % a year"),
}
_AS_RELEASED = msg("as released earlier")
# The other notes are the analyst's: they name local files, and give advice.
_PUBLIC_NOTES = {"adjustment", "adopted", "nominal_error"}


def proxies(layout: Layout) -> Table:
    say, labels = layout.say, layout.estimate.wide("proxy")
    rows: list[list[Cell]] = []
    for name in layout.estimate.economy.components:
        words = _in_words(layout, name)
        told = (say(words.get(label, _AS_RELEASED)) for label in labels[name])
        for text, run in groupby(zip(told, layout.periods, strict=True), lambda pair: pair[0]):
            periods = [period for _, period in run]
            rows.append([layout.label(name), span(periods[0], periods[-1]), capitalised(text)])
    columns = [*map(Column, (say("Activity"), say("Period"), "Proxy"))]
    title = say("The volume proxy that moved each quarter")
    return layout.table(title, "", columns, rows, layout.not_adopted)


def coefficients(layout: Layout) -> Table:
    say, economy = layout.say, layout.estimate.economy
    measures = {"volume": "volume", "price": say("price")}
    words = {name: _in_words(layout, name) for name in economy.components}
    columns = [
        *map(Column, (say("Activity"), say("Measure"), say("Term"))),
        Column(say("All states"), 3),
        Column(say("This state"), 3),
    ]
    rows: list[list[Cell]] = [
        [
            layout.label(c.activity),
            measures[c.measure],
            capitalised(say(_term(c.term, words[c.activity]))),
            c.pooled,
            c.value,
        ]
        for c in economy.coefficients
    ]
    return layout.table(say("Coefficients of the calibrated method"), "", columns, rows)


def public_notes(layout: Layout) -> list[str]:
    estimate, say = layout.estimate, layout.say
    notes = list(cutoff(estimate, say))
    if last := estimate.held_through:
        notes.append(
            say(
                "Up to {last}, the series released earlier is held. Later quarters are linked to "
                "it by their growth on the year before, and the seasonal adjustment is redone.",
                last=last,
            )
        )
    return notes + [say(note) for note in estimate.all_notes if note.kind in _PUBLIC_NOTES]


def _in_words(layout: Layout, component: str) -> dict[str, Text]:
    """By label. Of two proxies with one label, the first listed."""
    lists = layout.estimate.config.components[component].lists().values()
    listed = [proxy for proxies in lists for proxy in proxies]
    return {proxy.label: proxy.described() for proxy in reversed(listed)} | _NOT_PROXIES


def _term(term: str, words: dict[str, Text]) -> Text:
    label, _, part = term.rpartition(": ")
    if label in words and part == "yield":
        return msg("{signal} (yield)", signal=words[label])
    if label in words and part == "area":
        return msg("{signal} (area)", signal=words[label])
    return words.get(term, Text(term, term))
