"""A request for values: made of SIDRA, and of IBGE's Agregados API once SIDRA has refused."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.service import Reply

from .catalogue import Table, tables
from .places import COUNTRY
from .records import Record, from_json

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http, Response

Codes = tuple[int, ...]  # none stands for all
LONGEST_PATH = 2300  # leaves room for the host, under the 2,500 characters that are known to pass
_OVER_LIMIT = re.compile(r"(\d+) excedeu o limite: (\d+)")
_NO_SUCH_PLACE = re.compile(r"territorial", re.IGNORECASE)
Route = Callable[["Http", "Query"], Iterator[Reply]]


@dataclass(frozen=True)
class Query:
    table: Table
    level: int
    places: Codes
    variables: Codes
    categories: Mapping[int, Codes]  # by classification
    periods: tuple[str, ...] = ()  # consecutive; none stands for all

    def sidra_path(self) -> str:
        from sidrapy.resources.handler import ENDPOINT_BASE, get_url

        url: str = get_url(
            str(self.table.number),
            str(self.level),
            _listed(self.places),
            variable=_listed(self.variables) if self.variables else "allxp",
            classifications={str(key): _listed(codes) for key, codes in self.categories.items()},
            period=self._span(),
        )
        return url.removeprefix(ENDPOINT_BASE) + "/d/m"  # every decimal

    def agregados_path(self) -> str:
        variables = _listed(self.variables, "|")
        path = f"/{self.table.number}/periodos/{self._span()}/variaveis/{variables}"
        path += f"?localidades=N{self.level}[{_listed(self.places)}]"
        chosen = "|".join(f"{key}[{_listed(codes)}]" for key, codes in self.categories.items())
        return f"{path}&classificacao={chosen}" if chosen else path

    def narrowed(self) -> Query:
        """One national series, whose reply lists the table's periods."""
        first = {c.code: (c.categories[0].code,) for c in self.table.classifications}
        known = {key: codes for key, codes in first.items() if all(codes)}
        return Query(self.table, COUNTRY, (1,), (self.table.variables[0].code,), known)

    def by_periods(self, periods: tuple[str, ...], pieces: int) -> list[Query]:
        size = max(len(periods) // pieces, 1) if pieces > 2 else (len(periods) + 1) // 2
        return [replace(self, periods=periods[i : i + size]) for i in range(0, len(periods), size)]

    def by_categories(self) -> list[Query]:
        """Two halves of the longest list, if it can be cut. The parts of a sum stay together."""
        for among in sorted(self.table.classifications, key=lambda c: -len(self._chosen(c.code))):
            codes = self._chosen(among.code)
            first = set(codes[: len(codes) // 2])
            for parts in among.sums.values():
                if first.intersection(parts):
                    first.update(parts)
            halves = [tuple(c for c in codes if (c in first) == side) for side in (True, False)]
            if all(halves):
                return [
                    replace(self, categories={**self.categories, among.code: h}) for h in halves
                ]
        return []

    def _chosen(self, classification: int) -> Codes:
        return self.categories.get(classification, ())

    def _span(self) -> str:
        if not self.periods:
            return "all"
        return "-".join(dict.fromkeys((self.periods[0], self.periods[-1])))


def _listed(codes: Codes, separator: str = ",") -> str:
    return separator.join(map(str, codes)) or "all"


class BadRequestError(SourceUnavailableError):
    """The service works, but the request or its reply is wrong: the other route is no cure."""


class Client:
    def __init__(self) -> None:
        self._refusal: SourceUnavailableError | None = None

    def get(self, query: Query, http: Http) -> list[Reply]:
        if self._refusal is None:
            try:
                return list(_in_short_urls(_from_sidra, http, query))
            except BadRequestError:
                raise
            except SourceUnavailableError as error:
                self._refusal = error
        try:
            return list(_in_short_urls(_from_agregados, http, query))
        except BadRequestError:
            raise
        except SourceUnavailableError as error:
            raise _both_failed(query, self._refusal, error) from error


def probe(http: Http) -> None:
    Client().get(Query(tables()[1737], COUNTRY, (1,), (2266,), {}, ("202201",)), http)


def _in_short_urls(route: Route, http: Http, query: Query) -> Iterator[Reply]:
    too_long = max(len(query.sidra_path()), len(query.agregados_path())) > LONGEST_PATH
    if too_long and (halves := query.by_categories()):
        for half in halves:
            yield from _in_short_urls(route, http, half)
    else:
        yield from route(http, query)


def _from_sidra(http: Http, query: Query) -> Iterator[Reply]:
    response = http.get(http.url("sidra") + query.sidra_path(), accept=(400,))
    if response.status != 400:
        yield _checked(query, response)
        return
    if limit := _OVER_LIMIT.search(response.text):
        periods = query.periods or _sidra_periods(http, query)
        if len(periods) > 1:
            for part in query.by_periods(periods, max(math.ceil(int(limit[1]) / int(limit[2])), 2)):
                yield from _from_sidra(http, part)
            return
    elif query.table.partial and _NO_SUCH_PLACE.search(response.text):
        return
    raise BadRequestError.saying(
        "SIDRA refused the request for table {table}: {said}",
        table=query.table.number,
        said=response.text.strip()[:200],
    )


def _sidra_periods(http: Http, query: Query) -> tuple[str, ...]:
    response = http.get(http.url("sidra") + query.narrowed().sidra_path())
    return tuple(sorted({record.period.code for record in _records(query, response)}))


def _from_agregados(http: Http, query: Query) -> Iterator[Reply]:
    if query.table.partial and query.level != COUNTRY:
        surveyed = _listing(http, query, f"localidades/N{query.level}")
        if not surveyed or not set(map(str, query.places)) <= set(surveyed):
            return
    yield from _agregados_values(http, query)


def _agregados_values(http: Http, query: Query) -> Iterator[Reply]:
    """Too large a request is answered with 500, so that status means 'halve it' while it can."""
    url = http.url("agregados") + query.agregados_path()
    if len(query.periods) == 1:
        yield _checked(query, http.get(url))
    elif (response := http.get(url, accept=(500,), retry_on_500=False)).status != 500:
        yield _checked(query, response)
    elif periods := query.periods or _listing(http, query, "periodos"):
        for half in query.by_periods(periods, 2):
            yield from _agregados_values(http, half)
    else:
        raise _not_data(query)


def _listing(http: Http, query: Query, of: str) -> tuple[str, ...]:
    listed = http.get(f"{http.url('agregados')}/{query.table.number}/{of}").json()
    try:
        return tuple(sorted(str(item["id"]) for item in listed))
    except (KeyError, TypeError) as error:
        raise _not_data(query) from error


def _records(query: Query, response: Response) -> list[Record]:
    records = from_json(response.reply().url, response.json())
    if records is None:
        raise _not_data(query)
    return records


def _checked(query: Query, response: Response) -> Reply:
    """Refuses a reply on any place, variable or category other than those asked for."""
    for record in _records(query, response):
        codes = {category.code for category in record.categories}
        stray = [] if _among({record.variable.code}, query.variables) else [record.variable]
        if record.level != query.level or not _among({record.place.code}, query.places):
            stray.append(record.place)
        if not all(_among(codes, chosen) for chosen in query.categories.values()):
            stray += record.categories or [record.variable]
        if stray:
            what = ", ".join(f"{item.code} '{item.label}'" for item in stray)
            raise BadRequestError.saying(
                "IBGE answered {url} with {what}, which was not asked for.",
                url=response.reply().url,
                what=what,
            )
    return response.reply()


def _among(codes: set[str], chosen: tuple[int, ...]) -> bool:
    return not chosen or any(code.isdigit() and int(code) in chosen for code in codes)


def _not_data(query: Query) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "IBGE's reply on table {table} is not what its API sends.", table=query.table.number
    )


def _both_failed(
    query: Query, first: SourceUnavailableError, second: SourceUnavailableError
) -> SourceUnavailableError:
    page = f"https://sidra.ibge.gov.br/tabela/{query.table.number}"
    return SourceUnavailableError.saying(
        "SIDRA: {sidra} Agregados: {agregados} Try later, or download {page} in a browser and "
        "import the file.",
        sidra=first.text,
        agregados=second.text,
        page=page,
    )
