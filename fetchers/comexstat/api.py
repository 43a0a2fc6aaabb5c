"""Requests to ComexStat's API: few, since each one costs a long pause."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Need, Reply
from regional_gdp.data.territories import BRAZIL, STATES

from ..shared.downloads import max_age_of_year
from .products import HEADINGS, PREFIXES

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

FIRST_YEAR = 2010
_REVISED_UNTIL_MONTH = 3  # a year's final figures come out in the February after it
_MOST_STATES_ASKED_APART = 2
# From Sergipe southwards these are not IBGE's codes: 32, IBGE's Espírito Santo, is Bahia here.
STATE_CODES = {key: state.code for key, state in STATES.items()} | {
    **{"SE": 31, "BA": 32, "MG": 33, "ES": 34, "RJ": 36, "SP": 41},
    **{"PR": 42, "SC": 44, "RS": 45, "MT": 52, "GO": 53, "DF": 54, "MS": 55},
}
_SERIES = [f"exports.{measure}.{product}" for measure in ("kg", "usd") for product in PREFIXES]


def plan(needs: Sequence[Need], today: datetime.date | None = None) -> list[Download]:
    """One request a year, latest first. The request for Brazil brings every state too."""
    today = today or datetime.date.today()
    territories = {need.territory for need in needs if any(map(need.wants, _SERIES))}
    territories &= {BRAZIL, *STATES}
    if BRAZIL in territories or len(territories) > _MOST_STATES_ASKED_APART:
        territories = {BRAZIL}
    last_month = cache(last_closed_month)  # asked once for all the years
    return [
        Download(
            f"{territory}/{year}",
            partial(_get_year, territory, year, last_month),
            max_age_of_year(year, today, _REVISED_UNTIL_MONTH),
        )
        for year in range(today.year, FIRST_YEAR - 1, -1)
        for territory in sorted(territories)
    ]


def probe(http: Http) -> None:
    last_closed_month(http)


def last_closed_month(http: Http) -> Period:
    answer = http.get(f"{http.url('api')}/general/dates/updated").json()
    try:
        return Period("M", int(answer["data"]["year"]), int(answer["data"]["monthNumber"]))
    except (KeyError, TypeError, ValueError) as error:
        raise SourceUnavailableError.saying(
            "ComexStat did not say which month it published last. Try again later."
        ) from error


def _get_year(
    territory: str, year: int, last_month: Callable[[Http], Period], http: Http
) -> Iterator[Reply]:
    last = min(last_month(http), Period("M", year, 12))
    if last.year == year:
        yield http.post(f"{http.url('api')}/general?language=pt", _query(territory, last)).reply()


def _query(territory: str, last: Period) -> dict[str, Any]:
    """A period across New Year, or a code without its leading zero, silently matches nothing."""
    filters: list[dict[str, Any]] = [{"filter": "heading", "values": HEADINGS}]
    if territory != BRAZIL:
        filters.append({"filter": "state", "values": [str(STATE_CODES[territory])]})
    return {
        "flow": "export",
        "monthDetail": True,
        "period": {"from": f"{last.year}-01", "to": str(last)},
        "filters": filters,
        "details": ["state", "ncm"],
        "metrics": ["metricFOB", "metricKG"],
    }
