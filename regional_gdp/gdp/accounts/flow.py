"""Values that add up. Every table here has one row a year and one column a quarter."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np


@dataclass(frozen=True)
class Flow:
    """In R$ million. The first year of a run has no year before it, and is its own base."""

    current: np.ndarray  # C
    previous_prices: np.ndarray  # K: at the previous year's prices
    base: np.ndarray  # the previous year's annual value, which K is measured against

    def __add__(self, other: Flow) -> Flow:
        return Flow(
            self.current + other.current,
            self.previous_prices + other.previous_prices,
            self.base + other.base,
        )

    def __sub__(self, other: Flow) -> Flow:
        return Flow(
            self.current - other.current,
            self.previous_prices - other.previous_prices,
            self.base - other.base,
        )

    def copy(self) -> Flow:
        return Flow(self.current.copy(), self.previous_prices.copy(), self.base.copy())

    @property
    def volume_links(self) -> np.ndarray:
        """IV; NaN through any year that touches zero or a negative value."""
        usable = (self.base > 0) & ~(self.previous_prices <= 0).any(axis=1)
        return self.previous_prices / np.where(usable, self.base / 4, np.nan)[:, None]

    @property
    def price_links(self) -> np.ndarray:
        """IP; NaN where either value is zero or negative."""
        usable = (self.previous_prices > 0) & (self.current > 0)
        return self.current / np.where(usable, self.previous_prices, np.nan)


def total(flows: Iterable[Flow]) -> Flow:
    return reduce(add, flows)
