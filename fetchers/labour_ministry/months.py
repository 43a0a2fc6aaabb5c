"""Fetching CAGED: each month's archive is downloaded, counted and thrown away."""

from __future__ import annotations

import datetime
import lzma
import math
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.service import Download, Need, Reply

from ..shared.downloads import address, is_needed, not_listed
from .balances import SERIES
from .movements import Tally

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

_FIRST_YEAR = 2020  # of Novo CAGED; its predecessor covered fewer jobs
_MAY_BE_UNPUBLISHED = 2  # months: one comes out at the end of the next, and January's in March
_SEVEN_ZIP = b"7z\xbc\xaf\x27\x1c"
_SLICE = 2**20


def plan(needs: Sequence[Need]) -> list[Download]:
    return downloads(datetime.date.today()) if is_needed(SERIES, needs) else []


def downloads(today: datetime.date) -> list[Download]:
    """Every month that has ended, newest first. Filings made on time are final, so it is kept."""
    now = today.year * 12 + today.month - 1
    return [
        _download(f"{month // 12}{month % 12 + 1:02d}", now - month <= _MAY_BE_UNPUBLISHED)
        for month in range(now - 1, _FIRST_YEAR * 12 - 1, -1)
    ]


def _download(month: str, optional: bool) -> Download:
    def get(http: Http) -> list[Reply]:
        _require_py7zr()
        url = address(http, "caged", f"{month[:4]}/{month}/CAGEDMOV{month}.7z")
        reply = http.download(url, magic=_SEVEN_ZIP)
        assert isinstance(reply.content, Path)
        try:
            return [Reply(reply.url, _counted(reply.url, reply.content))]
        finally:
            reply.content.unlink()

    return Download(month, get, math.inf, optional)


def probe(http: Http) -> None:
    folder = address(http, "caged", f"{_FIRST_YEAR}/")
    if f"{_FIRST_YEAR}01" not in http.get(folder, expect="text").text:
        raise not_listed(http.url("caged"))


def _require_py7zr() -> None:
    if find_spec("py7zr") is None:
        raise SourceUnavailableError.saying(
            "CAGED comes in .7z files, which need the package py7zr. Run `python -m pip install "
            "py7zr`, then fetch again."
        )


def _counted(url: str, archive: Path) -> bytes:
    """The text inside, of some 400 MB, is never whole in memory or on disk."""
    import py7zr
    from py7zr.io import NullIO, NullIOFactory

    tally = Tally(url)

    class Counting(NullIO):
        def write(self, data: bytes | bytearray) -> int:
            for start in range(0, len(data), _SLICE):
                tally.feed(bytes(data[start : start + _SLICE]))
            return len(data)

    class Factory(NullIOFactory):
        def create(self, filename: str) -> NullIO:
            return Counting()

    try:
        with archive.open("rb") as file, py7zr.SevenZipFile(file) as packed:
            if sum(not member.is_directory for member in packed.list()) != 1:
                raise _damaged(url)
            packed.extractall(factory=Factory())
    except (py7zr.exceptions.ArchiveError, lzma.LZMAError, EOFError) as error:
        raise _damaged(url) from error
    tally.finish()
    return tally.as_file()


def _damaged(url: str) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "{url} is damaged, or does not hold one month's file. Fetch it again later.", url=url
    )
