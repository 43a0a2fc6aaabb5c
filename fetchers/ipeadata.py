"""Ipeadata: trade and wholesale prices, a spare ICMS, and any code as `ipeadata.<code>`."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from regional_gdp.common.messages import SourceUnavailableError, Text, msg
from regional_gdp.data.fetching.http import Http
from regional_gdp.data.files.cells import parse_date, parse_number
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Need, Reply, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL, REGIONS, STATES, find_territory
from regional_gdp.data.text import fold

from .shared.coded import Dated, add_dated, bad_row, json_in, tagged, tags_of, territory_in


class _Entry(NamedTuple):
    series: str
    territory: str
    code: str
    words: tuple[str, ...] = ()  # which its title, unit and frequency must hold between them


_ICMS, _CATTLE = "icms.ipeadata", "cattle.price"
_PRICE_INDEX = ("preco", "indice", "mensal")
_NAMED = (
    _Entry("funcex.exports", BRAZIL, "FUNCEX12_XPT12", ("export", *_PRICE_INDEX)),
    _Entry("funcex.imports", BRAZIL, "FUNCEX12_MDPT12", ("import", *_PRICE_INDEX)),
    _Entry("funcex.metal_ores", BRAZIL, "FUNCEX12_XPEMM2N12", ("export", "miner", *_PRICE_INDEX)),
    _Entry("funcex.farming", BRAZIL, "FUNCEX12_XPAGP2N12", ("export", "agr", *_PRICE_INDEX)),
    _Entry("ipa.index", BRAZIL, "IGP12_IPADI12", ("ipa", "indice", "mensal")),
    _Entry(_CATTLE, BRAZIL, "DERAL12_PRBGO12", ("boi gordo", "arroba", "r$", "mensal")),
    *(_Entry(_ICMS, uf, f"CONFAZ12_ICMS{uf}12", ("icms", "r$", "mensal")) for uf in STATES),
)
_ANY_CODE = re.compile(r"ipeadata\.(\w+)", re.ASCII)
_MULTIPLES = {"": 1, "mil": 10**3, "milhoes": 10**6, "bilhoes": 10**9}
_REGIONS = {str(region.code): region.key for region in REGIONS}
_PARANA_STANDS_IN = msg(
    "The cattle price is that paid to farmers in Paraná (Deral), standing in for Brazil's."
).as_note("assumption", _CATTLE)


def plan(needs: Sequence[Need]) -> list[Download]:
    entries = [
        e for e in _NAMED if any(n.territory == e.territory and n.wants(e.series) for n in needs)
    ]
    for need in dict.fromkeys(needs):
        if found := _ANY_CODE.fullmatch(need.series):
            entries.append(_Entry(need.series, need.territory, found[1].upper()))
    return [
        Download(f"{e.series}/{e.territory}", partial(_get, e), 3, optional=e.series == _ICMS)
        for e in entries
    ]


def probe(http: Http) -> None:
    _metadata(http, _NAMED[0])


def _get(entry: _Entry, http: Http) -> list[Reply]:
    metadata = _metadata(http, entry)
    tags = {"series": entry.series, "territory": entry.territory}
    if entry.series == _ICMS:
        tags["scale"] = str(_multiple(entry, metadata))
    # $filter and $top are ignored without a word, so the whole series comes.
    response = http.get(f"{http.url('ipeadata')}/ValoresSerie(SERCODIGO='{entry.code}')")
    rows = _rows(response.json())
    if {str(row.get("SERCODIGO")).upper() for row in rows} - {entry.code}:
        raise _refusal(
            entry, msg("Ipeadata sent another series in place of {code}", code=entry.code)
        )
    ours = (row for row in rows if _territory(row, entry.territory) == entry.territory)
    if all(row.get("VALVALOR") is None for row in ours):
        raise _refusal(entry, msg("Ipeadata has no values of {code}", code=entry.code))
    return [tagged(response.reply(), **tags)]


def _metadata(http: Http, entry: _Entry) -> Mapping[str, Any]:
    found = _rows(http.get(f"{http.url('ipeadata')}/Metadados('{entry.code}')").json())
    if not found:
        raise _refusal(entry, msg("Ipeadata does not know the code {code}", code=entry.code))
    labels = ", ".join(str(found[0].get(key) or "") for key in ("SERNOME", "UNINOME", "PERNOME"))
    place = territory_in(labels)
    elsewhere = place in STATES and place != entry.territory and entry.series != _CATTLE
    if elsewhere or not all(word in fold(labels) for word in entry.words):
        raise _refusal(
            entry, msg("Ipeadata has '{labels}' under {code}", labels=labels, code=entry.code)
        )
    return found[0]


def _multiple(entry: _Entry, metadata: Mapping[str, Any]) -> int:
    unit, multiple = (fold(metadata.get(key) or "") for key in ("UNINOME", "MULNOME"))
    if unit != "r$" or multiple not in _MULTIPLES:
        shown = f"{unit} {multiple}".strip()
        raise _refusal(
            entry,
            msg("Ipeadata has an unknown unit, '{unit}', for {code}", unit=shown, code=entry.code),
        )
    return _MULTIPLES[multiple]


def _refusal(entry: _Entry, problem: Text) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "{series} ({territory}): {problem}. Check the code and territory, or import a file.",
        series=entry.series,
        territory=entry.territory,
        problem=problem,
    )


def read(document: Document) -> Observations | None:
    head = document.head
    if not (head.lstrip().startswith("{") and '"SERCODIGO"' in head and '"VALDATA"' in head):
        return None
    rows, tags = _rows(json_in(document)), tags_of(document)
    collector = Collector(document.name)
    groups: dict[tuple[str, str], list[Dated]] = defaultdict(list)
    for number, row in enumerate(rows, 1):
        code = row.get("SERCODIGO")
        if not (tags or (code and isinstance(code, str))):
            collector.leave_out(bad_row(document.name, str(number), row))
            continue
        series, asked = (tags["series"], tags["territory"]) if tags else _name(str(code))
        territory = _territory(row, asked)
        if territory and (territory == asked or not tags):
            # Only the date counts: the hour's offset changes with summer time.
            date, cell = str(row.get("VALDATA"))[:10], row.get("VALVALOR")
            day, value = parse_date(date), parse_number(cell, ".")
            if day is None or (value is None and cell is not None):
                collector.leave_out(bad_row(document.name, str(number), f"{date}; {cell}"), series)
                if day:  # or a daily series' mean would lack a day
                    collector.withhold(series, territory, Period("M", day.year, day.month))
            if day:
                scaled = value and value * int(tags.get("scale", 1))
                groups[series, territory].append((day, scaled, str(number)))
    for (series, territory), values in groups.items():
        add_dated(collector, series, territory, values)
        if series == _CATTLE:
            collector.note(_PARANA_STANDS_IN)
    return collector.observations()


def _name(code: str) -> tuple[str, str]:
    """For a reply saved by hand. It does not give the ICMS's unit, so that keeps its code."""
    entry = next((entry for entry in _NAMED if entry.code == code), None)
    series = entry.series if entry and entry.series != _ICMS else f"ipeadata.{code.lower()}"
    return series, entry.territory if entry else BRAZIL


def _rows(body: Any) -> list[dict[str, Any]]:
    rows = body.get("value") if isinstance(body, dict) else None
    return [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []


def _territory(row: Mapping[str, Any], unstated: str) -> str | None:
    """A regional series mixes all levels, and a code means nothing without its level."""
    level, code = fold(str(row.get("NIVNOME") or "")), str(row.get("TERCODIGO") or "")
    if level == "estados":
        return find_territory(code)
    return {"": unstated, "brasil": BRAZIL, "regioes": _REGIONS.get(code)}.get(level)


SOURCE = Source(
    name="ipeadata",
    publisher="Ipeadata",
    series=(
        SeriesSpec("funcex", "index", 30, "index", "FUNCEX's foreign trade prices, in US$"),
        SeriesSpec("ipa.index", "index", 10, "index", "FGV's producer prices (IPA-DI)"),
        SeriesSpec(_CATTLE, "level", 15, "R$ per arroba", "Price of finished cattle"),
        SeriesSpec(_ICMS, "flow", 60, "R$", "ICMS revenue, Ipeadata's copy of CONFAZ's"),
        SeriesSpec("ipeadata", "level", 60, "", "A series of Ipeadata, by its code"),
    ),
    read=read,
    service=Service({"ipeadata": "https://www.ipeadata.gov.br/api/odata4"}, plan, probe, pause=0.5),
)
