"""A real HTTP server on this machine, to stand in for a service."""

import json
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit

from regional_gdp.common.messages import RegionalGdpError
from regional_gdp.data.fetching.http import Http
from regional_gdp.data.fetching.settings import NetworkSettings
from regional_gdp.data.snapshot import Snapshot


@dataclass(frozen=True)
class Request:
    method: str
    path: str  # decoded, without the query
    query: dict[str, str]
    json: object
    headers: Message
    target: str  # path and query as they were sent
    form: tuple[tuple[str, str], ...] = ()  # a posted form's fields, read as Latin-1


class Loopback:
    """`handler(request)` gives (status, body[, headers]), or None to hang up.

    A body is bytes, text, anything JSON can hold, or an iterator of bytes sent as they come.
    A Content-Length above the body's own makes a reply that is cut short.
    """

    def __init__(self, handler, tls=None):
        self.handler, self.tls = handler, tls
        self.requests, self.errors = [], []

    def __enter__(self):
        self._server = _Server(("127.0.0.1", 0), _Exchange)
        self._server.loopback = self
        self.url = f"{'https' if self.tls else 'http'}://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
        if self.errors:  # a broken fake must not pass for a service that is down
            raise self.errors[0]


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def finish_request(self, request, address):
        with suppress(OSError):  # the client hung up, or refused the certificate
            if tls := self.loopback.tls:
                request = tls.wrap_socket(request, server_side=True)
            with request:
                super().finish_request(request, address)


class _Exchange(BaseHTTPRequestHandler):
    def do_GET(self):
        loopback, parts = self.server.loopback, urlsplit(self.path)
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        query = dict(parse_qsl(parts.query, keep_blank_values=True))
        is_form = "urlencoded" in self.headers.get("Content-Type", "")
        form = tuple(parse_qsl(sent.decode(), encoding="latin-1")) if is_form else ()
        body = json.loads(sent) if sent and not is_form else None
        path = unquote(parts.path)
        request = Request(self.command, path, query, body, self.headers, self.path, form)
        loopback.requests.append(request)
        try:
            answer = loopback.handler(request)
        except Exception as error:
            loopback.errors.append(error)
            answer = 400, repr(error)
        if answer is not None:
            self._send(*answer)

    do_POST = do_CONNECT = do_GET

    def _send(self, status, body, headers=None):
        usual = {}
        if not isinstance(body, bytes | str | Iterator):
            body, usual["Content-Type"] = json.dumps(body, ensure_ascii=False), "application/json"
        if not isinstance(body, Iterator):
            body = body.encode() if isinstance(body, str) else body
            body, usual["Content-Length"] = [body], len(body)
        self.send_response(status)
        for name, value in (usual | {k.title(): v for k, v in (headers or {}).items()}).items():
            self.send_header(name, str(value))
        self.end_headers()
        for chunk in body:
            self.wfile.write(chunk)

    def log_message(self, *_):
        pass


def in_turn(*answers):
    """A handler that gives these answers in order, then repeats the last. Each may be a handler."""
    waiting = list(answers)

    def handler(request):
        answer = waiting.pop(0) if len(waiting) > 1 else waiting[0]
        return answer(request) if callable(answer) else answer

    return handler


def http_for(source, server, **settings):
    """Every base URL is `server.url/<name>`. It never sleeps: `.slept` lists the waits."""
    urls = {name: f"{server.url}/{name}" for name in source.service.urls}
    slept = []
    http = Http(source.service, NetworkSettings(urls=urls, **settings), slept.append)
    http.slept = slept
    return http


def fetched(source, needs, server):
    """Plans, gets and reads. An optional download that fails is left out; any other raises."""
    from regional_gdp.data.files.parsing import parse_reply

    inputs = []
    with http_for(source, server) as http:
        for download in source.service.plan(needs):
            try:
                inputs += [i for reply in download.get(http) for i in parse_reply(source, reply)]
            except RegionalGdpError:
                if not download.optional:
                    raise
    return Snapshot(inputs)
