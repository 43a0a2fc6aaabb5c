"""ONS's hourly generation by plant, added up by state and month."""

from __future__ import annotations

import calendar
import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import parse_date
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Need, Service
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import STATES, find_territory

from .shared.downloads import address, file_name, is_needed, not_listed, wrong_content
from .shared.streamed import StreamedTable, streamed_table
from .shared.sums import LostRows

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

SERIES = "electricity.generation"
_STEM = "dataset/geracao_usina_2_ho/GERACAO_USINA-2_"
_FIRST_YEAR = 2010  # each earlier year would be hundreds of megabytes more
_MONTHLY_FROM = 2022
_COLUMNS = ("din_instante", "id_estado", "val_geracao")
_NAMED_SPAN = re.compile(r"_(\d{4})(?:_(\d\d))?\.csv$")
_HOUR = re.compile(r"[ T](\d\d?):\d\d")

_Month = tuple[str, Period]  # of a state


def read(document: Document) -> Observations | None:
    if (table := streamed_table(document, *_COLUMNS)) is None:
        return None
    collector = Collector(document.name)
    energy, hours = _add_up(table, collector)
    _check_span(document, {period for _, period in energy})
    incomplete = {month for month in energy if not _is_whole(month[1], hours[month])}
    for (state, period), total in energy.items():
        if (state, period) not in incomplete:
            collector.add(SERIES, state, period, total)
    if incomplete:
        collector.note(_incomplete(document.name, incomplete))
    return collector.observations()


def _add_up(table: StreamedTable, out: Collector) -> tuple[dict[_Month, float], dict[_Month, int]]:
    """Each state's MWh by month, and the hours that they cover, a bit for each."""
    instant, place, power = (table.columns[name] for name in _COLUMNS)
    mode = table.columns.get("cod_modalidadeoperacao")
    decimal, state_of = table.decimal(".", power), lru_cache(maxsize=256)(find_territory)
    energy: dict[_Month, float] = defaultdict(float)
    hours: dict[_Month, int] = defaultdict(int)
    elsewhere, rooftops = set(), False
    lost = LostRows(out, SERIES)
    for index, row in table.records(lost.lose):
        if (when := _hour_of_month(row[instant])) is None:
            problem = msg("'{cell}' is not a time", cell=row[instant])
            lost.lose(table.top.damaged(index, problem))
            continue
        lost.reach(when[0])
        if mode is not None and "MMGD" in row[mode].upper():
            rooftops = True
        elif (state := state_of(row[place])) not in STATES:
            elsewhere.add(row[place])
        elif state and row[power].strip():
            try:
                energy[state, when[0]] += table.amount(index, row[power], decimal)
            except InputError as error:
                out.leave_out(error, SERIES)
                out.withhold(SERIES, state, when[0])
            hours[state, when[0]] |= 1 << when[1]
    lost.withhold_months()
    if rooftops:
        out.note(_ROOFTOPS)
    if elsewhere:
        out.note(_outside_states(joined((f"'{code}'" for code in sorted(elsewhere)), most=10)))
    return energy, hours


@lru_cache(maxsize=9000)  # the hours of a year
def _hour_of_month(text: str) -> tuple[Period, int] | None:
    if (date := parse_date(text)) is None:
        return None
    hour = int(found[1]) if (found := _HOUR.search(text)) else 0
    return Period("M", date.year, date.month), (date.day - 1) * 24 + hour


def _is_whole(period: Period, hours: int) -> bool:
    """The start of summer time skipped an hour, but never a month's last."""
    expected = 24 * calendar.monthrange(period.year, period.number)[1]
    return hours.bit_length() == expected and hours.bit_count() >= expected - 1


def _check_span(document: Document, periods: set[Period]) -> None:
    if named := _NAMED_SPAN.search(file_name(document.url)):
        months = [int(named[2])] if named[2] else range(1, 13)
        if not periods >= {Period("M", int(named[1]), month) for month in months}:
            raise wrong_content(document, named[0].removesuffix(".csv").strip("_"))


# ONS added these estimates to its files only lately, so with them the series would jump.
_ROOFTOPS = msg(
    "ONS's estimates of micro and mini generation (MMGD) are left out of electricity generation."
).as_note("left_out", SERIES)


def _outside_states(codes: Text) -> Note:
    return msg(
        "ONS's plants placed in {codes} belong to no state, and are left out.", codes=codes
    ).as_note("left_out", SERIES)


def _incomplete(name: str, months: set[_Month]) -> Note:
    cases = "; ".join(
        f"{period}: {', '.join(sorted(state for state, p in months if p == period))}"
        for period in sorted({period for _, period in months})
    )
    return msg(
        "{name}: months with hours missing are left out ({cases}).", name=name, cases=cases
    ).as_note("left_out", SERIES)


def downloads(today: datetime.date) -> list[Download]:
    """Every month that has ended. ONS revises its values, the recent ones most."""
    planned = [_download(str(year), 3650) for year in range(_FIRST_YEAR, _MONTHLY_FROM)]
    now = today.year * 12 + today.month - 1
    for month in range(_MONTHLY_FROM * 12, now):
        age = now - month
        days = 7 if age <= 2 else 90 if age <= 12 else 730
        planned.append(_download(f"{month // 12}_{month % 12 + 1:02d}", days, optional=age == 1))
    return planned


def _download(span: str, max_age_days: float, optional: bool = False) -> Download:
    path = f"{_STEM}{span}.csv"
    return Download(
        span, lambda http: [http.download(address(http, "files", path))], max_age_days, optional
    )


def _plan(needs: Sequence[Need]) -> list[Download]:
    return downloads(datetime.date.today()) if is_needed(SERIES, needs) else []


def _probe(http: Http) -> None:
    query = {"list-type": "2", "prefix": _STEM, "max-keys": "1"}
    if f"<Key>{_STEM}" not in http.get(address(http, "files"), query, expect="text").text:
        raise not_listed(http.url("files"))


SOURCE = Source(
    "ons",
    "ONS",
    series=(SeriesSpec(SERIES, "flow", 2, "MWh", "Electricity generated for the national grid"),),
    read=read,
    streams=True,
    service=Service(
        {"files": "https://ons-aws-prod-opendata.s3.amazonaws.com"}, _plan, _probe, heavy=True
    ),
    where=msg(
        "At https://dados.ons.org.br, open 'Geração por Usina em Base Horária' and download the "
        "CSV files (about 70 MB for each month)."
    ),
)
