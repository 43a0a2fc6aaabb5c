"""The change in the harvest, in reais, split into what yields and what areas account for."""

import numpy as np
import pandas as pd

from ..shared.yearly import Family, previous, ratio, table
from .products import Products

_COLUMNS = pd.Index(["yield", "area", "base"])


def yield_and_area(products: Products, areas: Family) -> pd.DataFrame:
    """By year, in R$ million at the prices of the year before, whose harvest is worth `base`.

    New land counts at the old yield, and the rest of the change is yield. So is all of it for a
    crop without areas. A year in which no crop can be compared with the year before is left out.
    """
    hectares = table(areas, products.names)[products.rows]
    before, prices = previous(products.quantities), previous(products.prices)
    change = prices * (products.quantities - before)
    change[0] = np.nan
    measured = np.isfinite(change)
    by_area = prices * before * (ratio(hectares, previous(hectares)) - 1)
    area = np.nansum(np.where(measured, by_area, 0), axis=1)
    columns = np.nansum(change, axis=1) - area, area, previous(products.values).sum(axis=1)
    kept = measured.any(axis=1)
    figures = np.column_stack(columns)[kept]
    return pd.DataFrame(figures, products.years[kept], _COLUMNS)
