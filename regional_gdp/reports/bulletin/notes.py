"""A digest of a run's notes for the public, worded anew: the notes themselves name local files."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.classification import GDP
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.headlines import is_adjusted
from regional_gdp.reports.phrases import cutoff

_SEASONAL_METHODS = {
    "x11": msg("X-13ARIMA-SEATS (X-11)"),
    "seats": msg("X-13ARIMA-SEATS (SEATS)"),
    "moving-average": msg("moving averages"),
}
# By kind of warning. Each is followed by the activities concerned.
_WARNINGS = {
    "negative_value_added": msg(
        "Value added is zero or negative in some periods, where it counts in the totals but has "
        "no index or rates, in"
    ),
    "double_deflation": msg(
        "In some periods intermediate consumption would use up output, so value added follows "
        "output, in"
    ),
    "implausible": msg(
        "An indicator moves far beyond its own past in some quarters, which calls for caution, in"
    ),
    "tax_step": msg(
        "Volume parts sharply from value added in some quarters, perhaps by a change of rates or "
        "the timing of payments, in"
    ),
    "nominal_step": msg(
        "Each year is fitted on its own to Contas Regionais, so values at current prices step in "
        "some first quarters, in"
    ),
    "benchmark": msg("Fitting the quarters to the annual totals calls for caution in"),
    "residual_seasonality": msg(
        "Some seasonality remains after adjustment, so read quarterly changes with care, in"
    ),
    "seasonal_care": msg(
        "The seasonal adjustment is in doubt, so read the change on the previous quarter with "
        "care, in"
    ),
    "seasonal_negative": msg(
        "The seasonally adjusted series turns negative in some quarters, where its changes mean "
        "nothing, in"
    ),
    "seasonal_indirect": msg(
        "The latest change on the previous quarter would differ by over a point if the total were "
        "adjusted on its own, and not through its activities, in"
    ),
}
_SAID_ELSEWHERE = {"adjustment", "adopted", "coverage", "held", "seasonal_fallback", "seasonal_gap"}
_FOR_THE_ANALYST = {"late_series", "no_effect", "no_own_data", "unused_file", "unused_setting"}
_FREE_OF_PATHS = {"reconciliation"}
METHOD_NOTES = {
    "calibrated": msg(
        "Calibrated method: each activity starts from its growth in Brazil, corrected by the "
        "state's indicators with coefficients fitted on past Contas Regionais."
    ),
    "published": msg(
        "Method by indicators: each activity follows its own indicators of volume and price."
    ),
}


def digest(view: BulletinView) -> list[str]:
    return [
        *_method(view),
        *cutoff(view.estimate, view.say),
        *_stand_ins(view),
        *_seasonal(view),
        *_warnings(view),
    ]


def _method(view: BulletinView) -> Iterator[str]:
    say = view.say
    yield from (say(note) for note in view.estimate.notes if note.kind in ("adjustment", "adopted"))
    method = say(METHOD_NOTES[view.estimate.config.method])
    yield f"{method} {say('Rates are of volume: they leave out changes in prices.')}"
    if view.brazil:
        yield say("Brazil's rates are worked out from the indices of Contas Nacionais Trimestrais.")


def _naming(view: BulletinView, text: Text, rows: list[str]) -> Iterator[str]:
    if rows:
        yield f"{view.say(text)}: {view.labels(rows)}."


def _stand_ins(view: BulletinView) -> Iterator[str]:
    last = np.flatnonzero(view.estimate.shown)[-1]
    parts = view.estimate.economy.components
    volumes = {name: part.choices["volume"].joined for name, part in parts.items()}
    fallbacks = [name for name, joined in volumes.items() if joined.choice[last] > 0]
    forecasts = [name for name, joined in volumes.items() if joined.forecast[last]]
    prices = [n for n, part in parts.items() if part.forecast.flat[last] and n not in forecasts]
    when = view.when
    substitute = msg(
        "In {when}, a substitute stands in for the main volume indicator of", when=when
    )
    volume = msg("In {when}, volume rests on a forecast in", when=when)
    price = msg("In {when}, prices or intermediate consumption rest on a forecast in", when=when)
    for text, rows in ((substitute, fallbacks), (volume, forecasts), (price, prices)):
        yield from _naming(view, text, rows)


def _seasonal(view: BulletinView) -> Iterator[str]:
    estimate, say = view.estimate, view.say
    methods = {row: done.method for row, done in estimate.seasonal.items()}
    raw = [row for row in methods if not is_adjusted(estimate, row)]
    if len(raw) == len(methods):
        yield say("The series are not seasonally adjusted.")
        return
    main = _SEASONAL_METHODS.get(methods.get(GDP, "none"))
    if indirect := [row for row in methods if methods[row] == "indirect"]:
        main = _SEASONAL_METHODS[estimate.config.seasonal.method]
        yield say(
            "Activities are seasonally adjusted by {main}, and these totals are chained from "
            "them: {names}. Past rates may change as quarters are added.",
            main=main,
            names=view.labels(indirect),
        )
    elif main:
        yield say(
            "GDP is seasonally adjusted by {main}. Each series is adjusted on its own, and past "
            "rates may change as quarters are added.",
            main=main,
        )
    failed = {note.subject for note in estimate.notes if note.kind == "seasonal_fallback"}
    for method, name in _SEASONAL_METHODS.items():
        rows = [row for row in methods if methods[row] == method]
        instead = msg(
            "The intended seasonal adjustment was not possible, and {name} stood in, for", name=name
        )
        yield from _naming(view, instead, [row for row in rows if row in failed])
        chosen = msg("Adjusted by {name}", name=name)
        yield from _naming(view, chosen, [r for r in rows if r not in failed and name != main])
    yield from _naming(
        view,
        msg("With no significant seasonality, and so left as they are"),
        [row for row in methods if methods[row] == "none" and row not in raw],
    )
    yield from _naming(view, msg("Not seasonally adjusted"), raw)


def _warnings(view: BulletinView) -> Iterator[str]:
    untold = _SAID_ELSEWHERE | _FOR_THE_ANALYST
    warnings = [n for n in view.estimate.notes if n.warning and n.kind not in untold]
    for kind, text in _WARNINGS.items():
        yield from _naming(view, text, [n.subject for n in warnings if n.kind == kind])
    yield from (n.in_language(view.say.language) for n in warnings if n.kind in _FREE_OF_PATHS)
    others = [n for n in warnings if n.kind not in {*_WARNINGS, *_FREE_OF_PATHS}]
    yield from _naming(
        view,
        msg("Gaps or doubts in the source data call for caution in"),
        [n.subject for n in others if n.subject in view.latest],
    )
