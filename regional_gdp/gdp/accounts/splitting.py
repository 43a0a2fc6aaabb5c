"""Annual benchmarks for the parts of a total, in years for which IBGE publishes only the total."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from regional_gdp.methods.raking import share_out


@dataclass(frozen=True)
class Growth:
    """An activity's annual volume and price ratios, as its proxies have them."""

    volume: np.ndarray
    price: np.ndarray


def complete_split(
    whole: np.ndarray,
    parts: Mapping[str, np.ndarray],
    growth: Mapping[str, Growth],
    shares: Sequence[float] | None = None,
) -> dict[str, np.ndarray]:
    """Fills in the parts, so that they add up to the whole in every year and at both prices.

    Tables have two rows, current and previous-year prices. After the last published split each
    part moves with its own proxies (with the whole, if it has none); before the first, its share
    stands still. `shares` stand in for the last year's split when none was ever published.
    """
    table = np.array(list(parts.values()))
    known = np.flatnonzero(~np.isnan(table[:, 0]).any(axis=0))
    first = known[0] if len(known) else whole.shape[1] - 1
    start = table[:, 0, first] if len(known) else np.array(shares, dtype=float)
    for year in range(whole.shape[1]):
        current, constant = table[:, 0, year], table[:, 1, year]
        if year <= first:
            current[:] = constant[:] = start
        elif np.isnan(table[:, :, year]).any():
            for row, name in enumerate(parts):
                volume, price = _ratios(growth.get(name), whole, year)
                constant[row] = table[row, 0, year - 1] * volume
                current[row] = constant[row] * price
        constant[:] = share_out(constant, whole[1, year])
        current[:] = share_out(current, whole[0, year])
    return dict(zip(parts, table, strict=True))


def _ratios(growth: Growth | None, whole: np.ndarray, year: int) -> tuple[float, float]:
    if growth is not None:
        return growth.volume[year], growth.price[year]
    return whole[1, year] / whole[0, year - 1], whole[0, year] / whole[1, year]
