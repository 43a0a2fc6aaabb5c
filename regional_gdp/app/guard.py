"""Only the browser that was given the token, on this machine, and from the app's own pages."""

from hmac import compare_digest

from flask import Flask, Response, redirect, request
from werkzeug.wrappers import Response as Reply

from regional_gdp.common.messages import Language, Text, msg

_HEADERS = {
    # The pages have no scripts, and load nothing from anywhere.
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; "
        "frame-src 'self'; frame-ancestors 'self'; base-uri 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, token: str, language: Language) -> None:
    def refused(why: Text) -> Response:
        return Response(why.in_language(language), 403, mimetype="text/plain")

    def is_token(given: str | None) -> bool:
        return compare_digest((given or "").encode(), token.encode())

    @app.before_request
    def check() -> Reply | None:
        port, host = request.environ["SERVER_PORT"], request.headers.get("Host", "")
        # Browsers send a host's cookies to all of its ports, and leave port 80 unsaid.
        cookie, ending = f"regional-gdp-{port}", "" if port == "80" else f":{port}"
        if host not in (f"127.0.0.1{ending}", f"localhost{ending}"):
            return refused(msg("This app answers only at the address that it printed."))
        from_elsewhere = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
        if from_elsewhere or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            return refused(msg("This app does not answer pages of other sites."))
        if is_token(request.cookies.get(cookie)):
            return None
        if not is_token(request.args.get("token")):
            return refused(msg("Open the whole address that the app printed when it started."))
        entered = redirect("/", 303)
        entered.set_cookie(cookie, token, httponly=True, samesite="Strict")
        return entered

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
