"""bulletin.html and bulletin.docx: one state's latest quarter, for the public."""

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import Language, msg
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.bulletin import sections
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.content import Document, as_html
from regional_gdp.reports.foundations.word import as_docx
from regional_gdp.reports.foundations.wording import Wording

_STANDING = {
    "benchmarked": msg("benchmarked to Contas Regionais"),
    "estimated": msg("estimate, subject to revision"),
    "provisional": msg("provisional estimate, subject to revision"),
}


def bulletin_files(estimate: Estimate, language: Language) -> dict[str, bytes]:
    """The same estimate always gives the same bytes."""
    document = bulletin_document(estimate, language)
    return {"bulletin.html": as_html(document), "bulletin.docx": as_docx(document)}


def bulletin_page(estimate: Estimate, language: Language) -> bytes:
    return as_html(bulletin_document(estimate, language))


def bulletin_document(estimate: Estimate, language: Language) -> Document:
    say, config = Wording(language), estimate.config
    view, own = BulletinView(estimate, say), config.bulletin
    chosen = [sections.BY_NAME[name] for name in dict.fromkeys(own.sections)]
    issue = [f"{say('Bulletin')} {short_quarter(view.quarter)}"]
    if own.number not in (None, ""):
        issue.append(say("No. {number}", number=str(own.number)))
    byline = [say.listed(own.authors)] if own.authors else []
    if own.release_date:
        byline.append(say("Released on {day}", day=own.release_date))
    return Document(
        say("Quarterly GDP {of_state}", of_state=say.of_state(config.state)),
        language,
        [block for part in (sections.summary, *chosen, sections.closing) for block in part(view)],
        subtitle=f"{view.when} · {say(_STANDING[view.gdp['status']])}",
        agency=config.agency.name or say("Quarterly regional accounts"),
        logo=config.agency.logo_uri,
        issue=" · ".join(issue),
        authors=" · ".join(byline),
        simulated=config.simulated,
    )
