"""What all the app's pages share: their frame, their messages and their forms' round trip."""

from collections.abc import Callable, Hashable
from typing import Any

from flask import Flask, current_app, g, redirect, request
from flask.typing import ResponseReturnValue

from regional_gdp.app.workspace import SIMULATED, Workspace
from regional_gdp.common.messages import InputError, RegionalGdpError, Text, joined, msg, msg_in
from regional_gdp.reports.foundations.pages import render_page

STEPS = {
    "state": msg_in("step", "State"),
    "data": msg("Data"),
    "method": msg("Method"),
    "review": msg("Review"),
    "release": msg("Release"),
}
Page = ResponseReturnValue


def workspace() -> Workspace:
    return current_app.config["WORKSPACE"]


def tell(*texts: Text, failed: bool = False) -> None:
    """On the next page that is not one of progress."""
    if texts:
        current_app.config["MESSAGES"].append((joined(texts, "\n"), failed))


def frame(messages: bool = True) -> dict[str, Any]:
    """What puts a page inside the app: the steps, and the messages that are due."""
    due = current_app.config["MESSAGES"] if messages else []
    if due:
        current_app.config["MESSAGES"] = []
    step = request.path.split("/")[1]
    return {"steps": STEPS, "step": step, "work": workspace(), "messages": due}


def page(template: str, messages: bool = True, **context: object) -> bytes:
    """After a failure, a form shows again what was typed in it."""
    work, typed = workspace(), request.form if g.get("failed") else None
    return render_page(
        f"app/{template}.html",
        work.language,
        simulated=work.state == SIMULATED,
        typed=typed,
        **frame(messages),
        **context,
    )


def _once(act: Callable[[], str | None]) -> str | None:
    """A form acts only on what its page showed, and a double click acts as one."""
    work, seen = workspace(), request.form.get("seen")
    if not seen:
        return act()
    files = tuple(one.filename for _, one in request.files.items(multi=True))
    sent = request.full_path, tuple(request.form.items(multi=True)), files
    with current_app.config["ACTING"]:
        done: dict[Hashable, str | None] = current_app.config["LAST_DONE"]
        if seen == work.version() or seen == work.version(with_data=True):
            place = act()
            current_app.config["LAST_DONE"] = {(sent, work.version()): place}
            return place
        if (again := (sent, work.version())) in done:
            return done[again]
    raise InputError.saying(
        "The configuration or the data have changed since this page was opened, so nothing was "
        "done. Check them, then send the form again."
    )


def add_page(
    app: Flask, path: str, show: Callable[..., Page], act: Callable[[], str | None] | None = None
) -> None:
    """`act` handles the page's forms, and may return where to go next."""

    def view(**parts: str) -> Page:
        if not workspace().state and path != "/state":
            return redirect("/state", 303)
        if act is None or request.method != "POST":
            return show(**parts)
        try:
            return redirect(_once(act) or request.full_path.rstrip("?"), 303)
        except RegionalGdpError as error:
            g.failed = True
            tell(error.text, failed=True)
            return current_app.make_response(show(**parts)).get_data(), 400

    app.add_url_rule(path, path, view, methods=["GET", "POST"] if act else ["GET"])
