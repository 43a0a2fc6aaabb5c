"""Step 2: what is at hand, what is late, and how to get more."""

from itertools import chain, islice
from pathlib import Path

from flask import redirect, request

import regional_gdp as rg
from regional_gdp.app import uploads
from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.app.release import attachment
from regional_gdp.app.workspace import Workspace
from regional_gdp.common.messages import (
    Progress,
    SourceUnavailableError,
    msg,
    no_progress,
)
from regional_gdp.data.fetching.outcomes import Outcome, failure_notes
from regional_gdp.data.near_names import near_name
from regional_gdp.data.observations import Input, Key
from regional_gdp.data.periods import Period, period_starting
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.review.checks.report import Report

_FETCH, _SERIES_LISTED = "fetch", 60


def show() -> Page:
    work = workspace()
    if work.jobs.has(_FETCH):
        return redirect("/data/fetch", 303)
    config = work.file.config

    def check(progress: Progress) -> tuple[Snapshot, Report]:
        snapshot = _at_hand(work, progress)
        return snapshot, rg.check(config, snapshot)

    snapshot, report = work.computed("check", msg("Reading the data"), check)
    files, catalog = _uploaded(work, snapshot), snapshot.catalog
    wanted = {
        row.series: ("." in row.series and catalog.in_words(row.series)) or row.description
        for row in sorted(report.series, key=lambda row: row.series)
    }
    unknown = {
        key.series: config.aliases.get(key.series) or near_name(key.series, wanted)
        for held in chain(*files.values())
        for key in held.observations.points
        if key.series not in wanted
        and not catalog.declares(key.series)
        and not key.series.startswith(f"{held.source}.")  # a publisher's, by its own code
    }
    lacking = (catalog.source(row.series) for row in report.series if row.missing or row.late)
    return page(
        "data",
        report=report,
        config=config,
        files=files,
        sources=dict.fromkeys(source for source in lacking if source and source.where),
        unknown=unknown,
        wanted=wanted,
        spans_of=_spans_of,
    )


def _spans_of(inputs: list[Input]) -> list[tuple[Key, list[Period]]]:
    every = chain.from_iterable(held.observations.points.items() for held in inputs)
    return [
        (key, [period_starting(key.frequency, points.first_months[end]) for end in (0, -1)])
        for key, points in islice(every, _SERIES_LISTED)
    ]


def _at_hand(work: Workspace, progress: Progress = no_progress) -> Snapshot:
    try:
        return work.snapshot(progress)
    except SourceUnavailableError:  # an empty store
        return Snapshot([])


def act() -> str | None:
    work, action = workspace(), request.form["action"]
    if action == "fetch" and work.uses_store and not work.offline:
        config, heavy = work.file.config, request.form.getlist("heavy")

        def fetch(progress: Progress) -> list[Outcome]:
            return rg.fetch(config, heavy=heavy, progress=progress)

        work.jobs.start(_FETCH, msg("Fetching"), fetch)
        return "/data/fetch"
    if action == "match":
        pairs = zip(*map(request.form.getlist, ("column", "series")), strict=False)
        tell(work.save(*((("aliases", column), series or None) for column, series in pairs)))
    elif action == "upload":
        _upload()
    elif action == "remove":
        _remove(request.form["name"])
    return None


def fetching() -> Page:
    jobs = workspace().jobs
    if jobs.has(_FETCH):
        outcomes: list[Outcome] = jobs.result(_FETCH, msg("Fetching"), lambda progress: [])
        jobs.forget(_FETCH)
        count = sum(outcome.status == "updated" for outcome in outcomes)
        tell(msg("Downloads that brought something new: {count}.", count=count))
        tell(*(note for note in failure_notes(outcomes) if note.warning), failed=True)
    return redirect("/data", 303)


def _upload() -> None:
    work = workspace()
    given = ((one.filename or "", one.read()) for one in request.files.getlist("files") if one)
    paths, warnings = uploads.keep(work.uploads, given)
    tell(*warnings, failed=True)
    if paths and work.uses_store:
        rg.import_files(paths)
    if paths:
        tell(msg("Files kept in {folder}: {count}.", folder=work.uploads, count=len(paths)))


def _remove(name: str) -> None:
    work = workspace()
    path = work.uploads / name
    if name not in _uploaded(work, _at_hand(work)):
        return  # as at a second click
    if path.exists():
        tell(uploads.set_aside(path))
    if work.uses_store:
        rg.forget_files([path])


def _uploaded(work: Workspace, snapshot: Snapshot) -> dict[str, list[Input]]:
    """By the file that was dropped in, which may be a zip of several."""
    files: dict[str, list[Input]] = {}
    for held in snapshot.inputs:
        if (path := Path(held.origin)).is_relative_to(work.uploads):
            files.setdefault(path.relative_to(work.uploads).parts[0], []).append(held)
    return dict(sorted(files.items()))


def template() -> Page:
    work = workspace()
    content = rg.series_template(work.file.config, _at_hand(work), language=work.language)
    return attachment(f"series-{work.state.lower()}.xlsx", content)


PAGES = [("/data", show, act), ("/data/fetch", fetching), ("/data/template", template)]
