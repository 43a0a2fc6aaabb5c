"""The demo's simulated state, as the statistical offices would have published it."""

import hashlib
from collections.abc import Mapping
from importlib import resources

import numpy as np
import pandas as pd

from regional_gdp.config import Config
from regional_gdp.config.files import parse_config
from regional_gdp.data.classification import SECTORS, SPLITS, finest
from regional_gdp.data.observations import Input, observations_of
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL

from .simulation import CONSUMER_PRICES, MONTHS, ORE_PRICE, Activity, measured, simulate

LAST_OFFICIAL_YEAR = "2022"
LAST_MONTH = "2025-06"
_CONSUMPTION_TO_VALUE_ADDED = 0.8
_BRAZIL_TO_STATE = 27

Series = dict[str, pd.Series]


def example() -> tuple[Config, Snapshot]:
    text = (resources.files(__package__) / "example.toml").read_text(encoding="utf-8")
    config = parse_config(text, "example.toml")
    observations = observations_of(published([config.state]))
    values = b"".join(points.values.tobytes() for points in observations.points.values())
    checksum = hashlib.sha256(values).hexdigest()
    return config, Snapshot([Input("simulated data", checksum, "simulation", observations)])


def published(states: list[str], seed: int = 1) -> dict[tuple[str, str], pd.Series]:
    """Every series by name and territory. Brazil is these states and others like them."""
    random = np.random.default_rng(seed)
    economies = [simulate(random) for _ in range(max(len(states), _BRAZIL_TO_STATE))]
    by_territory = {BRAZIL: _national_accounts(economies) | _prices()}
    for state, economy in zip(states, economies, strict=False):
        by_territory[state] = _regional_accounts(economy) | _surveys(economy, random)
    return {(n, where): s for where, series in by_territory.items() for n, s in series.items()}


def _values(parts: list[Activity]) -> tuple[np.ndarray, np.ndarray]:
    """At current and at previous-year prices, by year and month. The first year is its own base."""
    volume = np.array([part.volume.to_numpy() for part in parts]).reshape(len(parts), -1, 12)
    current = volume * np.array([part.price.to_numpy() for part in parts]).reshape(volume.shape)
    price = current.sum(axis=2, keepdims=True) / volume.sum(axis=2, keepdims=True)
    before = np.concatenate([price[:, :1], price[:, :-1]], axis=1)
    return current.sum(axis=0), (volume * before).sum(axis=0)


def _chained(parts: list[Activity]) -> np.ndarray:
    current, constant = _values(parts)
    deflators = np.cumprod(current.sum(axis=1) / constant.sum(axis=1))
    return constant / np.concatenate([[1.0], deflators[:-1]])[:, None]


def _members(economy: Mapping[str, Activity], total: str) -> list[Activity]:
    return [part for name, part in economy.items() if set(finest([name])) <= set(finest([total]))]


def _summed(monthly: np.ndarray, frequency: str) -> pd.Series:
    months = 12 if frequency == "Y" else 3
    return pd.Series(monthly.reshape(-1, months).sum(axis=1), MONTHS[::months].asfreq(frequency))


def _regional_accounts(economy: Mapping[str, Activity]) -> Series:
    everything = list(economy.values())
    series = {
        "scr.gdp.current": _summed(_values(everything)[0], "Y"),
        "scr.gdp.volume": _summed(_chained(everything), "Y"),
    }
    factors = {
        "value_added": 1,
        "consumption": _CONSUMPTION_TO_VALUE_ADDED,
        "output": 1 + _CONSUMPTION_TO_VALUE_ADDED,
    }
    for name in economy.keys() - {"taxes"}:
        current, constant = (_summed(values, "Y") for values in _values([economy[name]]))
        for item, factor in factors.items():
            series[f"scr.{name}.{item}.current"] = factor * current
            series[f"scr.{name}.{item}.previous_prices"] = factor * constant.iloc[1:]
    return {name: series[name][:LAST_OFFICIAL_YEAR] for name in sorted(series)}


def _national_accounts(economies: list[dict[str, Activity]]) -> Series:
    names = [name for name in economies[0] if name not in SPLITS["agriculture"]]
    groups = {n: [p for e in economies for p in _members(e, n)] for n in (*names, *SECTORS)}
    groups["value_added"] = [part for sector in SECTORS for part in groups[sector]]
    groups["gdp"] = groups["value_added"] + groups["taxes"]
    series = {}
    for name, parts in groups.items():
        volume = _summed(_chained(parts), "Q")
        series[f"cnt.{name}.volume"] = 100 * volume / volume.iloc[:4].mean()
        series[f"cnt.{name}.current"] = _summed(_values(parts)[0], "Q")
    return {name: values[:LAST_MONTH] for name, values in series.items()}


def _prices() -> Series:
    series = {
        "ipca.index": 100 * CONSUMER_PRICES,
        "usd.rate": 2 * CONSUMER_PRICES,
        "commodity.iron_ore": 60 * ORE_PRICE / CONSUMER_PRICES,
    }
    return {name: pd.Series(values, MONTHS)[:LAST_MONTH] for name, values in series.items()}


def _surveys(economy: Mapping[str, Activity], random: np.random.Generator) -> Series:
    """Uneven, as real data are: one starts late, two end early, and one has a hole."""

    def survey(name: str, error: float = 0.01) -> pd.Series:
        return measured(economy[name].volume, random, error)

    retail, harvest = survey("trade"), survey("crops").to_numpy()
    payroll = survey("public_administration") * CONSUMER_PRICES * np.where(MONTHS.month == 12, 2, 1)
    overall = pd.Series(_chained(list(economy.values())).ravel(), MONTHS)
    monthly = {
        "pim.extractive": survey("mining"),
        "pim.manufacturing": survey("manufacturing"),
        "electricity.total": survey("utilities"),
        "electricity.consumers.residential": survey("real_estate", 0.002),
        "cement.consumption": survey("construction", 0.02)[:"2025-02"],
        "pmc.volume": retail,
        "pmc.revenue": retail * economy["trade"].price,
        "fuel.diesel": survey("transport").drop(pd.Period("2018-05")),
        "pms.volume": survey("other_services")["2011":],
        "spending.personnel": payroll,
        "ibcr": measured(overall, random, 0.008),
    }
    return {name: values[:LAST_MONTH] for name, values in monthly.items()} | {
        "slaughter.cattle": _summed(survey("livestock").to_numpy(), "Q")[:"2025Q1"],
        "crops.quantity.coffee": _summed(harvest, "Y"),
        # In R$ thousand; coffee is about half of the crops' output.
        "crops.value.coffee": _summed(900 * harvest * economy["crops"].price.to_numpy(), "Y")[
            :"2024"
        ],
    }
