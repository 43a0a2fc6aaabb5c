"""Pydantic's findings, reworded for an economist."""

import difflib
from collections.abc import Mapping
from dataclasses import astuple
from typing import Any

from pydantic import ValidationError

from regional_gdp.common.messages import InputError, RegionalGdpError, Text, joined, msg

_SHOWN = 5
_NUMBER = msg("must be a number, without quotes")
_WHOLE = msg("must be a whole number")
_LIST = msg("must be a list, in [ ]")
_TABLE = msg("must be a table of settings")
_TRUTH = msg("must be true or false")
_WORDING = {
    "missing": msg("is required; add it"),
    "extra_forbidden": msg(
        "is no known setting; check its spelling and the table that it is under"
    ),
    "literal_error": msg("must be {expected}"),
    "too_short": msg("needs at least {min_length} item(s)"),
    "too_long": msg("takes at most {max_length} items"),
    "string_too_short": msg("must not be empty"),
    "greater_than": msg("must be above {gt}"),
    "greater_than_equal": msg("must be at least {ge}"),
    "less_than": msg("must be below {lt}"),
    "less_than_equal": msg("must be at most {le}"),
    "string_type": msg("must be text, in quotes"),
    "proxy_shape": msg('write it as {{ proxy = "name" }}'),
    "unknown_proxy": msg("there is no proxy '{name}'; try {choices}"),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), _NUMBER),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _WHOLE),
    **dict.fromkeys(("list_type", "tuple_type"), _LIST),
    **dict.fromkeys(("dict_type", "model_type"), _TABLE),
    **dict.fromkeys(("bool_type", "bool_parsing"), _TRUTH),
}


def config_error(file_name: str, error: ValidationError, known_keys: list[str]) -> InputError:
    problems = [_problem(found, known_keys) for found in error.errors()[:_SHOWN]]
    lines = (msg("{file}: {problem}", file=file_name, problem=_sentence(p)) for p in problems)
    return InputError(joined(lines, "\n"))


def _sentence(text: Text) -> Text:
    return Text(*(f"{words.rstrip('.')}." for words in astuple(text)))


def _problem(found: Mapping[str, Any], known_keys: list[str]) -> Text:
    details = found.get("ctx", {})
    if isinstance(cause := details.get("error"), RegionalGdpError):
        text = cause.text
    elif wording := _WORDING.get(found["type"]):
        if "expected" in details:
            details = {"expected": joined(details["expected"].split(" or "), msg(" or "))}
        text = wording.filled(details)
    else:
        text = Text(found["msg"], found["msg"])
    if found["type"] == "extra_forbidden" and (
        close := difflib.get_close_matches(str(found["loc"][-1]), known_keys, n=1)
    ):
        text = msg("{text} (did you mean {key}?)", text=text, key=close[0])
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in found["loc"])[1:]
    return msg("{place}: {text}", place=place, text=text) if place else text
