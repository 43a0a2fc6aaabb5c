"""Annual benchmarks for the parts of a total, in years for which IBGE publishes only the total."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from regional_gdp.data.official import Annual
from regional_gdp.methods.raking import share_out


@dataclass(frozen=True)
class Growth:
    """An activity's annual volume and price ratios, as its proxies have them."""

    volume: np.ndarray
    price: np.ndarray


def complete_split(
    whole: Annual,
    parts: Mapping[str, Annual],
    growth: Mapping[str, Growth],
    shares: Sequence[float] | None = None,
) -> dict[str, Annual]:
    """Fills in the parts, so that they add up to the whole in every year and at both prices.

    After the last published split each part moves with its own proxies (with the whole, if it has
    none); before the first, its share stands still. `shares` stand in for the last year's split
    when none was ever published.
    """
    table = Annual(*np.stack(list(parts.values()), axis=1))  # part × year
    split = np.flatnonzero(~np.isnan(table.current).any(axis=0))
    first = split[0] if len(split) else len(whole.current) - 1
    start = table.current[:, first] if len(split) else np.array(shares, dtype=float)
    for year in range(len(whole.current)):
        current, previous_prices = table.current[:, year], table.previous_prices[:, year]
        if year <= first:
            current[:] = previous_prices[:] = start
        elif not table.known[:, year].all():
            for row, name in enumerate(parts):
                volume, price = _ratios(growth.get(name), whole, year)
                previous_prices[row] = table.current[row, year - 1] * volume
                current[row] = previous_prices[row] * price
        previous_prices[:] = share_out(previous_prices, whole.previous_prices[year])
        current[:] = share_out(current, whole.current[year])
    return {name: Annual(*values) for name, *values in zip(parts, *table, strict=True)}


def _ratios(growth: Growth | None, whole: Annual, year: int) -> tuple[float, float]:
    if growth is not None:
        return growth.volume[year], growth.price[year]
    volume = whole.previous_prices[year]
    return volume / whole.current[year - 1], whole.current[year] / volume
