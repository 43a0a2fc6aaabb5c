"""IBGE's Contas Regionais: the Conta da Produção workbooks and the Especiais tables."""

import re
from collections.abc import Iterator

from regional_gdp.data.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import find_territory
from regional_gdp.messages import Text

from ..shared.activities import ACTIVITIES
from ..shared.downloads import file_name, wrong_content
from ..shared.labels import (
    TOP_ROWS,
    Sheet,
    by_prefix,
    cell_at,
    first_label,
    label,
    sheets_of,
    year_in,
)
from .editions import PACKAGE, SERVICE

LAG_DAYS = 685  # year y comes out in mid-November of y + 2
_ROUNDING = 2.0  # R$ million: three figures, each of which may be rounded to the million

_ACTIVITIES = {
    **ACTIVITIES,
    "total das atividades": "total",
    "agricultura": "crops",
    "pecuaria": "livestock",
    "producao florestal": "forestry_fishing",
    "administracao": "public_administration",
    "outros servicos": "other_services",
    "alojamento e alimentacao": "accommodation_food",
    "atividades profissionais": "professional",
    "educacao e saude privadas": "private_health_education",
    "artes, cultura": "arts_other",
    "servicos domesticos": "domestic",
}
_BLOCKS = {
    "valor bruto da producao": "output",
    "consumo intermediario": "consumption",
    "valor adicionado bruto": "value_added",
}
# Each value follows the index that leads to it. Its own heading is wrong in Pará's workbook.
_PRICES = {"indice de volume": "previous_prices", "indice de preco": "current"}
# Tables named '' are known but not read: they follow from the others.
_SPECIAL_TABLES = {
    "produto interno bruto (valores correntes)": "scr.gdp.current",
    "serie encadeada do volume do produto interno bruto": "scr.gdp.volume",
    "valor adicionado bruto, segundo": "scr.value_added.current",
    "serie encadeada do volume do valor adicionado": "",
    "participacao das grandes regioes": "",
    "participacao das atividades economicas no valor adicionado": "",
}
_SPECIAL_TITLE = re.compile(r"tabela [\d.]+ (?:- )?(.*(?:brasil|grandes regioes).*\d{4}-\d{4})")

# (prices, year) -> (value, row)
_Block = dict[tuple[str, int], tuple[float, int]]


def read(document: Document) -> Observations | None:
    collector, recognised = Collector(document.name), False
    for sheet in sheets_of(document):
        titles = sheet.titles()
        if any(by_prefix(title, _BLOCKS) for title in titles) and (
            "contas regionais do brasil" in titles
        ):
            _read_account(sheet, collector)
            recognised = True
        elif (series := _special_series(titles)) is not None:
            if series:
                _read_special(sheet, series, collector)
            recognised = True
    _check_edition(document, found := collector.observations())
    return found if recognised else None


def _check_edition(document: Document, found: Observations) -> None:
    """A new folder may be filled, at first, with the files of the year before."""
    if found.points and (package := PACKAGE.fullmatch(file_name(document.url))):
        last = max(points.first_months[-1] for points in found.points.values())
        if last != Period("Y", int(package[3])).first_month:
            raise wrong_content(document, f"{package[2]}-{package[3]}")


def _read_account(sheet: Sheet, collector: Collector) -> None:
    starts = [i for i, row in enumerate(sheet.rows) if by_prefix(first_label(row), _BLOCKS)]
    blocks: dict[str, _Block] = {}
    subject = None
    for start, end in zip(starts, [*starts[1:], len(sheet.rows)], strict=True):
        header = next((i for i in range(start, end) if first_label(sheet.rows[i]) == "ano"), None)
        if header is None:
            raise sheet.damaged(start, "the header 'ANO' is missing", "falta o cabeçalho 'ANO'")
        named = _subject(sheet, start, header)
        if named != (subject := subject or named):
            raise sheet.damaged(
                start,
                "this block names another place or activity than the first",
                "este bloco indica local ou atividade diferente do primeiro",
            )
        measure = by_prefix(first_label(sheet.rows[start]), _BLOCKS) or ""
        blocks[measure] = dict(_block_values(sheet, header, end))
    for title, measure in _BLOCKS.items():
        if not blocks.get(measure):
            raise sheet.damaged(
                starts[-1], f"the block '{title}' is missing", f"falta o bloco '{title}'"
            )
    assert subject is not None
    territory, activity = subject
    _check_identity(sheet, blocks)
    for measure, block in blocks.items():
        for (prices, year), (value, index) in block.items():
            series = f"scr.{activity}.{measure}.{prices}"
            collector.add(series, territory, Period("Y", year), value, sheet.place(index))


def _subject(sheet: Sheet, start: int, header: int) -> tuple[str, str]:
    """The place and the activity, from the block's own titles: sheet names are unreliable."""
    titles = [first_label(row) for row in sheet.rows[start + 1 : header]]
    territory = next(filter(None, map(find_territory, titles)), None)
    activity = next(filter(None, (by_prefix(title, _ACTIVITIES) for title in titles)), None)
    if territory is None or activity is None:
        raise sheet.damaged(
            start + 1,
            f"the titles {titles} do not name a known place and activity",
            f"os títulos {titles} não indicam um local e uma atividade conhecidos",
        )
    return territory, activity


def _block_values(
    sheet: Sheet, header: int, end: int
) -> Iterator[tuple[tuple[str, int], tuple[float, int]]]:
    labels = [label(cell) for cell in sheet.rows[header]]
    year_column = labels.index("ano")
    years = {i: year_in(cell_at(sheet.rows[i], year_column)) for i in range(header + 1, end)}
    rows = [(index, year) for index, year in years.items() if year]
    for title, prices in _PRICES.items():
        column = next((c + 1 for c, text in enumerate(labels) if text.startswith(title)), None)
        if column is None or not cell_at(labels, column).startswith("valor"):
            raise sheet.damaged(
                header,
                f"no column of values after '{title}'",
                f"falta a coluna de valores após '{title}'",
            )
        # The first year has no previous year, whatever its cells hold.
        for index, year in rows[prices == "previous_prices" :]:
            value = sheet.number(index, column)
            if value is None and prices == "current" and years.get(index + 1) == year + 1:
                value = sheet.number(index + 1, year_column + 1)  # repeated as the year before
            # Domestic services leaves its consumption blank; the identity catches other blanks.
            yield (prices, year), (value or 0.0, index)


def _check_identity(sheet: Sheet, blocks: dict[str, _Block]) -> None:
    for key in sorted({key for block in blocks.values() for key in block}):
        cells = [blocks[measure].get(key) for measure in _BLOCKS.values()]
        values, rows = zip(*filter(None, cells), strict=True)
        if len(values) < 3 or abs(values[0] - values[1] - values[2]) > _ROUNDING:
            raise sheet.damaged(
                rows[-1],
                f"in {key[1]}, output less intermediate consumption is not value added",
                f"em {key[1]}, a produção menos o consumo intermediário não dá o valor adicionado",
            )


def _special_series(titles: list[str]) -> str | None:
    match = next(filter(None, map(_SPECIAL_TITLE.match, titles)), None)
    return by_prefix(match[1], _SPECIAL_TABLES) if match else None


def _read_special(sheet: Sheet, series: str, collector: Collector) -> None:
    header = next((i for i, r in enumerate(sheet.rows[:TOP_ROWS]) if any(map(year_in, r))), None)
    if header is None:
        raise sheet.damaged(0, "the row of years is missing", "falta a linha dos anos")
    years = {c: year for c, cell in enumerate(sheet.rows[header]) if (year := year_in(cell))}
    for index, _ in sheet.records(header):
        territory = sheet.territory(index, min(years) - 1)
        for column, year in years.items():
            value = sheet.number(index, column)
            if value is None or value <= 0:
                raise sheet.damaged(index, f"{year} has no value", f"falta o valor de {year}")
            collector.add(series, territory, Period("Y", year), value, sheet.place(index))


SOURCE = Source(
    "regional_accounts",
    "IBGE, Contas Regionais",
    series=(
        SeriesSpec("scr", "flow", LAG_DAYS, "R$ million", "Annual production account"),
        SeriesSpec("scr.gdp.volume", "index", LAG_DAYS, "index", "Chained volume of GDP"),
    ),
    read=read,
    service=SERVICE,
    where=Text(
        "At https://ftp.ibge.gov.br/Contas_Regionais, open the latest year's folder 'xls' and "
        "download the zips Conta_da_Producao_2002 and Especiais_2002. For 18 activities, add "
        "Conta_da_Producao_2010 from the folder of 2021.",
        "Em https://ftp.ibge.gov.br/Contas_Regionais, abra a pasta 'xls' do último ano e baixe os "
        "zips Conta_da_Producao_2002 e Especiais_2002. Para ter 18 atividades, acrescente o "
        "Conta_da_Producao_2010 da pasta de 2021.",
    ),
)
