"""A document as a Word file."""

from regional_gdp.reports.foundations.cached import cached_file
from regional_gdp.reports.foundations.content import Document


def as_docx(document: Document) -> bytes:
    """The same content always gives the same bytes."""

    def make() -> bytes:
        from regional_gdp.reports.foundations.word_parts.body import written  # slow to import

        return written(document)

    return cached_file("docx", [repr(document)], make)
