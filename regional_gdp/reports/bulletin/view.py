"""What every part of a bulletin starts from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from regional_gdp.common.formats import quarter_name
from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.gdp.adopted import ADOPTED
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.headlines import Figures, brazil_rates, figures_of


@dataclass(frozen=True)
class BulletinView:
    """An estimate's latest quarter, in one language."""

    estimate: Estimate
    say: Wording

    @cached_property
    def quarter(self) -> pd.Period:
        return self.estimate.quarters[-1]

    @property
    def when(self) -> str:
        return quarter_name(self.quarter, self.say.language)

    @cached_property
    def latest(self) -> dict[str, Figures]:
        return figures_of(self.estimate, self.quarter)

    @property
    def gdp(self) -> Figures:
        return self.latest[GDP]

    def is_agencys(self, row: str, measure: str) -> bool:
        """True if the latest figure is from an adopted series, and not from this method."""
        return measure in self.latest[row].get(ADOPTED, "").split()

    @cached_property
    def brazil(self) -> dict[str, float]:
        return brazil_rates(self.estimate.snapshot, self.quarter)

    @property
    def source(self) -> str:
        say, config = self.say, self.estimate.config
        if config.simulated:
            return say("simulated data.")
        return config.agency.name or say("own estimates.")

    @cached_property
    def previous(self) -> pd.DataFrame:
        """GDP in the previous release, by quarter; empty if there is none."""
        table = self.estimate.previous_release
        return pd.DataFrame() if table is None else table.set_index("quarter")

    @property
    def last_benchmark(self) -> int:
        return self.estimate.economy.benchmark_years[-1]

    @cached_property
    def _lone(self) -> dict[str, str]:
        """An activity that makes up a whole sector goes by the sector's name."""
        rows = self.estimate.economy.rows
        return {rows[sector][0]: sector for sector in SECTORS if len(rows[sector]) == 1}

    @property
    def parts(self) -> list[str]:
        """The rows that add up to GDP."""
        return [self._lone.get(name, name) for name in self.estimate.economy.rows[GDP]]

    def label(self, row: str) -> str:
        return self.estimate.config.label(self._lone.get(row, row), self.say.language)

    def labels(self, rows: Iterable[str]) -> str:
        """Names have commas and 'and's of their own, so only semicolons part them."""
        return "; ".join(dict.fromkeys(map(self.label, rows)))

    def history(self, column: str, row: str = GDP) -> list[float]:
        rows = list(self.estimate.economy.rows)
        return self.estimate.quarterly[column].to_numpy()[rows.index(row) :: len(rows)].tolist()
