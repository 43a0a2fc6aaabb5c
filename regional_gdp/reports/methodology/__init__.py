"""methodology.docx: what this configuration does, told to the public and to a successor."""

from collections.abc import Iterator

from regional_gdp.common.messages import Language
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.content import Block, Document, Heading
from regional_gdp.reports.foundations.word import as_docx
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.methodology import (
    accounts,
    calibration,
    indicators,
    reliability,
    scope,
    seasonal,
)


def methodology(estimate: Estimate, language: Language = "pt") -> bytes:
    """The methodological note of an estimate, as the content of a Word file."""
    return as_docx(methodology_document(estimate, language))


def methodology_document(estimate: Estimate, language: Language) -> Document:
    say, config = Wording(language), estimate.config
    return Document(
        say("Quarterly GDP {of_state}: methodological note", of_state=say.of_state(config.state)),
        language,
        list(_sections(estimate, say)),
        subtitle=say("Series from {first} to {last}", **scope.ends(estimate, say)),
        agency=config.agency.name,
        logo=config.agency.logo_uri,
        simulated=config.simulated,
    )


def _sections(estimate: Estimate, say: Wording) -> Iterator[Block]:
    sections = (
        (say("Scope and concepts"), scope.overview),
        (say("Sources of data"), scope.sources),
        (say("Activities and weights"), scope.weights),
        (say("The calibrated indicators"), calibration.model),
        (say("Indicators by activity"), indicators.lists),
        (say("Benchmarking to Contas Regionais"), accounts.benchmarking),
        (say("Extrapolation and aggregation"), accounts.aggregation),
        (say("Expert adjustments to volume"), accounts.adjustments),
        (say("Seasonal adjustment"), seasonal.adjustment),
        (say("Revision policy"), reliability.revisions),
        (say("Measured errors"), reliability.errors),
    )
    told = [(title, blocks) for title, part in sections if (blocks := list(part(estimate, say)))]
    for number, (title, blocks) in enumerate(told, start=1):
        yield Heading(f"{number}. {title}")
        yield from blocks
