"""Step 5: the run's files, its release, and the earlier ones."""

import io
from collections.abc import Mapping
from urllib.parse import urlencode

from flask import abort, request, send_file

import regional_gdp as rg
from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.common.messages import msg
from regional_gdp.reports.outputs import run_files
from regional_gdp.reports.revisions import revisions_files
from regional_gdp.review.releases.shelf import Shelf

_CONTENTS = {
    "bulletin.docx": msg("The bulletin, to edit in Word"),
    "bulletin.html": msg("The bulletin, as a page"),
    "tables.xlsx": msg("The standard tables"),
    "methodology.docx": msg("The methodological note"),
    "dashboard.csv": msg("For Power BI, or a pivot table"),
}


def attachment(name: str, content: bytes) -> Page:
    return send_file(io.BytesIO(content), download_name=name, as_attachment=True)


def _served(files: Mapping[str, bytes | None], name: str) -> Page:
    """Only what a job has made, by its name: never a path on the disk."""
    if (content := files.get(name)) is None:
        abort(404)
    return (
        content if "open" in request.args and name.endswith(".html") else attachment(name, content)
    )


def _files() -> Mapping[str, bytes | None]:
    work = workspace()
    estimate = work.estimate()
    title = msg("Writing the files")
    return work.computed("files", title, lambda progress: run_files(estimate, work.language))


def _stored(name: str) -> rg.Release:
    return next((one for one in workspace().releases if one.name == name), None) or abort(404)


def show() -> Page:
    work = workspace()
    releases, faults = Shelf.of(work.file.config).contents()
    try:
        estimate, files = work.estimate(), [name for name, content in _files().items() if content]
    except rg.RegionalGdpError as error:  # earlier releases can still be had, and the hold undone
        estimate, files = None, []
        tell(error.text, failed=True)
    tell(*(fault.text for fault in faults), failed=True)
    name = request.form.get("name") or request.args.get("name")
    return page(
        "release",
        estimate=estimate,
        files=files,
        public=_CONTENTS,
        releases=releases,
        typed_name=name,
    )


def act() -> str:
    work, name = workspace(), request.form.get("name", "").strip() or None
    again = "/release?" + urlencode({"name": name or ""})
    if changed := work.hold != ("hold" in request.form):
        work.asked_hold = "hold" in request.form
    if request.form["action"] == "hold":
        return again
    if changed:
        tell(
            msg(
                "Nothing was stored: the option to hold had not been applied. It now is, so check "
                "the figures, then store the release."
            ),
            failed=True,
        )
        return again
    work.check_no_draft()
    stored = rg.release(
        work.file.config, work.snapshot(), name=name, language=work.language, hold=work.hold
    )
    assert isinstance(stored, rg.Release)
    tell(msg("Release {name} is stored in {path}.", name=stored.name, path=stored.path))
    return "/release"


def current_file(name: str) -> Page:
    return _served(_files(), name)


def stored_file(release: str, name: str) -> Page:
    return _served(_stored(release).outputs, name)


def revisions(old: str, new: str, name: str) -> Page:
    work, releases = workspace(), (_stored(old), _stored(new))
    files = work.jobs.result(
        tuple(one.path for one in releases),
        msg("Splitting the revisions by cause"),
        lambda progress: revisions_files(rg.revisions(*releases), work.language),
    )
    return _served(files, name)


PAGES = [
    ("/release", show, act),
    ("/release/current/<name>", current_file),
    ("/release/stored/<release>/<name>", stored_file),
    ("/release/revisions/<old>/<new>/<name>", revisions),
]
