"""Missing reports, which must not read as a fall in spending. Rows are governments."""

import numpy as np

_YEAR = 12


def fill(reported: np.ndarray, guide: np.ndarray | None = None) -> np.ndarray:
    """A missing month is the same month of the year before, times the others' growth.

    Where no other reported, the growth is the government's own over its latest reports. Only
    months with no year before them are carried back from the year after, so a new report leaves
    earlier months alone. A `guide` gives the growth for items too erratic to give their own.
    """
    forward = _carry(reported, reported, guide)
    backward = _carry(forward[:, ::-1], reported[:, ::-1], None if guide is None else guide[::-1])
    return backward[:, ::-1]


def _carry(values: np.ndarray, reported: np.ndarray, guide: np.ndarray | None) -> np.ndarray:
    values = values.copy()
    now, before = reported[:, _YEAR:], reported[:, :-_YEAR]
    paired = ~np.isnan(now + before)
    for step in np.flatnonzero(np.isnan(values[:, _YEAR:]).any(axis=0)):
        for row in np.flatnonzero(np.isnan(values[:, step + _YEAR])):
            if guide is not None:
                growth = guide[step + _YEAR] / guide[step]
            elif (others := paired[:, step]).any():
                growth = now[others, step].sum() / before[others, step].sum()
            elif len(latest := np.flatnonzero(paired[row, :step])[-_YEAR:]):
                growth = now[row, latest].sum() / before[row, latest].sum()
            else:
                growth = 1.0
            values[row, step + _YEAR] = values[row, step] * growth
    return values
