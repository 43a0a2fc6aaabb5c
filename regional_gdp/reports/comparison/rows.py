"""The names, order and nesting of a comparison's rows, over one configuration or several."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from regional_gdp.common.messages import Language, msg
from regional_gdp.config import Config
from regional_gdp.data import classification as standard

WEIGHTS = "weights"
_STALE_WEIGHTS = msg("Stale weights")
_ORDER = (standard.GDP, standard.TAXES, standard.VALUE_ADDED, *standard.FINEST, WEIGHTS)


@dataclass(frozen=True)
class Outline:
    configs: Sequence[Config]

    def label(self, row: str, language: Language) -> str:
        if row == WEIGHTS:
            return _STALE_WEIGHTS.in_language(language)
        if len(self.configs) > 1 and row in standard.LABELS:
            return standard.LABELS[row].in_language(language)
        return self._owner(row).label(row, language)

    def sector(self, row: str) -> str:
        """Taxes and weights stand for themselves."""
        first = self._parts(row)[0]
        return standard.sector_of(first) if first in standard.FINEST else row

    def place(self, row: str) -> tuple[int, int]:
        """Sorts GDP first, then each total before its parts."""
        parts = self._parts(row)
        return min(map(_ORDER.index, parts)), -len(parts)

    def repeats_a_sector(self, row: str) -> bool:
        sector = self.sector(row)
        return row != sector and set(self._parts(row)) == set(standard.SECTORS[sector])

    def depth(self, row: str, shown: Collection[str]) -> int:
        """How many of the totals shown hold it."""
        parts, totals = set(self._parts(row)), standard.SECTORS | standard.SPLITS
        return sum(parts <= set(totals[name]) for name in totals if name != row and name in shown)

    def _owner(self, row: str) -> Config:
        return next((c for c in self.configs if row in c.activities), self.configs[0])

    def _parts(self, row: str) -> tuple[str, ...]:
        config = self._owner(row)
        return standard.finest(config.includes(row) if row in config.activities else [row])
