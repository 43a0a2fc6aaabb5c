"""The files of a comparison with Contas Regionais."""

from regional_gdp.common.messages import Language
from regional_gdp.reports.comparison import advice, charts, quarters, tables
from regional_gdp.reports.comparison.sheets import sheets
from regional_gdp.reports.comparison.view import overview
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.review.comparison.result import Comparison


def comparison_files(comparison: Comparison, language: Language) -> dict[str, bytes]:
    view = overview(comparison, language)
    title = view.say("Comparison with Contas Regionais")
    reading = view.say(
        "Each year is estimated as on 31 March of the next. Errors are estimate minus official."
    )
    return {
        "comparison.csv": as_csv(comparison.table),
        "comparison_quarters.csv": as_csv(comparison.quarters),
        "comparison.xlsx": workbook(
            f"{title}: {view.name}, {view.period}",
            sheets(view),
            language,
            notes=[reading, *(note.in_language(language) for note in comparison.notes)],
            simulated=view.simulated,
        ),
        "comparison.html": render_page(
            "comparison.html",
            language,
            simulated=view.simulated,
            title=title,
            view=view,
            notes=comparison.notes,
            tables=tables,
            charts=charts,
            advice=advice,
            quarters=quarters,
        ),
    }
