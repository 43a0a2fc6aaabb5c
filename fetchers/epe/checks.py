"""Finds the months in which an edition of EPE's workbook has wrong figures for the states."""

from collections.abc import Iterable

import numpy as np

from regional_gdp.common.messages import Note, Text, msg
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES

from ..shared.sums import Totals

TOTAL = "electricity.total"
_TOLERANCE = 0.005
# In sound editions no more than a state or two moves by half from one month to the next.
_JUMP, _STATES_JUMPING = 1.5, 6
_LEAST_SHARE = 1e-4  # a tenth of the share of Roraima, the smallest


def drop_unbalanced(figures: Totals, file_name: str) -> list[Note]:
    """Leaves the states out of the months in which they do not add up to Brazil."""
    notes = []
    for series, months in figures.items():
        wrong = [period for period, values in months.items() if not _adds_up(values)]
        if _drop_states(months, wrong):
            reason = msg("they do not add up to Brazil")
            notes.append(_left_out(file_name, series, wrong, reason))
    return notes


def drop_misallocated(figures: Totals, file_name: str) -> list[Note]:
    """Leaves out years in which consumption was given to the wrong states of each region.

    Every total is right then. What shows is a month in which many states jump at once. The
    wrong side of the jump is the one where some state uses next to nothing; failing that,
    both go.
    """
    totals = figures.get(TOTAL, {})
    periods = sorted(p for p, values in totals.items() if any(map(values.get, STATES)))
    if len(periods) < 2:
        return []
    table = np.array([[totals[p].get(state, np.nan) for state in STATES] for p in periods])
    before, after = table[:-1], table[1:]
    jumps = (np.maximum(before, after) > _JUMP * np.minimum(before, after)).sum(axis=1)
    breaks = np.flatnonzero(jumps >= _STATES_JUMPING) + 1
    if not len(breaks):
        return []
    spans = np.split(np.arange(len(periods)), breaks)
    shares = table / np.nansum(table, axis=1, keepdims=True)
    impossible = [span for span in spans if (shares[span] < _LEAST_SHARE).any()]
    wrong = [periods[i] for span in impossible or spans for i in span]
    for months in figures.values():
        _drop_states(months, wrong)
    reason = msg(
        "they seem to be given to the wrong states (many jump at once in {when})",
        when=periods[breaks[-1]],
    )
    return [_left_out(file_name, "electricity", wrong, reason)]


def _adds_up(values: dict[str, float]) -> bool:
    if not values.get(BRAZIL):
        return True  # nothing to compare
    excess = sum(values.get(state, 0.0) for state in STATES) / values[BRAZIL] - 1
    return excess <= _TOLERANCE and (excess >= -_TOLERANCE or not STATES.keys() <= values.keys())


def _drop_states(months: dict[Period, dict[str, float]], periods: Iterable[Period]) -> bool:
    dropped = [months[p].pop(s, 0.0) for p in periods if p in months for s in STATES]
    return any(dropped)


def _left_out(file_name: str, series: str, periods: list[Period], reason: Text) -> Note:
    return msg(
        "{file_name}: the states' figures for {series} are left out in {count} months from {first} "
        "to {last}, as {reason}. Download another edition from EPE.",
        file_name=file_name,
        series=series,
        count=len(periods),
        first=min(periods),
        last=max(periods),
        reason=reason,
    ).as_note("left_out", series, warning=True)
