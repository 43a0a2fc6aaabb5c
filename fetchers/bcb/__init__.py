"""Banco Central's time series (SGS): the dollar, the IBCR, and any code as `sgs.<code>`."""

import datetime
import re
from collections.abc import Iterator, Sequence
from functools import partial

from regional_gdp.common.messages import SourceUnavailableError, msg
from regional_gdp.data.fetching.http import Http, Response, ServiceError
from regional_gdp.data.service import Download, Need, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL

from ..shared.coded import tagged
from .reading import NAMED, TERRITORY_OF, read

_ANY_CODE = re.compile(r"sgs\.(\d+)")
_DAILY_NEEDS_DATES = 406
_FIRST_DAILY_YEAR = 2000
_WINDOW_YEARS = 5  # ten are allowed, but long windows time out


def plan(needs: Sequence[Need]) -> list[Download]:
    wanted = {
        (series, territory): code
        for code, (series, territory) in NAMED.items()
        if any(need.territory == territory and need.wants(series) for need in needs)
    }
    for need in needs:
        if found := _ANY_CODE.fullmatch(need.series):
            wanted[need] = int(found[1])
    return [
        Download(
            f"{series}/{territory}",
            partial(_get, code, series, territory),
            optional=series.endswith(".adjusted") and Need(series, territory) not in needs,
        )
        for (series, territory), code in wanted.items()
    ]


def probe(http: Http) -> None:
    if not _values(http, 3698, "/ultimos/1"):
        raise _no_values(3698)


def _get(code: int, series: str, territory: str, http: Http) -> list[Reply]:
    if (owner := TERRITORY_OF.get(code, BRAZIL)) not in (BRAZIL, territory):
        raise SourceUnavailableError.saying(
            "SGS series {code} is of {owner}, not of {territory}. Check the code.",
            code=code,
            owner=owner,
            territory=territory,
        )
    tags = {"series": series, "territory": territory}
    try:
        responses = [_values(http, code)]
    except ServiceError as error:
        if error.status != _DAILY_NEEDS_DATES:
            raise
        responses = [_values(http, code, **window) for window in _windows(datetime.date.today())]
        tags["daily"] = "yes"
    if not any(responses):
        raise _no_values(code)
    return [tagged(response.reply(), **tags) for response in responses if response]


def _windows(today: datetime.date) -> Iterator[dict[str, str]]:
    """Whole months only, so that no month's mean is split between two replies."""
    last = today.replace(day=1) - datetime.timedelta(days=1)
    for year in range(_FIRST_DAILY_YEAR, last.year + 1, _WINDOW_YEARS):
        end = min(datetime.date(year + _WINDOW_YEARS - 1, 12, 31), last)
        yield {"dataInicial": f"01/01/{year}", "dataFinal": f"{end:%d/%m/%Y}"}


def _values(http: Http, code: int, tail: str = "", **window: str) -> Response | None:
    """None where the service says that it has no values."""
    url = f"{http.url('sgs')}/bcdata.sgs.{code}/dados{tail}"
    try:
        response = http.get(url, {"formato": "json", **window})
    except ServiceError as error:
        if error.status == 404 and _says_empty(error.body):  # any other 404 is a wrong address
            return None
        raise
    if isinstance(response.json(), list):
        return response if response.json() else None
    if _says_empty(response.text):
        return None
    raise SourceUnavailableError.saying(
        "SGS refused series {code}: {server_text}.", code=code, server_text=response.server_text
    )


def _says_empty(body: str) -> bool:
    return "Value(s) not found" in body


def _no_values(code: int) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "SGS has no values for series {code}. Check the code.", code=code
    )


SOURCE = Source(
    name="bcb",
    publisher="Banco Central do Brasil (SGS)",
    series=(
        SeriesSpec("ibcr", "index", 55, "index", "Banco Central's regional activity index"),
        SeriesSpec("usd.rate", "level", 1, "R$ per US$", "Exchange rate, monthly mean"),
        SeriesSpec("sgs", "level", 60, "", "A series of Banco Central's SGS, by its code"),
    ),
    read=read,
    service=Service({"sgs": "https://api.bcb.gov.br/dados/serie"}, plan, probe, pause=0.5),
    where=msg("At https://www3.bcb.gov.br/sgspub, look up the series and save them as a CSV file."),
)
