"""bulletin.html: one state's latest quarter, for the public."""

from regional_gdp.common.messages import Language
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.bulletin import charts, quality, tables, text
from regional_gdp.reports.bulletin.notes import digest
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.headlines import RATES
from regional_gdp.reports.publishers import publishers


def bulletin_page(estimate: Estimate, language: Language) -> bytes:
    """The same estimate always gives the same bytes."""
    view = BulletinView(estimate, Wording(language))
    return render_page(
        "bulletin.html",
        language,
        simulated=estimate.config.simulated,
        agency=estimate.config.agency,
        view=view,
        rates=RATES,
        sentences=text,
        charts=charts,
        tables=tables,
        quality=quality,
        reference_year=reference_year(estimate.economy, estimate.shown),
        adjustments=[note for note in estimate.notes if note.kind == "adjustment"],
        notes=digest(view),
        publishers=publishers([estimate], language),
    )
