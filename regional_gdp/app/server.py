"""The server: loopback only, with each step's pages."""

import secrets
import threading
from collections.abc import Callable
from typing import Any

from flask import Flask, redirect, request
from waitress import create_server
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from regional_gdp.app import data, method, release, review, state
from regional_gdp.app.guard import guard
from regional_gdp.app.jobs import StillWorkingError
from regional_gdp.app.pages import Page, add_page, page, workspace
from regional_gdp.app.workspace import Workspace
from regional_gdp.common.messages import InputError, RegionalGdpError, Text, msg

LARGEST_UPLOAD = 200 * 10**6  # bytes, of all the files sent at once


def create_app(work: Workspace, token: str, on_crash: Callable[[Exception], Text]) -> Flask:
    """`on_crash` records a fault of the program, and says where."""
    app = Flask(__name__, static_folder=None)
    app.config.update(WORKSPACE=work, MESSAGES=[], MAX_CONTENT_LENGTH=LARGEST_UPLOAD)
    app.config.update(ACTING=threading.Lock(), LAST_DONE={})
    guard(app, token, work.language)
    add_page(app, "/", lambda: redirect("/state", 303))
    add_page(app, "/stop", lambda: redirect("/state", 303), _stop)
    for step in (state, data, method, review, release):
        for path, *handlers in step.PAGES:
            add_page(app, path, *handlers)

    @app.errorhandler(Exception)
    def failed(error: Exception) -> Page:
        if isinstance(error, StillWorkingError):
            return page("working", messages=False, job=error.job, here=request.full_path), 202
        if isinstance(error, RegionalGdpError):
            text, status = error.text, 400
        elif isinstance(error, RequestEntityTooLarge):
            most = LARGEST_UPLOAD // 10**6
            text, status = msg("Send at most {most} MB at a time.", most=most), 413
        elif isinstance(error, HTTPException):
            text, status = (
                msg("There is no such page, or its form was cut short."),
                error.code or 400,
            )
        else:
            text, status = on_crash(error), 500
        return page("failure", failure=text), status

    return app


def _stop() -> str:
    workspace().jobs.stop()
    back = request.form.get("back", "")
    return back if back[:1] == "/" and back[1:2].isalpha() else "/state"


def listen(work: Workspace, port: int, on_crash: Callable[[Exception], Text]) -> tuple[Any, str]:
    """A server that is yet to `run`, and the address that lets a browser in."""
    token = secrets.token_urlsafe(24)
    app = create_app(work, token, on_crash)
    try:
        # A little over the limit still gets the app's own message.
        server: Any = create_server(
            app, host="127.0.0.1", port=port, threads=8, max_request_body_size=3 * LARGEST_UPLOAD
        )
    except OSError as error:
        raise InputError.saying(
            "Port {port} cannot be used ({reason}). Choose another with --port, or 0 for any.",
            port=port,
            reason=error.strerror,
        ) from None
    return server, f"http://127.0.0.1:{server.effective_port}/?token={token}"
