"""A second opinion on GDP: what the other method makes of the same data."""

import json
from contextlib import suppress
from typing import NamedTuple

import pandas as pd

from regional_gdp.common import aside, cache
from regional_gdp.common.messages import RegionalGdpError
from regional_gdp.config import Config
from regional_gdp.config.files import load_config
from regional_gdp.config.methods import configs_for
from regional_gdp.data.classification import GDP
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.calibrated.activity import PAST_DRIFT
from regional_gdp.gdp.groups import as_state, fingerprint
from regional_gdp.gdp.last_quarter import default_last_quarter
from regional_gdp.gdp.pipeline import economies_of
from regional_gdp.gdp.replay.replays import code_version, gdp_yoy

_CACHE_SECTION = "cross-checks"


class CrossCheck(NamedTuple):
    method: str
    gdp: pd.DataFrame  # `current_prices` and `yoy`, on the quarters that both methods reach


def cross_check(config: Config, snapshot: Snapshot, quarters: pd.PeriodIndex) -> CrossCheck | None:
    """Without expert adjustments, X-13 or replays. None if the data cannot give it."""
    try:
        other = _other_method(config)
    except RegionalGdpError:
        return None
    figures = _by_state(other, snapshot).get(other.state, {})
    shared = quarters[quarters.astype(str).isin(figures)]
    if shared.empty:
        return None
    rows = [figures[str(quarter)] for quarter in shared]
    return CrossCheck(other.method, pd.DataFrame(rows, shared, ["current_prices", "yoy"], float))


def start_cross_check(config: Config, snapshot: Snapshot) -> None:
    """Has the second Python cache the calibrated one, which estimates all states, meanwhile."""
    with suppress(RegionalGdpError):
        other = _other_method(config)
        if other.method == "calibrated" and not cache.load(_CACHE_SECTION, _key(other, snapshot)):
            aside.ahead(_by_state, other, snapshot)


def _states(other: Config) -> list[str]:
    """The calibrated method gives all states at once, so they share one entry."""
    return list(STATES) if other.method == "calibrated" else [other.state]


def _key(other: Config, snapshot: Snapshot) -> str:
    return cache.key_of(*_states(other), fingerprint(other), snapshot.digest, code_version())


def _by_state(other: Config, snapshot: Snapshot) -> dict[str, dict[str, list[float | None]]]:
    key = _key(other, snapshot)
    stored = cache.load(_CACHE_SECTION, key)
    if stored is None:
        built = economies_of([as_state(other, state) for state in _states(other)], snapshot, None)
        by_state = {s: _figures(e, snapshot) for s, e in built.items() if isinstance(e, Economy)}
        stored = json.dumps(by_state).encode()
        cache.save(_CACHE_SECTION, key, stored)
    return json.loads(stored)


def _other_method(config: Config) -> Config:
    if config.method == "published":
        return configs_for(config.model_copy(update={"adjustments": ()}), "calibrated")[0]
    # A calibrated configuration no longer holds the published method's lists.
    built_in = load_config(config.state).model_copy(update={"tax_rates": config.tax_rates})
    return configs_for(built_in, "published")[0]


def _figures(economy: Economy, snapshot: Snapshot) -> dict[str, tuple[float, float | None]]:
    has_signals = any(c.pooled and c.term != PAST_DRIFT for c in economy.coefficients)
    if economy.config.method == "calibrated" and not has_signals:
        return {}  # as when one state's data were fetched
    last, yoy = default_last_quarter(economy, snapshot), gdp_yoy(economy)
    nominal = economy.account(GDP).value_added.current.ravel().tolist()
    return {
        str(quarter): (value, yoy.get(str(quarter)))
        for quarter, value in zip(economy.quarters, nominal, strict=True)
        if quarter <= last
    }
