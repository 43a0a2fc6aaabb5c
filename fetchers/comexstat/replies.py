"""Replies of ComexStat's API, which mean something only beside the request that they answer."""

import json
import re
from typing import Any

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES, find_territory

from .api import STATE_CODES
from .products import PREFIXES, product_of
from .totals import Totals, unused

_OPENING = re.compile(r'\s*\{\s*"data"\s*:')
_MARKS = ('"processo_info"', '"metricFOB"', '"metricKG"')


def is_reply(document: Document) -> bool:
    head = document.head or ""
    return bool(_OPENING.match(head)) and any(mark in head for mark in _MARKS)


def read(document: Document) -> Observations:
    if not document.request:
        return unused(
            document.name,
            msg(
                "a saved ComexStat reply does not say whether it holds exports or imports, nor "
                "how they were filtered. Use the yearly EXP files, or 'regional-gdp fetch'"
            ),
        )
    try:
        with document.open() as stream:
            rows = json.load(stream)["data"]["list"]
        return _observations(document.name, rows, json.loads(document.request))
    except InputError:
        raise
    except (KeyError, TypeError, ValueError) as error:
        problem = msg("ComexStat's reply has an unknown layout ({cause})", cause=error)
        raise _refused(document.name, problem) from error


def _observations(name: str, rows: list[dict[str, str]], query: dict[str, Any]) -> Observations:
    filters = {entry["filter"]: entry["values"] for entry in query["filters"]}
    states = [key for key, code in STATE_CODES.items() if str(code) in filters.get("state", ())]
    year, last = map(int, query["period"]["to"].split("-"))
    months = [Period("M", year, number) for number in range(1, last + 1)]
    if not rows:  # which is also its answer to a query that it misunderstood
        problem = msg(
            "ComexStat's reply is empty for {year}, which is not taken for zero exports", year=year
        )
        raise _refused(name, problem)
    totals = Totals()
    for row in rows:
        state, ncm = find_territory(row["state"]), row["coNcm"].zfill(8)
        month = Period("M", int(row["year"]), int(row["monthNumber"]))
        asked = (not states or state in states) and ncm[:4] in filters["heading"]
        if not asked or month not in months:
            what = f"{row['state']}, NCM {ncm}, {month}"
            problem = msg("ComexStat's reply holds what was not asked for ({what})", what=what)
            raise _refused(name, problem)
        if product := product_of(ncm):
            totals.add(product, state, month, int(row["metricKG"]), int(row["metricFOB"]))
    products = [
        product
        for product, prefixes in PREFIXES.items()
        if all(prefix[:4] in filters["heading"] for prefix in prefixes)
    ]
    return totals.observations(products, states or [*STATES, BRAZIL], months)


def _refused(name: str, problem: Text) -> InputError:
    return InputError.saying(
        "{name}: {problem}. Try again later, or use the yearly EXP files.",
        name=name,
        problem=problem,
    )
