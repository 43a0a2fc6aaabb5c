"""An 80% interval around a year's or a quarter's growth, from the errors of earlier replays."""

from collections.abc import Collection, Mapping
from weakref import WeakKeyDictionary

import numpy as np

from regional_gdp.common.messages import Note, Progress, Text, msg, no_progress
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.official import official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.groups import fingerprint
from regional_gdp.gdp.labels import METHODS
from regional_gdp.gdp.replay.replays import Replayed, Replays, growth_of, replay
from regional_gdp.gdp.replay.years import DEFAULT_YEARS, usual_years

LEVEL = 0.8
_FEWEST_ERRORS = 3
_LARGE_NOMINAL_ERROR = 5  # per cent, on average: about a year of inflation
# A state's few errors are eked out with those of all states, counted as this many years.
_POOLED_YEARS = 3
# What a replay on today's national accounts leaves out: the root mean square revision of Brazil's
# annual growth since its first release, in points, over 2013-2023 (benchmarks/accuracy.py).
NATIONAL_REVISION = 0.44

Errors = Mapping[str, Mapping[int, float]]  # of GDP's growth, by state and year
_REMEMBERED: WeakKeyDictionary[Snapshot, dict[tuple[str, range], Replays]] = WeakKeyDictionary()


def past_replays(config: Config, snapshot: Snapshot, progress: Progress = no_progress) -> Replays:
    """Of the last ten years that the snapshot can score. States that share a method share them."""
    years = usual_years(config, snapshot)[-DEFAULT_YEARS:]
    known, key = _REMEMBERED.setdefault(snapshot, {}), (fingerprint(config), years)
    if key not in known:
        known[key] = replay(config, snapshot, years, progress)
    return known[key]


def past_nominal_errors(config: Config, snapshot: Snapshot) -> dict[int, float]:
    """Of the state's annual GDP at current prices, in per cent, by year."""
    errors = {}
    for year, replayed in past_replays(config, snapshot).get(config.state, {}).items():
        (official,) = official_table(
            snapshot, config.state, [GDP], "", range(year, year + 1)
        ).current
        if not replayed.failure and official > 0:
            errors[year] = 100 * (replayed.values[GDP][2] / official - 1)
    return errors


def nominal_doubt(config: Config, snapshot: Snapshot) -> Note | None:
    sizes = {year: abs(error) for year, error in past_nominal_errors(config, snapshot).items()}
    if len(sizes) < _FEWEST_ERRORS or (mean := np.mean([*sizes.values()])) < _LARGE_NOMINAL_ERROR:
        return None
    return msg(
        "GDP at current prices is uncertain after Contas Regionais end: in replays of "
        "{first}–{last}, the {method} method missed the year's by {mean:.1f}% on average, and by "
        "{most:.1f}% at most.",
        first=min(sizes),
        last=max(sizes),
        method=Text(config.method, METHODS[config.method].pt),
        mean=float(mean),
        most=float(max(sizes.values())),
    ).as_note("nominal_error", GDP, warning=True)


def gdp_errors(replays: Replays, snapshot: Snapshot) -> Errors:
    errors: dict[str, dict[int, float]] = {}
    for state, by_year in replays.items():
        for year, replayed in by_year.items():
            gdp = official_table(snapshot, state, [GDP], "", range(year - 1, year + 1))
            official = growth_of(gdp.current[0], gdp.previous_prices[-1])
            if not replayed.failure and np.isfinite(official):
                errors.setdefault(state, {})[year] = replayed.growth(GDP) - official
    return errors


def half_width(
    errors: Errors, state: str, last_known_year: int, late_years: Collection[int] = ()
) -> float:
    """Student's t times the root mean square of the last ten known errors; NaN with too few."""

    def squares(of: str) -> list[float]:
        known = errors.get(of, {}).items()
        return [
            e**2 + _unseen_variance(year in late_years)
            for year, e in known
            if 0 <= last_known_year - year < DEFAULT_YEARS
        ]

    own = squares(state)
    if len(errors) > 1 and (pooled := [square for other in errors for square in squares(other)]):
        own += [float(np.mean(pooled))] * _POOLED_YEARS
    return _margin(own)


def quarter_half_width(
    replays: Mapping[int, Replayed], benchmarked: Mapping[str, float], last_known_year: int
) -> float:
    """From how far the quarters of one state's last ten known years moved when benchmarked.

    A year's quarters err together, so they count as one error. They are those of the year's
    replay: a replay of each quarter would cost a run four times as much.
    """
    squares = []
    for year, replayed in replays.items():
        quarters = [f"{year}Q{quarter}" for quarter in range(1, 5)]
        errors = [replayed.yoy.get(q, np.nan) - benchmarked.get(q, np.nan) for q in quarters]
        if 0 <= last_known_year - year < DEFAULT_YEARS and np.isfinite(errors).all():
            squares.append(
                float(np.mean(np.square(errors))) + _unseen_variance(replayed.late_vintage)
            )
    return _margin(squares)


def _unseen_variance(late_vintage: bool) -> float:
    return NATIONAL_REVISION**2 if late_vintage else 0.0


def _margin(squares: list[float]) -> float:
    from scipy.special import stdtrit

    if len(squares) < _FEWEST_ERRORS:
        return np.nan
    return float(stdtrit(len(squares), (1 + LEVEL) / 2) * np.sqrt(np.mean(squares)))
