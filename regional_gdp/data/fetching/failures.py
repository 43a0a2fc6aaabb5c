"""The ways in which a request fails, and how each is told to the user."""

from enum import Enum, auto
from urllib.parse import urlsplit

from regional_gdp.common.messages import SourceUnavailableError, Text, msg
from regional_gdp.data.fetching.settings import CA_VARIABLE, FILE_NAME, settings_path

_LONGEST_ADDRESS = 160


class ServiceError(SourceUnavailableError):
    """A request that failed for good. `status` is None if no reply came."""

    def __init__(
        self, text: Text, status: int | None = None, body: str = "", blocked: bool = False
    ) -> None:
        super().__init__(text)
        self.status, self.body, self.blocked = status, body, blocked


class Nature(Enum):
    FINAL = auto()  # asking again would change nothing
    BLOCKED = auto()  # final too: a firewall answered in the service's place
    GARBLED = auto()  # the service is up, but this reply is of no use
    STRAINED = auto()  # slow, overloaded, or cutting its replies short
    UNREACHABLE = auto()  # the request never got there


class Fault(Exception):
    """One failed attempt."""

    def __init__(
        self,
        nature: Nature,
        problem: Text,
        status: int | None = None,
        body: str = "",
        retry_after: float = 0.0,
    ) -> None:
        super().__init__(problem.en)
        self.nature, self.problem = nature, problem
        self.status, self.body, self.retry_after = status, body, retry_after

    def error(self, url: str, attempts: int = 1) -> ServiceError:
        where: Text | str = _shown(url)
        if attempts > 1:
            where = msg("{url} ({attempts} attempts)", url=where, attempts=attempts)
        text = msg("{where}: {text}.", where=where, text=self.problem)
        return ServiceError(text, self.status, self.body, self.nature is Nature.BLOCKED)


def without_password(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


def _shown(url: str) -> str:
    url = without_password(url)
    return url if len(url) <= _LONGEST_ADDRESS else url[:_LONGEST_ADDRESS] + "..."


CANCELLED = msg("cancelled")
TIMED_OUT = msg(
    "the service took too long to answer. Try later, or raise timeout in {file_name}",
    file_name=FILE_NAME,
)
CUT_SHORT = msg("the reply was cut short")
DOWNGRADED = msg("the service redirects to an address without https, which was not followed")
BLOCKED = msg(
    "a firewall (Cloudflare or the like) turned the request away: it blocks programs, though the "
    "address may open in a browser. Try later, or download the file by hand and import it"
)


def unreachable() -> Text:
    return msg(
        "could not connect. Check the network; if it needs a proxy, set it in {settings_path}",
        settings_path=settings_path(),
    )


def ftp_unreachable() -> Text:
    return msg(
        "could not connect. FTP does not go through a proxy: ask your IT staff to allow it, or "
        "name a mirror under [urls] in {settings_path}",
        settings_path=settings_path(),
    )


def answered(said: str) -> Text:
    return msg("the service answered {said}", said=said)


def proxy_failed() -> Text:
    return msg(
        "the proxy is down or refused the request. Check its address and password in "
        "{settings_path} or HTTPS_PROXY",
        settings_path=settings_path(),
    )


def untrusted(cause: str) -> Text:
    return msg(
        "the certificate could not be verified ({cause}). Get the missing certificate from your "
        "IT staff, and name its file as ca_bundle in {settings_path} or in {ca_variable}",
        cause=cause,
        settings_path=settings_path(),
        ca_variable=CA_VARIABLE,
    )


def too_large(limit: int) -> Text:
    return msg("the reply is larger than {megabytes:g} MB", megabytes=limit / 2**20)


def failed(cause: str) -> Text:
    return msg("the request failed ({cause})", cause=cause)


def given_up(earlier: Text) -> Text:
    return msg("not tried, after earlier requests failed: {earlier}", earlier=earlier)
