"""The past as it would have been estimated: a year, on 31 March of the next."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, field
from datetime import date
from functools import cache as once
from pathlib import Path

import numpy as np
import pandas as pd

from regional_gdp.common import cache, plugins
from regional_gdp.common.messages import Progress, RegionalGdpError, no_progress
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP, SPLITS, coarsest, finest
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.accounts.economy import Economy, rows_of
from regional_gdp.gdp.groups import as_state, fingerprint
from regional_gdp.gdp.indices import chained_stretches
from regional_gdp.gdp.pipeline import economies_of
from regional_gdp.gdp.replay.kept_choices import KeptChoices
from regional_gdp.indicators.joining import on_grid
from regional_gdp.methods.rates import year_on_year

_CACHE_SECTION = "replays"
_FEWEST_QUARTERS = 3  # for a proxy's growth to stand for its year's


@dataclass(frozen=True)
class Replayed:
    """One state's year."""

    # By row: the year before, the year at that year's prices, and the year at current prices.
    values: dict[str, list[float]]
    # By activity: each candidate's label, position and own growth in per cent.
    proxies: dict[str, list[tuple[str, int, float]]]
    last_benchmark_year: int
    failure: tuple[str, str] | None = None  # in English and Portuguese
    yoy: dict[str, float] = field(default_factory=dict)  # see `gdp_yoy`
    late_vintage: bool = False  # of the national accounts: the workbook of the day was not at hand

    def growth(self, row: str) -> float:
        return growth_of(*self.values[row][:2])


Replays = dict[str, dict[int, Replayed]]  # by state and year


def late_vintage_years(replays: Replays) -> set[int]:
    return {year for years in replays.values() for year, one in years.items() if one.late_vintage}


def growth_of(base: float, constant: float) -> float:
    return 100 * (constant / base - 1) if base > 0 and constant > 0 else np.nan


def replay_day(year: int) -> date:
    return date(year + 1, 3, 31)


def replay(
    config: Config,
    snapshot: Snapshot,
    years: Iterable[int],
    progress: Progress = no_progress,
) -> Replays:
    years = list(years)
    replays: Replays = {}
    for done, year in enumerate(years):
        progress(config.method, done, len(years))
        past = snapshot.as_of(replay_day(year))
        for state, replayed in replay_year(config, past, year).items():
            replays.setdefault(state, {})[year] = replayed
    return replays


def replay_year(config: Config, past: Snapshot, year: int) -> dict[str, Replayed]:
    """Under the calibrated method it holds every state, as all are estimated together.

    Expert adjustments are left out: they may have been made with hindsight.
    """
    config = config.model_copy(update={"adjustments": ()})
    key = cache.key_of(fingerprint(config), past.digest, str(year), code_version())
    stored = cache.load(_CACHE_SECTION, key)
    if stored is None:
        found = _estimate_year(config, past, year)
        stored = json.dumps({state: astuple(one) for state, one in found.items()}).encode()
        cache.save(_CACHE_SECTION, key, stored)
    return {state: Replayed(*fields) for state, fields in json.loads(stored).items()}


@once
def code_version() -> str:
    return cache.code_version(Path(__file__).parents[2], plugins.modules("proxies"))


def _estimate_year(config: Config, past: Snapshot, year: int) -> dict[str, Replayed]:
    states = STATES if config.method == "calibrated" else [config.state]
    kept = KeptChoices(cache.key_of(config.state, past.digest, str(year), code_version()))
    economies = economies_of(
        [as_state(config, state) for state in states],
        past,
        pd.Period(year=year, quarter=4, freq="Q"),
        kept.choose,
    )
    kept.save()
    return {
        state: Replayed({}, {}, 0, astuple(built.text))
        if isinstance(built, RegionalGdpError)
        else _summary(built, year, late_vintage=not past.has_true_vintage)
        for state, built in economies.items()
    }


def scored_rows(config: Config) -> dict[str, tuple[str, ...]]:
    """The published rows, and any total that is the finest figure in some editions."""
    rows = rows_of(config)
    for whole, split in SPLITS.items():
        parts = tuple(
            n for n, a in config.activities.items() if set(finest(a.includes)) <= set(split)
        )
        if coarsest(part for name in parts for part in config.includes(name)) == (whole,):
            rows.setdefault(whole, parts)
    return rows


def _summary(economy: Economy, year: int, late_vintage: bool) -> Replayed:
    at = economy.grid.row(year)
    own = {}
    for name, component in economy.components.items():
        flow = component.account.value_added
        own[name] = np.array(
            [flow.base[at], flow.previous_prices[at].sum(), flow.current[at].sum()]
        )
    values = {
        row: np.sum([own[name] for name in names], axis=0).tolist()
        for row, names in scored_rows(economy.config).items()
    }
    proxies = {name: list(_candidates(economy, name, at)) for name in economy.components}
    return Replayed(
        values,
        proxies,
        economy.benchmark_years[-1],
        yoy=gdp_yoy(economy),
        late_vintage=late_vintage,
    )


def gdp_yoy(economy: Economy) -> dict[str, float]:
    """GDP's growth on the year before, in every quarter that has one, such as '2020Q1'."""
    table = year_on_year(chained_stretches(economy.account(GDP).value_added))
    return {
        f"{year}Q{quarter}": rate
        for year, rates in zip(economy.grid.years, table.tolist(), strict=True)
        for quarter, rate in enumerate(rates, 1)
        if math.isfinite(rate)
    }


def _candidates(economy: Economy, name: str, at: int) -> Iterator[tuple[str, int, float]]:
    for position, candidate in enumerate(economy.components[name].choices["volume"].candidates):
        if candidate.indicator is not None:
            table = on_grid(candidate.indicator.values, economy.quarters).reshape(-1, 4)
            before, now = table[at - 1], table[at]
            both = np.isfinite(before + now)
            if both.sum() >= _FEWEST_QUARTERS:
                yield candidate.label, position + 1, growth_of(before[both].sum(), now[both].sum())
