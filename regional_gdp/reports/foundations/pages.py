"""Self-contained HTML pages. Templates extend base.html and import parts.html."""

import sys
from collections import Counter
from functools import cache as once
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup, escape

from regional_gdp.common import cache, formats
from regional_gdp.common.messages import Language, Text, msg_count, msg_in
from regional_gdp.reports.foundations.tables import cell_text
from regional_gdp.reports.foundations.wording import Wording


def render_page(
    template: str, language: Language, *, simulated: bool = False, **context: object
) -> bytes:
    """Figures and tables are numbered in the order in which they appear."""
    counts: Counter[str] = Counter()

    def next_number(kind: str) -> int:
        counts[kind] += 1
        return counts[kind]

    page = _environment(language).get_template(template)
    return page.render(simulated=simulated, next_number=next_number, **context).encode()


@once
def _environment(language: Language) -> jinja2.Environment:
    def what_if_view(what_if: Any) -> object:
        """A filter, so that any page can import what_if_parts.html and pass it a bare WhatIf."""
        from regional_gdp.reports.what_if.view import View

        return View(what_if, language)

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parents[1] / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=_CompiledTemplates(language),
    )
    environment.globals.update(
        language=language, say=_HtmlWording(language), msg_in=msg_in, msg_count=msg_count
    )
    environment.filters.update(
        number=lambda value, decimals=1: formats.typeset(value, language, decimals),
        signed=lambda value, decimals=1: formats.typeset(value, language, decimals, signed=True),
        quarter=lambda quarter: formats.quarter_name(quarter, language),
        short_quarter=formats.short_quarter,
        text=lambda text: text.in_language(language),
        bold=Markup("<b>{}</b>").format,
        code=Markup("<code>{}</code>").format,
        cell=lambda value, column: cell_text(value, column, language),
        what_if_view=what_if_view,
    )
    return environment


class _HtmlWording(Wording):
    """A value may be markup, so that a sentence with a bold figure or a link stays whole."""

    def __call__(self, message: Text | str, /, **values: object) -> str:
        if not any(isinstance(value, Markup) for value in values.values()):
            return super().__call__(message, **values)
        written = {
            name: value if isinstance(value, Markup) else formats.in_locale(value, self.language)
            for name, value in values.items()
        }
        return escape(super().__call__(message)).format(**written)


class _CompiledTemplates(jinja2.BytecodeCache):
    """Jinja's own disk cache fails on a damaged or read-only folder; ours only misses."""

    def __init__(self, language: Language) -> None:
        self._language = language  # filters on constants are worked out while compiling

    def load_bytecode(self, bucket: Bucket) -> None:
        if stored := cache.load("templates", self._key(bucket)):
            bucket.bytecode_from_string(stored)

    def dump_bytecode(self, bucket: Bucket) -> None:
        cache.save("templates", self._key(bucket), bucket.bytecode_to_string())

    def _key(self, bucket: Bucket) -> str:
        settings = Path(__file__).read_bytes()
        return cache.key_of(bucket.key, self._language, jinja2.__version__, sys.version, settings)
