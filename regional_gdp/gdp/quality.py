"""How firm each quarter is: the rules for `observed_share` and `status`."""

from collections.abc import Sequence

import numpy as np

from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.economy import Component, Economy

MOSTLY_OBSERVED = 0.5
NEGLIGIBLE_FORECAST = 0.05  # of a row's value added


def observed_share(parts: Sequence[Component]) -> np.ndarray:
    """How much of the parts' volume rests on the state's own data, and not on an expert's word."""
    shares = [(part.measured.ravel() * ~part.overridden).reshape(-1, 4) for part in parts]
    return _weighted_by_size(parts, shares)


def measured_share(parts: Sequence[Component]) -> np.ndarray:
    """The same, whatever an expert has set: a figure put in place of data does not make it late."""
    return _weighted_by_size(parts, [part.measured for part in parts])


def forecast_share(parts: Sequence[Component]) -> np.ndarray:
    """How much of the parts has a volume or a price that is a forecast, or only a trend."""
    return _weighted_by_size(parts, [part.forecast for part in parts])


def status(economy: Economy, row: str) -> np.ndarray:
    weak = _rests_on_forecast(economy, row) | lacks_indicators(economy, row)
    labels = np.where(weak, "provisional", "estimated")
    if is_benchmarked(economy, row):
        labels[economy.grid.benchmarked] = "benchmarked"
    return labels


def is_benchmarked(economy: Economy, row: str) -> bool:
    """Whether its volume is made to meet Contas Regionais, in the years that they cover."""
    return all(economy.config.benchmark_of(name) != "none" for name in economy.rows[row])


def lacks_indicators(economy: Economy, row: str) -> np.ndarray:
    """Where the row has at most half of the state's own data that it has when all are in."""
    parts = economy.parts(row)
    measured = measured_share(parts)
    if row == GDP and economy.config.method == "published":
        return measured <= MOSTLY_OBSERVED  # this method means to measure all of GDP
    usual = _weighted_by_size(parts, [np.full(measured.shape, p.measured.max()) for p in parts])
    return (usual > 0) & (measured <= MOSTLY_OBSERVED * usual)


def _rests_on_forecast(economy: Economy, row: str) -> np.ndarray:
    forecast = forecast_share(economy.parts(row)) > NEGLIGIBLE_FORECAST
    if economy.config.follows_ipca and economy.consumer_prices is not None:
        return forecast | economy.consumer_prices.joined.forecast.reshape(-1, 4)
    return forecast


def _weighted_by_size(parts: Sequence[Component], shares: list[np.ndarray]) -> np.ndarray:
    """Each part's share counts by its size at previous-year prices."""
    sizes = np.abs([part.account.value_added.previous_prices for part in parts]) + 1e-300
    return np.clip(np.average(shares, axis=0, weights=sizes), 0, 1)
