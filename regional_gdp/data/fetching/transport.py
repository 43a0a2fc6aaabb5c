"""One attempt at one request. Imported late, because `requests` is slow to load."""

import gzip
import io
import ssl
import threading
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any
from urllib.parse import urljoin, urlsplit

import requests
from urllib3 import exceptions as wire

from regional_gdp.data.fetching import failures, ftp, tls
from regional_gdp.data.fetching.failures import Fault, Nature
from regional_gdp.data.fetching.response import Body, Response
from regional_gdp.data.fetching.settings import NetworkSettings, is_loopback

USER_AGENT = f"regional-gdp/{version('regional-gdp')} (quarterly GDP of Brazilian states)"
MAX_IN_MEMORY = 256 * 2**20
MAX_ON_DISK = 2 * 2**30
_CONNECT_SECONDS = 6.5
_SLOWEST_BYTES_A_SECOND = 10_000
_CHUNK = 2**16
_LEGACY_SERVER = "UNSAFE_LEGACY_RENEGOTIATION_DISABLED"


class Transport:
    def __init__(
        self, settings: NetworkSettings, legacy_tls: bool, cancelled: threading.Event
    ) -> None:
        self._settings, self._legacy_allowed, self._cancelled = settings, legacy_tls, cancelled
        self._timeouts = min(_CONNECT_SECONDS, settings.timeout), settings.timeout
        self._legacy_hosts: set[str] = set()
        self._sessions: dict[tuple[int, bool], requests.Session] = {}

    def close(self) -> None:
        while self._sessions:
            self._sessions.popitem()[1].close()

    def send(self, url: str, body: Body | None, target: Path | None) -> Response:
        """With a target, a good body goes there, and the Response holds only its start."""
        address = failures.without_password(url)
        if urlsplit(url).scheme == "ftp":
            with closing(ftp.retrieve(url, *self._timeouts)) as chunks:
                return Response(address, 200, {}, self._receive(chunks, target))
        try:
            with self._open(url, body) as reply:
                # Unlike read, read1 gives whatever has come, so a trickle cannot hold us for ever.
                content = self._receive(
                    iter(lambda: reply.raw.read1(_CHUNK, decode_content=True) or b"", b""),
                    target if reply.status_code < 300 else None,
                    announced=reply.raw.length_remaining or 0,
                )
        except (requests.RequestException, wire.HTTPError) as error:
            raise _fault_of(error) from error
        return Response(
            address, reply.status_code, reply.headers, content, body.text if body else ""
        )

    def _open(self, url: str, body: Body | None) -> requests.Response:
        host = urlsplit(url).netloc
        legacy = host in self._legacy_hosts
        headers = {"User-Agent": USER_AGENT}
        if body is not None:
            headers["Content-Type"] = body.media_type
        try:
            return self._session(legacy).request(
                "GET" if body is None else "POST",
                url,
                data=None if body is None else body.text.encode(),
                headers=headers,
                timeout=self._timeouts,
                proxies=self._proxies(url),
                hooks={"response": _refuse_downgrade},
                stream=True,
            )
        except requests.exceptions.SSLError as error:
            if legacy or not self._legacy_allowed or _LEGACY_SERVER not in str(error):
                raise
        self._legacy_hosts.add(host)
        return self._open(url, body)

    def _session(self, legacy: bool) -> requests.Session:
        key = (threading.get_ident(), legacy)  # a session is not safe to share between threads
        if key not in self._sessions:
            context = tls.client_context(self._settings.ca_bundle, legacy)
            self._sessions[key] = tls.new_session(context)
        return self._sessions[key]

    def _proxies(self, url: str) -> dict[str, str]:
        if self._settings.proxy:
            return {"http": self._settings.proxy, "https": self._settings.proxy}
        if is_loopback(urlsplit(url).hostname or ""):
            return {}
        return requests.utils.get_environ_proxies(url)

    def _receive(self, chunks: Iterable[bytes], target: Path | None, announced: int = 0) -> bytes:
        limit = MAX_ON_DISK if target else MAX_IN_MEMORY
        _check_size(announced, limit)
        with target.open("w+b") if target else io.BytesIO() as sink:
            self._copy(chunks, sink, limit)
            sink.seek(0)
            return sink.read(_CHUNK if target else -1)

    def _copy(self, chunks: Iterable[bytes], sink: IO[bytes], limit: int) -> None:
        started, size = time.monotonic(), 0
        for chunk in chunks:
            size += sink.write(chunk)
            _check_size(size, limit)
            if self._cancelled.is_set():
                raise Fault(Nature.FINAL, failures.CANCELLED)
            allowed = 2 * self._settings.timeout + size / _SLOWEST_BYTES_A_SECOND
            if time.monotonic() - started > allowed:
                raise Fault(Nature.STRAINED, failures.TIMED_OUT)


def unzipped(content: bytes) -> bytes:
    """Some services gzip a body without saying so."""
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_IN_MEMORY + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise Fault(Nature.STRAINED, failures.CUT_SHORT) from error
    _check_size(len(content), MAX_IN_MEMORY)
    return content


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise Fault(Nature.FINAL, failures.too_large(limit))


def _refuse_downgrade(reply: requests.Response, **_: Any) -> None:
    if reply.is_redirect and reply.url.startswith("https:"):
        following = urljoin(reply.url, reply.headers["Location"])
        if urlsplit(following).scheme != "https":
            reply.close()
            raise Fault(Nature.FINAL, failures.DOWNGRADED)


def _fault_of(error: Exception) -> Fault:
    causes = list(_causes(error))

    def among(*kinds: type) -> BaseException | None:
        return next((cause for cause in causes if isinstance(cause, kinds)), None)

    if check := among(ssl.SSLCertVerificationError):
        return Fault(Nature.FINAL, failures.untrusted(getattr(check, "verify_message", str(check))))
    if among(requests.exceptions.ProxyError):
        return Fault(Nature.UNREACHABLE, failures.proxy_failed())
    if among(wire.NewConnectionError, wire.ConnectTimeoutError):
        return Fault(Nature.UNREACHABLE, failures.unreachable())
    if among(requests.Timeout, wire.TimeoutError):
        return Fault(Nature.STRAINED, failures.TIMED_OUT)
    if among(wire.ProtocolError, wire.DecodeError, ssl.SSLEOFError, ConnectionError):
        return Fault(Nature.STRAINED, failures.CUT_SHORT)
    if handshake := among(ssl.SSLError):
        return Fault(Nature.FINAL, failures.failed(f"TLS: {getattr(handshake, 'reason', '')}"))
    # The library's own text is left out: it may quote the proxy's password.
    return Fault(Nature.FINAL, failures.failed(type(error).__name__))


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """requests and urllib3 hand on the first error as an argument, or as a `reason`."""
    if isinstance(error, BaseException):
        yield error
        for inner in (getattr(error, "reason", None), *error.args):
            yield from _causes(inner)
