"""What users are told about an adjustment."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from regional_gdp.common.messages import Note, Text, joined, msg, msg_count
from regional_gdp.seasonal.options import Method

_NAMES = {
    "x11": msg("X-11"),
    "seats": msg("SEATS"),
    "moving-average": msg("the moving average"),
}

_EFFECTS = {
    "const": msg("constant"),
    "tdnolpyear": msg("days of the week"),
    "td1nolpyear": msg("weekdays against weekends"),
    "td": msg("days of the week"),
    "td1coef": msg("weekdays against weekends"),
    "lpyear": msg("leap year"),
    "easter": msg("Easter"),
    "WorkingDays": msg("working days"),
    "Carnaval": msg("Carnaval"),
    "CorpusChristi": msg("Corpus Christi"),
}

CONSTANT = msg("The series is constant, and was left as it is.").as_note("not_seasonal")
BARE_TREND = msg(
    "The series is a bare trend, with no seasons or noise, and was left as it is."
).as_note("not_seasonal")
NOT_SEASONAL = msg("No significant seasonality was found: the series was left as it is.").as_note(
    "not_seasonal"
)
EMPTY = msg("The series has no values to adjust seasonally.").as_note("seasonal_gap", warning=True)
NOT_POSITIVE = msg(
    "The series has zero or negative values, so its seasons are taken as additive."
).as_note("seasonal_additive")
KEPT_POSITIVE = msg(
    "Additive factors made this positive series negative, so multiplicative ones were used."
).as_note("seasonal_multiplicative")
RESIDUAL_SEASONALITY = msg(
    "The adjusted series still shows seasonality (QS test, 1%): read its changes with care."
).as_note("residual_seasonality", warning=True)
NO_RUPTURES = msg(
    "No level shifts were proposed, since the package ruptures is not installed."
).as_note("seasonal_option", warning=True)
NO_PARTS = msg(
    'totals = "indirect" needs a total and its parts, so this series was adjusted directly.'
).as_note("seasonal_option")
_NEGATIVE = msg(
    "The adjusted series turns negative, where its changes mean nothing. Set transformation = "
    '"log" for it or, if it is an indirect total, for its activities.'
).as_note("seasonal_negative", warning=True)


def about(name: Text, note: Note) -> Note:
    """`name` has the series' key as its English."""
    if not name.en:
        return note
    text = msg("Series {name}: {note}", name=name, note=note)
    return text.as_note(note.kind, name.en, note.warning)


def effect_names(effects: Iterable[str]) -> Text:
    names = []
    for effect in effects:
        stem, _, days = effect.rstrip("]").partition("[")
        name = _EFFECTS.get(stem, effect)
        names.append(msg("{name} ({days} d)", name=name, days=days) if days else name)
    return joined(names)


def dropped(effects: Iterable[str], others: int) -> Note:
    names = effect_names(effects)
    text = msg(
        "Calendar effects left out, as they are the same every year or repeat another effect: "
        "{names}.",
        names=names,
    )
    if others:
        also = msg_count(
            "Likewise in {count} other series.", "Likewise in {count} other series.", others
        )
        text = joined([text, also], " ")
    return text.as_note("seasonal_calendar")


def unknown_series(name: str, known: Iterable[str]) -> Note:
    return msg(
        "[seasonal.series.{name}] matches no series and was ignored. Use one of: {names}.",
        name=name,
        names=joined(known),
    ).as_note("seasonal_option", name, warning=True)


def not_frozen(period: str) -> Note:
    return msg(
        "No model could be chosen on data up to frozen_at = {period}, so it was chosen on the "
        "whole series. Freeze at a period with at least four years of data.",
        period=period,
    ).as_note("seasonal_option", warning=True)


def approximated(arima: str | None, used: str) -> Note:
    return msg(
        "SEATS could not split the model {arima} into trend, seasons and noise, and used {used}.",
        arima=arima,
        used=used,
    ).as_note("seasonal_model")


def standard_model(reason: Text, arima: str) -> Note:
    return msg(
        "The automatic choice of a model failed: {reason}. The standard {arima} was used.",
        reason=reason,
        arima=arima,
    ).as_note("seasonal_model", warning=True)


def fallback(failed: Method, reason: Text, used: Method) -> Note:
    outcome = msg("The series was left unadjusted.")
    if used in _NAMES:
        outcome = msg("It fell back to {method}.", method=_NAMES[used])
    return msg(
        "Seasonal adjustment by {method} was not possible: {reason}. {outcome}",
        method=_NAMES[failed],
        reason=reason,
        outcome=outcome,
    ).as_note("seasonal_fallback", warning=True)


def if_negative(values: ArrayLike, adjusted: ArrayLike) -> tuple[Note, ...]:
    turns = np.less(adjusted, 0).any() and not np.less(values, 0).any()
    return (_NEGATIVE,) if turns else ()


def use_with_care(reasons: Iterable[Text]) -> Note:
    return msg(
        "Use its change on the previous quarter with care: {reasons}. See seasonal.html.",
        reasons=joined(reasons, "; "),
    ).as_note("seasonal_care", warning=True)


def parts_as_they_are(names: Iterable[Text]) -> Note:
    return msg(
        "These activities enter the adjusted total unadjusted, in the years in which they have no "
        "index: {names}.",
        names=joined(names, "; "),
    ).as_note("seasonal_parts")


def latest_gap(period: pd.Period, indirect: float, direct: float, warning: bool) -> Note:
    return msg(
        "In {period}, its change on the previous quarter is {indirect:.1f}% from the adjusted "
        "activities, and would be {direct:.1f}% if it were adjusted directly.",
        period=period,
        indirect=float(indirect),
        direct=float(direct),
    ).as_note("seasonal_indirect", warning=warning)


def mean_gap(points: float) -> Note:
    return msg(
        "Adjusted directly, its changes on the previous quarter would differ by {points:.1f} "
        "points on average.",
        points=points,
    ).as_note("seasonal_indirect")


def gap(period: pd.Period) -> Note:
    return msg(
        "The series has no value for {period}: it is seasonally adjusted only from {start}.",
        period=period,
        start=period + 1,
    ).as_note("seasonal_gap", warning=True)
