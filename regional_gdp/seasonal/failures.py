"""X-13's errors, in words that say what to do."""

from regional_gdp.seasonal.results import MethodError

_KNOWN = {
    "annihilated": (
        "the series repeats itself exactly, which leaves nothing to model; check that its proxy "
        "has real quarterly data",
        "a série se repete exatamente e não sobra o que modelar; confira se a proxy tem dados "
        "trimestrais de fato",
    ),
    "converge": (
        "the model's estimates did not settle; look for a break in the series and put it in "
        "known_outliers, or set a simpler arima",
        "as estimativas do modelo não convergiram; procure uma quebra na série e inclua-a em "
        "known_outliers, ou defina um arima mais simples",
    ),
    "seasonal factor is equal to zero": (
        'a quarter is exactly zero year after year; set transformation = "none"',
        'um trimestre é exatamente zero ano após ano; defina transformation = "none"',
    ),
    "number of regression": (
        "the series has too many outliers; check its proxy, or set outliers = false",
        "a série tem outliers demais; confira a proxy ou use outliers = false",
    ),
}
COLLINEAR = (
    "two outliers or calendar effects say the same thing; turn a calendar effect off, or set "
    "outliers = false",
    "dois outliers ou efeitos de calendário dizem o mesmo; desligue um efeito de calendário ou "
    "use outliers = false",
)
NO_DECOMPOSITION = (
    'its model cannot be split into trend, seasons and noise; set arima = "(0 1 1)(0 1 1)" or '
    'method = "x11" for it',
    "seu modelo não se decompõe em tendência, sazonalidade e ruído; defina "
    'arima = "(0 1 1)(0 1 1)" ou method = "x11" para ela',
)
NO_SEASONAL_PART = (
    'the series is seasonal but its model is not; set arima = "(0 1 1)(0 1 1)" or method = "x11" '
    "for it",
    'a série é sazonal, mas seu modelo não; defina arima = "(0 1 1)(0 1 1)" ou method = "x11" '
    "para ela",
)
NO_IRREGULAR = (
    "the series has no noise at all, which leaves nothing to model; check that its proxy has real "
    "quarterly data",
    "a série não tem ruído algum e não sobra o que modelar; confira se a proxy tem dados "
    "trimestrais de fato",
)
NOT_FOR_SEATS = (
    'SEATS has no pseudo-additive form; set method = "x11" for this series',
    'o SEATS não tem forma pseudoaditiva; defina method = "x11" para esta série',
)
UNREADABLE = (
    "X-13 left its results incomplete; look for extreme values in the series, or set arima",
    "o X-13 deixou os resultados incompletos; procure valores extremos na série ou defina arima",
)


def explained(error: str) -> MethodError:
    for sign, reason in _KNOWN.items():
        if sign in error.lower():
            return MethodError(*reason)
    return MethodError(
        f'X-13 reported "{error}"; try another arima or method for this series',
        f'o X-13 informou "{error}"; tente outro arima ou method para esta série',
    )
