"""Each component's share in a group of expense, from the annual accounts by element."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from regional_gdp.common.messages import Note, msg
from regional_gdp.other_accounts.government.budgets import Find, Line
from regional_gdp.other_accounts.government.names import (
    DEFICIT,
    INTRA,
    ITEMS,
    LABELS,
    OTHER,
    Entity,
)

Accounts = dict[int, np.ndarray]  # by year: the item's total, then each of its components


@dataclass
class Shares:
    accounts: dict[tuple[Entity, str], Accounts]
    _borrowed: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    _nearest: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    _unsplit: list[str] = field(default_factory=list)

    def of(self, line: Line, years: np.ndarray) -> np.ndarray:
        """Component × month. A year with no accounts takes the nearest; at a tie, the earlier."""
        entity, item = line.entity, line.item
        if item in (INTRA, DEFICIT):
            return np.ones((1, len(years)))
        accounts = self._accounts_for(entity, item)
        if not accounts:
            self._unsplit.append(item)
            return np.outer([0, 1] if item.endswith(OTHER) else [1, 0], np.ones(len(years)))
        known = np.array(sorted(accounts))
        if (entity, item) not in self.accounts:
            self._borrowed.setdefault((item, ""), []).append(entity.label)
        elif lacking := ", ".join(map(str, np.setdiff1d(years, known))):
            self._nearest.setdefault((item, lacking), []).append(entity.label)
        table = np.array([accounts[year][1:] / accounts[year][0] for year in known])
        return table[np.abs(years[:, None] - known).argmin(axis=1)].T

    def splits(self, entity: Entity, item: str) -> bool:
        return bool(self._accounts_for(entity, item))

    def _accounts_for(self, entity: Entity, item: str) -> Accounts:
        """Its own, else those of its sphere added up, else those of the whole sample."""
        if (entity, item) in self.accounts:
            return self.accounts[entity, item]
        others = {e: accounts for (e, i), accounts in self.accounts.items() if i == item}
        peers = [a for e, a in others.items() if e.sphere == entity.sphere] or [*others.values()]
        years = {year for accounts in peers for year in accounts}
        return {year: np.sum([a[year] for a in peers if year in a], axis=0) for year in years}

    def notes(self) -> list[Note]:
        return [
            *map(_unsplit, dict.fromkeys(self._unsplit)),
            *(_borrowed(item, ", ".join(who)) for (item, _), who in self._borrowed.items()),
            *(_nearest(*key, ", ".join(who)) for key, who in self._nearest.items()),
        ]


def read_shares(find: Find, lines: Sequence[Line], last_year: int | None = None) -> Shares:
    found = {(x.entity, x.item): _accounts(find, x.entity, x.item, last_year) for x in lines}
    return Shares({key: accounts for key, accounts in found.items() if accounts})


def _accounts(find: Find, entity: Entity, item: str, last_year: int | None) -> Accounts:
    """A year whose components are nil, negative or above their total is as good as none."""
    accounts: Accounts = {}
    for position, part in enumerate(("total", *ITEMS[item])):
        series = find(entity.annual_series(item, part), entity.territory)
        for period, value in () if series is None else series.items():
            accounts.setdefault(period.year, np.zeros(1 + len(ITEMS[item])))[position] += value
    return {
        year: parts
        for year, parts in accounts.items()
        if year <= (last_year or year) and parts.min() >= 0 < parts[1:].sum() <= parts[0] * 1.001
    }


def _unsplit(item: str) -> Note:
    component = msg("wages, pensions included")
    if item.endswith(OTHER):
        component = msg("intermediate consumption, transfers included")
    return msg(
        "There are no annual accounts by element (DCA). {item} stands for {component}.",
        item=LABELS[item],
        component=component,
    ).as_note("fallback", f"spending.{item}", warning=True)


def _borrowed(item: str, who: str) -> Note:
    return msg(
        "{item} of {who} has no usable accounts by element: it takes the others' shares.",
        item=LABELS[item],
        who=who,
    ).as_note("fallback", f"spending.{item}", warning=True)


def _nearest(item: str, years: str, who: str) -> Note:
    return msg(
        "{item} of {who} takes the nearest year's shares by element in {years}.",
        item=LABELS[item],
        who=who,
        years=years,
    ).as_note("fallback", f"spending.{item}")
