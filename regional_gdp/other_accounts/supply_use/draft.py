"""A table under construction, at one set of prices. What was given is held; the rest may move."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.other_accounts.supply_use.given import Entry, Given, first, shared_out
from regional_gdp.other_accounts.supply_use.items import FLOWS, LABELS, SUPPLY, TAXES
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable


class Draft:
    def __init__(self, given: Given, production: np.ndarray, at_current_prices: bool) -> None:
        self.given, self.production = given, production
        self._settled = Entry.current if at_current_prices else Entry.constant
        self.flows: dict[str, np.ndarray] = {}
        self.held: dict[str, np.ndarray] = {}
        base = given.intermediate
        self._cells = self._settled(given.by_cell("intermediate"), base)
        self.intermediate, self.held_cells = base, ~np.isnan(self._cells)
        self.row_totals = self._settled(given.by_product("intermediate"), base.sum(axis=1))
        self.column_totals = self._settled(given.by_activity("intermediate"), base.sum(axis=0))

    def put(self, item: str, estimate: np.ndarray, known: Any = np.nan) -> None:
        """Sets a column: what was given by product, else `known`, else the estimate."""
        base = self.given.flows[item]
        known = first(self._settled(self.given.by_product(item), base), known)
        total = self._settled(self.given.whole(item), base.sum())
        held = ~np.isnan(known)
        self.flows[item] = shared_out(first(known, estimate), held, total, LABELS[item])
        self.held[item] = held | ~np.isnan(total)

    def put_margin(self, item: str, charged: np.ndarray, supplied: np.ndarray) -> None:
        """The margins on all products add up to what trade, or transport, supplies as margin."""
        suppliers = self.given.flows[item] < 0
        self.put(item, np.where(suppliers, supplied, charged))
        held = self.held[item] | suppliers
        if not self.flows[item][~held].any():
            held = self.held[item]
        self.flows[item] = shared_out(self.flows[item], held, 0.0, LABELS[item])

    def meet_tax_total(self) -> None:
        base = sum(self.given.flows[tax].sum() for tax in TAXES)
        total = self._settled(self.given.whole("taxes"), base)
        values, held = (np.array([part[tax] for tax in TAXES]) for part in (self.flows, self.held))
        self.flows.update(zip(TAXES, shared_out(values, held, total, LABELS["taxes"]), strict=True))

    def put_intermediate(self, estimate: np.ndarray) -> None:
        """Scaled to the known totals of its columns, then of its rows."""
        cells, held, base = first(self._cells, estimate), self.held_cells, self.given.base
        for i, code in enumerate(base.activities):
            what = msg("Consumption by activity {code}", code=code)
            cells[:, i] = shared_out(cells[:, i], held[:, i], self.column_totals[i], what)
        for i, code in enumerate(base.products):
            what = msg("Intermediate use of {code}", code=code)
            cells[i] = shared_out(cells[i], held[i], self.row_totals[i], what)
        self.intermediate = cells

    def total(self, items: tuple[str, ...]) -> np.ndarray:
        return np.sum([self.flows[item] for item in items], axis=0)

    @property
    def supply(self) -> np.ndarray:
        return self.production.sum(axis=1) + self.total(SUPPLY)

    def as_table(self) -> SupplyUseTable:
        base = self.given.base
        rows, columns = base.production.index, base.production.columns
        return replace(
            base,
            production=pd.DataFrame(self.production, rows, columns),
            intermediate=pd.DataFrame(self.intermediate, rows, columns),
            flows=pd.DataFrame({item: self.flows[item] for item in FLOWS}, rows),
        )
