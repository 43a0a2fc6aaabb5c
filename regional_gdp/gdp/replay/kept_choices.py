"""Keeps each list of proxies as a replay evaluated it, so that an edit redoes only its own list."""

import marshal
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common import cache
from regional_gdp.common.messages import Text
from regional_gdp.data.periods import period_index
from regional_gdp.gdp.groups import fingerprint_of_list
from regional_gdp.indicators.choices import Candidate, Choice, choose
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import Joined
from regional_gdp.indicators.proxy import Proxy

_CACHE_SECTION = "choices"


class KeptChoices:
    """One cache entry, whose `key` holds the snapshot and the code. It has the latest lists."""

    def __init__(self, key: str) -> None:
        stored = cache.load(_CACHE_SECTION, key)
        self._key = key
        # Not pickle, with which a cache on a shared disk could run code.
        self._before: dict[str, Any] = marshal.loads(stored) if stored else {}
        self._now: dict[str, Any] = {}

    def choose(self, proxies: Sequence[Proxy], data: Context, role: str) -> Choice:
        """Only for a list that follows no other activity."""
        asked = {**vars(data), "snapshot": None, "value_added": None}
        asked["quarters"] = data.quarters.asi8.tolist()
        key = cache.key_of(fingerprint_of_list(proxies), repr(asked), role)
        self._now[key] = self._before.get(key) or _packed(choose(proxies, data, role))
        return _unpacked(self._now[key], data.activity, role)

    def save(self) -> None:
        if self._now.keys() - self._before.keys():
            cache.save(_CACHE_SECTION, self._key, marshal.dumps(self._now))


def _packed(choice: Choice) -> Any:
    """As plain data. A replay scores the volume candidates' values, and tells nothing else."""
    candidates = []
    for one in choice.candidates if choice.role == "volume" else ():
        values = one.indicator.values if one.indicator else None
        arrays = () if values is None else (values.index.asi8, values.to_numpy(float))
        candidates.append((one.label, one.name.en, one.name.pt, _as_bytes(arrays)))
    return candidates, _as_bytes(a for a in vars(choice.joined).values() if a is not None)


def _unpacked(packed: Any, activity: str, role: str) -> Choice:
    candidates = []
    for label, en, pt, stored in packed[0]:
        indicator = None
        if stored:
            ordinals, values = _as_arrays(stored)
            indicator = Indicator(pd.Series(values, period_index("Q", 3 * ordinals), copy=False))
        candidates.append(Candidate(label, Text(en, pt), indicator, None, (), ()))
    return Choice(activity, role, tuple(candidates), Joined(*_as_arrays(packed[1])))


def _as_bytes(arrays: Iterable[np.ndarray]) -> list[tuple[str, bytes]]:
    return [(array.dtype.str, array.tobytes()) for array in arrays]


def _as_arrays(stored: list[tuple[str, bytes]]) -> list[np.ndarray]:
    return [np.frombuffer(content, kind).copy() for kind, content in stored]
