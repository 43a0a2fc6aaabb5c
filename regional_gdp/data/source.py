"""The plug-in interface for a publisher: which series it has, and how its files are read."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from regional_gdp.common import plugins
from regional_gdp.common.messages import Text, joined, msg_in
from regional_gdp.data.classification import LABELS

if TYPE_CHECKING:
    from regional_gdp.data.files.document import Document
    from regional_gdp.data.observations import Observations
    from regional_gdp.data.service import Service

# Flows add up over time. The others are averaged; only an index may be rebased.
Kind = Literal["flow", "index", "level"]


@dataclass(frozen=True)
class SeriesSpec:
    """Describes one series, or every series whose name starts with `name` and a dot."""

    name: str
    kind: Kind
    lag_days: int  # from the last day of a period to its publication; negative for forecasts
    unit: str = ""
    description: str = ""


@dataclass(frozen=True)
class Source:
    """A publisher: its series, the reader of its files, and how to get them."""

    name: str
    publisher: str
    series: tuple[SeriesSpec, ...] = ()
    # Returns None for a file of another kind; raises InputError for a damaged one of its own.
    read: Callable[[Document], Observations | None] | None = None
    generic: bool = False  # its reader takes many layouts, so it is tried last
    # For files too large to hold as cells: tried first, it looks only at `head` and `open()`.
    streams: bool = False
    service: Service | None = None
    where: Text | None = None  # how a person gets its files
    # For reports split over files: from a name and the rows of all their `pieces`, the series.
    join: Callable[[str, Sequence[Sequence[Any]]], Observations] | None = None


class Catalog:
    """Looks up a series' description by the longest declared prefix of its name."""

    # An agency's own series: taken to add up, and to be out two months after its period.
    UNDECLARED = SeriesSpec("", "flow", lag_days=60)

    def __init__(self, sources: Iterable[Source]) -> None:
        self._declared = {spec.name: (spec, s) for s in sources for spec in s.series}
        self._found: dict[str, tuple[SeriesSpec, Source] | None] = {}

    def spec(self, series: str) -> SeriesSpec:
        found = self._find(series)
        return found[0] if found else self.UNDECLARED

    def in_words(self, series: str) -> Text | None:
        """Its description, which scripts/translate.py puts in the catalogue."""
        if not (description := self.spec(series).description):
            return None
        part = LABELS.get(series.rpartition(".")[2])
        return joined([msg_in("series", description), *[part] * bool(part)], ": ")

    def source(self, series: str) -> Source | None:
        found = self._find(series)
        return found[1] if found else None

    def declares(self, series: str) -> bool:
        """Whether any source has this series, or one of the family of this name."""
        family = series + "."
        return bool(self._find(series)) or any(name.startswith(family) for name in self._declared)

    def _find(self, series: str) -> tuple[SeriesSpec, Source] | None:
        if series not in self._found:
            prefix = series
            while prefix and prefix not in self._declared:
                prefix = prefix.rpartition(".")[0]
            self._found[series] = self._declared.get(prefix)
        return self._found[series]


@cache
def installed_sources() -> tuple[Source, ...]:
    sources = [plugins.load("sources", name) for name in plugins.names("sources")]
    return tuple(sorted(sources, key=lambda source: (source.generic, not source.streams)))
