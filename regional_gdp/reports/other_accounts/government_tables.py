"""Government consumption, as tables for people."""

import math

import pandas as pd

from regional_gdp.common.formats import number, short_quarter
from regional_gdp.common.messages import Language, Text, msg, msg_in
from regional_gdp.data.territories import STATES
from regional_gdp.other_accounts.government.names import LABELS
from regional_gdp.other_accounts.government.result import GovernmentConsumption
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording

STATUS = {
    "benchmarked": msg_in("to the annual total", "benchmarked"),
    "extrapolated": msg("extrapolated"),
}
_WORDS = LABELS | STATUS | {"none": msg("no indicator")}
_MILLIONS = msg("R$ million, at current prices")
_YES = msg("yes")
# By field: the heading and its decimals.
_COLUMNS: dict[str, tuple[Text, int | None]] = {
    "quarter": (msg("Quarter"), None),
    "year": (msg("Year"), None),
    "current_prices": (msg("Government consumption"), 1),
    "status": (msg("Status"), None),
    "year_on_year": (msg("Nominal change on a year before, %"), 1),
    "indicator": (msg("Indicator"), 1),
    "filled_share": (msg("Filled in, % of indicator"), 1),
    "reference": (msg("Quarterly reference"), 1),
    "deviation": (msg("Deviation, %"), 2),
    "component": (msg("Component"), None),
    "sample": (msg("Sample"), 1),
    "annual_accounts": (msg("Annual accounts"), 1),
    "coverage": (msg("Coverage, %"), 2),
    "share_of_total": (msg("Sample, % of annual total"), 2),
    "rank": (msg("Rank"), None),
    "spheres": (msg("Spheres"), None),
    "stages": (msg("Stages"), None),
    "components": (msg("Components"), None),
    "chosen": (msg("Chosen"), None),
    "mean_squared_error": (msg("Mean squared error"), 0),
    "mean_absolute_deviation": (msg("Mean absolute deviation, %"), 2),
    "largest_deviation": (msg("Largest deviation, %"), 2),
    "largest_in": (msg("In"), None),
}
_AMONG_FIGURES = ("status", "largest_in")
_COVERAGE_NOTE = msg(
    "A component's annual accounts are the series government_accounts.<component>, where "
    "supplied; the indicator's are the annual total."
)


def title(result: GovernmentConsumption, language: Language) -> str:
    place = msg("Brazil").in_language(language)
    if result.simulated:
        place = msg("simulated country").in_language(language)
    elif result.territory in STATES:
        place = STATES[result.territory].name
    return f"{_COLUMNS['current_prices'][0].in_language(language)}, {place}"


def summary(result: GovernmentConsumption, language: Language) -> str:
    best = result.ranking[result.ranking.chosen].iloc[0]
    held = "; ".join(_words(best[kind], language) for kind in ("spheres", "stages", "components"))
    text = msg("Indicator: {held}.", held=held).in_language(language)
    if math.isnan(best.mean_absolute_deviation):
        return text
    error = number(best.mean_absolute_deviation, language, 2)
    return f"{text} " + msg(
        "Mean absolute deviation from the reference: {error}%.", error=error
    ).in_language(language)


def government_tables(result: GovernmentConsumption, language: Language) -> dict[str, Table]:
    """By sheet name."""
    say = Wording(language)
    unit, chosen = _MILLIONS.in_language(language), [summary(result, language)]
    source = "" if result.simulated else "IBGE; Tesouro Nacional, Siconfi"
    return {
        say("Quarters"): Table(
            title(result, language), *_body(result.quarterly, language), unit, chosen, source
        ),
        say("Components"): Table(
            say("The sample's spending, before benchmarking"),
            *_components(result.components, language),
            unit,
            [say("* Part of the indicator.")],
            source,
        ),
        say("Coverage"): Table(
            say("Coverage of the annual accounts"),
            *_body(result.coverage, language),
            unit,
            [_COVERAGE_NOTE.in_language(language)],
            source,
            stub=2,
        ),
        say("Candidates"): Table(
            say("Candidate indicators"),
            *_body(result.ranking, language),
            say("Squared errors in (R$ million)²"),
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
