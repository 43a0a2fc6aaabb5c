"""How each series was seasonally adjusted."""

from collections.abc import Iterator

import pandas as pd

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import as_text, msg_in
from regional_gdp.data.classification import TOTALS
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.content import Block, Paragraph
from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.seasonal import Adjustment
from regional_gdp.seasonal.checks import verdict_on
from regional_gdp.seasonal.notes import effect_names

_METHODS = {
    "x11": as_text("X-11"),
    "seats": as_text("SEATS"),
    "moving-average": msg_in("method", "Moving average"),
    "indirect": msg_in("method", "Indirect"),
    "none": msg_in("method", "Not adjusted"),
}
_FORMS = {
    "log": msg_in("decomposition", "multiplicative"),
    "none": msg_in("decomposition", "additive"),
    "pseudo-additive": msg_in("decomposition", "pseudo-additive"),
}


def adjustment(estimate: Estimate, say: Wording) -> Iterator[Block]:
    options, done = estimate.config.seasonal, estimate.seasonal
    methods = {one.method for one in done.values()}
    if all(verdict_on(one) == "unadjusted" for one in done.values()):
        yield Paragraph(say("The series are not seasonally adjusted."))
        return
    sentences = []
    if methods & {"x11", "seats"}:
        sentences.append(
            say(
                "The volume indices are adjusted with the US Census Bureau's X-13ARIMA-SEATS. "
                "A calendar effect is kept only if it is significant at 5%. Outliers stay "
                "out of the seasonal factors, and in the adjusted series."
            )
        )
        if options.frozen_at:
            sentences.append(
                say(
                    "The models were chosen on data up to {quarter}; later quarters re-estimate "
                    "the coefficients and may add outliers.",
                    quarter=_quarter(options.frozen_at),
                )
            )
        elif not options.arima:
            sentences.append(
                say(
                    "Unless fixed for a series, the models are chosen automatically for each "
                    "release."
                )
            )
    if "indirect" in methods:
        sentences.append(
            say(
                "The totals marked as indirect come from their adjusted activities: the "
                "total's index is multiplied by the ratio of the adjusted to the unadjusted "
                "sum of K."
            )
        )
    else:
        sentences.append(
            say(
                "Sectors and GDP are adjusted directly, each on its own, so a total may move "
                "apart from its parts."
            )
        )
    yield Paragraph(" ".join(sentences))
    notes = []
    if any(one.diagnostics.outliers for one in done.values()):
        notes.append(say("AO: additive outlier. LS: level shift. TC: temporary change."))
    if doubtful := [row for row, one in done.items() if verdict_on(one) == "care"]:
        names = "; ".join(estimate.config.label(row, say.language) for row in doubtful)
        notes.append(
            say("The diagnostics show a less reliable adjustment in: {names}.", names=names)
        )
    headings = (
        say("Series"),
        say("Method"),
        "ARIMA",
        say("Calendar effects kept"),
        say("Outliers in the model"),
    )
    yield Table(
        say("Seasonal model of each series"),
        [*map(Column, headings)],
        [
            [estimate.config.label(row, say.language), *_model(one, say)]
            for row, one in done.items()
        ],
        notes=notes,
        bold=[at for at, row in enumerate(done) if row in TOTALS],
    )


def _model(done: Adjustment, say: Wording) -> list[str]:
    found, method = done.diagnostics, say(_METHODS[done.method])
    if verdict_on(done) == "not_seasonal":
        method = say("No seasonality found")
    if done.method not in ("x11", "seats"):
        return [method, "–", "–", "–"]
    if found.transformation:
        method = f"{method}, {say(_FORMS[found.transformation])}"
    return [
        method,
        (found.seats_arima or found.arima or "–").replace(" ", "\xa0"),
        say(effect_names(dict.fromkeys(r.effect for r in found.regressors if r.effect != "const")))
        or "–",
        ", ".join(f"{one.kind}\xa0{_quarter(one.period)}" for one in found.outliers) or "–",
    ]


def _quarter(period: str) -> str:
    return short_quarter(pd.Period(period, "Q"))
