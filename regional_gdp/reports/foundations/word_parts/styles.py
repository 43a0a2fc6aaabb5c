"""The page and the styles, which the analyst's own paragraphs can take too."""

import re
from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm

from regional_gdp.common.messages import Language

NAVY, MUTED, WASH = "14375A", "55606B", "F1F4F7"
TEXT_WIDTH = Mm(174)
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_KEEP, _CENTRE = "<w:keepNext/><w:keepLines/>", '<w:jc w:val="center"/>'
_SERIF = '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>'


def writable(text: str) -> str:
    """Without what XML cannot hold."""
    return _UNWRITABLE.sub(" ", text)


def element(tag: str, inner: str = "", attributes: str = "") -> Any:
    return parse_xml(f"<w:{tag} {nsdecls('w')} {attributes}>{inner}</w:{tag}>")


def border(side: str, eighths: int, colour: str = NAVY, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"/>'


def shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _space(before: int, after: int, line: int = 240) -> str:
    points = f'w:before="{20 * before}" w:after="{20 * after}"'
    return f'<w:spacing {points} w:line="{line}" w:lineRule="auto"/>'


def _type(points: float, colour: str = "1C2329", bold: bool = False) -> str:
    return "<w:b/>" * bold + f'<w:color w:val="{colour}"/><w:sz w:val="{round(2 * points)}"/>'


def _heading(level: int, before: int, points: int) -> tuple[str, str]:
    layout = _KEEP + _space(before, 5) + f'<w:outlineLvl w:val="{level - 1}"/>'
    return layout, _SERIF + _type(points, NAVY, True)


_RIGHT_TAB = f'<w:tabs><w:tab w:val="right" w:pos="{TEXT_WIDTH.twips}"/></w:tabs>'
_NOTICE = f"<w:keepLines/><w:pBdr>{border('left', 24, 'D9790F', 6)}</w:pBdr>{shading('FDF6EA')}"
# Each style's paragraph and character properties, in the order that the schema demands.
_STYLES = {
    "Normal": (_space(0, 6, 264), '<w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>' + _type(10)),
    "Title": (_KEEP + _space(6, 2), _SERIF + _type(22, NAVY, True)),
    "Subtitle": (_space(0, 8), _type(12, MUTED)),
    "Heading 1": _heading(1, 16, 15),
    "Heading 2": _heading(2, 10, 12),
    "Caption": (_KEEP + _space(10, 1), _type(10, NAVY, True)),
    "Header": (
        f"<w:pBdr>{border('bottom', 18, space=4)}</w:pBdr>{_RIGHT_TAB}{_space(0, 8)}",
        _type(9, NAVY, True),
    ),
    "Footer": (_RIGHT_TAB + _space(0, 0), _type(8, MUTED)),
    "Lead": (_space(10, 6, 264), _type(11)),
    "Notice": (_NOTICE + _space(6, 8) + '<w:ind w:left="160"/>', _type(10)),
    "Small": (_space(0, 4), _type(9)),
    "Formula": ("<w:keepLines/>" + _space(4, 8) + _CENTRE, _SERIF + "<w:i/>"),
    "Term": (_space(0, 3) + '<w:ind w:left="284" w:hanging="284"/>', ""),
    "Caption Detail": (_KEEP + _space(0, 4), _type(9, MUTED)),
    "Figure": (_KEEP + _space(0, 0), ""),
    "Source": ("<w:keepLines/>" + _space(2, 3), _type(8, MUTED)),
    "Table Text": (_space(1, 1), _type(8.5)),
    "Table Total": (_space(1, 1), _type(8.5, bold=True)),
    "Table Heading": (_KEEP + _space(1, 1), _type(8, NAVY, True)),
    "Key Figure": (_space(0, 0), _type(20, NAVY, True)),
}
_TABLE = (
    f"<w:tblBorders>{border('top', 12)}{border('bottom', 6)}{border('insideH', 2, 'D5DBE1')}"
    '</w:tblBorders><w:tblCellMar><w:left w:w="60" w:type="dxa"/>'
    '<w:right w:w="60" w:type="dxa"/></w:tblCellMar>'
)


def set_up(file: Any, language: Language) -> None:
    page, styles = file.sections[0], file.styles
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.bottom_margin = Mm(18)
    page.top_margin, page.header_distance, page.footer_distance = Mm(24), Mm(11), Mm(9)
    for style in styles.element.xpath("w:style[@w:type='table'][not(@w:default)]"):
        styles.element.remove(style)  # a hundred, which make every look-up slow
    for name, (paragraph, characters) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        style.quick_style = True
        for old in style.element.xpath("w:pPr|w:rPr"):
            style.element.remove(old)
        style.element.extend([element("pPr", paragraph), element("rPr", characters)])
    styles.add_style("Figures Table", WD_STYLE_TYPE.TABLE).element.append(element("tblPr", _TABLE))
    for proofing in styles.element.xpath("w:docDefaults//w:lang"):
        proofing.set(qn("w:val"), "pt-BR" if language == "pt" else "en-GB")
    for mode in file.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")  # or Word opens the file in compatibility mode
