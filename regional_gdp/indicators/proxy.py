"""The plug-in interface for a proxy, and the rules that hold for all of them."""

from __future__ import annotations

import difflib
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import pandas as pd
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, SerializeAsAny
from pydantic_core import PydanticCustomError

from regional_gdp.common import plugins, setting_help
from regional_gdp.common.messages import InputError, RegionalGdpError, Text, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.service import Need
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import join


class Proxy(BaseModel, ABC):
    """Typed parameters, the series that they call for, and a function to a quarterly indicator."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=setting_help.wanted,
    )

    proxy: str = ""
    """The name under which the proxy is installed."""
    forecast: int = Field(default=0, ge=0, le=4)
    """Forecast up to this many quarters past the last one, rather than use the next proxy."""

    @abstractmethod
    def needs(self, state: str) -> list[Need]:
        """Every series that `indicator` may read, so that it can be fetched and checked."""

    @abstractmethod
    def indicator(self, data: Context) -> Indicator | pd.Series:
        """A bare quarterly Series counts as the state's own observed data.

        Let NoDataError pass: the activity then goes on to its next proxy, and says so.
        """

    def _evaluate(self, outer: Context) -> Indicator:
        data = replace(outer, filled_months=set())
        indicator = _positive(_call(self, data), self, data)
        if data.filled_months:
            filled = pd.PeriodIndex(list(data.filled_months)).asfreq("Q").value_counts()
            share = 1 - filled.reindex(indicator.values.index, fill_value=0) / 3
            indicator = replace(indicator, observed=indicator.observed * share)
        if indicator.trend:
            quarters = indicator.values.index
            later = frozenset(quarters[quarters.year > data.last_benchmark_year])
            indicator = replace(indicator, forecast=indicator.forecast | later)
        return _with_forecast(indicator, self.forecast, data) if self.forecast else indicator

    def uses_other_activities(self) -> bool:
        """True if `indicator` calls `data.value_added`; the activity is then estimated later."""
        return False

    @classmethod
    def key_of_activity(cls, typed: str, own: Mapping[str, str]) -> str:
        """What to keep of a name in `activity` or `activities`. `own` has the state's labels."""
        return typed

    @property
    def label(self) -> str:
        """How reports name it: 'pim_pf(extractive)'."""
        chosen = self.model_dump(exclude={"proxy", "forecast"}, exclude_defaults=True)
        listed = (
            value if isinstance(value, list | tuple) else [value] for value in chosen.values()
        )
        words = [word for values in listed for word in values if isinstance(word, str)]
        return f"{self.proxy}({', '.join(words)})" if words else self.proxy

    def described(self) -> Text:
        """What it measures, in words."""
        return Text(self.label, self.label)

    def detailed(self, absent: Collection[str] = ()) -> Text:
        """`described`, with its weights. `absent` is its indicator's."""
        return self.described()

    def in_words(self) -> Text:
        """For messages: the label, which is English already, and the words in Portuguese."""
        return Text(self.label, self.described().pt)


def _call(proxy: Proxy, data: Context) -> Indicator:
    where = f"'{proxy.label}' ({data.activity})"
    with naming_failures(where):
        result = proxy.indicator(data)
    indicator = result if isinstance(result, Indicator) else Indicator(result)
    index = getattr(indicator.values, "index", None)
    if (
        not isinstance(index, pd.PeriodIndex)
        or index.dtype != data.quarters.dtype
        or index.has_duplicates
    ):
        raise InputError.saying(
            "The proxy {where} must return one value a quarter, on a PeriodIndex.", where=where
        )
    return indicator


def _positive(indicator: Indicator, proxy: Proxy, data: Context) -> Indicator:
    """Growth from or to zero means nothing, so such a quarter goes to the next proxy."""
    values = indicator.values.to_numpy(dtype=float, na_value=np.nan)
    usable = np.isfinite(values) & (values > 0)
    if len(values) and usable.all():
        return indicator
    refused = indicator.values.index[~usable & ~np.isnan(values)].intersection(data.quarters)
    if len(refused):
        data.note(
            msg(
                "{activity}: {proxy} is zero or negative in {when}, and is not used there.",
                activity=data.activity_name,
                proxy=proxy.in_words(),
                when=spans(refused),
            ),
            warning=True,
        )
    if not usable.any():
        raise NoDataError.saying("it has no whole quarter")
    return replace(indicator, values=indicator.values[usable])


def _with_forecast(indicator: Indicator, count: int, data: Context) -> Indicator:
    last = indicator.values.index.max()
    ahead = data.quarters[(data.quarters > last) & (data.quarters <= last + count)]
    joined = join([indicator], data.quarters, data.last_benchmark_year)
    if joined is None or ahead.empty:
        return indicator
    projected = pd.Series(joined.values, data.quarters)
    values = pd.concat([indicator.values, projected[ahead]])
    observed = pd.Series(indicator.observed, indicator.values.index)
    return replace(
        indicator,
        values=values,
        observed=observed.reindex(values.index, fill_value=0.0),
        forecast=indicator.forecast | frozenset(ahead),
    )


@contextmanager
def naming_failures(proxy: str) -> Iterator[None]:
    """An agency's plug-in may raise anything."""
    try:
        yield
    except RegionalGdpError:
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError.saying(
            "The proxy {proxy} failed with {cause}. Check its series, or take it off the list.",
            proxy=proxy,
            cause=cause,
        ) from error


def _installed_proxy(setting: Any) -> Any:
    if isinstance(setting, Proxy):
        return setting
    if not isinstance(setting, dict) or not isinstance(setting.get("proxy"), str):
        raise PydanticCustomError("proxy_shape", 'write each proxy as { proxy = "name" }')
    name, known = setting["proxy"], plugins.names("proxies")
    if name not in known:
        choices = ", ".join(difflib.get_close_matches(name, known) or known)
        raise PydanticCustomError(
            "unknown_proxy",
            "there is no proxy '{name}'; try {choices}",
            {"name": name, "choices": choices},
        )
    return plugins.load("proxies", name).model_validate(setting)


# The type of a setting that holds any installed proxy, written { proxy = "name", ... }.
AnyProxy = Annotated[SerializeAsAny[Proxy], BeforeValidator(_installed_proxy)]
