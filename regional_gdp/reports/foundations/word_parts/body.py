"""Writes a document's blocks, one after another."""

import io
import zipfile
from collections import Counter
from datetime import datetime
from functools import partial
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt

from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations import content
from regional_gdp.reports.foundations.cached import cached_file
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.reports.foundations.word_parts import charts, styles, tables
from regional_gdp.reports.foundations.word_parts.logo import add_logo
from regional_gdp.reports.foundations.word_parts.styles import element, writable
from regional_gdp.reports.foundations.wording import Wording

_CREATED = datetime(2000, 1, 1)  # the same content must give the same bytes
_LONGEST_PROPERTY = 255


def written(document: content.Document) -> bytes:
    writer = _Writer(document)
    for block in document.blocks:
        writer.add(block)
    return _saved(writer.file)


def _blank(language: Language) -> bytes:
    """Setting up the styles takes longer than writing most documents."""
    file: Any = docx.Document()
    styles.set_up(file, language)
    for links in (file.part.rels, file.part.package.rels):  # the template's leftovers
        for key, link in list(links.items()):
            if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL or "WithEffects" in link.reltype:
                del links[key]
    return _saved(file)


def _saved(file: Any) -> bytes:
    dated, undated = io.BytesIO(), io.BytesIO()
    file.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


class _Writer:
    def __init__(self, document: content.Document) -> None:
        blank = cached_file("blank.docx", [document.language], partial(_blank, document.language))
        self.file: Any = docx.Document(io.BytesIO(blank))
        self.say = Wording(document.language)
        self.counts: Counter[str] = Counter()
        self._describe(document)
        self._margins(document)
        self._paragraph(document.title, "Title")
        for text, style in ((document.subtitle, "Subtitle"), (document.authors, "Small")):
            if text:
                self._paragraph(text, style)

    def add(self, block: content.Block) -> None:
        say = self.say
        match block:
            case content.Heading(text, level):
                self._paragraph(text, f"Heading {level}")
            case content.Paragraph(text, style):
                self._paragraph(text, "Normal" if style == "body" else style.title())
            case content.Items():
                self._list(block)
            case content.Terms(meanings):
                for term, meaning in meanings:
                    paragraph = self._paragraph("", "Term")
                    paragraph.add_run(writable(f"{term}: "), "Strong")
                    paragraph.add_run(writable(meaning))
            case content.Cards():
                self.file.element.body.sectPr.addprevious(tables.cards_table(block))
            case Table():
                self._caption(say("Table"), block)
                self.file.element.body.sectPr.addprevious(tables.figures_table(block, say.language))
                self._footnotes(block)
            case content.Chart():
                number = self._caption(say("Figure"), block)
                run = self._paragraph("", "Figure").add_run()
                run.element.append(charts.drawing(block, number, self.file.part))
                self._footnotes(block)

    def _describe(self, document: content.Document) -> None:
        properties = self.file.core_properties
        properties.title = writable(document.title)[:_LONGEST_PROPERTY]
        properties.author = writable(document.agency)[:_LONGEST_PROPERTY]
        properties.comments = ""
        properties.created = properties.modified = _CREATED

    def _margins(self, document: content.Document) -> None:
        say, page = self.say, self.file.sections[0]
        head, foot = page.header.paragraphs[0], page.footer.paragraphs[0]
        if document.logo:
            add_logo(head.add_run(), document.logo)
            head.add_run("  ")
        head.add_run(writable(f"{document.agency}\t{document.issue}"))
        if document.simulated:
            warning = say("SIMULATED DATA: these figures describe no real economy.")
            head.insert_paragraph_before(warning, "Notice")
        foot.add_run(
            say("Made with regional-gdp. Three dots (...) mark a figure that is not available.")
            + "\t"
        )
        _add_field(foot, "PAGE", 1)

    def _paragraph(self, text: str, style: str) -> Any:
        paragraph = self.file.add_paragraph(writable(text))
        paragraph.paragraph_format.element.style = style.replace(" ", "")  # by name is slow
        return paragraph

    def _list(self, block: content.Items) -> None:
        style, restarted = "List Number" if block.numbered else "List Bullet", None
        if block.numbered:
            numbering = self.file.part.numbering_part.element
            shared = numbering.num_having_numId(self.file.styles[style].element.pPr.numPr.numId.val)
            restarted = numbering.add_num(shared.abstractNumId.val)
            restarted.add_lvlOverride(0).add_startOverride(1)
        for item in block.items:
            paragraph = self._paragraph(item, style)
            if restarted is not None:
                number = paragraph.paragraph_format.element.pPr.get_or_add_numPr()
                number.get_or_add_ilvl().val = 0
                number.get_or_add_numId().val = restarted.numId
            for run in paragraph.runs if block.small else ():
                run.font.size = Pt(9)

    def _caption(self, kind: str, block: Table | content.Chart) -> int:
        """Numbered by a field, so that Word renumbers around the analyst's own."""
        self.counts[kind] += 1
        caption = self._paragraph(f"{kind} ", "Caption")
        _add_field(caption, f"SEQ {kind} \\* ARABIC", self.counts[kind])
        caption.add_run(writable(f" – {block.title}"))
        if block.subtitle:
            self._paragraph(block.subtitle, "Caption Detail")
        return self.counts[kind]

    def _footnotes(self, block: Table | content.Chart) -> None:
        say = self.say
        source = [f"{say('Source')}: {block.source}"] if block.source else []
        for note in [*source, *block.notes] or [""]:
            self._paragraph(note, "Source")


def _add_field(paragraph: Any, instruction: str, value: int) -> None:
    field = element("fldSimple", f"<w:r><w:t>{value}</w:t></w:r>", f'w:instr="{instruction}"')
    paragraph.paragraph_format.element.append(field)
