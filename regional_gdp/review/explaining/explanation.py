"""All that went into one figure: as data, and as text from the sources down to the result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any, NamedTuple

import pandas as pd

from regional_gdp.common.formats import number, quarter_name, short_quarter
from regional_gdp.common.messages import Language, Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.config import Config
from regional_gdp.config.adjustments import ExpertAdjustment
from regional_gdp.data.classification import SECTORS
from regional_gdp.gdp.accounts.economy import Coefficient
from regional_gdp.gdp.labels import METHODS, STATUSES
from regional_gdp.review.explaining.calculation import Calculation
from regional_gdp.review.explaining.drivers import Driver
from regional_gdp.review.explaining.evidence import Observed, Trace

_WIDTH, _DIGITS, _MOST_INGREDIENTS = 100, 8, 8
_ROLES = {
    "volume": msg("Volume proxies"),
    "price": msg("Price proxies"),
    "ci_volume": msg("Volume proxies of CI"),
    "ci_price": msg("Price proxies of CI"),
}
_PROJECTED = msg("No proxy has the quarter: the seasonal pattern and the recent trend go on.")
_NO_INDEX = msg(
    "No index is published: value added is zero or negative in this year, or between it and the "
    "reference year."
)


class Part(NamedTuple):
    activity: str
    weight: float  # per cent of GDP
    yoy: float
    contribution_yoy: float  # points of GDP's
    status: str


class SourceFile(NamedTuple):
    origin: str  # a path, or a request
    sha256: str
    retrieved: str  # empty for a file that was read in place


@dataclass(frozen=True, repr=False, eq=False)
class Explanation:
    """How one published figure arose."""

    config: Config
    quarter: pd.Period
    activity: str
    figures: Mapping[str, Any]  # its row of quarterly.csv
    calculations: Mapping[str, Calculation]  # by column, with 'weight', 'IV' and 'IP'
    parts: tuple[Part, ...]  # of a total; each sector comes after its activities
    traces: tuple[Trace, ...]
    observations: tuple[Observed, ...]
    sources: tuple[SourceFile, ...]
    coefficients: tuple[Coefficient, ...]
    adjustments: tuple[ExpertAdjustment, ...]  # in the quarter's year or the one before
    notes: tuple[Note, ...]
    drivers: tuple[Driver, ...] = ()

    def text(self, language: Language = "pt") -> str:
        return _as_text(self, language)

    def __repr__(self) -> str:
        return f"<Explanation of {self.config.state}, {self.activity}, {self.quarter}>"


def _as_text(explanation: Explanation, language: Language) -> str:
    writer = _Writer(explanation, language)
    say = writer.say
    sections = [
        (say("Parts"), writer.parts()),
        (say("What moved it"), writer.drivers()),
        (say("Sources"), writer.sources()),
        (say("Observations"), writer.observations()),
        *((_ROLES[t.role].in_language(language), writer.trace(t)) for t in explanation.traces),
        (say("Coefficients"), writer.coefficients()),
        (say("Expert adjustments"), writer.adjustments()),
        *(
            (calculation.title.in_language(language), writer.calculation(calculation))
            for calculation in explanation.calculations.values()
        ),
        (say("Notes"), writer.notes()),
    ]
    blocks = ["\n".join(writer.heading())]
    for title, lines in sections:
        if body := [f"  {line}".rstrip() for line in lines]:
            blocks.append("\n".join([title, *body]))
    return "\n\n".join(blocks)


class _Writer:
    def __init__(self, explanation: Explanation, language: Language) -> None:
        self.about, self.language = explanation, language

    def say(self, message: str, /, **values: object) -> str:
        return msg(message, **values).in_language(self.language)

    def label(self, row: str) -> str:
        return self.about.config.label(row, self.language)

    def figure(self, value: float) -> str:
        """With enough digits to redo the sums, and no trailing zeros."""
        size = math.floor(math.log10(abs(value))) + 1 if math.isfinite(value) and value else 1
        text = number(value, self.language, min(max(_DIGITS - size, 1), 10))
        return text.rstrip("0").rstrip(".,") if math.isfinite(value) else text

    def heading(self) -> Iterator[str]:
        about, language, config = self.about, self.language, self.about.config
        if config.simulated:
            yield self.say("SIMULATED DATA")
        when = quarter_name(about.quarter, language)
        yield f"{config.name}, {when}: {self.label(about.activity)}"
        yoy, qoq = (number(about.figures[rate], language) for rate in ("yoy", "qoq_sa"))
        value = number(about.figures["current_prices"], language)
        yield self.say(
            "{yoy}% on a year before; {qoq}% on the previous quarter; R$ {value} million.",
            yoy=yoy,
            qoq=qoq,
            value=value,
        )
        status = STATUSES[about.figures["status"]].in_language(language)
        share = number(100 * about.figures["observed_share"], language, 0)
        method = METHODS[config.method].in_language(language)
        yield self.say(
            "Status: {status}. Observed: {share}%. Method: {method}.",
            status=status,
            share=share,
            method=method,
        )

    def parts(self) -> Iterator[str]:
        header = [
            "",
            self.say("weight in GDP, %"),
            self.say("year on year, %"),
        ]
        header += [self.say("points of GDP"), self.say("status")]
        rows = [
            [
                self.label(row).upper() if row in SECTORS else self.label(row),
                *(number(value, self.language, 2) for value in figures),
                STATUSES[status].in_language(self.language),
            ]
            for row, *figures, status in self.about.parts
        ]
        return _aligned([header, *rows] if rows else [])

    def drivers(self) -> Iterator[str]:
        say, language = self.say, self.language
        header = ["", say("weight a year before, %"), say("year on year, %"), say("points, about")]
        for proxy, yoy, ingredients in self.about.drivers:
            yield from _wrapped(say("{proxy}: {yoy:+.1f}% on a year before.", proxy=proxy, yoy=yoy))
            rows = [
                [
                    f"  {one.name.in_language(language)}",
                    *(number(value, language) for value in (one.weight, one.yoy, one.effect)),
                ]
                for one in ingredients[:_MOST_INGREDIENTS]
            ]
            yield from _aligned([header, *rows] if rows else [])

    def sources(self) -> Iterator[str]:
        for position, source in enumerate(self.about.sources, start=1):
            when = self.say("retrieved {when}", when=source.retrieved)
            yield f"[{position}] {source.origin}"
            yield f"    SHA-256 {source.sha256}" + (f", {when}" if source.retrieved else "")

    def observations(self) -> Iterator[str]:
        numbers = {source.origin: n for n, source in enumerate(self.about.sources, start=1)}
        for series in self.about.observations:
            cited = "".join(f"[{numbers[origin]}]" for origin in series.origins)
            values = "; ".join(f"{when}={self.figure(v)}" for when, v in series.values.items())
            yield from _wrapped(f"{series.series} ({series.territory}) {cited}: {values}")

    def trace(self, trace: Trace) -> Iterator[str]:
        rows = [
            (f"{position}.", use.values)
            for position, use in enumerate(trace.proxies, start=1)
            if not all(map(math.isnan, use.values))
        ]
        for position, use in enumerate(trace.proxies, start=1):
            yield from _wrapped(
                f"{position}. {use.label}: {use.verdict.in_language(self.language)}"
            )
        if trace.projected:
            yield _PROJECTED.in_language(self.language)
        rows.append((self.say("indicator"), trace.indicator))
        header = ["", *map(short_quarter, trace.quarters)]
        yield from _aligned([header, *([name, *map(self.figure, row)] for name, row in rows)])

    def coefficients(self) -> Iterator[str]:
        header = [
            "",
            self.say("all states"),
            self.say("this state"),
        ]
        measures = {"volume": "volume", "price": self.say("price")}
        rows = [
            [f"{measures[c.measure]}: {c.term}", *(number(v, self.language, 4) for v in c[3:])]
            for c in self.about.coefficients
        ]
        return _aligned([header, *rows] if rows else [])

    def adjustments(self) -> Iterator[str]:
        for one in self.about.adjustments:
            size = self.figure(one.yoy if one.yoy is not None else one.change or 0)
            what = msg("year-on-year growth set to {size}%", size=size)
            if one.yoy is None:
                what = msg("volume moved by {size}%", size=size)
            line = self.say(
                "{activity}, {when}: {what}. Reason: {reason}",
                activity=self.label(one.activity),
                when=spans(one.quarters),
                what=what,
                reason=one.reason,
            )
            yield from _wrapped(line)

    def calculation(self, calculation: Calculation) -> Iterator[str]:
        for position, step in enumerate(calculation.steps):
            sign, label = step.operation if position else " ", step.label.in_language(self.language)
            yield f"{sign} {self.figure(step.value):>14}  {label}"
        yield f"= {self.figure(calculation.result):>14}"

    def notes(self) -> Iterator[str]:
        missing = [_NO_INDEX] if math.isnan(self.about.figures["volume_index"]) else []
        for note in (*missing, *self.about.notes):
            yield from _wrapped(f"- {note.in_language(self.language)}")


def _wrapped(text: str) -> list[str]:
    return wrap(
        text, _WIDTH - 2, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
    )


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
