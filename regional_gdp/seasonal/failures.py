"""Why a method cannot adjust a series, in words that say what to do."""

from regional_gdp.common.messages import Text, msg
from regional_gdp.seasonal.results import Stretch

_KNOWN = {
    "annihilated": msg(
        "the series repeats itself exactly, which leaves nothing to model; check that its proxy "
        "has real quarterly data"
    ),
    "converge": msg(
        "the model's estimates did not settle; look for a break in the series and put it in "
        "known_outliers, or set a simpler arima"
    ),
    "seasonal factor is equal to zero": msg(
        'a quarter is exactly zero year after year; set transformation = "none"'
    ),
    "number of regression": msg(
        "the series has too many outliers; check its proxy, or set outliers = false"
    ),
}
COLLINEAR = msg(
    "two outliers or calendar effects say the same thing; turn a calendar effect off, or set "
    "outliers = false"
)
NO_DECOMPOSITION = msg(
    'its model cannot be split into trend, seasons and noise; set arima = "(0 1 1)(0 1 1)" or '
    'method = "x11" for it'
)
NO_SEASONAL_PART = msg(
    'the series is seasonal but its model is not; set arima = "(0 1 1)(0 1 1)" or method = "x11" '
    "for it"
)
NO_IRREGULAR = msg(
    "the series has no noise at all, which leaves nothing to model; check that its proxy has real "
    "quarterly data"
)
NOT_FOR_SEATS = msg('SEATS has no pseudo-additive form; set method = "x11" for this series')
UNREADABLE = msg(
    "X-13 left its results incomplete; look for extreme values in the series, or set arima"
)


class MethodError(Exception):
    """A method cannot adjust this series, though a simpler one may."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason


class CollinearError(MethodError):
    """A regressor is a combination of others. `term` names it, if it is an outlier."""

    def __init__(self, reason: Text, term: str | None) -> None:
        super().__init__(reason)
        self.term = term


class ProgramError(MethodError):
    """The fault is the machine's and not the series': another try may go well."""


def require_years(stretch: Stretch, years: int) -> None:
    found, needed = len(stretch.values), years * stretch.per_year
    if found < needed:
        raise MethodError(
            msg("it needs {needed} periods and the series has {found}", needed=needed, found=found)
        )


def explained(error: str) -> MethodError:
    for sign, reason in _KNOWN.items():
        if sign in error.lower():
            return MethodError(reason)
    return MethodError(
        msg('X-13 reported "{error}"; try another arima or method for this series', error=error)
    )
