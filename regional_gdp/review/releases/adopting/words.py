"""What titles and headings say of a column's activity and measure."""

import re

from regional_gdp.config import Config
from regional_gdp.data.activity_names import keys_by_name
from regional_gdp.data.files.cells import unmarked
from regional_gdp.data.territories import STATES
from regional_gdp.data.text import slug
from regional_gdp.gdp.accounts.economy import rows_of
from regional_gdp.gdp.adopted import MEASURE_NAMES

# An index that does not say whether it is adjusted; a measure that a release does not keep.
SOME_INDEX, OTHER = "index", "other"
_ROLES = {
    "activity": "activity atividade atividades setor setores sector",
    "measure": "measure medida variavel",
    "state": "state uf estado",
    "vintage": "vintage edicao divulgacao",
}
_UNADJUSTED = r"sem_ajuste(?:_sazonal)?|nao_dessazonalizad[oa]|unadjusted|not_seasonally_adjusted"
_ADJUSTED = r"(?:com_)?ajuste_sazonal|com_ajuste|dessazonalizad[oa]|seasonally_adjusted"
_YOY = (
    r"(?:mesmo|igual)_(?:trimestre|mes|periodo)_do_ano_anterior|interanual|year_on_year"
    r"|(?<![a-z])yoy"
)
_QOQ = r"(?:trimestre|mes)_(?:imediatamente_)?anterior|previous_quarter"
_VALUES = r"(?:valores|precos)_correntes|current_(?:prices|values)"
_INDEX = r"indices?(?:_de_volume)?|encadead[oa]s?|(?:volume_)?index"
_NOT_KEPT = r"acum|ultimos|year_to_date|four_quarters|deflator|indices?_de_preco|anterior_100"
_NOT_KEPT += r"|precos_do_ano_anterior|per_capita|contribuic|participac|base_movel|moving_base"
_KEYS = "|".join(sorted(MEASURE_NAMES, key=len, reverse=True))
_MEASURE_WORDS = re.compile(
    rf"(?<![a-z])(?:{_KEYS}|{_UNADJUSTED}|{_ADJUSTED}|{_YOY}|{_QOQ}|{_VALUES}|{_INDEX}"
    r"|(?:nominal_)?r_(?:milhoes|bilhoes|mil)|taxa|variacao|serie|valor(?!_adic)|value(?!_added))"
    r"(?![a-z])"
)
_FILLER = r"(?:d[oae]s?|ao?|o|em|n[oa]|sobre|contra|ante|relacao|trimestre|estado)"


def plain(cell: object) -> str:
    return slug(str(unmarked(cell)))


def role_of(heading: object) -> str | None:
    """Of a column that describes each row's figure."""
    return next((role for role, words in _ROLES.items() if plain(heading) in words.split()), None)


def activity_names(config: Config) -> dict[str, str]:
    """Each row of this state's table, by every way of writing it."""
    own = config.activities
    return keys_by_name({row: own[row].label if row in own else "" for row in rows_of(config)})


def without_measure(heading: str, state: str) -> str:
    """'PIB do ES com ajuste sazonal' is pib, and a bare 'Total' or 'Índice' is nothing."""
    rest = slug(_MEASURE_WORDS.sub("", plain(heading)))
    own = f"|{state.lower()}|{slug(STATES[state].name)}" if state in STATES else ""
    rest = re.sub(
        rf"^(?:_(?:{_FILLER}{own}))+(?=_)|(?<=_)(?:(?:{_FILLER}{own})_)+$", "", f"_{rest}_"
    )
    return "" if slug(rest) == "total" else slug(rest)


def measure_in(text: str) -> str | None:
    """None if it does not say."""
    words = slug(text)
    if key := re.search(rf"(?:^|_)({_KEYS})$", words):
        return key[1]
    unadjusted = re.search(_UNADJUSTED, words)
    adjusted = not unadjusted and re.search(_ADJUSTED, words)
    nominal = re.search(f"{_VALUES}|nomina[li]", words)
    if re.search(_NOT_KEPT, words):
        return OTHER
    if re.search(_YOY, words):
        return OTHER if adjusted or nominal else "yoy"
    if re.search(_QOQ, words):
        return OTHER if unadjusted or nominal else "qoq_sa" if adjusted else None
    if re.search("taxa|variac|crescimento|growth", words) or "%" in text:
        return None
    is_index = re.search(rf"{_INDEX}|\d{{4}}_100", words)
    if re.search(_VALUES, words) or (nominal and (is_index or "R$" in text)):
        return OTHER if adjusted or is_index else "current_prices"
    if is_index:
        return "volume_index_sa" if adjusted else "volume_index" if unadjusted else SOME_INDEX
    return None


def in_millions(text: str) -> float:
    """What turns values under this title into R$ million."""
    words = slug(text)
    if re.search("bilh|billion", words):
        return 1e3
    return 1e-3 if re.search(r"r_(mil|1_?000)(?![a-z]|_?000)|mil_reais|milhares", words) else 1.0
