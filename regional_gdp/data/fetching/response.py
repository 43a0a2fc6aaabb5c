"""A service's answer, and whether it is what was asked for."""

import html
import json
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import cached_property
from typing import Any, Literal, NamedTuple

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.fetching import failures
from regional_gdp.data.fetching.failures import Fault, Nature
from regional_gdp.data.reply import Reply

Expect = Literal["json", "file", "text"]
Magic = bytes | tuple[bytes, ...] | None

_PAGE = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|html|head|body|script|h1)",
    re.IGNORECASE,
)
_FIREWALL = re.compile(
    rb"<title>\s*(?:just a moment|attention required|request rejected)"
    rb"|requested url was rejected|your support id is",
    re.IGNORECASE,
)
_MARKUP = re.compile(r"<(script|style)\b.*?(?:</\1>|$)|<[^<>]*>", re.DOTALL | re.IGNORECASE)
_MESSAGE_KEYS = ("erro", "error", "detail", "message", "mensagem", "title")
_HEAD = 16_384
_LONGEST_QUOTE = 300


class Body(NamedTuple):
    """What a POST sends."""

    text: str
    media_type: str


@dataclass(frozen=True)
class Response:
    url: str  # as asked for, before any redirect
    status: int
    headers: Mapping[str, str]
    content: bytes
    request: str = ""

    @cached_property
    def text(self) -> str:
        try:
            return self.content.decode("utf-8-sig")
        except UnicodeDecodeError:
            return self.content.decode("cp1252", errors="replace")

    def json(self) -> Any:
        return self._parsed

    def reply(self) -> Reply:
        return Reply(self.url, self.content, self.request)

    @cached_property
    def _parsed(self) -> Any:
        return json.loads(self.text)

    @property
    def is_json(self) -> bool:
        try:
            return isinstance(self._parsed, dict | list)
        except (ValueError, RecursionError):
            return False

    @property
    def server_text(self) -> str:
        """The server's own words, short and fit for a terminal."""
        words = _message(self._parsed) if self.is_json else ""
        words = words or html.unescape(_MARKUP.sub(" ", self.text[:_HEAD]))
        printable = "".join(c if c.isprintable() else " " for c in words)
        return " ".join(printable.split())[:_LONGEST_QUOTE].rstrip(".")

    def fault(self, nature: Nature, problem: Text | None = None) -> Fault:
        if problem is None:
            problem = failures.answered(f"HTTP {self.status}: {self.server_text}".rstrip(": "))
        return Fault(nature, problem, self.status, self.text[:_HEAD], _retry_after(self.headers))


@dataclass(frozen=True)
class Expectation:
    kind: Expect
    accept: tuple[int, ...] = ()
    retry_on_500: bool = True
    magic: Magic = None

    def check(self, response: Response) -> None:
        """Raises a Fault unless the response can be handed to the client."""
        status = response.status
        if _is_blocked(response):
            raise response.fault(Nature.BLOCKED, failures.BLOCKED)
        if status in self.accept:
            return
        if status == 407:
            raise response.fault(Nature.UNREACHABLE, failures.proxy_failed())
        if status in (408, 429) or status > 500 or (status == 500 and self.retry_on_500):
            raise response.fault(Nature.STRAINED)
        if status >= 300:
            raise response.fault(Nature.FINAL)
        if not self._is_right_kind(response):
            raise response.fault(Nature.GARBLED, self._wrong_kind(response))

    def _is_right_kind(self, response: Response) -> bool:
        if self.kind == "json":
            return response.is_json
        if self.magic:
            return response.content.startswith(self.magic)
        return self.kind == "text" or bool(response.content and not _PAGE.match(response.content))

    def _wrong_kind(self, response: Response) -> Text:
        wanted = msg("JSON") if self.kind == "json" else msg("the file")
        start = response.server_text[:120]
        return msg(
            "the reply is not {wanted} that was asked for, but '{start}'",
            wanted=wanted,
            start=start,
        )


def _is_blocked(response: Response) -> bool:
    head = response.content[:_HEAD]
    is_firewall_page = b"<" in head[:64] and _FIREWALL.search(head)
    return response.headers.get("cf-mitigated") == "challenge" or bool(is_firewall_page)


def _message(body: Any) -> str:
    if isinstance(body, dict):
        return next(filter(None, (_message(body.get(key)) for key in _MESSAGE_KEYS)), "")
    return body if isinstance(body, str) else ""


def _retry_after(headers: Mapping[str, str]) -> float:
    value = headers.get("Retry-After", "").strip()
    try:
        if value.isdigit():
            return float(value)
        return max(parsedate_to_datetime(value).timestamp() - time.time(), 0.0)
    except ValueError:
        return 0.0
