"""The plug-in interface for a source that can be fetched."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from regional_gdp.data.reply import Reply as Reply

if TYPE_CHECKING:
    from regional_gdp.common.messages import Note
    from regional_gdp.data.fetching.http import Http


class Need(NamedTuple):
    """A series, in one territory, that a proxy may read."""

    series: str  # a name, or a prefix for a family of series
    territory: str

    def wants(self, series: str) -> bool:
        """Whether the series, or the family of that name, has any part in this need."""
        shorter, longer = sorted((self.series, series), key=len)
        return longer == shorter or longer.startswith(shorter + ".")

    def is_touched_by(self, note: Note) -> bool:
        return self.wants(note.subject) and note.concerns(self.territory)


@dataclass(frozen=True)
class Download:
    """The unit of freshness: its replies are stored together, and replace its earlier ones."""

    key: str  # the same on every run, and unique in its source: '8888/ES'
    # Raises SourceUnavailableError if the service is down, or sends the wrong thing.
    get: Callable[[Http], Iterable[Reply]]
    max_age_days: float = 1.0
    optional: bool = False  # a spare or a doubtful code: its failure is noted, without a warning


@dataclass(frozen=True, eq=False)
class Service:
    """How `fetch` downloads a source."""

    urls: Mapping[str, str]  # base URLs by name, which users can override; see Http.url
    plan: Callable[[Sequence[Need]], list[Download]]  # sees every need; never uses the network
    probe: Callable[[Http], None]  # one small request, which raises if the service does not work
    pause: float = 0.0  # seconds between requests
    heavy: bool = False  # fetched only when asked for by name
    legacy_tls: bool = False  # may fall back to legacy renegotiation, certificates still checked
    alias: str = ""  # what users call it, if not by its source's name
    restricted: bool = False  # no longer open to all: a probe that fails is no fault

    def called(self, source: str) -> str:
        return self.alias or source

    def url_keys(self, source: str) -> dict[str, str]:
        """What users call each base URL: the source's name, and the URL's own if it has several."""
        only, source = len(self.urls) == 1, self.called(source)
        return {
            name: source if only or name == source else f"{source}_{name}" for name in self.urls
        }
