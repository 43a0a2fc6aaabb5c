"""The tables of catalogue.toml, and how a label, whose wording drifts, finds its entry."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from regional_gdp.data.periods import Frequency
from regional_gdp.data.text import fold, slug

_REMARK = re.compile(r"\((?![^()]*safra)[^()]*\)")  # "(1ª Safra)" is part of a crop's name
_NUMBERING = re.compile(r"^(?:[\d.]+[A-D]?[ .-]+|[A-D] |[A-Z-]{3,6} - )")  # or a survey's initials
_FILLERS = re.compile(r"[aeo]s?|d[aeo]s?|n[ao]s?|em|ou|para|por")
# Words whose presence makes it another series, however long the label.
_TELLING = re.compile(
    r"\d.*|ajuste|sazonal|variacao|percentual|nominal|real|ampliado|nao|exceto|sem|acumulad[ao]"
    r"|coeficiente|distribuicao|medi[ao]|massa|material|obra|terceiro"
)
_SHARE_OF_WORDS = 0.75


@dataclass(frozen=True)
class Variable:
    code: int
    label: str
    series: str
    since: int = 0
    factor: float = 1
    unit: str = ""

    def series_of(self, category_names: list[str]) -> str:
        return ".".join(filter(None, self.series.format(".".join(category_names)).split(".")))


@dataclass(frozen=True)
class Category:
    code: int
    label: str
    name: str | None = None  # None for one that is kept apart, or is only a part of a sum


@dataclass(frozen=True)
class Classification:
    code: int
    categories: tuple[Category, ...]
    sums: Mapping[str, list[int]]
    months: tuple[int, ...]
    open: bool

    def category(self, label: str) -> Category | None:
        gists = (gist(label), gist(unnumbered(label)))
        alike = [c for c in self.categories if gist(c.label) in gists]
        # The one that shares most of the remark: 'Borracha (látex líquido) (Toneladas)'.
        words = set(slug(label).split("_"))
        return max(alike, key=lambda c: len(words & set(slug(c.label).split("_"))), default=None)


@dataclass(frozen=True)
class Table:
    number: int
    frequency: Frequency
    variables: tuple[Variable, ...]
    classifications: tuple[Classification, ...]
    levels: tuple[int, ...] = (1, 2, 3)
    metropolitan: bool = False
    partial: bool = False
    closed: bool = False
    optional: bool = False
    by_label: bool = False

    def variable(self, label: str) -> Variable | None:
        return next((v for v in self.variables if gist(v.label) == gist(label)), None)


@cache
def tables() -> dict[int, Table]:
    catalogue = tomllib.loads(files(__package__).joinpath("catalogue.toml").read_text("utf-8"))
    return {int(number): _table(number, catalogue) for number in catalogue["tables"]}


def _table(number: str, catalogue: dict[str, Any]) -> Table:
    entry = _settings(number, catalogue)
    return Table(
        int(number),
        entry["frequency"],
        tuple(Variable(**variable) for variable in entry["variables"]),
        tuple(
            _classification(catalogue["classifications"][name])
            for name in entry.get("classifications", ())
        ),
        tuple(entry.get("levels", Table.levels)),
        **{name: flag for name, flag in entry.items() if isinstance(flag, bool)},
    )


def _settings(number: str, catalogue: dict[str, Any]) -> dict[str, Any]:
    entry: dict[str, Any] = catalogue["tables"][number]
    return _settings(str(entry["like"]), catalogue) | entry if "like" in entry else entry


def _classification(entry: dict[str, Any]) -> Classification:
    categories = tuple(Category(*category) for category in entry["categories"])
    months = tuple(entry.get("months", ()))
    return Classification(
        entry["code"], categories, entry.get("sums", {}), months, entry.get("open", False)
    )


def unnumbered(label: str) -> str:
    return _NUMBERING.sub("", label)


@lru_cache(maxsize=8192)
def gist(label: str) -> str:
    text, removed = fold(label), 1
    while removed:  # remarks may nest
        text, removed = _REMARK.subn(" ", text)
    return slug(text)


def agree(label: str, other: str) -> bool:
    """The same but for order, plurals and a few added words. A replaced word is a difference."""
    fewer, more = sorted((_words(label), _words(other)), key=len)
    return (
        fewer <= more
        and len(fewer) >= _SHARE_OF_WORDS * len(more)
        and not any(_TELLING.fullmatch(word) for word in more - fewer)
    )


def _words(label: str) -> set[str]:
    words = gist(unnumbered(label)).split("_")
    return {word.removesuffix("s") for word in words if not _FILLERS.fullmatch(word)}
