"""Government consumption, as tables for people."""

import math

import pandas as pd

from regional_gdp.common.formats import number, short_quarter
from regional_gdp.common.messages import Language, Text
from regional_gdp.data.territories import STATES
from regional_gdp.other_accounts.government.names import LABELS
from regional_gdp.other_accounts.government.result import GovernmentConsumption
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording

STATUS = {
    "benchmarked": Text("benchmarked", "ajustado ao ano"),
    "extrapolated": Text("extrapolated", "extrapolado"),
}
_WORDS = LABELS | STATUS | {"none": Text("no indicator", "sem indicador")}
_MILLIONS = Text("R$ million, at current prices", "R$ milhões, a preços correntes")
_YES = Text("yes", "sim")
# By field: the heading and its decimals.
_COLUMNS: dict[str, tuple[Text, int | None]] = {
    "quarter": (Text("Quarter", "Trimestre"), None),
    "year": (Text("Year", "Ano"), None),
    "current_prices": (Text("Government consumption", "Consumo do governo"), 1),
    "status": (Text("Status", "Situação"), None),
    "year_on_year": (
        Text("Nominal change on a year before, %", "Variação nominal interanual, %"),
        1,
    ),
    "indicator": (Text("Indicator", "Indicador"), 1),
    "filled_share": (Text("Filled in, % of indicator", "Preenchido, % do indicador"), 1),
    "reference": (Text("Quarterly reference", "Referência trimestral"), 1),
    "deviation": (Text("Deviation, %", "Desvio, %"), 2),
    "component": (Text("Component", "Componente"), None),
    "sample": (Text("Sample", "Amostra"), 1),
    "annual_accounts": (Text("Annual accounts", "Contas anuais"), 1),
    "coverage": (Text("Coverage, %", "Cobertura, %"), 2),
    "share_of_total": (Text("Sample, % of annual total", "Amostra, % do total anual"), 2),
    "rank": (Text("Rank", "Posição"), None),
    "spheres": (Text("Spheres", "Esferas"), None),
    "stages": (Text("Stages", "Estágios"), None),
    "components": (Text("Components", "Componentes"), None),
    "chosen": (Text("Chosen", "Escolhido"), None),
    "mean_squared_error": (Text("Mean squared error", "Erro quadrático médio"), 0),
    "mean_absolute_deviation": (Text("Mean absolute deviation, %", "Desvio absoluto médio, %"), 2),
    "largest_deviation": (Text("Largest deviation, %", "Maior desvio, %"), 2),
    "largest_in": (Text("In", "Em"), None),
}
_AMONG_FIGURES = ("status", "largest_in")
_COVERAGE_NOTE = Text(
    "A component's annual accounts are the series government_accounts.<component>, where supplied; "
    "the indicator's are the annual total.",
    "As contas anuais de um componente são a série government_accounts.<componente>, se fornecida; "
    "as do indicador são o total anual.",
)


def title(result: GovernmentConsumption, language: Language) -> str:
    place = Text("Brazil", "Brasil").in_language(language)
    if result.simulated:
        place = Text("simulated country", "país simulado").in_language(language)
    elif result.territory in STATES:
        place = STATES[result.territory].name
    return f"{_COLUMNS['current_prices'][0].in_language(language)}, {place}"


def summary(result: GovernmentConsumption, language: Language) -> str:
    best = result.ranking[result.ranking.chosen].iloc[0]
    held = "; ".join(_words(best[kind], language) for kind in ("spheres", "stages", "components"))
    text = Text(f"Indicator: {held}.", f"Indicador: {held}.").in_language(language)
    if math.isnan(best.mean_absolute_deviation):
        return text
    error = number(best.mean_absolute_deviation, language, 2)
    return f"{text} " + Text(
        f"Mean absolute deviation from the reference: {error}%.",
        f"Desvio absoluto médio ante a referência: {error}%.",
    ).in_language(language)


def government_tables(result: GovernmentConsumption, language: Language) -> dict[str, Table]:
    """By sheet name."""
    say = Wording(language)
    unit, chosen = _MILLIONS.in_language(language), [summary(result, language)]
    source = "" if result.simulated else "IBGE; Tesouro Nacional, Siconfi"
    return {
        say("Quarters", "Trimestres"): Table(
            title(result, language), *_body(result.quarterly, language), unit, chosen, source
        ),
        say("Components", "Componentes"): Table(
            say(
                "The sample's spending, before benchmarking", "Despesa da amostra, antes do ajuste"
            ),
            *_components(result.components, language),
            unit,
            [say("* Part of the indicator.", "* Compõe o indicador.")],
            source,
        ),
        say("Coverage", "Cobertura"): Table(
            say("Coverage of the annual accounts", "Cobertura das contas anuais"),
            *_body(result.coverage, language),
            unit,
            [_COVERAGE_NOTE.in_language(language)],
            source,
            stub=2,
        ),
        say("Candidates", "Candidatos"): Table(
            say("Candidate indicators", "Indicadores candidatos"),
            *_body(result.ranking, language),
            say("Squared errors in (R$ million)²", "Erros quadráticos em (R$ milhões)²"),
            chosen,
            bold=list(result.ranking.index[result.ranking.chosen]),
        ),
    }


def _body(table: pd.DataFrame, language: Language) -> tuple[list[Column], list[list[Cell]]]:
    """Without the columns that are empty throughout, as a state's reference is."""
    fields = [f for f in table.columns[1:] if (table[f].notna() & table[f].ne("")).any()]
    columns = [
        Column(
            _COLUMNS[f][0].in_language(language), _COLUMNS[f][1], flush_right=f in _AMONG_FIGURES
        )
        for f in fields
    ]
    rows = [[_cell(f, row[f], language) for f in fields] for row in table.to_dict("records")]
    return columns, rows


def _components(table: pd.DataFrame, language: Language) -> tuple[list[Column], list[list[Cell]]]:
    parts = table.drop_duplicates(["sphere", "stage", "component"])
    columns = [Column(_COLUMNS["quarter"][0].in_language(language))] + [
        Column(
            _words(part.component, language) + "*" * part.in_indicator,
            1,
            group=_words(f"{part.sphere}+{part.stage}", language),
        )
        for part in parts.itertuples()
    ]
    quarters = table.groupby("quarter")["sample"]
    return columns, [[_cell("quarter", q, language), *values.tolist()] for q, values in quarters]


def _cell(field: str, value: Cell, language: Language) -> Cell:
    if field == "chosen":
        return _YES.in_language(language) if value else None
    if not isinstance(value, str) or not value:
        return None if value == "" else value
    if field in ("quarter", "largest_in"):
        return short_quarter(pd.Period(value))
    return _words(value, language)


def _words(keys: str, language: Language) -> str:
    return ", ".join(_WORDS[key].in_language(language) for key in keys.split("+"))
