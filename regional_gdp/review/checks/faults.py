"""The doubts about one series, in words."""

from collections.abc import Iterator

import numpy as np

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


def _fault(need: Need, kind: str, period: Period, en: str, pt: str) -> Fault:
    name = f"{need.series} ({need.territory})"
    return Fault(
        f"{name} {en}", f"{name} {pt}", kind, need.series, territory=need.territory, period=period
    )


def _unit_change(need: Need, shift: Shift) -> Fault:
    factor = f"×{shift.ratio:.0f}" if shift.ratio > 1 else f"÷{1 / shift.ratio:.0f}"
    en = f"jumps by about {factor} in {shift.period}. Check the unit and the decimal mark."
    pt = f"salta cerca de {factor} em {shift.period}. Confira a unidade e o separador decimal."
    return _fault(need, "unit_change", shift.period, en, pt)


def _break(need: Need, shift: Shift) -> Fault:
    size = f"{shift.ratio - 1:+.0%}"
    en = f"changes level in {shift.period} ({size}). Check whether its coverage or method changed."
    pt = f"muda de nível em {shift.period} ({size}). Confira se a cobertura ou o método mudou."
    return _fault(need, "break", shift.period, en, pt)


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
            en = f"is zero from {first} to {last}. If the figures are missing, leave them blank."
            pt = f"é zero de {first} a {last}. Se os dados faltam, deixe-os em branco."
            yield _fault(need, "zeros", first, en, pt)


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
        worst, limit = gaps.argmax(), f"{LARGE_DISAGREEMENT:.0%}"
        period = period_starting(new.frequency, months[settled][worst])
        change = f"{then[worst]:.10g} -> {now[worst]:.10g}"
        en = (
            f"was revised by more than {limit} in {count} old period(s) since the version stored "
            f"before, most in {period} ({change}). Look for the publisher's note."
        )
        pt = (
            f"foi revista em mais de {limit} em {count} período(s) antigo(s) desde a versão "
            f"anterior, sobretudo em {period} ({change.replace('.', ',')}). Consulte a fonte."
        )
        yield _fault(need, "revision", period, en, pt)
