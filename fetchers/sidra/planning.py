"""From the series that a run needs to the fewest requests that bring them."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from regional_gdp.data.observations import covers
from regional_gdp.data.service import Download, Need

from .catalogue import Classification, Table, Variable, tables
from .client import Client, Codes, Query
from .places import COUNTRY, REGION, place_in

_MANY_STATES = 5  # from here on, a table is fetched for all of them at once
_ALL = 0  # a code that the catalogue lacks: only asking for everything brings it
_CLOSED_DAYS, _ANNUAL_DAYS = 365.0, 7.0


class Offer(NamedTuple):
    """A series of a table, and the codes that bring it."""

    series: str
    variable: int
    categories: tuple[Codes, ...]  # for each classification


def plan(needs: Sequence[Need]) -> list[Download]:
    client = Client()  # shared, so that a refusal by SIDRA is met only once
    wanted = set(needs)
    return [
        Download(
            _key(query, where),
            partial(client.get, query),
            _max_age(table),
            optional=table.optional or table.closed,
        )
        for table in tables().values()
        for where, query in _queries(table, wanted)
    ]


@cache
def offers(number: int) -> tuple[Offer, ...]:
    table = tables()[number]
    return tuple(
        Offer(variable.series_of([n for n, _ in named]), variable.code, tuple(c for _, c in named))
        for variable in table.variables
        for named in product(*map(_named, table.classifications))
    )


def _named(among: Classification) -> list[tuple[str, Codes]]:
    whole = [c for c in among.categories if c.code not in among.months]
    single = [(c.name, (c.code,)) for c in whole if c.name is not None]
    return [*single, *((name, tuple(parts)) for name, parts in among.sums.items())]


def _queries(table: Table, needs: set[Need]) -> Iterator[tuple[str, Query]]:
    by_level: dict[int, dict[tuple[str, int], list[Offer]]] = {}
    for series, territory in sorted(needs):
        if (place := place_in(table, territory)) and (offered := _offers_for(table.number, series)):
            by_place = by_level.setdefault(place.level, {})
            by_place.setdefault((territory, place.code), []).extend(offered)
    for level, by_place in sorted(by_level.items()):
        if level not in (COUNTRY, REGION) and len(by_place) >= _MANY_STATES:
            together = [offer for found in by_place.values() for offer in found]
            yield f"N{level}", _query(table, level, (), together)
        else:
            for (territory, code), found in by_place.items():
                yield territory, _query(table, level, (code,), found)


@cache
def _offers_for(number: int, series: str) -> tuple[Offer, ...]:
    table = tables()[number]
    everything = tuple((_ALL,) for _ in table.classifications)
    if covers(f"sidra.{number}", series):
        return (Offer(series, _ALL, everything),)
    unlisted = [v for v in table.variables if _reaches_unlisted(table, v, series)]
    return (
        *(offer for offer in offers(number) if covers(series, offer.series)),
        *(Offer(series, variable.code, everything) for variable in unlisted),
    )


def _reaches_unlisted(table: Table, variable: Variable, series: str) -> bool:
    """Whether the need may depend on a category that the catalogue does not name."""
    if not variable.series.endswith("{}") or len(table.classifications) != 1:
        return False
    family = variable.series_of([])
    if covers(series, family):
        return table.classifications[0].open
    listed = (offer.series for number in tables() for offer in offers(number))
    return series.rpartition(".")[0] == family and not any(covers(series, s) for s in listed)


def _query(table: Table, level: int, places: Codes, found: list[Offer]) -> Query:
    categories = {
        among.code: _codes({code for offer in found for code in offer.categories[position]})
        for position, among in enumerate(table.classifications)
    }
    return Query(table, level, places, _codes({offer.variable for offer in found}), categories)


def _codes(codes: set[int]) -> Codes:
    return () if _ALL in codes else tuple(sorted(codes))


def _key(query: Query, where: str) -> str:
    """Another choice of series is another download, or a fresh copy would hide a new need."""
    choice = repr((query.variables, sorted(query.categories.items())))
    return f"{query.table.number}/{where}/{hashlib.sha256(choice.encode()).hexdigest()[:8]}"


def _max_age(table: Table) -> float:
    if table.closed:
        return _CLOSED_DAYS
    return _ANNUAL_DAYS if table.frequency == "Y" else 1.0
