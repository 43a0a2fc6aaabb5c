"""Step 1: the state, and who publishes."""

import hashlib
from pathlib import PurePath

from flask import request

from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.app.workspace import SIMULATED
from regional_gdp.common.messages import InputError, RegionalGdpError, msg
from regional_gdp.config.agency import LARGEST_LOGO
from regional_gdp.config.editing import ConfigFile
from regional_gdp.data.territories import STATES
from regional_gdp.data.text import fold, slug
from regional_gdp.reports.folder import write_files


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
    file = work.file.with_value(("agency", "name"), request.form["name"].strip() or None)
    _with_logo(file).save()
    tell(msg("Saved in {path}.", path=file.path))
    return "/data"


def _with_logo(file: ConfigFile) -> ConfigFile:
    """Under a name of its own, so that a bad image does not replace a good one."""
    upload = request.files.get("logo")
    if not upload:
        return file.with_value(("agency", "logo"), None) if "no_logo" in request.form else file
    content = upload.read(LARGEST_LOGO + 1)
    kind = slug(PurePath(upload.filename or "").suffix)[:4] or "png"
    name = f"logo-{hashlib.sha256(content).hexdigest()[:8]}.{kind}"
    (path,) = write_files(file.path.parent, {name: content})
    try:
        return file.with_value(("agency", "logo"), name)
    except RegionalGdpError:
        path.unlink()
        raise


PAGES = [("/state", show, act)]
