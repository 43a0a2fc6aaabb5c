"""What was revised in the inputs and the settings, and the record of all releases."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from regional_gdp.common.formats import span
from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import GDP, TOTALS
from regional_gdp.data.snapshot import ANY_STATE, covers
from regional_gdp.data.source import Catalog
from regional_gdp.data.territories import BRAZIL
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.revisions.names import NAMES
from regional_gdp.reports.revisions.view import RECENT, View, quarter_labels
from regional_gdp.review.releases.changes import SeriesChange
from regional_gdp.review.releases.revising import RATES

MOST_ROWS, _MOST_RELEASES = 15, 8  # on a page; the workbook has them all


def source_changes(view: View) -> list[SeriesChange]:
    """Outside Contas Regionais: the state's and Brazil's first, and the largest first."""
    near = (view.revisions.new.manifest.state, BRAZIL, ANY_STATE)
    return sorted(
        (change for change in view.revisions.series if not covers("scr", change.series)),
        key=lambda one: (one.territory not in near, -abs(np.nan_to_num(one.largest)), -one.added),
    )


def series(view: View, changes: Sequence[SeriesChange]) -> Table:
    return series_table(view.say, view.revisions.new.snapshot.catalog, changes)


def series_table(
    say: Wording, catalog: Catalog, changes: Sequence[SeriesChange], notes: Sequence[str] = ()
) -> Table:
    periods, largest = say("Periods"), say("Largest revision")
    columns = [
        Column(say("Series")),
        Column(say("Source")),
        Column(say("Revised"), 0, group=periods),
        Column(say("New"), 0, group=periods),
        Column(say("Withdrawn"), 0, group=periods),
        Column(say("Span"), group=periods, flush_right=True),
        Column("%", 2, True, largest),
        Column(say("In"), group=largest, flush_right=True),
    ]
    rows: list[list[Cell]] = [
        [
            f"{one.series} ({one.territory})",
            source.publisher if (source := catalog.source(one.series)) else "",
            *(one.revised, one.added, one.removed, span(one.first, one.last)),
            *((one.largest, one.largest_in) if one.largest_in else (None, None)),
        ]
        for one in changes
    ]
    return Table(say("Series with new or revised data"), columns, rows, notes=notes)


def settings(view: View, most: int | None = None) -> Table:
    say = view.say
    headings = say("Setting"), say("Before"), say("After")
    changes = sorted(view.revisions.settings, key=lambda one: one.setting.startswith("activities"))
    rows = [[one.setting, in_words(one.old), in_words(one.new)] for one in changes[:most]]
    title = say("Settings that changed")
    return Table(title, list(map(Column, headings)), rows)


def triangle(view: View, measure: str, whole: bool = False) -> Table:
    table, names, say = view.revisions.triangle(measure), NAMES[measure], view.say
    if not whole:
        table = table.iloc[-RECENT:, -_MOST_RELEASES:]
    columns = [Column(name, 2, group=say("Release")) for name in table.columns]
    cells = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    return Table(
        say(
            "Revision triangle. {activity}: {measure}",
            activity=view.label(GDP),
            measure=names.title,
        ),
        [Column(say("Quarter")), *columns],
        [[label, *row] for label, row in zip(quarter_labels(table.index), cells, strict=True)],
        "%",
    )


def summary(view: View) -> Table:
    say, found = view.say, view.revisions.summary.set_index(["activity", "measure"])
    headings = (
        say("Quarters"),
        say("Mean"),
        say(msg_in("revision", "Mean absolute")),
    )
    columns = [
        Column(
            heading, decimals, heading == headings[1], NAMES[rate].sheet.in_language(view.language)
        )
        for rate in RATES
        for heading, decimals in zip(headings, (0, 2, 2), strict=True)
    ]
    return Table(
        say("Revision from the first estimate to the latest"),
        [Column(say("Activity")), *columns],
        [[view.label(row), *(x for rate in RATES for x in found.loc[row, rate])] for row in TOTALS],
        say("Percentage points"),
        [say("Quarters released more than once, the first time before their Contas Regionais.")],
        bold=[TOTALS.index(GDP)],
    )


def differences(view: View, measure: str) -> Table:
    """Each activity's, over all the quarters compared."""
    say, table, names = view.say, view.revisions.table, NAMES[measure]
    rows: list[list[Cell]] = []
    for row, own in table[table.measure == measure].groupby("activity", sort=False):
        sizes = own.change.abs()
        worst = own.iloc[sizes.argmax()]
        when = quarter_labels(own.quarter)[sizes.argmax()] if worst.change else None
        rows.append([view.label(str(row)), len(own), sizes.mean(), worst.change, when])
    largest = say("Largest revision")
    columns = [
        Column(say("Activity")),
        Column(say("Quarters"), 0),
        Column(say(msg_in("revision", "Mean absolute")), names.decimals),
        Column(say("Revision"), names.decimals, True, largest),
        Column(say("In"), group=largest, flush_right=True),
    ]
    title = say("Revisions over the whole series: {measure}", measure=names.title)
    return Table(title, columns, rows, say(names.unit))


def in_words(value: Any) -> str:
    if isinstance(value, Mapping):
        given = (f"{k} = {in_words(v)}" for k, v in value.items() if k != "proxy" and _is_set(k, v))
        inside = ", ".join(given)
        return value.get("proxy", "") + (f"({inside})" if inside else "")
    if isinstance(value, list):
        return "; ".join(map(in_words, value)) or "–"
    if isinstance(value, bool):
        return str(value).lower()
    return "–" if value in (None, "") else str(value)


def _is_set(key: str, value: Any) -> bool:
    """A growth of zero is a choice; any other empty value is a default."""
    return bool(value) or (key in ("yoy", "change") and value is not None)
