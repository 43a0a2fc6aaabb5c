"""The portal's harvests of grains, coffee and cane: historical series, and survey by survey."""

import math
from collections import defaultdict
from typing import NamedTuple

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files.cells import cell_text, crop_year, unmarked
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES

from ..shared.labels import Sheet, cell_at, label, year_in
from .crops import CROPS, TONNES_IN_THOUSAND_BAGS, forecast, harvest_year

_SEASONS = ("dsc_safra_previsao", "safra")
_COLUMNS = ("ano_agricola", "uf", "produto", "id_produto")
_AMOUNTS = ("producao_mil_t", "area_plantada_mil_ha")
_COFFEES = {"7090": "coffee_conilon", "7498": "coffee_arabica"}
_WINTER_CROPS = ("wheat", "oats", "barley", "rye", "triticale", "canola")
# From this label on, a winter row of the historical series bears the year in which the crop year
# opens: its areas match PAM's for the following year. So the harvest of 2021 is not in the file.
_WINTER_LABELS_SHIFT_FROM = 2021
_OTHER_STATES = "ni"


class _Harvest(NamedTuple):
    crop: str
    state: str
    year: int
    season: str
    product: str


class _Amounts(NamedTuple):
    quantity: float
    area: float


def header_of(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    return next(filter(None, (sheet.header("ano_agricola", name) for name in _SEASONS)), None)


def read_sheet(sheet: Sheet, header: int, columns: dict[str, int], collector: Collector) -> None:
    if missing := ", ".join(c for c in (*_COLUMNS, *_AMOUNTS) if c not in columns):
        raise sheet.damaged(header, msg("no column {names}", names=missing))
    if harvests := _harvests(sheet, header, columns, collector):
        if "id_levantamento" in columns:
            harvests = _without_doubtful_years(harvests, sheet.file_name, collector)
        _add_up(harvests, sheet.file_name, collector)
    else:
        products = (cell_text(cell_at(row, columns["produto"])) for _, row in sheet.records(header))
        collector.note(_no_known_crop(sheet.file_name, joined(dict.fromkeys(products), most=12)))


def _harvests(
    sheet: Sheet, header: int, columns: dict[str, int], collector: Collector
) -> dict[_Harvest, list[_Amounts]]:
    """Each as its last survey has it. CONAB numbers the final one 99."""
    year, state, product, code = (columns[name] for name in _COLUMNS)
    season = next(columns[name] for name in _SEASONS if name in columns)
    quantity, area = (columns[name] for name in _AMOUNTS)
    decimal = sheet.decimal(header, quantity, area)
    surveys: dict[_Harvest, dict[float, list[_Amounts]]] = defaultdict(lambda: defaultdict(list))
    for index, row in sheet.records(header):
        name = label(cell_at(row, product)).replace("-", " ")
        crop = _COFFEES.get(cell_text(cell_at(row, code))) if name == "cafe" else CROPS.get(name)
        if not crop:
            continue
        territory, harvested = None, None
        try:
            elsewhere = label(cell_at(row, state)) == _OTHER_STATES
            territory = _OTHER_STATES if elsewhere else sheet.territory(index, state)
            harvested = _harvest_year(sheet, index, year, crop, "id_levantamento" not in columns)
            survey = _survey(sheet, index, columns)
            hectares = sheet.number(index, area, decimal)
            amounts = _Amounts(
                sheet.required_number(index, quantity, decimal),
                math.nan if hectares is None else hectares,  # a gap voids its sums
            )
        except InputError as error:
            collector.leave_out(error, "conab")
            _withhold_sums(collector, crop, territory, harvested)
            continue
        which = label(cell_at(row, season))[:1]  # '1ª SAFRA', '2ª SAFRA', 'UNICA'
        surveys[_Harvest(crop, territory, harvested, which, name)][survey].append(amounts)
    return {harvest: by_survey[max(by_survey)] for harvest, by_survey in surveys.items()}


def _survey(sheet: Sheet, index: int, columns: dict[str, int]) -> float:
    column = columns.get("id_levantamento")
    return 0 if column is None else sheet.required_number(index, column, ".")


def _withhold_sums(collector: Collector, crop: str, state: str | None, year: int | None) -> None:
    """Every sum that the row may have been part of."""
    period = Period("Y", year) if year else None
    for name in {crop, crop.partition("_")[0]}:  # a kind of coffee, and all coffee
        for measure in ("quantity", "area"):
            for territory in (state, BRAZIL):
                collector.withhold(f"conab.{measure}.{name}", territory, period)


def _harvest_year(sheet: Sheet, index: int, column: int, crop: str, historical: bool) -> int:
    cell = cell_at(sheet.rows[index], column)
    if season_ends := crop_year(cell):
        return harvest_year(crop, season_ends)
    if year := year_in(unmarked(cell)):
        return year + (historical and _is_late_winter(crop, year))
    raise sheet.damaged(index, msg("'{cell}' is not a crop year", cell=cell_text(cell)))


def _is_late_winter(crop: str, year: int) -> bool:
    return crop in _WINTER_CROPS and year >= _WINTER_LABELS_SHIFT_FROM


def _without_doubtful_years(
    harvests: dict[_Harvest, list[_Amounts]], file_name: str, out: Collector
) -> dict[_Harvest, list[_Amounts]]:
    """The winter labels of the file of surveys have not been checked against PAM."""
    doubtful = {h for h in harvests if _is_late_winter(h.crop, h.year)}
    for crop in sorted({h.crop for h in doubtful}):
        for measure in ("quantity", "area"):
            out.note(_doubtful_years(file_name, f"conab.{measure}.{crop}"))
    return {h: copies for h, copies in harvests.items() if h not in doubtful}


def _most_precise(copies: list[_Amounts]) -> _Amounts:
    """Older years are listed twice, once rounded to whole thousands."""
    return max(copies, key=lambda c: (c.quantity > 0, not all(map(float.is_integer, c)), c))


def _add_up(harvests: dict[_Harvest, list[_Amounts]], file_name: str, out: Collector) -> None:
    totals: dict[tuple[str, str, int], float] = defaultdict(float)
    disputed = defaultdict(set)
    national = len({STATES[h.state].region for h in harvests if h.state in STATES}) == 5
    for (crop, state, year, _, product), copies in harvests.items():
        if max(copies).quantity - min(copies).quantity > 1:
            disputed[crop].add(f"{state} {year}")
        quantity, area = _most_precise(copies)
        # Coffee is in thousand bags and in hectares, whatever the headings say.
        coffee = product == "cafe"
        quantity *= TONNES_IN_THOUSAND_BAGS if coffee else 1000
        area *= 1 if coffee else 0 if product == "caroco de algodao" else 1000  # lint has the area
        for name in (crop, "coffee") if coffee else (crop,):
            for territory in [state] * (state != _OTHER_STATES) + [BRAZIL] * national:
                totals[f"conab.quantity.{name}", territory, year] += quantity
                totals[f"conab.area.{name}", territory, year] += area
    for (series, territory, year), total in totals.items():
        out.add(series, territory, Period("Y", year), total or None)  # 0: not grown or not surveyed
    for crop in sorted({h.crop for h in harvests if _is_late_winter(h.crop, h.year)}):
        for measure in ("quantity", "area"):
            out.note(_shifted_years(file_name, f"conab.{measure}.{crop}"))
    for crop, cases in disputed.items():
        out.note(_disputed(file_name, f"conab.quantity.{crop}", ", ".join(sorted(cases))))
    if totals:
        out.note(forecast(file_name, max(year for _, _, year in totals)))


def _doubtful_years(file_name: str, series: str) -> Note:
    year = _WINTER_LABELS_SHIFT_FROM
    return msg(
        "{file_name}: {series} is left out from {year} on, as CONAB's rows for winter crops may "
        "hold the next year's harvest. Supply PAM or LSPA for those years.",
        file_name=file_name,
        series=series,
        year=year,
    ).as_note("left_out", series)


def _shifted_years(file_name: str, series: str) -> Note:
    return msg(
        "{file_name}: from {year} on, each row of {series} is taken as the next year's harvest, "
        "which is the one that matches PAM's areas.",
        file_name=file_name,
        series=series,
        year=_WINTER_LABELS_SHIFT_FROM,
    ).as_note("fallback", series)


def _disputed(file_name: str, series: str, cases: str) -> Note:
    return msg(
        "{file_name}: {series} has two different figures for {cases}. The unrounded one is used.",
        file_name=file_name,
        series=series,
        cases=cases,
    ).as_note("disagreement", series)


def _no_known_crop(file_name: str, products: Text) -> Note:
    return msg(
        "{file_name} is CONAB's, but no harvest could be read from it (products: {products}).",
        file_name=file_name,
        products=products,
    ).as_note("skipped_file", file_name, warning=True)
