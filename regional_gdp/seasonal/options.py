"""The `[seasonal]` table of a state's configuration."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, field_serializer

from regional_gdp.common import setting_help
from regional_gdp.common.messages import InputError

Method = Literal["x11", "seats", "moving-average", "none"]


def _period(text: str) -> str:
    found = re.fullmatch(r"((?:19|20)\d\d)(?:[-. ]?[QT]([1-4])|-(0[1-9]|1[0-2]))", text.upper())
    if not found:
        raise InputError.saying(
            "'{text}' is not a quarter; write it as 2023Q4 (or a month as 2023-12)", text=text
        )
    return f"{found[1]}Q{found[2]}" if found[2] else f"{found[1]}-{found[3]}"


def _outlier(text: str) -> str:
    found = re.fullmatch(r"(AO|LS|TC)\s*(.+)", text.upper())
    if not found:
        raise InputError.saying(
            "'{text}' is not an outlier; write AO, LS or TC and a quarter, as 'AO 2020Q2'",
            text=text,
        )
    return f"{found[1]} {_period(found[2])}"


def _arima(text: str) -> str:
    orders = r"\(\s*([0-4])[ ,]+([0-2])[ ,]+([0-4])\s*\)"
    found = re.fullmatch(rf"{orders}\s*(?:{orders})?", text)
    if not found:
        raise InputError.saying(
            "'{text}' is not an ARIMA model; write (p d q)(P D Q), as '(0 1 1)(0 1 1)', with "
            "orders up to 4 and at most 2 differences",
            text=text,
        )
    return "".join(f"({' '.join(p)})" for p in (found.groups()[:3], found.groups()[3:]) if p[0])


_Days = Annotated[int, Field(ge=0, le=30)]


class SeriesOptions(BaseModel):
    """How a series is seasonally adjusted."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        use_attribute_docstrings=setting_help.wanted,
        str_strip_whitespace=True,
    )

    method: Method = "x11"
    """X-13's X-11 filters (as IBGE), its SEATS, a centred moving average, or no adjustment."""

    transformation: Literal["auto", "log", "none", "pseudo-additive"] = "auto"
    """'log' makes the seasons multiply the level and 'none' add to it; 'auto' tests one against
    the other. 'pseudo-additive' suits a series that is near zero in the same quarter each year:
    it needs X-11, and takes no calendar effects or outliers."""

    arima: Annotated[str, AfterValidator(_arima)] | None = None
    """As '(0 1 1)(0 1 1)'. Left out: X-13 chooses."""

    trading_days: Literal["weekdays", "working-days", "none"] = "weekdays"
    """'weekdays' counts the days of the week; 'working-days' also takes national and state
    holidays as days off. Like every calendar effect, it is kept only if significant at 5%."""

    leap_year: Literal["with-weekdays", "tested", "none"] = "with-weekdays"
    """29 February is kept or rejected with the weekdays, as X-13 does unless told, or tested on
    its own, as it is in any case when `trading_days` is not 'weekdays'."""

    easter: bool = True
    """Whether the days before Easter are tested."""

    easter_window: int | None = Field(default=None, ge=1, le=25)
    """How many days before Easter. Left out: the best of 1, 8 and 15."""

    carnaval: bool = True
    """Whether Carnaval is tested. It is dropped if it always falls in the same quarter."""

    carnaval_window: tuple[_Days, _Days] = (3, 1)
    """Days before and after Carnaval Tuesday."""

    corpus_christi: bool = True
    """Whether Corpus Christi is tested. It is dropped if it always falls in the same quarter."""

    corpus_christi_window: tuple[_Days, _Days] = (0, 1)
    """Days before and after Corpus Christi."""

    outliers: bool = True
    """Whether X-13 looks for spikes (AO), level shifts (LS) and temporary changes (TC). They are
    kept out of the seasonal factors and stay in the adjusted series."""

    known_outliers: tuple[Annotated[str, AfterValidator(_outlier)], ...] = ()
    """Outliers set by hand, as ['AO 2020Q2', 'LS 2015Q4']. Kept whether significant or not."""

    propose_level_shifts: bool = False
    """Whether breaks found by `ruptures` enter as level shifts, kept if significant at 5%."""

    frozen_at: Annotated[str, AfterValidator(_period)] | None = None
    """As '2023Q4'. The model is chosen on data up to this quarter; later data only re-estimate
    its coefficients and may add outliers."""

    test_seasonality: bool = True
    """Whether a series without significant seasonality is left as it is."""

    diagnostics: Literal["standard", "full"] = "standard"
    """Sliding spans and revision history are slow under SEATS, so 'standard' gives them there
    for the totals alone. X-11 always has them."""

    timeout: float = Field(default=60, gt=0, le=3600)
    """Seconds that X-13 may spend on one series before the next method is tried."""


class SeasonalOptions(SeriesOptions):
    """How series are seasonally adjusted."""

    totals: Literal["direct", "indirect"] = "direct"
    """'direct' adjusts sectors, value added and GDP each on its own. 'indirect' chains them from
    the adjusted activities, except a total that has a table under `series`."""

    series: dict[str, SeriesOptions] = {}
    """Exceptions, each under `[seasonal.series.NAME]`. What one leaves out follows `[seasonal]`."""

    def for_series(self, name: str) -> "SeasonalOptions":
        own = self.series[name].model_dump(exclude_unset=True) if name in self.series else {}
        return self.model_copy(update={**own, "totals": "direct", "series": {}})

    @field_serializer("series")
    def _only_what_was_set(self, series: dict[str, SeriesOptions]) -> dict[str, dict[str, Any]]:
        """Defaults written out would, once read back, override `[seasonal]`."""
        return {n: own.model_dump(mode="json", exclude_unset=True) for n, own in series.items()}
