"""What users are told about an adjustment."""

from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from regional_gdp.common.messages import Note, Text, msg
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


def about(name: str, note: Note) -> Note:
    if not name:
        return note
    return replace(
        note, en=f"Series {name}: {note.en}", pt=f"Série {name}: {note.pt}", subject=name
    )


def effect_names(effects: Iterable[str]) -> Text:
    names = []
    for effect in effects:
        stem, _, days = effect.rstrip("]").partition("[")
        name = _EFFECTS.get(stem, Text(effect, effect))
        names.append(msg("{name} ({days} d)", name=name, days=days) if days else name)
    return Text(", ".join(name.en for name in names), ", ".join(name.pt for name in names))


def dropped(effects: Iterable[str], others: int) -> Note:
    names = effect_names(effects)
    also = msg(" Likewise in {others} other series.", others=others)
    return Note(
        "Calendar effects left out, as they are the same every year or repeat another effect: "
        f"{names.en}.{also.en if others else ''}",
        "Efeitos de calendário excluídos, por serem iguais todo ano ou repetirem outro efeito: "
        f"{names.pt}.{also.pt if others else ''}",
        kind="seasonal_calendar",
    )


def unknown_series(name: str, known: Iterable[str]) -> Note:
    names = ", ".join(known)
    return msg(
        "[seasonal.series.{name}] matches no series and was ignored. Use one of: {names}.",
        name=name,
        names=names,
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
        name = _NAMES[used]
        outcome = msg("It fell back to {name}.", name=name)
    return msg(
        "Seasonal adjustment by {names} was not possible: {reason}. {outcome}",
        names=_NAMES[failed],
        reason=reason,
        outcome=outcome,
    ).as_note("seasonal_fallback", warning=True)


def gap(period: pd.Period) -> Note:
    return msg(
        "The series has no value for {period}: it is seasonally adjusted only from {other_period}.",
        period=period,
        other_period=period + 1,
    ).as_note("seasonal_gap", warning=True)
