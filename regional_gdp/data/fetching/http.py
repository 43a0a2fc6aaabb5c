"""The one way to a service: patient, polite, and quick to give up when there is no network."""

from __future__ import annotations

import math
import shutil
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from itertools import count
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, Self
from urllib.parse import quote, urlencode, urlsplit

from regional_gdp.data.fetching import failures
from regional_gdp.data.fetching.failures import Fault, Nature, ServiceError
from regional_gdp.data.fetching.response import Body, Expect, Expectation, Magic, Response
from regional_gdp.data.fetching.settings import NetworkSettings, load_settings
from regional_gdp.data.reply import Reply

if TYPE_CHECKING:
    from regional_gdp.data.fetching.transport import Transport

__all__ = ["Http", "Response", "ServiceError"]

_FIRST_WAIT = 2.0
_LONGEST_WAIT = 180.0
_RECONNECT_WAIT = 0.5
_FAILURES_BEFORE_GIVING_UP = 2


class Site(Protocol):
    """What requests need to know of a Service."""

    @property
    def urls(self) -> Mapping[str, str]: ...
    @property
    def pause(self) -> float: ...
    @property
    def legacy_tls(self) -> bool: ...


class Http:
    """One for each source and fetch. Safe to share between threads."""

    def __init__(
        self,
        service: Site,
        settings: NetworkSettings | None = None,
        sleep: Callable[[float], object] = time.sleep,
        *,
        scratch: Path | None = None,
    ) -> None:
        self._service, self._scratch = service, scratch
        self._settings = settings or load_settings()
        self._cancelled = threading.Event()
        self._sleep = self._cancelled.wait if sleep is time.sleep else sleep
        self._lock = threading.Lock()
        self._turn = threading.Lock() if service.pause else nullcontext()
        self._last_request = -math.inf
        self._failures: Counter[str] = Counter()
        self._down: dict[str, Fault] = {}
        self._transport: Transport | None = None
        self._folder: Path | None = None
        self._file_numbers = count()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Removes the downloads that are still in their temporary files."""
        if self._transport:
            self._transport.close()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
            self._folder = None

    def cancel(self) -> None:
        """From any thread: waits end, and every request fails from now on."""
        self._cancelled.set()

    def url(self, name: str) -> str:
        return self._settings.base_url(name, self._service.urls[name])

    def get(
        self,
        url: str,
        params: Mapping[str, Any] | None = None,
        *,
        expect: Expect = "json",
        accept: Iterable[int] = (),
        retry_on_500: bool = True,
    ) -> Response:
        return self._request(_with(url, params), Expectation(expect, tuple(accept), retry_on_500))

    def post(
        self,
        url: str,
        json: Any,
        params: Mapping[str, Any] | None = None,
        *,
        expect: Expect = "json",
        accept: Iterable[int] = (),
        retry_on_500: bool = True,
    ) -> Response:
        """For queries only: it is repeated like a GET."""
        expectation = Expectation(expect, tuple(accept), retry_on_500)
        return self._request(_with(url, params), expectation, Body(dumps(json), "application/json"))

    def post_form(
        self, url: str, fields: Iterable[tuple[str, str]], *, encoding: str = "utf-8"
    ) -> Response:
        """Submits an HTML form, and gives the page. For queries only, like `post`."""
        body = Body(urlencode([*fields], encoding=encoding), "application/x-www-form-urlencoded")
        return self._request(url, Expectation("text"), body)

    def download(self, url: str, *, magic: Magic = None) -> Reply:
        """Streams to a file that lasts until `close`. `magic` is how the file must begin.

        Like `get`, it also takes an ftp:// address.
        """
        target = self._new_file()
        try:
            response = self._request(url, Expectation("file", magic=magic), target=target)
        except BaseException:
            target.unlink(missing_ok=True)
            raise
        return Reply(response.url, target)

    def _request(
        self, url: str, wanted: Expectation, body: Body | None = None, target: Path | None = None
    ) -> Response:
        route, wait, attempts = self._route(url), 0.0, 0
        while True:
            if earlier := self._down.get(route):
                problem = failures.given_up(earlier.problem)
                raise Fault(earlier.nature, problem, earlier.status, earlier.body).error(url)
            attempts += 1
            try:
                response = self._attempt(url, wanted, body, target, wait)
            except Fault as fault:
                if (delay := self._delay(fault, attempts)) is None:
                    self._remember(route, fault)
                    raise fault.error(url, attempts) from fault
                wait = delay
            else:
                self._failures[route] = 0
                return response

    def _attempt(
        self, url: str, wanted: Expectation, body: Body | None, target: Path | None, wait: float
    ) -> Response:
        from regional_gdp.data.fetching.transport import Transport, unzipped

        with self._lock:
            self._transport = self._transport or Transport(
                self._settings, self._service.legacy_tls, self._cancelled
            )
        with self._turn:
            self._wait(url, wait)
            reached = True
            try:
                response = self._transport.send(url, body, target)
            except Fault as fault:
                reached = fault.nature is not Nature.UNREACHABLE
                raise
            finally:
                self._last_request = time.monotonic() if reached else -math.inf
        if wanted.kind != "file":
            response = replace(response, content=unzipped(response.content))
        wanted.check(response)
        return response

    def _wait(self, url: str, at_least: float) -> None:
        scale = self._settings.scale_for(url)
        pause_left = self._service.pause * scale - (time.monotonic() - self._last_request)
        if (seconds := max(at_least * scale, pause_left)) > 0:
            self._sleep(math.ceil(seconds * 10) / 10)
        if self._cancelled.is_set():
            raise Fault(Nature.FINAL, failures.CANCELLED)

    def _delay(self, fault: Fault, attempts: int) -> float | None:
        """Seconds until the next attempt, or None if there is to be none."""
        if fault.nature in (Nature.FINAL, Nature.BLOCKED) or attempts > self._settings.retries:
            return None
        if fault.nature is Nature.UNREACHABLE:
            return _RECONNECT_WAIT if attempts == 1 else None
        if fault.retry_after > _LONGEST_WAIT:
            return None
        back_off = max(_FIRST_WAIT, self._service.pause) * 2 ** (attempts - 1)
        return max(min(back_off, _LONGEST_WAIT), fault.retry_after)

    def _remember(self, route: str, fault: Fault) -> None:
        with self._lock:
            self._failures[route] += fault.nature is Nature.STRAINED
            if (
                fault.nature is Nature.UNREACHABLE
                or fault.retry_after > _LONGEST_WAIT
                or self._failures[route] >= _FAILURES_BEFORE_GIVING_UP
            ):
                self._down[route] = fault

    def _route(self, url: str) -> str:
        """What goes down as one: a base URL, since one mirror may stand in for several hosts."""
        bases = [base for base in map(self.url, self._service.urls) if url.startswith(base)]
        return max(bases, key=len, default=urlsplit(url).netloc)

    def _new_file(self) -> Path:
        with self._lock:
            if self._folder is None:
                if self._scratch:
                    self._scratch.mkdir(parents=True, exist_ok=True)
                self._folder = Path(tempfile.mkdtemp(prefix="download-", dir=self._scratch))
            return self._folder / str(next(self._file_numbers))


def _with(url: str, params: Mapping[str, Any] | None) -> str:
    given = {key: value for key, value in (params or {}).items() if value is not None}
    query = urlencode(given, doseq=True, safe="/,", quote_via=quote)
    return f"{url}{'&' if '?' in url else '?'}{query}" if query else url
