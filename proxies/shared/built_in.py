"""The base of the built-in proxies, which describe themselves from a title and their settings."""

import re
from collections.abc import Iterator
from typing import ClassVar

from regional_gdp.common.messages import Text, joined, msg
from regional_gdp.data.activity_names import STANDARD, Labels, activity_key
from regional_gdp.data.classification import LABELS
from regional_gdp.data.territories import BRAZIL, REGIONS, STATES
from regional_gdp.indicators.proxy import Proxy

from .wording import PRODUCTS, SETTINGS

_TERRITORIES = {place.key: place.name for place in (*REGIONS, *STATES.values())}
# Values that go without saying.
_UNTOLD = {"area.brazil", "consumer.total", "size.quantity", "spread.even", "spread.harvest"}


class BuiltIn(Proxy):
    title: ClassVar[Text]
    telling: ClassVar[tuple[str, ...]] = ()  # the settings that say what is measured

    @classmethod
    def key_of_activity(cls, typed: str, own: Labels) -> str:
        """A survey's group. What can end a series' name may be the agency's own, and stays."""
        if re.fullmatch(r"[a-z0-9_.]+", typed):
            return typed
        groups = {
            name.removeprefix("activity."): words.pt
            for name, words in SETTINGS.items()
            if name.startswith("activity.")
        }
        return activity_key(typed, {**STANDARD, **groups})

    def subject(self) -> Text:
        """The title, unless it depends on the settings."""
        return self.title

    def described(self) -> Text:
        """'PIM-PF (indústria extrativa)'."""
        details = [word for name in self.telling for word in _words(name, getattr(self, name))]
        if not details:
            return self.subject()
        return msg("{subject} ({details})", subject=self.subject(), details=joined(details))


def _words(setting: str, value: object) -> Iterator[Text | str]:
    if isinstance(value, tuple | dict):
        for each in value:
            yield from _words(setting, each)
    elif isinstance(value, Proxy):
        yield msg("deflator: {proxy}", proxy=value.described())
    elif value is True:
        yield SETTINGS[setting]
    elif isinstance(value, str) and f"{setting}.{value}" not in _UNTOLD:
        yield _word("item" if setting == "plus" else setting, value)


def _word(setting: str, value: str) -> Text | str:
    if setting == "territory":
        return msg("Brazil") if value == BRAZIL else _TERRITORIES.get(value, value)
    if known := SETTINGS.get(f"{setting}.{value}") or PRODUCTS.get(value):
        return known
    if label := LABELS.get(value):
        return Text(_in_mid_sentence(label.en), _in_mid_sentence(label.pt))
    return value


def _in_mid_sentence(label: str) -> str:
    return label if label.isupper() else label[0].lower() + label[1:]
