"""One activity's production account: output (VBP), consumption (CI) and value added (VAB)."""

from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.official import Annual
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.fitting import USUAL, Departures, fit_flow
from regional_gdp.gdp.accounts.flow import Flow


@dataclass(frozen=True)
class Drivers:
    """Quarterly indicators, in any unit."""

    volume: np.ndarray
    price: np.ndarray


@dataclass(frozen=True)
class Account:
    value_added: Flow
    consumption: Flow

    @property
    def output(self) -> Flow:
        return self.value_added + self.consumption

    def __add__(self, other: "Account") -> "Account":
        return Account(self.value_added + other.value_added, self.consumption + other.consumption)


def production_account(
    output_drivers: Drivers,
    consumption_drivers: Drivers | None,
    annual: Benchmark,
    method: str,
    notes: list[Text] | None = None,
    departures: Departures = USUAL,
) -> tuple[Account, np.ndarray]:
    """The account, and the quarters in which double deflation had to be given up.

    With one set of indicators they move value added directly. With two, value added is output
    less consumption, except where that would wipe out a value added that IBGE has as positive.
    If `method` cannot serve, the whole account is fitted by Denton, and `notes` is told why.
    """
    try:
        account, given_up = _account(
            output_drivers, consumption_drivers, annual, method, departures
        )
        if method not in ("denton", "pro-rata", "none"):
            _check_consumption(account.consumption, annual.consumption)
        return account, given_up
    except InputError as error:
        if notes is not None:
            notes.append(
                msg(
                    "Benchmarked by 'denton' instead of '{method}'. {reason}",
                    method=method,
                    reason=error.text,
                )
            )
        return _account(output_drivers, consumption_drivers, annual, "denton", departures)


def _check_consumption(consumption: Flow, annual: Annual) -> None:
    """Output and value added are fitted apart, so what lies between them can turn negative."""
    lowest = np.minimum(consumption.current, consumption.previous_prices)[: len(annual.current)]
    if annual.is_positive and lowest.min() <= 0:
        raise InputError.saying(
            "It would give a zero or negative quarter of intermediate consumption."
        )


def _account(
    output_drivers: Drivers,
    consumption_drivers: Drivers | None,
    annual: Benchmark,
    method: str,
    departures: Departures,
) -> tuple[Account, np.ndarray]:
    def fit(drivers: Drivers, totals: Annual) -> Flow:
        return fit_flow(drivers.volume, drivers.price, totals, method, departures)

    output = fit(output_drivers, annual.output)
    given_up = np.full(output.current.shape, False)
    if not annual.value_added.is_positive:
        consumption = fit(consumption_drivers or output_drivers, annual.consumption)
        return Account(output - consumption, consumption), given_up

    single = (
        fit(output_drivers, annual.value_added) if np.any(annual.consumption) else output.copy()
    )
    if consumption_drivers is None:
        return Account(single, output - single), given_up

    consumption = fit(consumption_drivers, annual.consumption)
    value_added = output - consumption
    benchmarked = slice(len(annual.official))
    if (np.minimum(value_added.current, value_added.previous_prices)[benchmarked] <= 0).any():
        given_up[benchmarked] = True
        value_added.current[benchmarked] = single.current[benchmarked]
        value_added.previous_prices[benchmarked] = single.previous_prices[benchmarked]
    for year in range(benchmarked.stop, len(given_up)):
        given_up[year] = _extrapolate(value_added, output, consumption, year)
    return Account(value_added, output - value_added), given_up


def _extrapolate(value_added: Flow, output: Flow, consumption: Flow, year: int) -> np.ndarray:
    """Sets one year of `value_added`; a quarter wiped out keeps last year's margin."""
    base = value_added.base[year] = value_added.current[year - 1].sum()
    scale = (output.base[year] - base) / consumption.base[year] if consumption.base[year] else 0.0
    previous_prices = output.previous_prices[year] - scale * consumption.previous_prices[year]
    current = output.current[year] - scale * consumption.current[year]
    wiped_out = (previous_prices <= 0) | (current <= 0)
    margin = base / output.base[year]
    value_added.previous_prices[year] = np.where(
        wiped_out, margin * output.previous_prices[year], previous_prices
    )
    value_added.current[year] = np.where(wiped_out, margin * output.current[year], current)
    return wiped_out
