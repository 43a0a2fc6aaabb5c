"""Adjust one pandas series, or many."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError

from regional_gdp.common.messages import InputError, Note, Text
from regional_gdp.data.classification import TOTALS, activity_name
from regional_gdp.seasonal import notes
from regional_gdp.seasonal.batch import Job, fit_all
from regional_gdp.seasonal.options import Method, SeasonalOptions
from regional_gdp.seasonal.results import Adjustment, Fit, Stretch


def seasonally_adjust(series: pd.Series, method: Method = "x11", **options: Any) -> Adjustment:
    """Remove seasonal and calendar effects from a series on a quarterly or monthly PeriodIndex.

    `options` are the fields of `SeasonalOptions`; `totals` has no effect on a lone series.
    Missing values at either end stay missing.
    The result's `method` is the one really used, and its `notes` say why if it is another.
    """
    chosen = _checked_options(method=method, **options)
    _, gap = _last_stretch(series)
    if gap is not None:
        raise InputError.saying(
            "The series has no value for {gap}, and seasonal adjustment needs an unbroken series. "
            "Fill the gap, or start at {start}.",
            gap=gap,
            start=gap + 1,
        )
    name = "" if series.name is None else str(series.name)
    done = _adjust({name: series}, chosen, None, activity_name)[name]
    return _noting(done, notes.NO_PARTS) if chosen.totals == "indirect" else done


def adjust_all(
    series: Mapping[str, pd.Series],
    options: SeasonalOptions,
    state: str | None = None,
    name_of: Callable[[str], Text] = activity_name,
    known: Collection[str] = (),
) -> dict[str, Adjustment]:
    """Adjust each series directly, on its last unbroken stretch; earlier periods are left empty.

    `state` adds its own holidays to the national ones when working days are counted. Notes that
    hold for many series, or for none, are told once, with the last series that they concern.
    `name_of` says what the notes call a series. `options` may also name those that are `known`.
    """
    done = _adjust(series, options, state, name_of)
    sharing: dict[tuple[str, ...], list[str]] = {}
    for name, adjustment in done.items():
        if adjustment.diagnostics.dropped and adjustment.method != "none":
            sharing.setdefault(adjustment.diagnostics.dropped, []).append(name)
    for effects, (*others, name) in sharing.items():
        note = notes.about(name_of(name), notes.dropped(effects, len(others)))
        done[name] = _noting(done[name], note)
    known = dict.fromkeys([*known, *done])
    for name in options.series:
        if done and name not in known:
            last = next(reversed(done))
            done[last] = _noting(done[last], notes.unknown_series(name, known))
    return done


def _adjust(
    series: Mapping[str, pd.Series],
    options: SeasonalOptions,
    state: str | None,
    name_of: Callable[[str], Text],
) -> dict[str, Adjustment]:
    jobs, gaps = {}, {}
    for name, values in series.items():
        own = options.for_series(name)
        stretch, gaps[name] = _last_stretch(values)
        if own.method == "none":  # nothing is estimated, so a gap costs nothing
            known = values.dropna()
            stretch, gaps[name] = Stretch(_numbers(known), known.index), None
        jobs[name] = Job(stretch, own, total=name in TOTALS)
    return {
        name: _laid_out(name_of(name), series[name], jobs[name].stretch, fit, gaps[name])
        for name, fit in zip(jobs, fit_all(list(jobs.values()), state), strict=True)
    }


def _laid_out(
    name: Text, series: pd.Series, stretch: Stretch, fit: Fit, gap: pd.Period | None
) -> Adjustment:
    positions = series.index.get_indexer(stretch.periods)
    adjusted, factors = np.full((2, len(series)), np.nan)
    adjusted[positions], factors[positions] = fit.remove_from(stretch.values), fit.factors
    told = fit.notes if gap is None else (notes.gap(gap), *fit.notes)
    told += notes.if_negative(stretch.values, adjusted)
    return Adjustment(
        adjusted=pd.Series(adjusted, series.index, name=series.name),
        factors=pd.Series(factors, series.index, name=series.name),
        multiplicative=fit.multiplicative,
        method=fit.method,
        notes=tuple(notes.about(name, note) for note in told),
        diagnostics=fit.diagnostics,
    )


def _noting(adjustment: Adjustment, note: Note) -> Adjustment:
    return replace(adjustment, notes=(*adjustment.notes, note))


def _last_stretch(series: pd.Series) -> tuple[Stretch, pd.Period | None]:
    """The last run of consecutive values and, if there are values before it, the gap between."""
    _check_index(series)
    values, ordinals = _numbers(series), series.index.asi8
    known = np.flatnonzero(np.isfinite(values))
    known = known[np.argsort(ordinals[known])]
    breaks = np.flatnonzero(np.diff(ordinals[known]) > 1)
    kept = known[breaks[-1] + 1 :] if len(breaks) else known
    stretch = Stretch(values[kept], series.index[kept])
    return stretch, stretch.periods[0] - 1 if len(breaks) else None


def _check_index(series: pd.Series) -> None:
    index = series.index if isinstance(series, pd.Series) else None
    if not isinstance(index, pd.PeriodIndex) or index.freqstr not in ("Q-DEC", "M"):
        raise InputError.saying(
            "Seasonal adjustment needs a pandas Series on a PeriodIndex of calendar quarters or "
            "months. For one indexed by dates, use series.to_period('Q') or series.to_period('M')."
        )
    if index.hasnans:
        raise InputError.saying("The series has a row without a period. Date it or remove it.")
    if index.has_duplicates:
        period = index[index.duplicated()][0]
        raise InputError.saying(
            "The series has {period} more than once. Keep one value for each period.", period=period
        )


def _numbers(series: pd.Series) -> np.ndarray:
    values = pd.to_numeric(series, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    if (unreadable := np.flatnonzero(np.isnan(values) & series.notna().to_numpy())).size:
        period, text = series.index[unreadable[0]], series.iloc[unreadable[0]]
        raise InputError.saying(
            "The series has {text!r} for {period}. Replace it with a number.",
            text=text,
            period=period,
        )
    return values


def _checked_options(**options: Any) -> SeasonalOptions:
    try:
        return SeasonalOptions(**options)
    except ValidationError as error:
        problem = error.errors()[0]
        if isinstance(cause := problem.get("ctx", {}).get("error"), InputError):
            raise cause from None
        given = f"{problem['loc'][0]}={problem['input']!r}"
        expected = problem.get("ctx", {}).get("expected")
        if problem["type"] == "extra_forbidden":
            expected = ", ".join(SeasonalOptions.model_fields)
        if expected is None:
            raise InputError.saying(
                "Seasonal adjustment does not accept {given} ({reason}).",
                given=given,
                reason=problem["msg"],
            ) from None
        choices = expected.replace(" or ", ", ")
        raise InputError.saying(
            "Seasonal adjustment does not accept {given}. Use one of: {choices}.",
            given=given,
            choices=choices,
        ) from None
