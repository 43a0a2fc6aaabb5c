"""The Série Histórica workbooks: one crop each, with states in rows and harvests in columns."""

import re
from collections.abc import Iterator

from regional_gdp.common.messages import Note, Text, joined, msg
from regional_gdp.data.files.cells import cell_text, crop_year, unmarked
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES, find_territory

from ..shared.labels import TOP_ROWS, Sheet, cell_at, first_label, label
from .crops import CROPS, TONNES_IN_THOUSAND_BAGS, forecast, harvest_year

# Whole crops only: one season, or irrigated rice, would pass for the state's harvest.
_CROPS = {name: crop for name, crop in CROPS.items() if crop != "cotton"} | {
    "algodao": "cotton",
    "algodao em caroco": "cotton",
    "cafe": "coffee",
    "cafe arabica": "coffee_arabica",
    "cafe conilon": "coffee_conilon",
    "cafe robusta": "coffee_conilon",
    "mamona": "castor",
    "sorgo": "sorghum",
}
_SERIES_TITLE = re.compile(r"serie historica d[aeo]s? (.*?)(?: por unidades? da federacao)?")
_SURVEY_TITLE = "comparativo de area"
_MEASURES = {
    "producao": "quantity",
    "area": "area",
    "area plantada": "area",
    "area colhida": "area",
    "area em producao": "area",
}
_UNITS: dict[str, dict[str, float]] = {
    "quantity": {"mil toneladas": 1000, "toneladas": 1, "mil sacas": TONNES_IN_THOUSAND_BAGS},
    "area": {"mil hectares": 1000, "mil ha": 1000, "hectares": 1},
}
_FIRST_COLUMN = re.compile(r"(?:uf|unidade da federacao) ?/ ?regiao|regiao ?/ ?uf")
_FORECAST = re.compile(r"\b(?:previsao|estimativa)\b")


def is_table(sheet: Sheet) -> bool:
    titles = sheet.titles()
    if not any(_SERIES_TITLE.fullmatch(t) or t.startswith(_SURVEY_TITLE) for t in titles):
        return False
    return any(map(_FIRST_COLUMN.fullmatch, titles)) or any(
        re.match(r"fonte ?: ?conab", first_label(row)) for row in sheet.rows
    )


def read_tables(sheets: list[Sheet], collector: Collector) -> None:
    tables = [(sheet, *subject) for sheet in sheets if (subject := _subject(sheet))]
    for sheet, crop, measure in tables:
        with collector.part(f"conab.{measure}.{crop}"):
            _read_table(sheet, crop, measure, collector)
    if not any(measure == "quantity" for _, _, measure in tables):
        collector.note(_no_whole_crop(sheets[0]))


def _subject(sheet: Sheet) -> tuple[str, str] | None:
    """The crop and the measure. None for yields, for parts of a crop and for sums of crops."""
    titles = [title.replace("-", " ") for title in sheet.titles()]
    crop = next(filter(None, (_CROPS.get(_crop_name(title)) for title in titles)), None)
    series = next(filter(None, map(_SERIES_TITLE.fullmatch, titles)), None)
    if not crop or not series:
        return None
    what, *products = re.split(r" d[aeo] ", series[1], maxsplit=1)
    measure = _MEASURES.get(what)
    if not measure or any(_CROPS.get(product) != crop for product in products):
        return None
    # Lint and seed have sheets of their own.
    in_seed = any("algodao em caroco" in text for text in (*titles, label(sheet.name)))
    return None if (crop, measure) == ("cotton", "quantity") and not in_seed else (crop, measure)


def _crop_name(title: str) -> str:
    """'milho total (1a e 2a safras) brasil' is 'milho'."""
    return re.sub(r"(?: +total(?: *\(.*\))?)?(?: +brasil)?$", "", title)


def _read_table(sheet: Sheet, crop: str, measure: str, collector: Collector) -> None:
    series, factor = f"conab.{measure}.{crop}", _unit(sheet, measure)
    header = next((i for i, row in enumerate(sheet.rows[:TOP_ROWS]) if _is_header(row)), None)
    if header is None:
        raise sheet.damaged(0, msg("the row of harvests is missing"))
    first = next(column for column, cell in enumerate(sheet.rows[header]) if cell_text(cell))
    years = dict(_years(sheet, header, first, crop, collector))
    decimal = sheet.decimal(header, *years)
    for index, row in sheet.records(header):
        territory = find_territory(cell_text(unmarked(cell_at(row, first))))
        if territory is None or territory not in (*STATES, BRAZIL):  # regions, parts of states
            continue
        for column, year in years.items():
            with collector.part(series):
                if value := sheet.number(index, column, decimal):  # 0: not grown or not surveyed
                    period = Period("Y", year)
                    collector.add(series, territory, period, value * factor, sheet.place(index))


def _is_header(row: list[object]) -> bool:
    return bool(re.match(r"(?:uf|unidades? da federacao|regiao|estados?)\b", first_label(row)))


def _unit(sheet: Sheet, measure: str) -> float:
    for title in sheet.titles():
        for unit, factor in _UNITS[measure].items():
            if title.lstrip("(").startswith(f"em {unit}"):
                return factor
    raise sheet.damaged(0, msg("no title gives a known unit"))


def _years(
    sheet: Sheet, header: int, first: int, crop: str, collector: Collector
) -> Iterator[tuple[int, int]]:
    others = []
    for column, cell in enumerate(sheet.rows[header]):
        if column <= first or not (text := cell_text(cell)):
            continue
        name = unmarked(_FORECAST.sub("", label(unmarked(text))))
        if season_ends := crop_year(name):
            year = harvest_year(crop, season_ends)
        elif re.fullmatch(r"(?:19|20)\d\d", name):
            year = int(name)
        else:
            others.append(f"'{text}'")
            continue
        if name != text:
            collector.note(forecast(sheet.file_name, year))
        yield column, year
    if others:
        collector.note(_no_single_figure(sheet.file_name, joined(dict.fromkeys(others), most=12)))


def _no_single_figure(file_name: str, columns: Text) -> Note:
    return msg(
        "{file_name}: the columns {columns} are left out, as they are not one harvest's figure.",
        file_name=file_name,
        columns=columns,
    ).as_note("left_out", "conab", warning=True)


def _no_whole_crop(sheet: Sheet) -> Note:
    name, title = sheet.file_name, " / ".join([*filter(None, sheet.titles())][:2])
    return msg(
        "{name} gives no harvest: it is a table of CONAB ('{title}'), but not the historical "
        "series of one whole crop's output. Use that crop's Série Histórica, or the portal's "
        "SerieHistoricaGraos.txt.",
        name=name,
        title=title,
    ).as_note("skipped_file", name, warning=True)
