"""Keeps each list of proxies as a replay evaluated it, so that an edit redoes only its own list."""

import pickle
from collections.abc import Sequence
from dataclasses import replace

from regional_gdp.common import cache
from regional_gdp.gdp.groups import fingerprint_of_list
from regional_gdp.indicators.choices import Candidate, Choice, choose
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Proxy

_CACHE_SECTION = "choices"


class KeptChoices:
    """One cache entry, whose `key` holds the snapshot and the code. It has the latest lists."""

    def __init__(self, key: str) -> None:
        stored = cache.load(_CACHE_SECTION, key)
        self._key = key
        self._before: dict[str, Choice] = pickle.loads(stored) if stored else {}
        self._now: dict[str, Choice] = {}

    def choose(self, proxies: Sequence[Proxy], data: Context, role: str) -> Choice:
        """Only for a list that follows no other activity."""
        asked = {**vars(data), "snapshot": None, "value_added": None}
        asked["quarters"] = data.quarters.asi8.tolist()
        key = cache.key_of(fingerprint_of_list(proxies), repr(asked), role)
        self._now[key] = self._before.get(key) or _bare(choose(proxies, data, role))
        return self._now[key]

    def save(self) -> None:
        if self._now.keys() - self._before.keys():
            cache.save(_CACHE_SECTION, self._key, pickle.dumps(self._now))


def _bare(choice: Choice) -> Choice:
    """A replay scores the volume candidates' values, and tells nothing else of them."""
    candidates = (
        Candidate(c.label, c.name, c.indicator and Indicator(c.indicator.values), None, (), ())
        for c in choice.candidates
    )
    return replace(choice, candidates=tuple(candidates) if choice.role == "volume" else ())
