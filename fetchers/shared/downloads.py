"""What the sources that are fetched share: finding a file, and planning its download."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from html.parser import HTMLParser
from typing import TYPE_CHECKING
from urllib.parse import unquote, urljoin, urlsplit

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.service import Download, Need, Reply

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

_LONGEST_DAYS = 365  # even closed years are sometimes restated
# Some sites answer 200, with a page of their own, for a file that is gone.
_GONE = (200, 404, 410)


def plan_for(*offers: tuple[str, Download]) -> Callable[[Sequence[Need]], list[Download]]:
    """A plan that takes each download whose series, or family of series, is needed."""

    def plan(needs: Sequence[Need]) -> list[Download]:
        wanted = (download for series, download in offers if is_needed(series, needs))
        return list({download.key: download for download in wanted}.values())

    return plan


def is_needed(series: str, needs: Sequence[Need]) -> bool:
    return any(need.wants(series) for need in needs)


def address(http: Http, base: str, path: str = "") -> str:
    return f"{http.url(base).rstrip('/')}/{path}"


def file_name(url: str) -> str:
    return unquote(urlsplit(url).path).rstrip("/").rpartition("/")[2]


class _Anchors(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.targets: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "a" and (target := dict(attrs).get("href")):
            self.targets.append(target.strip())


def links(http: Http, page: str, pattern: str = ".*") -> list[str]:
    """The full addresses of a page's links whose file name fits the pattern, in any letter case."""
    anchors = _Anchors()
    anchors.feed(http.get(page, expect="text").text)
    # gov.br links to a page about the file, at the file's address plus '/view'.
    found = (urljoin(page, target).removesuffix("/view") for target in anchors.targets)
    return [url for url in dict.fromkeys(found) if re.fullmatch(pattern, file_name(url), re.I)]


def links_if_up(http: Http, page: str, pattern: str) -> list[str]:
    """For a file that has a known address to fall back on."""
    try:
        return links(http, page, pattern)
    except SourceUnavailableError:
        return []


def required_links(http: Http, page: str, pattern: str) -> list[str]:
    if found := links(http, page, pattern):
        return found
    raise not_listed(page)


def newest_first(urls: Iterable[str]) -> list[str]:
    """By the numbers in their file names: 100 comes before 99."""
    return sorted(urls, key=lambda url: [*map(int, re.findall(r"\d+", file_name(url)))])[::-1]


def file_at(http: Http, *urls: str) -> Reply:
    """From the first of these addresses that still has it."""
    *earlier, last = dict.fromkeys(urls)
    for url in earlier:
        try:
            return http.get(url, expect="file").reply()
        except SourceUnavailableError as error:
            if not is_gone(error):
                raise
    return http.get(last, expect="file").reply()


def is_gone(error: SourceUnavailableError) -> bool:
    """Unlike an outage, which says nothing of what the site holds."""
    return getattr(error, "status", None) in _GONE


def not_listed(page: str) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "{page} no longer lists the expected files. Download them by hand and import them.",
        page=page,
    )


def require_series(document: Document, found: Observations, prefix: str) -> None:
    """An empty download, or one of another product, must not replace the last good copy."""
    if document.url and not any(key.series.startswith(prefix) for key in found.points):
        raise wrong_content(document, prefix)


def wrong_content(document: Document, expected: str) -> InputError:
    return InputError.saying(
        "{url} does not hold what its name says ({expected}). Fetch it again later.",
        url=document.url,
        expected=expected,
    )


def max_age_of_year(year: int, today: datetime.date, settles_in_month: int) -> float:
    """Long once the year has settled, yet never so long that a copy from before then is kept."""
    settled_for = (today - datetime.date(year + 1, settles_in_month, 1)).days
    return float(min(max(settled_for, 1), _LONGEST_DAYS))
