"""How far each state's proxy has parted from all states'. Arrays are state × year × quarter."""

import numpy as np

FEWEST_STATES = 5  # with fewer, their mean says little of Brazil
WIDEST_STEP = 0.7
USUAL_YEARS = 8


def quarterly_gap(
    values: np.ndarray, sizes: np.ndarray, benchmarked: slice
) -> tuple[np.ndarray, np.ndarray]:
    """The cumulative log gap, and where it rests on data.

    `sizes` weigh the states in each year. Without data the gap stands still, but for the seasonal
    pattern that it had in the `benchmarked` years.
    """
    return _cumulated(_from_mean(_steps(values), sizes[..., None]), benchmarked)


def local_gap(
    values: np.ndarray, model: np.ndarray, part: float, annual: bool, benchmarked: slice
) -> tuple[np.ndarray, np.ndarray]:
    """The same for one state, year × quarter, with the model in place of the other states."""
    if annual:
        steps = np.diff(np.log(values.sum(axis=1) / model.sum(axis=1)), prepend=np.nan)
        gaps = np.outer(np.clip(steps, -WIDEST_STEP, WIDEST_STEP), [1, 0, 0, 0])[None]
        return part * np.nan_to_num(gaps).cumsum().reshape(-1, 4), np.isfinite(gaps[0])
    levels, measured = _cumulated(_steps(values[None]) - _steps(model[None]), benchmarked)
    return part * levels[0], measured[0]


def harvest_gap(
    values: np.ndarray, sizes: np.ndarray, part: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The same for a proxy with one figure a year, which is `part` of each state's activity."""
    steps = np.diff(np.log(values.sum(axis=2)), prepend=np.nan)
    return _annual_gap(np.clip(steps, -WIDEST_STEP, WIDEST_STEP) * part[:, None], sizes)


def contribution_gap(added: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The same from what is `added` to the activity in each state and year, as a share of it."""
    return _annual_gap(np.log1p(np.clip(added, *np.expm1([-WIDEST_STEP, WIDEST_STEP]))), sizes)


def _annual_gap(steps: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    gaps = _from_mean(steps, sizes)
    levels = np.nan_to_num(gaps).cumsum(axis=1)
    return np.repeat(levels[..., None], 4, axis=2), np.repeat(
        np.isfinite(gaps)[..., None], 4, axis=2
    )


def cumulative_growth(values: np.ndarray) -> np.ndarray:
    """Logs that start at zero, and stand still where there are no data."""
    steps = np.diff(np.log(values).reshape(len(values), -1), prepend=np.nan)
    return np.nan_to_num(steps).cumsum(axis=1).reshape(values.shape)


def _steps(values: np.ndarray) -> np.ndarray:
    steps = np.diff(np.log(values).reshape(len(values), -1), prepend=np.nan)
    return np.clip(steps, -WIDEST_STEP, WIDEST_STEP).reshape(values.shape)


def _cumulated(gaps: np.ndarray, benchmarked: slice) -> tuple[np.ndarray, np.ndarray]:
    measured = np.isfinite(gaps)
    filled = np.where(measured, gaps, _pattern(gaps[:, benchmarked])[:, None])
    return filled.reshape(len(gaps), -1).cumsum(axis=1).reshape(gaps.shape), measured


def _from_mean(growth: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    has = np.isfinite(growth)
    weights = np.where(has, sizes, 0)
    enough = (has.sum(axis=0) >= FEWEST_STATES) & (weights.sum(axis=0) > 0)
    return growth - np.nansum(weights * growth, axis=0) / np.where(
        enough, weights.sum(axis=0), np.nan
    )


def _pattern(gaps: np.ndarray) -> np.ndarray:
    whole_years = gaps - gaps.mean(axis=2, keepdims=True)
    return recent_mean(whole_years)


def recent_mean(table: np.ndarray) -> np.ndarray:
    """By state and quarter, over its last years with data; zero with none."""
    has = np.isfinite(table)
    recent = has & (has[:, ::-1].cumsum(axis=1)[:, ::-1] <= USUAL_YEARS)
    return table.sum(axis=1, where=recent) / np.maximum(recent.sum(axis=1), 1)
