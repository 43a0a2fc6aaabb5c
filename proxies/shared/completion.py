"""Fills the quarters that some of a basket's parts lack, from the growth of the others."""

import numpy as np

_YEAR = 4


def completed(values: np.ndarray, weights: np.ndarray, last_fitted: int) -> np.ndarray:
    """`values` is part × year × quarter, with NaN where a part has no data.

    A missing quarter is the part's own a year away, moved by the year-on-year growth of the rest,
    so the basket keeps its level and its seasons. Only parts that have a whole year by position
    `last_fitted` are carried backwards: a newer one must not revise the past.
    """
    filled = _carried_forward(values, weights)
    established = np.isfinite(values[:, : max(last_fitted + 1, 0)]).all(axis=2).any(axis=1)
    if established.any():
        backwards = filled[established, ::-1, ::-1]
        filled[established] = _carried_forward(backwards, weights[established])[:, ::-1, ::-1]
    return filled


def _carried_forward(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    filled = values.copy()
    scale = np.ones(len(values))
    absence = np.zeros(len(values), dtype=int)
    gaps = ~np.isfinite(values).all(axis=2)
    for year in range(1, values.shape[1]):
        base = filled[:, year - 1].mean(axis=1)
        started = np.isfinite(base)
        if not (absence.any() or gaps[started, year].any()):  # most years: nothing to fill
            filled[:, year] *= scale[:, None]
            continue
        for quarter in range(_YEAR):
            own, before = values[:, year, quarter], filled[:, year - 1, quarter]
            present = started & np.isfinite(own)
            steady = present & (absence < _YEAR)
            expected = before
            if steady.any():
                shares = (weights / base)[steady]
                expected = before * (shares @ (own * scale)[steady]) / (shares @ before[steady])
                # After a long absence a part's own level would come back as a step.
                scale = np.where(present & ~steady, expected / own, scale)
            filled[:, year, quarter] = np.where(started & ~present, expected, own * scale)
            absence = np.where(started & ~present, absence + 1, 0)
    return filled
