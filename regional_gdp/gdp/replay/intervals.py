"""An 80% interval around a year's growth, from the errors of earlier replays."""

from collections.abc import Mapping
from weakref import WeakKeyDictionary

import numpy as np

from regional_gdp.common.messages import Progress, no_progress
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.official import official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.groups import fingerprint
from regional_gdp.gdp.replay.replays import Replays, growth_of, replay
from regional_gdp.gdp.replay.years import DEFAULT_YEARS, usual_years

LEVEL = 0.8
_FEWEST_ERRORS = 3
# A state's few errors are eked out with those of all states, counted as this many years.
_POOLED_YEARS = 3

Errors = Mapping[str, Mapping[int, float]]  # of GDP's growth, by state and year
_REMEMBERED: WeakKeyDictionary[Snapshot, dict[tuple[str, range], Errors]] = WeakKeyDictionary()


def past_errors(config: Config, snapshot: Snapshot, progress: Progress = no_progress) -> Errors:
    """Of the last ten years that the snapshot can score. States that share a method share them."""
    years = usual_years(config, snapshot)[-DEFAULT_YEARS:]
    known, key = _REMEMBERED.setdefault(snapshot, {}), (fingerprint(config), years)
    if key not in known:
        known[key] = gdp_errors(replay(config, snapshot, years, progress), snapshot)
    return known[key]


def gdp_errors(replays: Replays, snapshot: Snapshot) -> Errors:
    errors: dict[str, dict[int, float]] = {}
    for state, by_year in replays.items():
        for year, replayed in by_year.items():
            gdp = official_table(snapshot, state, [GDP], "", range(year - 1, year + 1))
            official = growth_of(gdp.current[0], gdp.previous_prices[-1])
            if not replayed.failure and np.isfinite(official):
                errors.setdefault(state, {})[year] = replayed.growth(GDP) - official
    return errors


def half_width(errors: Errors, state: str, last_known_year: int) -> float:
    """Student's t times the root mean square of the last ten known errors; NaN with too few."""
    from scipy.special import stdtrit

    def squares(of: str) -> list[float]:
        known = errors.get(of, {}).items()
        return [e**2 for year, e in known if 0 <= last_known_year - year < DEFAULT_YEARS]

    own = squares(state)
    if len(errors) > 1 and (pooled := [square for other in errors for square in squares(other)]):
        own += [float(np.mean(pooled))] * _POOLED_YEARS
    if len(own) < _FEWEST_ERRORS:
        return np.nan
    return float(stdtrit(len(own), (1 + LEVEL) / 2) * np.sqrt(np.mean(own)))
