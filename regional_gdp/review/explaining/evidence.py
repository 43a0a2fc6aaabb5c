"""What a figure rests on: proxies, the observations that they read, and the files of those."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.classification import GDP, SPLITS, TAXES, VALUE_ADDED, coarsest
from regional_gdp.data.periods import MONTHS_IN, period_starting
from regional_gdp.data.service import Need
from regional_gdp.gdp.calibrated.activity import CALIBRATED
from regional_gdp.indicators.choices import Choice
from regional_gdp.indicators.joining import NO_PROXY, on_grid
from regional_gdp.review.explaining.place import Place

_USED = msg("used")
_IN_BASE = msg("used only in the base year")
_SIGNAL = msg("enters the calibrated indicator")
_NOT_NEEDED = msg("not needed: an earlier one has the quarter")
_NO_WEIGHT = msg("not used: it carries no weight here")
_LACKS_QUARTER = msg("not used: it lacks this quarter")
_LACKS_GROWTH = msg("not used: it lacks the quarter to grow from")


@dataclass(frozen=True)
class ProxyUse:
    label: str
    used: bool  # in the quarter, or in its base year
    verdict: Text
    values: tuple[float, ...]  # in the Trace's quarters
    needs: tuple[Need, ...]


@dataclass(frozen=True)
class Trace:
    """One list of proxies, in the base year's four quarters and then in the one explained."""

    role: str
    quarters: pd.PeriodIndex
    indicator: tuple[float, ...]  # the proxies, joined
    projected: bool  # no proxy has the quarter
    proxies: tuple[ProxyUse, ...]


@dataclass(frozen=True)
class Observed:
    series: str
    territory: str
    values: dict[str, float]  # by period
    origins: tuple[str, ...]


def traces(place: Place) -> tuple[Trace, ...]:
    economy = place.economy
    if component := economy.components.get(place.row):
        return tuple(_trace(place, choice) for choice in component.choices.values())
    if place.row == GDP and economy.consumer_prices and economy.config.follows_ipca:
        return (_trace(place, economy.consumer_prices),)
    return ()


def _trace(place: Place, choice: Choice) -> Trace:
    quarters = place.economy.quarters
    positions = [*range(4 * place.base_row, 4 * place.base_row + 4), 4 * place.at[0] + place.at[1]]
    *in_base, chosen = choice.joined.choice[positions].tolist()
    calibrated = choice.candidates[0].label == CALIBRATED and len(choice.candidates) > 1
    uses = []
    for number, candidate in enumerate(choice.candidates):
        indicator, why = candidate.indicator, candidate.why_not
        values = on_grid(indicator.values if indicator else np.nan, quarters)[positions]
        if why is not None:
            verdict = msg("not used: {why}", why=why)
        elif number == chosen:
            verdict = _USED
        elif number in in_base:
            verdict = _IN_BASE
        elif calibrated and not np.isnan(values).all():
            verdict = _SIGNAL if _has_weight(place, choice, number) else _NO_WEIGHT
        elif chosen != NO_PROXY and number > chosen and not calibrated:
            verdict = _NOT_NEEDED
        else:
            verdict = _LACKS_QUARTER if np.isnan(values[-1]) else _LACKS_GROWTH
        if verdict == _SIGNAL and np.isnan(values[-1]):
            verdict = _IN_BASE
        used = verdict in (_USED, _IN_BASE, _SIGNAL)
        needs = () if calibrated and not number else candidate.used  # those of its signals
        uses.append(ProxyUse(candidate.label, used, verdict, (*values.tolist(),), needs))
    joined = tuple(choice.joined.values[positions].tolist())
    return Trace(choice.role, quarters[positions], joined, chosen == NO_PROXY, tuple(uses))


def _has_weight(place: Place, choice: Choice, number: int) -> bool:
    """The fitted indicator, which comes first, lists the series of all that count."""
    candidate = choice.candidates[number]
    key = (place.row, choice.role, candidate.label)
    zero = any(c[:3] == key and c.value == 0 for c in place.economy.coefficients)
    return not zero and set(candidate.used) <= set(choice.candidates[0].used)


def observations(place: Place, found: Iterable[Trace]) -> tuple[Observed, ...]:
    needs = [need for trace in found for use in trace.proxies if use.used for need in use.needs]
    read = (_observed(place, need) for need in dict.fromkeys([*needs, *_benchmarks(place)]))
    return tuple(observed for observed in read if observed)


def _benchmarks(place: Place) -> Iterator[Need]:
    config = place.economy.config
    if place.row in (GDP, TAXES, VALUE_ADDED):
        names = ["gdp.current", "gdp.volume"] if place.row != VALUE_ADDED else []
        names += ["value_added.current"] if place.row != GDP else []
    else:
        parts = coarsest(p for n in place.economy.rows[place.row] for p in config.includes(n))
        wholes = [whole for whole, split in SPLITS.items() if set(split) & set(parts)]
        names = [
            f"{part}.value_added.{prices}"
            for part in (*parts, *wholes)
            for prices in ("current", "previous_prices")
        ]
    return (Need(f"scr.{name}", config.state) for name in names)


def _observed(place: Place, need: Need) -> Observed | None:
    """The quarter and its base year. An annual series adds the last benchmark year, whose values
    weigh its products; a series that has ended shows its last figure.
    """
    if (merged := place.estimate.snapshot.merged(*need)) is None:
        return None
    months, values = merged.points
    start, years = 3 * place.quarter.ordinal, months // 12 + 1970
    begun = months < start + 3
    wanted = (years == place.base_year) | begun & (months + MONTHS_IN[merged.frequency] > start)
    if merged.frequency == "Y":
        wanted |= begun & (years == place.economy.benchmark_years[-1])
    if not wanted.any():
        wanted[np.flatnonzero(begun)[-1:]] = True
    periods = (str(period_starting(merged.frequency, month)) for month in months[wanted])
    by_period = dict(zip(periods, values[wanted].tolist(), strict=True))
    return Observed(*need, by_period, merged.origins) if by_period else None
