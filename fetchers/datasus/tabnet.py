"""TabNet has no API: its form is read, filled in for one year, and posted."""

from __future__ import annotations

import datetime
import html
import re
from collections.abc import Callable, Sequence
from functools import cache
from html.parser import HTMLParser
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import parse_qs

from regional_gdp.common.messages import Note, SourceUnavailableError, msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.delimited import split_rows
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Need, Reply
from regional_gdp.data.text import fold

from ..shared.downloads import address, is_needed, max_age_of_year, wrong_content
from ..shared.labels import Sheet
from .table import FIRST_PROCESSING, add_values

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http


class _Query(NamedTuple):
    definition: str  # TabNet's name for a form
    content: str  # a pattern for the option's label, folded


_HOSPITAL, _OUTPATIENT = "sih/cnv/niuf.def", "sia/cnv/qauf.def"  # both by place of care
_QUERIES = {
    "hospital.admissions": _Query(_HOSPITAL, "internacoes"),
    "hospital.cost": _Query(_HOSPITAL, "valor total"),
    "hospital.days": _Query(_HOSPITAL, "dias (de )?permanencia"),
    "outpatient.procedures": _Query(_OUTPATIENT, r"(qtd\.? ?|quantidade )aprovada"),
}
_STATES, _MONTHS = "unidade da federacao|uf", r"ano/mes (de )?process.*"
_EVERYTHING = "TODAS_AS_CATEGORIAS__"
_ENCODING = "latin-1"
_SETTLES_IN = 9  # the last six months are revised, and December is out in February
_MONTHLY_FILE = re.compile(r"[a-z]+(\d\d)(0[1-9]|1[0-2])\.dbf", re.I)
_TABLE = re.compile(r"<pre[^>]*>(.*?)</pre>", re.I | re.S)

_Form = dict[str, list[str]]  # each list's values, which are its labels with '_' for spaces


def plan(needs: Sequence[Need]) -> list[Download]:
    """A year at a time: replies come quickly, and closed years are not asked for again."""
    today, form_of = datetime.date.today(), cache(_form)
    return [
        _download(series, year, today, form_of)
        for series in _QUERIES
        if is_needed(series, needs)
        for year in range(today.year, FIRST_PROCESSING.year - 1, -1)
    ]


def _download(
    series: str, year: int, today: datetime.date, form_of: Callable[[Http, str], _Form]
) -> Download:
    def get(http: Http) -> list[Reply]:
        definition, content = _QUERIES[series]
        form, url = form_of(http, definition), _address(http, "tabcgi", definition)
        files = [name for name in form["Arquivos"] if (m := _month_of(name)) and m.year == year]
        if not files:  # a year's first month comes out in March
            return []
        chosen = {"Linha": _STATES, "Coluna": _MONTHS, "Incremento": content}
        fields = [(name, _option(form, name, label, url)) for name, label in chosen.items()]
        fields += [("Arquivos", name) for name in sorted(files)]
        fields += [(name, _EVERYTHING) for name, values in form.items() if _EVERYTHING in values]
        fields += [("formato", "prn"), ("mostre", "Mostra")]
        return [http.post_form(url, fields, encoding=_ENCODING).reply()]

    return Download(f"{series}/{year}", get, max_age_of_year(year, today, _SETTLES_IN))


def probe(http: Http) -> None:
    _form(http, _HOSPITAL)


def read(document: Document) -> Observations | None:
    """A page with the table as text. The request says what it must hold."""
    asked = parse_qs(document.request, encoding=_ENCODING)
    content = _label(asked.get("Incremento", [""])[0])
    series = next((s for s, query in _QUERIES.items() if re.fullmatch(query.content, content)), "")
    months = sorted(filter(None, map(_month_of, asked.get("Arquivos", []))))
    if not (series and months and (table := _TABLE.search(page := document.text or ""))):
        return None
    name = f"TabNet ({series}, {months[0].year})"
    sheet = Sheet(name, "", split_rows(name, html.unescape(table[1]).strip()))
    headings = sheet.rows[0] if sheet.rows else []
    given = set(filter(None, map(parse_period, headings)))
    is_titled = re.search(_QUERIES[series].content, _label(html.unescape(page)))
    if not (is_titled and given and given <= set(months)):
        raise wrong_content(document, f"{series}, {months[0].year}")
    collector = Collector(name)
    first = max(months[0].first_month, FIRST_PROCESSING.first_month + 1)
    add_values(collector, sheet, series, (0, headings[0]), range(first, months[-1].first_month + 1))
    collector.note(_revised(series))
    return collector.observations()


def _revised(series: str) -> Note:
    return msg(
        "{series} is by month of processing, and DATASUS still revises its last six months.",
        series=series,
    ).as_note("assumption", series)


class _Lists(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.form: _Form = {}
        self._values: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "select":
            self._values = self.form.setdefault(dict(attrs).get("name") or "", [])
        elif tag == "option":
            self._values.append(dict(attrs).get("value") or "")


def _form(http: Http, definition: str) -> _Form:
    url, lists = _address(http, "deftohtm", definition), _Lists()
    lists.feed(http.get(url, expect="text").text)
    if not any(map(_month_of, lists.form.get("Arquivos", []))):
        raise _changed(url, "Arquivos")
    return lists.form


def _option(form: _Form, name: str, label: str, url: str) -> str:
    for value in form.get(name, []):
        if re.fullmatch(label, _label(value)):
            return value
    raise _changed(url, name)


def _changed(url: str, name: str) -> SourceUnavailableError:
    return SourceUnavailableError.saying(
        "{url}: TabNet's form lacks the expected option under '{name}'. Try later, or export the "
        "table by hand and import it.",
        url=url,
        name=name,
    )


def _address(http: Http, program: str, definition: str) -> str:
    return address(http, "tabnet", f"cgi/{program}.exe?{definition}")


def _label(value: str) -> str:
    return fold(value.replace("_", " "))


def _month_of(file_name: str) -> Period | None:
    found = _MONTHLY_FILE.fullmatch(file_name)
    return Period("M", 2000 + int(found[1]), int(found[2])) if found else None
