"""Requests to Siconfi's API: one download for each government, annex and year."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from regional_gdp.common.messages import SourceUnavailableError, Text, msg
from regional_gdp.data.service import Download, Need, Reply
from regional_gdp.other_accounts.government.names import DEFICIT, OTHER, PERSONNEL, Entity

from ..shared.downloads import max_age_of_year
from .elements import ARREARS_PAID, LIQUIDATED
from .entities import ENTITIES, UNION, entity_of
from .series import ACCOUNTS, BUDGET, PAYROLL, REVENUE, series_name
from .sums import FIRST_ARREARS_YEAR, OLD_PENSIONS, PENSIONS, PRIMARY_RESULT, UNION_PENSIONS

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http, Response

_FIRST_YEARS = {BUDGET: 2015, REVENUE: 2015, PAYROLL: 2018}  # no monthly payroll before 2018
_FIRST_YEARS |= {PENSIONS: 2015, PRIMARY_RESULT: FIRST_ARREARS_YEAR}
_FIRST_YEARS |= {LIQUIDATED: 2015, ARREARS_PAID: FIRST_ARREARS_YEAR}
_BY_BIMESTER = (BUDGET, PENSIONS, PRIMARY_RESULT)
_REFILED_UNTIL_MONTH = 7  # a year's reports are often filed again with its annual accounts
_MONTHS_TO_FILE = {"RREO": 2, "RGF": 2, "DCA": 6}
_MONTHS_IN_PERIOD = {"RREO": 2, "RGF": 4, "DCA": 12}
_MOST_PAGES = 20


class Report(NamedTuple):
    entity: int
    annex: str
    year: int
    period: int
    simplified: bool = False  # the RREO that small municipalities may file

    @property
    def kind(self) -> str:
        return self.annex.partition("-")[0]

    @property
    def last_month(self) -> int:
        return self.period * _MONTHS_IN_PERIOD[self.kind]

    def months_since(self, today: datetime.date) -> int:
        return (today.year - self.year) * 12 + today.month - self.last_month


def plan(needs: Sequence[Need], today: datetime.date | None = None) -> list[Download]:
    today = today or datetime.date.today()
    downloads = []
    for entity, annex in _wanted(needs):
        for year in range(today.year, _FIRST_YEARS[annex] - 1, -1):
            reports = [Report(entity, annex, year, period) for period in range(6, 0, -1)]
            if ended := [r for r in reports if r.last_month <= 12 and r.months_since(today) > 0]:
                # Many governments have no pension scheme of their own.
                downloads.append(_download(year, ended, today, optional=annex == PENSIONS))
        if annex == REVENUE:  # the very first report looks back over most of the year before
            first = Report(entity, annex, _FIRST_YEARS[annex], 1)
            downloads.append(_download(first.year - 1, [first], today, optional=True))
    return downloads


def probe(http: Http) -> None:
    report = Report(UNION, BUDGET, 2023, 6)
    if not pages_of(report, http):
        raise _not_filed(report)


def _wanted(needs: Sequence[Need]) -> list[tuple[int, str]]:
    wanted = set()
    for need in needs:
        named = [int(code) for code in re.findall(r"\.municipality\.(\d{7})\b", need.series)]
        for code in named or ENTITIES:
            if (entity := entity_of(code)) and entity.territory == need.territory:
                wanted |= {(code, annex) for annex, name in _offers(entity) if need.wants(name)}
    return sorted(wanted)


def _offers(entity: Entity) -> Iterator[tuple[str, str]]:
    """Each series, or family of series, and the annex that has it."""
    for (annex, _), item in ACCOUNTS.items():
        if name := series_name(item, entity):
            yield annex, name
    yield PENSIONS, entity.series(DEFICIT)
    yield PRIMARY_RESULT, entity.series("arrears")
    for group in (PERSONNEL, OTHER):
        yield LIQUIDATED, entity.annual_series(group, "total")
        yield ARREARS_PAID, entity.annual_series(f"arrears.{group}", "total")


def _download(
    year: int, reports: list[Report], today: datetime.date, optional: bool = False
) -> Download:
    return Download(
        f"{reports[0].entity}/{reports[0].annex}/{year}",
        partial(_get_year, reports, today),
        max_age_of_year(year, today, _REFILED_UNTIL_MONTH),
        optional,
    )


def _get_year(reports: list[Report], today: datetime.date, http: Http) -> Iterator[Reply]:
    """Latest report first. It is enough, except where bimesters are differences."""
    pages: list[Response] = []
    for report in reports:
        pages += _pages_as_filed(report, http)
        if pages and report.annex not in _BY_BIMESTER:
            break
    if pages:
        # Bimesters are differences between reports, so a year's pages make one JSON list.
        urls = [page.reply().url for page in pages]
        yield Reply(urls[0], b"[%b]" % b",".join(page.content for page in pages), "\n".join(urls))
    elif reports[-1].months_since(today) > _MONTHS_TO_FILE[reports[-1].kind]:
        raise _not_filed(reports[-1])  # so that an earlier copy is kept


def _pages_as_filed(report: Report, http: Http) -> list[Response]:
    """Under whichever name the government filed it."""
    if report.annex == PENSIONS and report.entity == UNION:
        parts = [report._replace(annex=annex) for annex in UNION_PENSIONS]
        return [page for part in parts for page in pages_of(part, http)]
    forms = [report]
    if report.annex == PENSIONS:
        forms.append(report._replace(annex=OLD_PENSIONS))
    if report.kind == "RREO" and report.entity not in ENTITIES:
        forms += [form._replace(simplified=True) for form in forms]
    return next(filter(None, (pages_of(form, http) for form in forms)), [])


def pages_of(report: Report, http: Http) -> list[Response]:
    """None at all for a report that was not filed. The pages' `links` name an internal host."""
    url, pages, offset = f"{http.url('api')}/{report.kind.lower()}", [], 0
    for _ in range(_MOST_PAGES):
        response = http.get(url, _query(report) | ({"offset": offset} if offset else {}))
        page = response.json()
        try:
            if page["items"]:
                _check(report, page["items"])
                pages.append(response)
            if not page["hasMore"]:
                return pages
            offset += page["limit"]
        except (KeyError, TypeError, ValueError) as error:
            raise _refused(report, msg("an unknown layout")) from error
    raise _refused(report, msg("pages without end"))


def _query(report: Report) -> dict[str, Any]:
    query = {"an_exercicio": report.year, "no_anexo": report.annex, "id_ente": report.entity}
    if report.kind == "DCA":
        return query
    form = f"{report.kind} Simplificado" if report.simplified else report.kind
    query |= {"nr_periodo": report.period, "co_tipo_demonstrativo": form}
    return query | ({"in_periodicidade": "Q", "co_poder": "E"} if report.kind == "RGF" else {})


def _check(report: Report, items: list[dict[str, Any]]) -> None:
    for item in items:
        entity, year = int(item["cod_ibge"]), int(item["exercicio"])
        period = 1 if report.kind == "DCA" else int(item["periodo"])
        if (entity, item["anexo"], year, period) != report[:4]:
            sent = f"{item.get('instituicao', entity)}, {item['anexo']}, {period}/{year}"
            raise _refused(report, msg("another report ({report})", report=sent))


def _refused(report: Report, sent: Text) -> SourceUnavailableError:
    asked = f"{report.annex}, {report.period}/{report.year}, id_ente {report.entity}"
    return SourceUnavailableError.saying(
        "Siconfi was asked for {asked} and sent {sent}. Try again later.", asked=asked, sent=sent
    )


def _not_filed(report: Report) -> SourceUnavailableError:
    entity = entity_of(report.entity)
    where = f"{entity and entity.territory}, id_ente {report.entity}"
    return SourceUnavailableError.saying(
        "Siconfi has no {annex} of {year} ({where}). It may not have been filed.",
        annex=report.annex,
        year=report.year,
        where=where,
    )
