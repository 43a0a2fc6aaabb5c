"""The plug-in interface for a proxy."""

from __future__ import annotations

import difflib
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, SerializeAsAny
from pydantic_core import PydanticCustomError

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, RegionalGdpError, Text
from regional_gdp.data.service import Need

if TYPE_CHECKING:
    import pandas as pd

    from regional_gdp.indicators.context import Context
    from regional_gdp.indicators.indicator import Indicator


class Proxy(BaseModel, ABC):
    """Typed parameters, the series that they call for, and a function to a quarterly indicator."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True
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

    def uses_other_activities(self) -> bool:
        """True if `indicator` calls `data.value_added`; the activity is then estimated later."""
        return False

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

    def in_words(self) -> Text:
        """For messages: the label, which is English already, and the words in Portuguese."""
        return Text(self.label, self.described().pt)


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
