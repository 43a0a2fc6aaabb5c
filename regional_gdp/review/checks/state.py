"""Checks one state's configuration against the data at hand. Nothing is fetched."""

from collections.abc import Iterator, Sequence
from datetime import date

from regional_gdp.common.messages import Note, SourceUnavailableError, msg
from regional_gdp.config import Config
from regional_gdp.data.breaks import can_find_breaks
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import volume_indices
from regional_gdp.gdp.last_quarter import published_quarters
from regional_gdp.gdp.needs import needs_of
from regional_gdp.gdp.notes.gathering import remarks, series_used
from regional_gdp.gdp.notes.unused_files import unused_files
from regional_gdp.gdp.pipeline import economy_of
from regional_gdp.gdp.table import quarterly_table
from regional_gdp.review.checks.coverage import (
    activity_statuses,
    idle_proxies,
    lacking,
    stale_series,
)
from regional_gdp.review.checks.faults import faults_in
from regional_gdp.review.checks.priorities import ranked
from regional_gdp.review.checks.report import Report
from regional_gdp.review.checks.series import official_weights, series_statuses
from regional_gdp.review.ranking import unmeasured

NO_BREAK_SEARCH = msg(
    "Level breaks were not looked for: the package `ruptures` is not installed."
).as_note("not_checked", warning=True)


def check_state(config: Config, snapshot: Snapshot, today: date | None = None) -> Report:
    """Missing data are findings; only a bad configuration or file raises."""
    needs = needs_of(config)
    series = _at_hand(needs, snapshot)
    economy = quarter = obstacle = None
    notes: list[Note] = []
    try:
        economy = economy_of(config, snapshot, None)
    except SourceUnavailableError as error:
        obstacle = error.text
    else:
        shown = published_quarters(economy, snapshot, None)
        quarter = economy.quarters[shown][-1]
        notes += [*unused_files([economy], snapshot), *remarks(economy, snapshot, shown)]
        series += series_used(economy, snapshot, shown)
    series = sorted(set(series))
    notes += [*snapshot.notes, *_from_readers(needs, series, snapshot)]
    if not can_find_breaks():
        notes.append(NO_BREAK_SEARCH)
    notes += [fault for need in series for fault in faults_in(snapshot, need, config.start - 1)]
    warnings = tuple(note for note in dict.fromkeys(notes) if note.warning)
    stale = tuple(stale_series(needs, snapshot, today or date.today()))
    activities = tuple(activity_statuses(economy, quarter)) if economy else ()
    weights = {one.activity: one.weight for one in activities} or official_weights(config, snapshot)
    statuses = series_statuses(config, snapshot, weights, stale)
    items = tuple(map(unmeasured, warnings))
    if economy:
        figures = quarterly_table(economy, shown, volume_indices(economy, shown), {})
        unadjusted = Estimate(figures, warnings, {}, economy, snapshot, shown)
        items = ranked(unadjusted, activities, statuses, warnings)
    return Report(
        obstacle,
        quarter,
        economy.benchmark_years[-1] if economy else None,
        activities,
        tuple(idle_proxies(config, snapshot, economy)),
        lacking(needs, snapshot),
        stale,
        warnings,
        statuses,
        items,
        config,
        snapshot.catalog,
    )


def _at_hand(needs: Sequence[Need], snapshot: Snapshot) -> list[Need]:
    """A need names a family only if no series has that very name."""
    return [
        Need(name, need.territory)
        for need in needs
        for name in ([need.series] if snapshot.merged(*need) else snapshot.names(*need))
    ]


def _from_readers(
    needs: Sequence[Need], series: Sequence[Need], snapshot: Snapshot
) -> Iterator[Note]:
    """Also of a file that another supersedes: its owner should know that it is defective."""
    for held in snapshot.inputs:
        for note in held.observations.notes:
            if not note.subject or any(need.is_touched_by(note) for need in needs):
                yield note
    for need in series:
        yield from snapshot.notes_on(*need)
