"""ANP's open data: oil and gas production, and fuel sales, by state and month."""

from regional_gdp.common.messages import InputError, msg
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.source import SeriesSpec, Source
from regional_gdp.data.territories import BRAZIL, STATES, find_territory

from ..shared.downloads import file_name, require_series
from ..shared.labels import Sheet, by_prefix, cell_at, label, month_in, sheets_of
from ..shared.sums import Sums, Totals
from .files import FILES, SERVICE, SITE

_PRODUCING_REGIONS = 4  # all but the Centre-West have oil
_KEYS = ("ano", "mes", "unidade da federacao", "produto")
_BREAKDOWNS = ("localizacao", "segmento")  # land or sea; kind of buyer
_PRODUCTS = {
    "producao": {
        "petroleo": "oil.production",
        "gas natural": "gas.production",
        "lgn": "gas.liquids",
    },
    "vendas": {
        "oleo diesel": "fuel.diesel",
        "gasolina c": "fuel.gasoline",
        "etanol hidratado": "fuel.ethanol",
        "glp": "fuel.lpg",
        "oleo combustivel": "fuel.fuel_oil",
        "querosene de aviacao": "fuel.jet",
        "querosene iluminante": "fuel.kerosene",
        "gasolina de aviacao": "fuel.aviation_gasoline",
    },
}


def read(document: Document) -> Observations | None:
    for sheet in sheets_of(document):
        for measure in _PRODUCTS:
            if header := sheet.header(*_KEYS, measure):
                collector = Collector(document.name)
                _add_up(_figures(sheet, *header, measure, collector), collector)
                return _as_named(document, collector.observations())
    return None


def _as_named(document: Document, found: Observations) -> Observations:
    for series, file in FILES.items():
        if file_name(document.url).lower().startswith(file.stem):
            require_series(document, found, series)
    return found


def _figures(
    sheet: Sheet, header: int, columns: dict[str, int], measure: str, collector: Collector
) -> Totals:
    year, month, state, product = (columns[name] for name in _KEYS)
    breakdowns = [columns[name] for name in _BREAKDOWNS if name in columns]
    decimal = sheet.decimal(header, columns[measure])
    sums, unknown = Sums(sheet, collector), set()
    for index, row in sheet.records(header):
        name = label(cell_at(row, product))
        series = by_prefix(name, _PRODUCTS[measure])
        try:
            period, territory = sheet.month(index, year, month), sheet.territory(index, state)
            value = sheet.required_number(index, columns[measure], decimal)
        except InputError as error:
            when = month_in(cell_at(row, year), cell_at(row, month))
            sums.lose(error, series or "", find_territory(cell_text(cell_at(row, state))), when)
            continue
        if series is None:
            unknown.add(name)
        else:
            part = tuple(label(cell_at(row, column)) for column in breakdowns)
            sums.add(series, territory, period, part, value, index)
    if unknown:
        names = ", ".join(sorted(unknown))
        collector.note(
            msg(
                "{file_name}: unknown products were left out: {names}.",
                file_name=sheet.file_name,
                names=names,
            ).as_note("left_out", warning=True)
        )
    return sums.totals()


def _add_up(figures: Totals, collector: Collector) -> None:
    # A file cut down to a few states must not pass for the country.
    present = {state for months in figures.values() for one in months.values() for state in one}
    regions = {STATES[state].region for state in present if state in STATES}
    for series, months in figures.items():
        for period, totals in months.items():
            if not any(totals.values()):  # months not yet published are filled with zeros
                continue
            if len(regions) >= _PRODUCING_REGIONS:
                totals.setdefault(BRAZIL, sum(totals[state] for state in totals if state in STATES))
            for territory, total in totals.items():
                collector.add(series, territory, period, total)


SOURCE = Source(
    "anp",
    "ANP",
    series=(
        SeriesSpec("oil.production", "flow", 35, "m³", "Oil production"),
        SeriesSpec("gas.production", "flow", 35, "thousand m³", "Natural gas production"),
        SeriesSpec("gas.liquids", "flow", 35, "m³", "Production of natural gas liquids"),
        SeriesSpec("fuel", "flow", 31, "m³", "Distributors' fuel sales"),
    ),
    read=read,
    service=SERVICE,
    where=msg(
        "At {site}, download the CSV files of 'Produção de petróleo e gás natural por estado e "
        "localização' and of 'Vendas de derivados de petróleo e biocombustíveis'.",
        site=SITE,
    ),
)
