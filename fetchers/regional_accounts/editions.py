"""Finds and downloads the editions of IBGE's Contas Regionais."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.service import Download, Reply, Service

from ..shared.downloads import address, file_at, file_name, is_gone, links, not_listed, plan_for

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

    _Listing = Callable[[Http, str], list[str]]  # the names in a folder

PACKAGE = re.compile(r"(conta_da_producao|especiais)_(\d{4})_(\d{4})_(?:xlsx?|ods)\.zip", re.I)
_FORMATS = ("xls", "xlsx", "ods")  # each has a folder
# The last edition that splits farming and other services. It will not change.
_DETAILED = "2021/xls/Conta_da_Producao_2010_2021_xls.zip"
_NEVER_STALE = 36_500
_FOLDERS_TRIED = 3


def _page_listing(http: Http, folder: str) -> list[str]:
    return [file_name(url) for url in links(http, address(http, "files", folder))]


def _json_listing(http: Http, folder: str) -> list[str]:
    path = f"Contas_Regionais/{folder}".rstrip("/")
    entries = http.get(http.url("listing"), {"caminho": path}).json()
    if not isinstance(entries, list):
        raise not_listed(http.url("listing"))
    return [str(entry.get("name")) for entry in entries if isinstance(entry, dict)]


def _pair(names: list[str], year: str) -> list[str]:
    """Conta da Produção and Especiais over the same years, the longest span that has both."""
    spans: dict[str, dict[str, str]] = {}
    for name in names:
        if (match := PACKAGE.fullmatch(name)) and match[3] == year:
            spans.setdefault(match[2], {})[match[1].lower()] = name
    return next((sorted(s.values()) for _, s in sorted(spans.items()) if len(s) == 2), [])


def _newest_in(http: Http, listing: _Listing) -> list[str]:
    years = {name for name in listing(http, "") if re.fullmatch(r"\d{4}", name)}
    for year in sorted(years, reverse=True)[:_FOLDERS_TRIED]:
        for folder in (f"{year}/{name}/" for name in _FORMATS):
            try:
                names = listing(http, folder)
            except SourceUnavailableError as error:
                if is_gone(error):  # a year's folder may appear before its files
                    continue
                raise  # an outage must not pass off an older edition as the newest
            if pair := _pair(names, year):
                return [address(http, "files", folder + name) for name in pair]
    raise not_listed(http.url("files"))


def _newest_addresses(http: Http) -> list[str]:
    try:
        return _newest_in(http, _page_listing)
    except SourceUnavailableError:
        return _newest_in(http, _json_listing)


def _newest(http: Http) -> list[Reply]:
    return [file_at(http, url) for url in _newest_addresses(http)]


def _detailed(http: Http) -> list[Reply]:
    return [file_at(http, address(http, "files", _DETAILED))]


def _probe(http: Http) -> None:
    _newest_addresses(http)


SERVICE = Service(
    urls={
        "files": "https://ftp.ibge.gov.br/Contas_Regionais",
        "listing": "https://servicodados.ibge.gov.br/api/v1/downloads/estatisticas",
    },
    plan=plan_for(
        ("scr", Download("detailed", _detailed, _NEVER_STALE, optional=True)),
        ("scr", Download("newest", _newest, max_age_days=7)),
    ),
    probe=_probe,
    legacy_tls=True,
)
