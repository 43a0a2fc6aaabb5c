"""Goes down one list of proxies, and tells which was used when."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, SourceUnavailableError, Text, msg
from regional_gdp.common.messages import joined as joined_names
from regional_gdp.common.spans import spans
from regional_gdp.data.snapshot import covers
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import NO_PROXY, Joined, join, swaps_told
from regional_gdp.indicators.proxy import Need, Proxy

PROJECTION, TREND = "projection", "trend"
ROLES = {
    "volume": msg("volume"),
    "price": msg("price"),
    "ci_volume": msg("CI volume"),
    "ci_price": msg("CI price"),
}


@dataclass(frozen=True)
class Candidate:
    label: str
    name: Text  # for messages
    indicator: Indicator | None
    why_not: Text | None  # set when it has no data at all
    used: tuple[Need, ...]
    notes: tuple[Note, ...]
    words: Text | None = None  # for the public, in English too
    stands_in: bool = False  # among the calibrated method's signals: for the one before it

    @property
    def is_trend(self) -> bool:
        return self.indicator is not None and self.indicator.trend

    @cached_property
    def observed_quarters(self) -> set[pd.Period]:
        """Those that it takes from series of the state's own."""
        if self.indicator is None or all(covers("scr", need.series) for need in self.used):
            return set()
        quarters = self.indicator.values.dropna().index
        return set(quarters[pd.Series(self.indicator.observed, quarters) > 0])

    @property
    def last_observed(self) -> pd.Period | None:
        """The last of them that is no forecast."""
        forecast = self.indicator.forecast if self.indicator else ()
        return max(self.observed_quarters.difference(forecast), default=None)


@dataclass(frozen=True)
class Choice:
    """One of an activity's lists (its `role`), evaluated and joined."""

    activity: str
    role: str
    candidates: tuple[Candidate, ...]
    joined: Joined

    @property
    def table(self) -> np.ndarray:
        return self.joined.values.reshape(-1, 4)

    @property
    def labels(self) -> np.ndarray:
        """The proxy behind each quarter."""
        labels = (TREND if c.is_trend else c.label for c in self.candidates)
        return np.array([*labels, PROJECTION])[self.joined.choice]

    def name_at(self, quarter: int) -> Text:
        return [*(c.name for c in self.candidates), msg("projection")][self.joined.choice[quarter]]

    def why_not(self, label: str) -> Text | None:
        return next((c.why_not for c in self.candidates if c.label == label), None)

    def chosen(self, shown: np.ndarray) -> list[Candidate]:
        positions = set(self.joined.choice[shown].tolist())
        return [c for position, c in enumerate(self.candidates) if position in positions]

    def notes(self, quarters: pd.PeriodIndex, shown: np.ndarray, activity: Text) -> list[Note]:
        """Each fallback and forecast in the quarters that are `shown`."""
        choice, notes = self.joined.choice, []

        def tell(text: Text, kind: str) -> None:
            told = msg("{name} ({role}): {text}.", name=activity, role=ROLES[self.role], text=text)
            notes.append(told.as_note(kind, self.activity))

        for position, candidate in enumerate(self.candidates):
            proxy, why = candidate.name, candidate.why_not
            if why is not None and (shown & ((choice > position) | (choice == NO_PROXY))).any():
                tell(msg("{proxy} is not used: {why}", proxy=proxy, why=why), "no_data")
            if position and (when := spans(quarters[shown & (choice == position)])):
                tell(msg("{proxy} stands in for {when}", proxy=proxy, when=when), "fallback")
        if swaps := swaps_told(self.joined, quarters, shown):
            tell(swaps, "seasonal_swap")
        if when := spans(quarters[shown & self.joined.forecast]):
            tell(msg("{when} rests on a projection", when=when), "forecast")
        return [*notes, *(note for c in self.chosen(shown) for note in c.notes)]


Chooser = Callable[[Sequence[Proxy], Context, str], Choice]


def choose(proxies: Sequence[Proxy], data: Context, role: str) -> Choice:
    candidates = tuple(candidate_of(proxy, data) for proxy in proxies)
    joined = join(
        [c.indicator for c in candidates],
        data.quarters,
        data.last_benchmark_year,
        data.tests_seasons,
    )
    if joined is None:
        tried = joined_names(candidate.name for candidate in candidates)
        raise SourceUnavailableError.saying(
            "{state}, {activity} ({roles}): none of its proxies has data ({tried}). Pass their "
            "files with --data, or run `regional-gdp fetch`.",
            state=data.state,
            activity=data.activity_name,
            roles=ROLES[role],
            tried=tried,
        )
    return Choice(data.activity, role, candidates, joined)


def candidate_of(proxy: Proxy, outer: Context) -> Candidate:
    data = replace(outer, notes=[], used=[])
    try:
        indicator = data.evaluate(proxy)
    except NoDataError as error:
        return Candidate(proxy.label, proxy.in_words(), None, error.text, (), ())
    used = tuple(dict.fromkeys(data.used))
    words = proxy.detailed(indicator.absent) if indicator.absent else proxy.described()
    return Candidate(proxy.label, proxy.in_words(), indicator, None, used, tuple(data.notes), words)
