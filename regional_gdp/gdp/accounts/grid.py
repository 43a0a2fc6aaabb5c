"""The years and quarters of an estimate. Tables have a row a year and a column a quarter."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Grid:
    """The years of Contas Regionais, then the estimated ones up to `last_year`."""

    benchmark_years: range
    last_year: int

    @cached_property
    def years(self) -> range:
        return range(self.benchmark_years.start, max(self.last_year + 1, self.benchmark_years.stop))

    @cached_property
    def quarters(self) -> pd.PeriodIndex:
        ordinals = np.arange(4 * (self.years.start - 1970), 4 * (self.years.stop - 1970))
        return pd.PeriodIndex.from_ordinals(ordinals, freq="Q")

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.years), 4

    @property
    def benchmarked(self) -> slice:
        """The rows of the benchmark years."""
        return slice(len(self.benchmark_years))

    @property
    def last_benchmarked(self) -> int:
        """The row of the last benchmark year."""
        return len(self.benchmark_years) - 1

    @property
    def estimated(self) -> range:
        """The rows of the later years."""
        return range(len(self.benchmark_years), len(self.years))

    def row(self, year: int) -> int:
        return year - self.years.start
