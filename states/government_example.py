"""A simulated country's budget reports and national accounts."""

import numpy as np
import pandas as pd

from regional_gdp.data.observations import Input, observations_of
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.quarters import to_quarters
from regional_gdp.other_accounts.government.coverage import ACCOUNTS
from regional_gdp.other_accounts.government.estimation import NATIONAL_TOTAL
from regional_gdp.other_accounts.government.names import (
    DEFICIT,
    INTRA,
    ITEMS,
    OTHER,
    PERSONNEL,
    Entity,
)
from regional_gdp.other_accounts.government.settings import GovernmentSettings

BIMESTERS = pd.period_range("2018-01", periods=45, freq="2M")  # to June 2025
YEARS = pd.period_range("2018", "2024", freq="Y")
_PAY_SEASONS = (0.92, 0.92, 0.98, 0.94, 0.94, 1.3)  # with the 13th salary
_ARREARS_SEASONS = (4.0, 1.0, 0.4, 0.3, 0.2, 0.1)
# By item: its size beside personnel spending, its seasons, its noise and its components' shares.
_ITEMS = {
    PERSONNEL: (1.0, _PAY_SEASONS, 0.02, (0.62, 0.04)),
    INTRA: (0.1, _PAY_SEASONS, 0.03, ()),
    DEFICIT: (0.2, _PAY_SEASONS, 0.05, ()),
    OTHER: (0.8, (0.6, 0.95, 1.0, 1.0, 1.05, 1.4), 0.1, (0.05, 0.45)),
    f"arrears.{PERSONNEL}": (0.02, _ARREARS_SEASONS, 0.3, (0.6, 0.2)),
    f"arrears.{OTHER}": (0.08, _ARREARS_SEASONS, 0.3, (0.02, 0.7)),
}
_SPHERE_SIZE = {"union": 4e10, "states": 3e9, "municipalities": 6e8}
_BEYOND_SAMPLE = 1.4  # the other municipalities


def example() -> Snapshot:
    series = published()
    late = (Entity("ES").series(PERSONNEL), "ES")
    series[late] = series[late].drop(BIMESTERS[[20, 44]])  # reports that were not filed
    observations = observations_of(series)
    return Snapshot(
        [Input("simulated data", observations.digest.hex(), "simulation", observations)]
    )


def published(seed: int = 1) -> dict[tuple[str, str], pd.Series]:
    """Every series by name and territory. True consumption follows liquidated pay."""
    random = np.random.default_rng(seed)
    trend = np.exp(np.cumsum(random.normal(0.012, 0.008, len(BIMESTERS))))
    series: dict[tuple[str, str], pd.Series] = {}
    truth: dict[str, pd.Series] = {}
    for entity in GovernmentSettings().sample(BRAZIL):
        level = _SPHERE_SIZE[entity.sphere] * random.uniform(0.5, 1.5)
        for item, (size, seasons, noise, shares) in _ITEMS.items():
            pattern = np.resize(seasons, len(trend)) * random.lognormal(0, noise, len(trend))
            spent = pd.Series(level * size * trend * pattern, BIMESTERS).round(2)
            series[entity.series(item), entity.territory] = spent
            parts = zip(("total", *ITEMS[item]), (1, *shares), strict=True) if shares else ()
            for part, share in parts:
                series[entity.annual_series(item, part), entity.territory] = _annual(spent) * share
            if not item.startswith("arrears"):
                for name, share in zip(ITEMS[item], shares or (1,), strict=True):
                    truth[name] = truth.get(name, 0) + spent * share * _BEYOND_SAMPLE / 1e6
    pay = sum(values for name, values in truth.items() if name != "intermediate_consumption")
    total = to_quarters(pay, "sum") * sum(map(np.sum, truth.values())) / np.sum(pay)
    series[NATIONAL_TOTAL, BRAZIL] = total * random.lognormal(0, 0.004, len(total))
    for component, values in truth.items():
        series[f"{ACCOUNTS}.{component}", BRAZIL] = _annual(values)
    return series


def _annual(spent: pd.Series) -> pd.Series:
    return pd.Series(spent.to_numpy()[: 6 * len(YEARS)].reshape(-1, 6).sum(axis=1), YEARS)
