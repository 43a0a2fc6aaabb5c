"""Word tables, written as XML: python-docx takes milliseconds for each cell."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations.content import Cards
from regional_gdp.reports.foundations.tables import Table, cell_text
from regional_gdp.reports.foundations.word_parts import styles

_KEPT_WHOLE = 32  # rows
_CHARACTER, _PADDING = 96, 150  # twips
_LONGEST_LINE = 60


def figures_table(table: Table, language: Language) -> Any:
    columns = table.columns
    texts = [
        [cell_text(value, column, language) for value, column in zip(row, columns, strict=True)]
        for row in table.rows
    ]
    sides = ["left" if column.flush_left else "right" for column in columns]
    groups = [_cell(name, "TableHeading", "center", span=size) for name, size in table.groups()]
    headings = [_cell(c.heading, "TableHeading", s) for c, s in zip(columns, sides, strict=True)]
    rows = [_row(cells, heading=True) for cells in (groups, headings) if cells]
    for i, line in enumerate(texts):
        style = "TableTotal" if i in table.bold else "TableText"
        keep = len(texts) <= _KEPT_WHOLE and _is_short(texts)
        keep = keep or i == len(texts) - 1
        indents = [table.indents.get(i, 0), *[0] * (len(line) - 1)]
        rows.append(
            _row(
                _cell(text, style, side, indent=indent, keep=keep, washed=i in table.bold)
                for text, side, indent in zip(line, sides, indents, strict=True)
            )
        )
    return _table(_widths(table, texts), rows, "FiguresTable")


def cards_table(cards: Cards) -> Any:
    lines = zip(
        ("TableText", "KeyFigure", "TableText"), zip(*cards.cards, strict=True), strict=True
    )
    rows = [
        _row(_cell(text, style, "center", washed=True) for text in texts) for style, texts in lines
    ]
    return _table([1] * len(cards.cards), rows, "TableNormal")


def _is_short(texts: Sequence[Sequence[str]]) -> bool:
    return all(sum(map(len, line)) < 3 * _LONGEST_LINE for line in texts)


def _widths(table: Table, texts: Sequence[Sequence[str]]) -> list[float]:
    """Each column has room for its longest word; the rest goes where text would wrap."""
    least, wanted = [], []
    for i, column in enumerate(table.columns):
        cells = [line[i] for line in texts]
        unbroken = " ".join(cells).split(" ") if column.flush_left else cells
        words = [*column.heading.replace("\xad", "- ").split(" "), *unbroken]
        least.append(_PADDING + _CHARACTER * min(max(map(len, words)), _LONGEST_LINE // 2))
        longest = min(max(map(len, cells), default=0), _LONGEST_LINE)
        wanted.append(max(least[-1], _PADDING + _CHARACTER * longest))
    spare = max(0, styles.TEXT_WIDTH.twips - sum(least))
    share = min(1, spare / (sum(wanted) - sum(least) or 1))
    return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]


def _table(widths: Sequence[float], rows: Iterable[str], style: str) -> Any:
    whole = styles.TEXT_WIDTH.twips
    grid = "".join(f'<w:gridCol w:w="{round(whole * width / sum(widths))}"/>' for width in widths)
    return styles.element(
        "tbl",
        f'<w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{whole}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}',
    )


def _row(cells: Iterable[str], heading: bool = False) -> str:
    repeated = "<w:tblHeader/>" * heading
    return f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{''.join(cells)}</w:tr>"


def _cell(
    text: str,
    style: str,
    side: str,
    *,
    span: int = 1,
    indent: int = 0,
    keep: bool = True,
    washed: bool = False,
) -> str:
    box = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + styles.shading(styles.WASH) * washed
    box += '<w:vAlign w:val="bottom"/>' * (style == "TableHeading")
    layout = "<w:keepNext/>" * keep + f'<w:ind w:left="{140 * indent}"/>' * (indent > 0)
    words = "<w:softHyphen/>".join(
        f'<w:t xml:space="preserve">{escape(piece, quote=False)}</w:t>'
        for piece in styles.writable(text).split("\xad")
    )
    return (
        f'<w:tc><w:tcPr>{box}</w:tcPr><w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}'
        f'<w:jc w:val="{side}"/></w:pPr><w:r>{words}</w:r></w:p></w:tc>'
    )
