"""Brings the Portuguese catalogue in line with the code, and compiles it.

Run it after adding or changing a message, fill in each empty msgstr that it lists, and run it
again.
"""

import ast
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import Any

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]
SOURCE = ROOT / "regional_gdp" / "locale" / "pt_BR" / "LC_MESSAGES" / "messages.po"
FOLDERS = ("regional_gdp", "fetchers", "proxies", "states")
# The functions that take a message, in Babel's notation.
KEYWORDS = {
    "msg": None,
    "msg_in": ((1, "c"), 2),
    "msg_count": (1, 2),
    "saying": None,
    "say": None,
    "pick": None,
}


def stored() -> Catalog:
    with SOURCE.open("rb") as file:
        return read_po(file)


def extracted(known: Catalog) -> Catalog:
    """The messages that the code has now, each with its translation in `known`."""
    catalog = Catalog()
    catalog.mime_headers, catalog.header_comment = known.mime_headers, known.header_comment
    catalog.fuzzy = False
    methods: Any = [("**.py", _calls), ("**.html", "jinja2")]
    options = {"**.html": {"silent": "false"}}
    for folder in FOLDERS:
        found = extract_from_dir(ROOT / folder, methods, options, KEYWORDS)
        for _, _, english, _, context in found:
            old = known.get(english, context)
            catalog.add(english, old.string if old else "", context=context)
    for context, texts in (("series", _series_words()), ("setting", _settings_words())):
        for english in texts:
            old = known.get(english, context)
            catalog.add(english, old.string if old else "", context=context)
    return catalog


def _series_words() -> Iterator[str]:
    """The built-in series' descriptions, and the units that are not mere symbols."""
    from regional_gdp.data.source import installed_sources

    for source in installed_sources():
        for spec in source.series:
            texts = (spec.description, spec.unit)
            yield from (text for text in texts if re.search("[a-z]{4}| (or|per) ", text))


def _settings_words() -> Iterator[str]:
    """The help of each field in the app's forms."""
    from regional_gdp.app.forms import help_of
    from regional_gdp.common import plugins
    from regional_gdp.config.adjustments import ExpertAdjustment

    proxies = [plugins.load("proxies", name) for name in plugins.names("proxies")]
    for model in (ExpertAdjustment, *proxies):
        fields = (info for name, info in model.model_fields.items() if name != "proxy")
        yield from filter(None, map(help_of, fields))


def _calls(file: Any, keywords: Any, *_: object, **__: object) -> Iterator[tuple[Any, ...]]:
    """Babel's own reader of Python misses calls in f-strings, and takes a key for a message."""
    for call in ast.walk(ast.parse(file.read())):
        if isinstance(call, ast.Call) and call.args and (name := called(call)) in keywords:
            texts = [one.value if isinstance(one, ast.Constant) else None for one in call.args]
            yield call.lineno, name, tuple(texts), []


def called(call: ast.Call) -> str:
    return getattr(call.func, "attr", getattr(call.func, "id", ""))


def faults(catalog: Catalog) -> Iterator[str]:
    """The messages that have no translation, or one with other placeholders."""
    for message in filter(lambda message: message.id, catalog):
        for english, portuguese in _forms(message):
            if not portuguese:
                yield f"No translation: {english}"
            elif placeholders(english) != placeholders(portuguese):
                yield f"Other placeholders: {english}"


def compiled(catalog: Catalog) -> bytes:
    buffer = io.BytesIO()
    write_mo(buffer, catalog)
    return buffer.getvalue()


def _forms(message: Message) -> list[tuple[str, str]]:
    if isinstance(message.id, str):
        return [(message.id, str(message.string or ""))]
    return list(zip(message.id, message.string or ("", ""), strict=True))


def placeholders(text: str) -> set[tuple[str, str | None]]:
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


def main() -> None:
    catalog = extracted(stored())
    for message in catalog:
        message.flags.clear()  # Babel takes a per cent sign for a placeholder
    with SOURCE.open("wb") as file:
        write_po(file, catalog, no_location=True, sort_output=True, width=100)
    SOURCE.with_suffix(".mo").write_bytes(compiled(stored()))
    sys.exit("\n".join(faults(catalog)) or None)


if __name__ == "__main__":
    main()
