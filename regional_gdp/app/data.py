"""Step 2: what is at hand, what is late, and how to get more."""

import re
import tempfile
from pathlib import Path

from flask import redirect, request

import regional_gdp as rg
from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.app.release import attachment
from regional_gdp.app.workspace import Workspace
from regional_gdp.common.messages import (
    InputError,
    Progress,
    SourceUnavailableError,
    msg,
    no_progress,
)
from regional_gdp.data.fetching.outcomes import Outcome, failure_notes
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.near_names import near_name
from regional_gdp.data.observations import Input, Key
from regional_gdp.data.periods import Period, period_starting
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.reports.folder import write_files
from regional_gdp.review.checks.report import Report

_FETCH, _SERIES_LISTED = "fetch", 60
_NOT_IN_NAMES = re.compile(r'[\x00-\x1f<>:"|?*]|^[.~ ]+')


def show() -> Page:
    work = workspace()
    if work.jobs.has(_FETCH):
        return redirect("/data/fetch", 303)
    config = work.file.config

    def check(progress: Progress) -> tuple[Snapshot, Report]:
        snapshot = _at_hand(work, progress)
        return snapshot, rg.check(config, snapshot)

    snapshot, report = work.computed("check", msg("Reading the data"), check)
    uploads = str(work.uploads)
    files = [held for held in snapshot.inputs if held.origin.startswith(uploads)]
    wanted = {
        row.series: snapshot.catalog.in_words(row.series) or row.description
        for row in sorted(report.series, key=lambda row: row.series)
    }
    unknown = {
        key.series: config.aliases.get(key.series) or near_name(key.series, wanted)
        for held in files
        for key in held.observations.points
        if key.series not in wanted and not snapshot.catalog.declares(key.series)
    }
    return page(
        "data",
        report=report,
        config=config,
        files={held.origin[len(uploads) + 1 :]: held for held in files},
        unknown=unknown,
        wanted=wanted,
        spans_of=_spans_of,
    )


def _spans_of(held: Input) -> list[tuple[Key, list[Period]]]:
    return [
        (key, [period_starting(key.frequency, points.first_months[end]) for end in (0, -1)])
        for key, points in list(held.observations.points.items())[:_SERIES_LISTED]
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
    """Read first in a scratch folder: if one is refused, no earlier file has been replaced."""
    work = workspace()
    files = {_safe(one.filename or ""): one.read() for one in request.files.getlist("files") if one}
    if not files:
        raise InputError.saying("Choose one or more files first.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            load_files(write_files(Path(scratch), files))
        except InputError as error:
            texts = (text.replace(scratch, "") for text in (error.text.en, error.text.pt))
            raise InputError(*(re.sub(r"(^|\s)[/\\]", r"\1", text) for text in texts)) from None
    paths = write_files(work.uploads, files)
    if work.uses_store:
        rg.import_files(paths)
    tell(msg("Files kept in {folder}: {count}.", folder=work.uploads, count=len(paths)))


def _safe(name: str) -> str:
    """Only the last part of what the browser calls it, fit for any system."""
    return _NOT_IN_NAMES.sub("_", re.split(r"[/\\]", name)[-1])[-120:].rstrip(". ") or "_"


def template() -> Page:
    work = workspace()
    content = rg.series_template(work.file.config, _at_hand(work), language=work.language)
    return attachment(f"series-{work.state.lower()}.xlsx", content)


PAGES = [("/data", show, act), ("/data/fetch", fetching), ("/data/template", template)]
