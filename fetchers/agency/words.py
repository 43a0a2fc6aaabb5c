"""What a heading or a label says: a time, a territory, a total or a series' name."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from regional_gdp.data.files.cells import cell_text, crop_year, month_number, parse_period, unmarked
from regional_gdp.data.files.dates import is_date
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.data.text import fold, heading_name

YEAR = re.compile(r"ano|anos|year|exercicio")
PARTS = {"M": r"mes|meses|month", "Q": r"trimestres?|trim|tri|quarter", "B": r"bimestres?|bim"}
TIME = re.compile(
    rf"(?:{YEAR.pattern}|{'|'.join(PARTS.values())}|periodo|period|data|date|competencia"
    r"|referencia|ref|anomes|mesano|ano_(?:base|safra|agricola)|de|e|_)+"
)
TERRITORY = re.compile(
    r"(?:(?:sigla|sg|cod|codigo|co|nome)_(?:d[ao]_)?)?"
    r"(?:uf|estados?|state|territorio|territory|unidades?_da_federacao|unidade_federativa)"
)
MUNICIPAL = re.compile(
    r"(?:.*_)?(?:municipios?|municipality|cidades?|munic|mun|codmun|nomemun)(?:_.*)?"
)
CODE = re.compile(r"(?:cod|codigo|cd|co|id)(?:_?ibge)?|ibge|geocod\w*")
REMARK = re.compile(
    r"obs|observac(?:ao|oes)|notas?|notes?|fonte|source|comentarios?|unidade(?:_de_medida)?|unit"
    r"|id|cod|codigo|n|no|unnamed_0"
)
SERIES = re.compile(r"series?|indicador|indicator|variavel|produto|item|setor|atividade|nome|tipo")
VALUE = re.compile(r"valor|valores|value|quantidade|qtde?|total|")
TOTAL = re.compile(r"(?:sub_?)?tota(?:l|is)(?:_geral|_anual|_do_ano|_\d{4})?|soma|media")
SUMMARY = re.compile(r"(?:.*_)?(?:(?:sub)?tota(?:l|is)|soma|media|acum\w*|var|variacao)(?:_.*)?")
UNIT = re.compile(
    r"\(.*\)|(?:em )?(?:r\$|us\$|%|m3|t|kg|[kmg]wh|mil|milhoes|toneladas|litros|unidades)(?: .*)?"
)
FOOTNOTE = re.compile(r"(?:fontes?|source|notas?|notes?|obs\.?|elaboracao) ?:|#|\*|\(\d\) ")
UNNAMED_SHEET = re.compile(r"(?:plan|planilha|sheet|folha|pagina|tabela|dados|data|)_?\d*")

_YEAR_IN_TEXT = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_NOTE = re.compile(
    r"(?:ultima )?atualiza|(?:obs|ver|conferir|verificar|atencao)\b|\(?continua(?:cao)?\b"
    r"|(?:elaborad|emitid|gerad|extraid|revisad)[oa]s? (?:em|por)\b"
    r"|(?:fontes?|notas?|elaboracao) ?:|sujeit|valores em|em r\$|[*#]"
    r"|(?:dados |valores )?(?:provisori|prelimin)|.*:$"
)
_LETTERS = re.compile(
    r"(?:[-–/(,:] ?|\b(?i:n[oa]|d[oae]|em) )([A-Z]{2})\b|\b([A-Z]{2})(?: ?[-–/_ ] ?\d{4}| [-–].*)?$"
)


def word(cell: Any) -> str:
    """'Água faturada (m³)' is agua_faturada."""
    return heading_name(_BRACKETS.sub("", cell_text(cell)))


def series_names(labels: Iterable[str]) -> dict[str, str]:
    """What is in brackets is kept only where it tells two labels apart."""
    labels = set(labels)
    uses = Counter(short for short, _ in {(word(label), heading_name(label)) for label in labels})
    return {
        label: word(label) if uses[word(label)] == 1 else heading_name(label) for label in labels
    }


def is_note(cell: Any) -> bool:
    return bool(_NOTE.match(fold(cell_text(cell))))


def is_time(cell: Any) -> bool:
    return is_period(cell) or bool(part_of_year(cell))


def is_period(cell: Any) -> bool:
    return bool(parse_period(cell) or crop_year(cell)) or is_date(unmarked(cell))


def year_of(cell: Any) -> int | None:
    period = parse_period(cell)
    return period.year if period and period.frequency == "Y" else None


def part_of_year(cell: Any, heading: str = "") -> str | None:
    """'M2' for fev, 'Q1' for 1º trimestre. A bare number needs its column's heading."""
    text = fold(cell_text(unmarked(cell)))
    if month := month_number(text):
        return f"M{month}"
    if re.fullmatch(r"\d\d?(?:o|°|[.,]0)?|i{1,3}|iv", text):
        letter = next((key for key, words in PARTS.items() if re.fullmatch(words, heading)), "")
        text = re.sub(r"[.,]0$", "", text)
        spelling = {"M": f"{text}/2000", "Q": f"{text} tri 2000", "B": f"{text} bim 2000"}
        period = parse_period(spelling.get(letter, ""))
    else:
        period = parse_period(f"{text} 2000") if re.search("[tqb]", text) else None
    return f"{period.frequency}{period.number}" if period else None


def territory_named(titles: Iterable[str]) -> str | None:
    """The one state that the titles name, or Brazil if it stands alone in one of them."""
    found: set[str] = set()
    for title in titles:
        # Without its accent, Pará is also the commonest of prepositions.
        text = fold(re.sub(r"(?i)(?<!\bdo )\bpara\b(?= \w)", "", title))
        for state in sorted(STATES.values(), key=lambda state: -len(state.name)):
            text, count = re.subn(rf"\b{fold(state.name)}\b", "", text)
            found.update([state.key] if count else [])
        found.update(a or b for a, b in _LETTERS.findall(title) if (a or b) in STATES)
        if any(find_territory(piece) == BRAZIL for piece in re.split(r"[-–,:()]", title)):
            found.add(BRAZIL)
    return found.pop() if len(found) == 1 else None


def without_years(text: str) -> str:
    """So that a series keeps its name from one year's sheet to the next."""
    return _YEAR_IN_TEXT.sub("", text).strip(" -–/")


def year_named(titles: Iterable[str]) -> int | None:
    years = {year for title in titles for year in _YEAR_IN_TEXT.findall(title)}
    return int(years.pop()) if len(years) == 1 else None
