"""The doubts about one series, in words."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.breaks import Shift, level_shifts
from regional_gdp.data.levels import levels_of
from regional_gdp.data.merging import LARGE_DISAGREEMENT, Merged
from regional_gdp.data.periods import MONTHS_IN, Period, period_starting
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.review.checks.report import Fault
from regional_gdp.review.checks.units import unit_changes

_LEAST_ZEROS = {"M": 3, "B": 2, "Q": 2, "Y": 2}
_USUAL_ZEROS = 0.25  # a season with more zeros than this is simply idle
_MONTHS_OPEN_TO_REVISION = 12


def faults_in(snapshot: Snapshot, need: Need, since: int) -> list[Fault]:
    """From the year `since` on."""
    series, merged = snapshot.get(*need), snapshot.merged(*need)
    if series is None or merged is None:
        return []
    levels = levels_of(series[series.index.year >= since - 3])
    units = unit_changes(levels)
    explained = {shift.period for shift in units}
    # Harvests and annual accounts really do move in steps.
    spec = snapshot.catalog.spec(need.series)
    moves_in_steps = merged.frequency == "Y" and (spec.kind == "flow" or spec.unit == "ha")
    shifts = [] if moves_in_steps else level_shifts(levels)
    faults = [
        *(_unit_change(need, shift) for shift in units),
        *(_break(need, s) for s in shifts if s.period not in explained),
    ]
    return [
        *(fault for fault in faults if fault.period.year >= since),
        *_zeros(need, merged, since),
        *_revision(need, snapshot, since),
    ]


def _fault(need: Need, kind: str, period: Period, text: Text) -> Fault:
    return Fault(text.en, text.pt, kind, need.series, territory=need.territory, period=period)


def _named(need: Need) -> str:
    return f"{need.series} ({need.territory})"


def _unit_change(need: Need, shift: Shift) -> Fault:
    factor = f"×{shift.ratio:.0f}" if shift.ratio > 1 else f"÷{1 / shift.ratio:.0f}"
    text = msg(
        "{series} jumps by about {factor} in {period}. Check the unit and the decimal mark.",
        series=_named(need),
        factor=factor,
        period=shift.period,
    )
    return _fault(need, "unit_change", shift.period, text)


def _break(need: Need, shift: Shift) -> Fault:
    text = msg(
        "{series} changes level in {period} ({size:+.0%}). Check whether its coverage or method "
        "changed.",
        series=_named(need),
        period=shift.period,
        size=shift.ratio - 1,
    )
    return _fault(need, "break", shift.period, text)


def _zeros(need: Need, merged: Merged, since: int) -> Iterator[Fault]:
    """Runs that follow a figure, in seasons that usually have one."""
    months, values = merged.points
    zero = values == 0
    edges = np.flatnonzero(np.diff(zero, prepend=False, append=False))
    for start, stop in edges.reshape(-1, 2):
        first, last = (period_starting(merged.frequency, months[at]) for at in (start, stop - 1))
        if not start or stop - start < _LEAST_ZEROS[merged.frequency] or last.year < since:
            continue
        alike = np.isin(months % 12, months[start:stop] % 12)
        alike[start:stop] = False
        alike[: zero.argmin()] = False  # before the series began
        if alike.any() and zero[alike].mean() <= _USUAL_ZEROS:
            text = msg(
                "{series} is zero from {first} to {last}. If the figures are missing, leave them "
                "blank.",
                series=_named(need),
                first=first,
                last=last,
            )
            yield _fault(need, "zeros", first, text)


def _revision(need: Need, snapshot: Snapshot, since: int) -> Iterator[Fault]:
    """Against the store's earlier version. Two files that disagree are told by the merge."""
    new, old = snapshot.merged(*need), snapshot.earlier and snapshot.earlier.merged(*need)
    if not new or not old or new.frequency != old.frequency:
        return
    months, ours, theirs = np.intersect1d(
        new.points.first_months, old.points.first_months, return_indices=True
    )
    end = old.points.first_months[-1] + MONTHS_IN[old.frequency]
    settled = months >= Period("Y", since).first_month
    settled &= months < end - _MONTHS_OPEN_TO_REVISION
    now, then = new.points.values[ours][settled], old.points.values[theirs][settled]
    if not len(now):
        return
    rebased = then
    if snapshot.catalog.spec(need.series).kind == "index" and then.all():
        rebased = then * np.median(now / then)
    # The floor keeps rates and balances near zero from looking far apart.
    gaps = np.abs(now - rebased) / np.maximum(np.abs(rebased), np.abs(now).mean() / 4 + 1e-300)
    if count := int((gaps > LARGE_DISAGREEMENT).sum()):
        worst = gaps.argmax()
        period = period_starting(new.frequency, months[settled][worst])
        text = msg(
            "{series} was revised by more than {limit:.0%} in {count} old period(s) since the "
            "version stored before, most in {period} ({old:.10g} -> {new:.10g}). Look for the "
            "publisher's note.",
            series=_named(need),
            limit=LARGE_DISAGREEMENT,
            count=count,
            period=period,
            old=then[worst],
            new=now[worst],
        )
        yield _fault(need, "revision", period, text)
