"""Which series a SIDRA variable and its categories make."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

from regional_gdp.data.text import fold, slug

from .catalogue import Category, Table, Variable, tables

_INDEX = re.compile(r"numero-indice|\bindice\b")
_RATIO = re.compile(r"%|variacao|percentual|\bmedi[oa]\b|\btaxa\b")


@dataclass(frozen=True)
class Target:
    series: str
    is_index: bool
    dash_is_zero: bool  # in an index, a rate or a mean, SIDRA's "-" marks what was not surveyed
    since: int = 0
    factor: float = 1
    month_of_quarter: int = 0
    sums: tuple[tuple[str, int], ...] = ()  # the series that it is a part of, and of how many
    is_total: bool = False  # a sum of other categories stands in where it has no figure
    left_out_of: str = ""  # for a category that the catalogue lacks, the family it would be in

    @property
    def subject(self) -> str:
        """The series whose users must hear of a fault in this one."""
        return self.sums[0][0] if self.sums and self.series.startswith("sidra.") else self.series


@lru_cache(maxsize=4096)
def target_of(number: int, variable_label: str, category_labels: tuple[str, ...]) -> Target:
    """What the catalogue lacks is called sidra.<table>.<variable>.<category>, after its labels."""
    generated = ".".join(["sidra", str(number), *map(slug, (variable_label, *category_labels))])
    is_ratio = bool(_RATIO.search(fold(variable_label)))
    is_index = not is_ratio and bool(_INDEX.search(fold(variable_label)))
    dash_is_zero = not (is_ratio or is_index)
    table = tables().get(number)
    variable = table.variable(variable_label) if table else None
    categories = _categories(table, category_labels) if table else None
    if table is None or variable is None:
        return Target(generated, is_index, dash_is_zero)
    if categories is None:
        is_item = len(category_labels) == 1 and fold(category_labels[0]) != "total"
        family = variable.series_of([]) if is_item else ""
        return Target(generated, is_index, dash_is_zero, left_out_of=family)
    names = [category.name for category in categories if category.name is not None]
    return Target(
        variable.series_of(names) if len(names) == len(categories) else generated,
        is_index,
        dash_is_zero,
        variable.since,
        variable.factor,
        _month_of_quarter(table, categories),
        _sums(table, variable, categories),
        any(
            c.name in among.sums for among, c in zip(table.classifications, categories, strict=True)
        ),
    )


def _categories(table: Table, labels: tuple[str, ...]) -> list[Category] | None:
    """One for each of the table's classifications, which a download may show in any order."""
    if len(labels) != len(table.classifications):
        return None
    for ordered in permutations(labels):
        pairs = zip(table.classifications, ordered, strict=True)
        found = [category for among, label in pairs if (category := among.category(label))]
        if len(found) == len(labels):
            return found
    return None


def _month_of_quarter(table: Table, categories: list[Category]) -> int:
    for classification, category in zip(table.classifications, categories, strict=True):
        if category.code in classification.months:
            return classification.months.index(category.code) + 1
    return 0


def _sums(
    table: Table, variable: Variable, categories: list[Category]
) -> tuple[tuple[str, int], ...]:
    return tuple(
        (variable.series_of([name]), len(parts))
        for classification, category in zip(table.classifications, categories, strict=True)
        for name, parts in classification.sums.items()
        if category.code in parts
    )
