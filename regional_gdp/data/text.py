"""Comparing labels as people type them."""

import re
import unicodedata
from functools import lru_cache

_DOTTED_NAME = re.compile(r"[a-z]\w*(?:\.\w+)+", re.ASCII)


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Lower case, without accents, with single spaces: 'ESPÍRITO  SANTO ' is 'espirito santo'."""
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in decomposed if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(text.casefold().split())


def slug(text: str) -> str:
    """'Cons. de gás' is cons_de_gas."""
    return "_".join(re.findall(r"[a-z0-9]+", fold(text)))


def heading_name(heading: str) -> str:
    """Its slug, unless it is already a name such as water.billed."""
    return fold(heading) if _DOTTED_NAME.fullmatch(fold(heading)) else slug(heading)


def series_name(typed: str) -> str:
    """A name as typed in a data file or a configuration, so that the two always meet."""
    name = typed.strip().lower()
    return name if name.isascii() and " " not in name else heading_name(name) or name
