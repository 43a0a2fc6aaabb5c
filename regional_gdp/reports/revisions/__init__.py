"""The files that explain a revision."""

from regional_gdp.common.messages import Language, msg_in
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.revisions import tables
from regional_gdp.reports.revisions.names import NAMES
from regional_gdp.reports.revisions.view import View
from regional_gdp.review.releases.revising import RATES, Revisions
from regional_gdp.review.releases.splitting import MEASURES


def revisions_files(revisions: Revisions, language: Language) -> dict[str, bytes]:
    view, simulated = View(revisions, language), revisions.new.manifest.simulated
    say = view.say
    title = say("Technical note on revisions: {state}", state=view.name)
    compared = [name for name in MEASURES if (revisions.table.measure == name).any()]
    sheets = {NAMES[name].sheet.in_language(language): view.in_full(name) for name in compared}
    if revisions.is_split:
        sheets[say(msg_in("plural", "Series"))] = tables.series(view, revisions.series)
        sheets[say("Settings")] = tables.settings(view)
    for rate in RATES:
        name = say("Triangle, {rate}", rate=NAMES[rate].sheet)
        sheets[name] = tables.triangle(view, rate, whole=True)
    if revisions.is_split:
        sheets[say("Mean revision")] = tables.summary(view)
    page = "revisions.html" if revisions.is_split else "revisions_adopted.html"
    notes = [view.subtitle, *(note.in_language(language) for note in revisions.notes)]
    return {
        "revisions.csv": as_csv(revisions.table),
        "revisions.xlsx": workbook(title, sheets, language, notes=notes, simulated=simulated),
        "revisions.html": render_page(
            page, language, simulated=simulated, title=title, view=view, tables=tables
        ),
    }
