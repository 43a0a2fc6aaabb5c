"""Which of some series a user may have meant by a name or a Portuguese heading."""

import difflib
import re
from collections.abc import Collection

_SIMILARITY = 0.8
# The words of series' names, with how their Portuguese equivalents begin.
_PORTUGUESE = {
    "admissions": "internac",
    "air": "aere aeroport",
    "balance": "saldo",
    "billed": "faturad distribuid consum vendid volume",
    "cargo": "carga movimentac",
    "cattle": "bovin boi gado",
    "cement": "cimento",
    "chickens": "frango ave",
    "commercial": "comerci",
    "construction": "construc",
    "consumers": "consumidor",
    "consumption": "consumo venda",
    "days": "dias diaria permanencia",
    "eggs": "ovo",
    "electricity": "energia eletric",
    "employed": "ocupad ocupac",
    "enrolment": "matricul",
    "exports": "exporta",
    "extractive": "extrativ",
    "freight": "carga frete",
    "fuel": "combustive diesel",
    "generation": "gerac",
    "herd": "rebanho",
    "hides": "couro",
    "hospital": "internac hospital",
    "items": "objeto encomenda",
    "manufacturing": "transformac",
    "milk": "leite",
    "oil": "petroleo",
    "outpatient": "ambulator",
    "passengers": "passageir",
    "personnel": "pessoal folha",
    "pigs": "suin",
    "pim": "industria",
    "pmc": "varej comercio",
    "pms": "servico",
    "population": "populac habitante",
    "port": "porto portuari",
    "post": "correio posta",
    "price": "preco",
    "production": "produc",
    "rail": "ferrovi",
    "residential": "residenci",
    "revenue": "receita",
    "sewage": "esgot",
    "slaughter": "abat",
    "spending": "despesa gasto",
    "stock": "estoque vinculo",
    "telecom": "telef",
    "traffic": "trafego",
    "water": "agua",
}


def near_name(typed: str, known: Collection[str]) -> str | None:
    """A misspelling's match or, failing that, the name whose words a heading has in Portuguese."""
    if close := difflib.get_close_matches(typed, known, 1, _SIMILARITY):
        return close[0]
    typed_words = _words(typed)

    def has(word: str) -> bool:
        beginnings = (word, *_PORTUGUESE.get(word, "").split())
        return any(one.startswith(beginnings) for one in typed_words)

    alike = [name for name in sorted(known) if has(_words(name)[0])]
    return max(alike, key=lambda n: sum(map(has, _words(n))) / len(_words(n)), default=None)


def _words(name: str) -> list[str]:
    return re.split(r"[._]", name)
