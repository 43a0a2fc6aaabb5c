"""Step 1: the state, and who publishes."""

import hashlib
from pathlib import PurePath

from flask import request

from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.app.workspace import SIMULATED
from regional_gdp.common.messages import InputError, RegionalGdpError
from regional_gdp.config.agency import LARGEST_LOGO
from regional_gdp.config.editing import ConfigFile, Keys
from regional_gdp.data.territories import STATES
from regional_gdp.data.text import fold, slug
from regional_gdp.reports.folder import write_files

_LOGO = ("agency", "logo")


def show() -> Page:
    work, agency = workspace(), None
    try:
        agency = work.file.config.agency if work.state else None
    except RegionalGdpError as error:  # another state can still be chosen
        tell(error.text, failed=True)
    states = sorted(STATES.values(), key=lambda state: fold(state.name))
    return page("state", states=states, agency=agency)


def act() -> str | None:
    work = workspace()
    if "state" in request.form or not work.state:
        if request.form.get("state") not in (*STATES, SIMULATED):
            raise InputError.saying("Choose a state.")
        work.choose(request.form["state"])
        return None
    changes: list[tuple[Keys, str | None]] = [
        (("agency", "name"), request.form["name"].strip() or None)
    ]
    if (logo := _kept_logo(work.file)) or "no_logo" in request.form:
        changes.append((_LOGO, logo))
    tell(work.save(*changes))
    return "/data"


def _kept_logo(file: ConfigFile) -> str | None:
    """Under a name of its own, so that a bad image does not replace a good one."""
    if not (upload := request.files.get("logo")):
        return None
    content = upload.read(LARGEST_LOGO + 1)
    kind = slug(PurePath(upload.filename or "").suffix)[:4] or "png"
    name = f"logo-{hashlib.sha256(content).hexdigest()[:8]}.{kind}"
    (path,) = write_files(file.path.parent, {name: content})
    try:
        file.with_value(_LOGO, name)
    except RegionalGdpError:
        path.unlink()
        raise
    return name


PAGES = [("/state", show, act)]
