"""One series out of the several files that hold it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from regional_gdp.common.messages import Note, msg
from regional_gdp.data.observations import Points
from regional_gdp.data.periods import MONTHS_IN, Frequency, period_starting
from regional_gdp.data.source import Kind

LARGE_DISAGREEMENT, _SMALL_DISAGREEMENT = 0.05, 0.001
_LINK_PERIODS = 12
_ROUNDING = 1e-6


class Part(NamedTuple):
    """A series as one file has it."""

    origin: str
    frequency: Frequency
    points: Points
    retrieved: str = ""  # the day it came into the store, if it is from there

    @property
    def end(self) -> int:
        return int(self.points.first_months[-1]) + MONTHS_IN[self.frequency]


class Merged(NamedTuple):
    frequency: Frequency
    points: Points
    origins: tuple[str, ...]
    notes: tuple[Note, ...]


def in_order(parts: Iterable[Part]) -> list[Part]:
    """The one that reaches latest comes first (of equals, the last given). Its copies go."""
    ordered = sorted(parts, key=lambda part: part.end)[::-1]
    return ordered[:1] + [other for other in ordered[1:] if not _repeats(other, ordered[0])]


def merge(series: str, territory: str, parts: list[Part], kind: Kind) -> Merged:
    """The first part wins, and the rest fill its gaps."""
    if len(parts) == 1:
        return Merged(parts[0].frequency, parts[0].points, (parts[0].origin,), ())
    winner, *others = parts
    origins, notes = [winner.origin], []
    subject = f"{series} ({territory})"
    for other in others:
        if other.frequency != winner.frequency:
            if {other.frequency, winner.frequency} != {"M", "Q"}:
                notes.append(_other_frequency(subject, winner, other))
                continue
            quarterly_winner, other = _in_quarters(winner, kind), _in_quarters(other, kind)
            if np.isin(other.points.first_months, quarterly_winner.points.first_months).all():
                continue
            winner = quarterly_winner
        months, values = winner.points
        common, ours, theirs = np.intersect1d(
            months, other.points.first_months, return_indices=True
        )
        extra = ~np.isin(other.points.first_months, months)
        their_values = other.points.values
        if kind == "index" and len(common):
            link = values[ours[:_LINK_PERIODS]].sum() / their_values[theirs[:_LINK_PERIODS]].sum()
            their_values = their_values * link
        notes += _disagreement(subject, winner, other, common, values[ours], their_values[theirs])
        if not extra.any():
            continue
        if kind == "index" and not len(common):
            notes.append(_no_overlap(subject, winner, other))
        months = np.concatenate([months, other.points.first_months[extra]])
        values = np.concatenate([values, their_values[extra]])
        order = np.argsort(months)
        winner = Part(winner.origin, winner.frequency, Points(months[order], values[order]))
        origins.append(other.origin)
    return Merged(winner.frequency, winner.points, tuple(origins), tuple(notes))


def _repeats(other: Part, winner: Part) -> bool:
    """As two editions do in the years that neither has revised."""
    (months, values), (their_months, theirs) = winner.points, other.points
    start = months.searchsorted(their_months[0])
    span = slice(start, start + len(theirs))
    return (
        other.frequency == winner.frequency
        and other.retrieved >= winner.retrieved  # else it may be known at a date when that is not
        and months[span].tobytes() == their_months.tobytes()
        and bool((np.abs(values[span] - theirs) <= _ROUNDING * np.abs(theirs)).all())
    )


def _in_quarters(part: Part, kind: Kind) -> Part:
    if part.frequency == "Q":
        return part
    starts, position, count = np.unique(
        part.points.first_months // 3 * 3, return_inverse=True, return_counts=True
    )
    totals = np.bincount(position, part.points.values) / (1 if kind == "flow" else 3)
    return Part(part.origin, "Q", Points(starts[count == 3], totals[count == 3]))


def _disagreement(
    subject: str, winner: Part, other: Part, months: np.ndarray, a: np.ndarray, b: np.ndarray
) -> list[Note]:
    if not len(months):
        return []
    # The floor keeps rates and balances near zero from looking far apart.
    size = np.maximum(np.maximum(np.abs(a), np.abs(b)), max(np.abs(a).mean() / 4, 1e-300))
    gaps = np.abs(a - b) / size
    large = bool(gaps.max() > LARGE_DISAGREEMENT)
    least = LARGE_DISAGREEMENT if large else _SMALL_DISAGREEMENT
    count, worst = int((gaps > least).sum()), int(gaps.argmax())
    if not count:
        return []
    text = msg(
        "{subject}: {origin} and {other_origin} differ by more than {percent:g}% in {count} of "
        "{total} periods, most in {period} ({value:.6g} against {other_value:.6g}). The first is "
        "used.",
        subject=subject,
        origin=winner.origin,
        other_origin=other.origin,
        percent=100 * least,
        count=count,
        total=len(months),
        period=period_starting(winner.frequency, months[worst]),
        value=a[worst],
        other_value=b[worst],
    )
    # Of two that end together, only their order said which to use.
    return [text.as_note("disagreement", subject, warning=large or winner.end == other.end)]


def _other_frequency(subject: str, winner: Part, other: Part) -> Note:
    return msg(
        "{subject}: {origin} is left out, as its periods are of another length than those of "
        "{other_origin}. Give one of the two series another name.",
        subject=subject,
        origin=other.origin,
        other_origin=winner.origin,
    ).as_note("disagreement", subject, warning=True)


def _no_overlap(subject: str, winner: Part, other: Part) -> Note:
    return msg(
        "{subject}: {origin} and {other_origin} share no period, so they are taken to have the "
        "same base. Check that they do.",
        subject=subject,
        origin=winner.origin,
        other_origin=other.origin,
    ).as_note("splice", subject, warning=True)
