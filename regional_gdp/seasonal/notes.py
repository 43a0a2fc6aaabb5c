"""What users are told about an adjustment."""

from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from regional_gdp.common.messages import Note, Text
from regional_gdp.seasonal.options import Method

_NAMES = {
    "x11": Text("X-11", "X-11"),
    "seats": Text("SEATS", "SEATS"),
    "moving-average": Text("the moving average", "média móvel"),
}

_EFFECTS = {
    "const": Text("constant", "constante"),
    "tdnolpyear": Text("days of the week", "dias da semana"),
    "td1nolpyear": Text("weekdays against weekends", "dias de semana contra fins de semana"),
    "td": Text("days of the week", "dias da semana"),
    "td1coef": Text("weekdays against weekends", "dias de semana contra fins de semana"),
    "lpyear": Text("leap year", "ano bissexto"),
    "easter": Text("Easter", "Páscoa"),
    "WorkingDays": Text("working days", "dias úteis"),
    "Carnaval": Text("Carnaval", "Carnaval"),
    "CorpusChristi": Text("Corpus Christi", "Corpus Christi"),
}

CONSTANT = Note(
    "The series is constant, and was left as it is.",
    "A série é constante e foi mantida como está.",
    kind="not_seasonal",
)
BARE_TREND = Note(
    "The series is a bare trend, with no seasons or noise, and was left as it is.",
    "A série é uma tendência pura, sem sazonalidade nem ruído, e foi mantida como está.",
    kind="not_seasonal",
)
NOT_SEASONAL = Note(
    "No significant seasonality was found: the series was left as it is.",
    "Não foi encontrada sazonalidade significativa: a série foi mantida como está.",
    kind="not_seasonal",
)
EMPTY = Note(
    "The series has no values to adjust seasonally.",
    "A série não tem valores para o ajuste sazonal.",
    kind="seasonal_gap",
    warning=True,
)
NOT_POSITIVE = Note(
    "The series has zero or negative values, so its seasons are taken as additive.",
    "A série tem valores nulos ou negativos; por isso, a sazonalidade é tratada como aditiva.",
    kind="seasonal_additive",
)
KEPT_POSITIVE = Note(
    "Additive factors made this positive series negative, so multiplicative ones were used.",
    "Fatores aditivos tornavam negativa esta série positiva; foram usados os multiplicativos.",
    kind="seasonal_multiplicative",
)
RESIDUAL_SEASONALITY = Note(
    "The adjusted series still shows seasonality (QS test, 1%): read its changes with care.",
    "A série ajustada ainda mostra sazonalidade (teste QS, 1%): leia suas variações com cautela.",
    kind="residual_seasonality",
    warning=True,
)
NO_RUPTURES = Note(
    "No level shifts were proposed, since the package ruptures is not installed.",
    "Nenhuma mudança de nível foi proposta, pois o pacote ruptures não está instalado.",
    kind="seasonal_option",
    warning=True,
)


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
        names.append(Text(f"{name.en} ({days} d)", f"{name.pt} ({days} d)") if days else name)
    return Text(", ".join(name.en for name in names), ", ".join(name.pt for name in names))


def dropped(effects: Iterable[str], others: int) -> Note:
    names = effect_names(effects)
    also = Text(f" Likewise in {others} other series.", f" O mesmo vale para mais {others}.")
    return Note(
        "Calendar effects left out, as they are the same every year or repeat another effect: "
        f"{names.en}.{also.en if others else ''}",
        "Efeitos de calendário excluídos, por serem iguais todo ano ou repetirem outro efeito: "
        f"{names.pt}.{also.pt if others else ''}",
        kind="seasonal_calendar",
    )


def unknown_series(name: str, known: Iterable[str]) -> Note:
    names = ", ".join(known)
    return Note(
        f"[seasonal.series.{name}] matches no series and was ignored. Use one of: {names}.",
        f"[seasonal.series.{name}] não corresponde a nenhuma série e foi ignorado. Use: {names}.",
        kind="seasonal_option",
        subject=name,
        warning=True,
    )


def not_frozen(period: str) -> Note:
    return Note(
        f"No model could be chosen on data up to frozen_at = {period}, so it was chosen on the "
        "whole series. Freeze at a period with at least four years of data.",
        f"Nenhum modelo pôde ser escolhido com dados até frozen_at = {period}; usou-se a série "
        "toda. Congele em um período com ao menos quatro anos de dados.",
        kind="seasonal_option",
        warning=True,
    )


def approximated(arima: str | None, used: str) -> Note:
    return Note(
        f"SEATS could not split the model {arima} into trend, seasons and noise, and used {used}.",
        f"O SEATS não decompôs o modelo {arima} em tendência, sazonalidade e ruído, e usou {used}.",
        kind="seasonal_model",
    )


def standard_model(reason: Text, arima: str) -> Note:
    return Note(
        f"The automatic choice of a model failed: {reason.en}. The standard {arima} was used.",
        f"A escolha automática do modelo falhou: {reason.pt}. Usou-se o modelo padrão {arima}.",
        kind="seasonal_model",
        warning=True,
    )


def fallback(failed: Method, reason: Text, used: Method) -> Note:
    outcome = Text("The series was left unadjusted.", "A série ficou sem ajuste.")
    if used in _NAMES:
        name = _NAMES[used]
        outcome = Text(f"It fell back to {name.en}.", f"Recorreu-se ao ajuste por {name.pt}.")
    return Note(
        f"Seasonal adjustment by {_NAMES[failed].en} was not possible: {reason.en}. {outcome.en}",
        f"O ajuste sazonal por {_NAMES[failed].pt} não foi possível: {reason.pt}. {outcome.pt}",
        kind="seasonal_fallback",
        warning=True,
    )


def gap(period: pd.Period) -> Note:
    return Note(
        f"The series has no value for {period}: it is seasonally adjusted only from {period + 1}.",
        f"A série não tem valor em {period}: o ajuste sazonal só começa em {period + 1}.",
        kind="seasonal_gap",
        warning=True,
    )
