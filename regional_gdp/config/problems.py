"""Pydantic's findings, reworded for an economist."""

import difflib
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from regional_gdp.common.messages import InputError, RegionalGdpError, Text

_SHOWN = 5
_NUMBER = Text("must be a number, without quotes", "deve ser um número, sem aspas")
_WHOLE = Text("must be a whole number", "deve ser um número inteiro")
_LIST = Text("must be a list, in [ ]", "deve ser uma lista, entre [ ]")
_TABLE = Text("must be a table of settings", "deve ser uma tabela de opções")
_TRUTH = Text("must be true or false", "deve ser true ou false")
_WORDING = {
    "missing": Text("is required; add it", "é obrigatório; inclua-o"),
    "extra_forbidden": Text(
        "is no known setting; check its spelling and the table that it is under",
        "não é uma opção conhecida; confira a grafia e a tabela em que está",
    ),
    "literal_error": Text("must be {expected}", "deve ser {expected}"),
    "too_short": Text(
        "needs at least {min_length} item(s)", "exige ao menos {min_length} item(ns)"
    ),
    "too_long": Text("takes at most {max_length} items", "aceita no máximo {max_length} itens"),
    "string_too_short": Text("must not be empty", "não pode ficar vazio"),
    "greater_than": Text("must be above {gt}", "deve ser maior que {gt}"),
    "greater_than_equal": Text("must be at least {ge}", "deve ser no mínimo {ge}"),
    "less_than": Text("must be below {lt}", "deve ser menor que {lt}"),
    "less_than_equal": Text("must be at most {le}", "deve ser no máximo {le}"),
    "string_type": Text("must be text, in quotes", "deve ser um texto, entre aspas"),
    "proxy_shape": Text('write it as {{ proxy = "name" }}', 'escreva {{ proxy = "nome" }}'),
    "unknown_proxy": Text(
        "there is no proxy '{name}'; try {choices}", "não existe a proxy '{name}'; tente {choices}"
    ),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), _NUMBER),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _WHOLE),
    **dict.fromkeys(("list_type", "tuple_type"), _LIST),
    **dict.fromkeys(("dict_type", "model_type"), _TABLE),
    **dict.fromkeys(("bool_type", "bool_parsing"), _TRUTH),
}


def config_error(file_name: str, error: ValidationError, known_keys: list[str]) -> InputError:
    problems = [_problem(found, known_keys) for found in error.errors()[:_SHOWN]]
    return InputError(
        "\n".join(f"{file_name}: {problem.en.rstrip('.')}." for problem in problems),
        "\n".join(f"{file_name}: {problem.pt.rstrip('.')}." for problem in problems),
    )


def _problem(found: Mapping[str, Any], known_keys: list[str]) -> Text:
    details = found.get("ctx", {})
    if isinstance(cause := details.get("error"), RegionalGdpError):
        text = cause.text
    elif wording := _WORDING.get(found["type"]):
        text = Text(
            wording.en.format(**details), wording.pt.format(**details).replace(" or ", " ou ")
        )
    else:
        text = Text(found["msg"], found["msg"])
    if found["type"] == "extra_forbidden" and (
        close := difflib.get_close_matches(str(found["loc"][-1]), known_keys, n=1)
    ):
        text = Text(f"{text.en} (did you mean {close[0]}?)", f"{text.pt} (seria {close[0]}?)")
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in found["loc"])[1:]
    return Text(f"{place}: {text.en}", f"{place}: {text.pt}") if place else text
