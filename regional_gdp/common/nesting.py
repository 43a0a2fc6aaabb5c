"""TOML and JSON, refused when nested so deeply that reading or using them would overflow."""

import json
import re
import tomllib
from collections.abc import Callable
from typing import Any

from regional_gdp.common.messages import InputError

MAX_DEPTH = 64
_KEY = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
# tomllib takes time and memory in the square of a dotted key's length.
_DEEP_KEY = re.compile(rf"(?:^|[\[{{,])(?:{_KEY}\.){{{MAX_DEPTH + 1}}}", re.MULTILINE)


def load_toml(text: str, file_name: str) -> dict[str, Any]:
    """Raises a ValueError for bad syntax, and an InputError for too much nesting."""
    if _DEEP_KEY.search(text):
        raise too_deep(file_name)
    return _shallow(tomllib.loads, text, file_name)


def load_json(text: str | bytes, file_name: str) -> Any:
    """Raises a ValueError for bad syntax, and an InputError for too much nesting."""
    return _shallow(json.loads, text, file_name)


def too_deep(file_name: str) -> InputError:
    return InputError.saying(
        "{file_name} has lists or tables nested more than {max_depth} levels deep. Check its "
        "brackets, and write it with fewer levels.",
        file_name=file_name,
        max_depth=MAX_DEPTH,
    )


def _shallow(parse: Callable[[Any], Any], text: str | bytes, file_name: str) -> Any:
    try:
        content = parse(text)
    except RecursionError:
        raise too_deep(file_name) from None
    level = [content] if isinstance(content, dict | list) else []
    for _ in range(MAX_DEPTH):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
    if level:
        raise too_deep(file_name)
    return content
