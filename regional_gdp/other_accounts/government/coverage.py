"""How much of the annual accounts the sample covers."""

import numpy as np
import pandas as pd

from regional_gdp.other_accounts.government.budgets import Find
from regional_gdp.other_accounts.government.components import Components, Part
from regional_gdp.other_accounts.government.names import COMPONENTS

ACCOUNTS = "government_accounts"  # the user's annual series by component, in R$ million


def annual_sums(series: pd.Series) -> pd.Series:
    """Of whole years only. An annual series passes through."""
    whole = {"Y": 1, "Q": 4, "2": 6, "M": 12}[series.index.freqstr[0]]
    years = series.groupby(series.index.asfreq("Y"))
    return years.sum()[years.count() == whole]


def coverage(
    components: Components, chosen: tuple[Part, ...], totals: pd.Series, find: Find, territory: str
) -> pd.DataFrame:
    """Each component's liquidated spending over its annual figure, then the same for the whole."""
    rows = {}
    for name in COMPONENTS:
        if parts := tuple(p for p in components.values if p[1:] == ("liquidated", name)):
            found = find(f"{ACCOUNTS}.{name}", territory)
            rows[str(name)] = parts, totals[:0] if found is None else annual_sums(found)
    tables = []
    for row, (parts, accounts) in (rows | {"indicator": (chosen, totals)}).items():
        sample = annual_sums(pd.Series(components.total(parts), components.quarters))
        annual = accounts.where(accounts > 0, np.nan).reindex(sample.index)
        columns = {"year": sample.index.year, "component": row, "sample": sample}
        columns |= {"annual_accounts": annual, "coverage": 100 * sample / annual}
        columns["share_of_total"] = 100 * sample / totals.reindex(sample.index)
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables).sort_values("year", kind="stable").reset_index(drop=True)
