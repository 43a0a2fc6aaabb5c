"""A period's table before balancing: the figures given, and the default rules for the rest."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.other_accounts.supply_use.given import Entry, Given, first, ratio, shared_out
from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    FLOWS,
    INFLOWS,
    LABELS,
    MARGINS,
    OUTFLOWS,
    PURCHASES,
    SUPPLY,
    TAXES,
)
from regional_gdp.other_accounts.supply_use.production import Production
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_AS_OUTPUT = msg("no volume or value given, so it follows the product's output")
_REACH = 1 / 3
_BOUNDED = msg("kept within a third of total output's volume index; inventories take the rest")
_AS_SUPPLY = msg("no supply is left after other uses, so it follows the whole supply")
_HOME_SHARE = 0.2
_PRODUCT_PRICE = msg("no price given, so it takes the product's")


class Draft:
    """At one set of prices. What was given is held; the rest may move."""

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


def draft_volumes(given: Given, production: Production, demand: np.ndarray | float) -> Draft:
    """The table at previous-year prices."""
    base, draft = given.flows, Draft(given, production.constant, at_current_prices=False)
    draft.flows |= {mode: constant for mode, (constant, _) in production.modes.items()}
    output, base_output = production.constant.sum(axis=1), given.production.sum(axis=1)
    volume = ratio(output, base_output, output.sum() / base_output.sum())
    for item in (*PURCHASES, *OUTFLOWS):
        _put_trade(draft, item, volume, production.price)
    draft.put("cif_fob", base["cif_fob"] * given.goods_imports(draft.flows, base))

    base_basic = base_output + sum(base[item] for item in INFLOWS)
    basic = ratio(output + draft.total(INFLOWS), base_basic, volume)
    for item, driver in zip(MARGINS, (first(demand, basic), basic), strict=True):
        draft.put_margin(item, base[item] * driver, base[item] * basic)
    imported = ratio(draft.flows["imports"], base["imports"], basic)
    for tax in TAXES:
        draft.put(tax, base[tax] * (imported if tax == "import_duty" else basic))
    draft.meet_tax_total()

    activities = ratio(production.constant.sum(axis=0), given.production.sum(axis=0), 1.0)
    draft.put_intermediate(given.intermediate * activities)
    supply = ratio(draft.supply, given.base.supply.to_numpy(), basic)
    public = given.non_market
    public_volume = ratio(output[public].sum(), base_output[public].sum(), volume)
    draft.put("government", base["government"] * np.where(public, volume, public_volume))
    draft.put("investment", base["investment"] * supply)
    household = _household_volume(draft, supply)
    for item in ("households", "npish"):
        draft.put(item, base[item] * household)
    stocks = given.by_product("inventories").value / production.price
    draft.put("inventories", base["inventories"] * supply, stocks)
    return draft


def _put_trade(draft: Draft, item: str, volume: np.ndarray, output_price: np.ndarray) -> None:
    """A recorded value, deflated."""
    given = draft.given
    own, whole, base = given.by_product(item), given.whole(item), given.flows[item]
    price = first(own.price, whole.price, output_price)
    known = first(own.constant(base), own.value / price)
    estimate = first(known, base * volume)
    if not np.isnan(whole.value):
        values = first(own.value, estimate * price)
        estimate = shared_out(values, ~np.isnan(known), whole.value, LABELS[item]) / price
        known = estimate if np.isnan(whole.constant(1.0)) else known
    draft.put(item, estimate, known)
    given.note(item, ~draft.held[item] & (base != 0), _AS_OUTPUT, warning=True)


def _household_volume(draft: Draft, supply: np.ndarray) -> np.ndarray:
    """Of supply less intermediate use and exports, all three net of the trade margin."""
    given, base_supply = draft.given, draft.given.base.supply.to_numpy()
    margin = np.maximum(given.flows["trade_margin"], 0)
    net = 1 - ratio(margin, base_supply, 0.0)
    taken = draft.intermediate.sum(axis=1) + draft.total(OUTFLOWS)
    base_taken = given.intermediate.sum(axis=1) + sum(given.flows[item] for item in OUTFLOWS)
    left = draft.supply - np.maximum(draft.flows["trade_margin"], 0) - net * taken
    base_left = base_supply - margin - net * base_taken
    usable = ((left > 0) | given.stocked) & (base_left > 0)
    by_rule = np.isnan(given.by_product("households").volume) & (given.flows["households"] != 0)
    given.note("households", ~usable & by_rule, _AS_SUPPLY)
    volume = np.where(usable, ratio(left, base_left), supply)
    # Households do not eat a harvest in the quarter that it is reaped: the rest goes to stocks.
    overall = draft.production.sum() / given.production.sum()
    bounded = np.clip(volume, overall * (1 - _REACH), overall * (1 + _REACH))
    given.note("households", given.stocked & (bounded != volume) & by_rule, _BOUNDED)
    return np.where(given.stocked, bounded, volume)


def draft_values(given: Given, production: Production, constant: Draft) -> Draft:
    """The table at current prices."""
    draft = Draft(given, production.current, at_current_prices=True)
    draft.flows |= {mode: current for mode, (_, current) in production.modes.items()}
    output_price = production.price

    def priced(item: str, default: np.ndarray) -> np.ndarray:
        price = first(given.by_product(item).price, given.whole(item).price, default)
        return constant.flows[item] * price

    for item in (*PURCHASES, *OUTFLOWS):
        values = priced(item, output_price)
        settled = constant.held[item] & np.isnan(given.whole(item).current(1.0))
        draft.put(item, values, np.where(settled, values, np.nan))
    draft.put("cif_fob", priced("cif_fob", given.goods_imports(draft.flows, constant.flows)))
    draft.put("government", priced("government", output_price))
    _price_non_market(draft, constant, production)

    basic, basic_constant = (
        each.production.sum(axis=1) + each.total(PURCHASES) for each in (draft, constant)
    )
    price = ratio(basic, basic_constant, output_price)
    for item in MARGINS:
        draft.put_margin(item, priced(item, price), priced(item, price))
    for tax in TAXES:
        draft.put(tax, priced(tax, first(given.whole("taxes").price, price)))
    draft.meet_tax_total()
    price = _purchasers_price(draft, constant, price)
    cell_prices = first(
        given.by_cell("intermediate").price,
        given.by_product("intermediate").price[:, None],
        _activity_prices(draft),
        given.whole("intermediate").price,
        price[:, None],
    )
    draft.put_intermediate(constant.intermediate * cell_prices)
    for item in ("households", "npish", "investment", "inventories"):
        draft.put(item, priced(item, price))
    for item in (*PURCHASES, *(item for item in DEMAND if item not in ("npish", "inventories"))):
        own, whole = given.by_product(item), given.whole(item)
        unpriced = np.isnan(first(own.price, whole.price))
        if item in ("households", "government", "investment"):
            unpriced &= ~draft.held[item]
        else:
            unpriced &= np.isnan(first(own.volume * own.value, whole.volume * whole.value))
        given.note(item, unpriced & (constant.flows[item] != 0), _PRODUCT_PRICE)
    return draft


def _purchasers_price(draft: Draft, constant: Draft, basic: np.ndarray) -> np.ndarray:
    """Of the supply that stays in the territory; of all supply where hardly any does."""
    now, before = (each.supply - each.total(OUTFLOWS) for each in (draft, constant))
    stays = (before > _HOME_SHARE * constant.supply) & (now > _HOME_SHARE * draft.supply)
    price = np.where(stays, ratio(now, before), ratio(draft.supply, constant.supply))
    return np.where(price > 0, price, basic)


def _activity_prices(draft: Draft) -> np.ndarray:
    """Where an activity's total is known, its price comes from scaling the column instead."""
    prices = draft.given.by_activity("intermediate").price
    return np.where(np.isnan(draft.column_totals), prices, np.nan)


def _price_non_market(draft: Draft, constant: Draft, production: Production) -> None:
    """Non-market output has no price of its own: it takes that of government's known value."""
    given = draft.given
    priced = ~np.isnan(first(given.by_product("government").price, given.whole("government").price))
    follows = given.non_market & (draft.held["government"] | priced) & ~production.valued
    price = ratio(draft.flows["government"], constant.flows["government"], 1.0)
    draft.production = np.where(
        follows[:, None], production.constant * price[:, None], production.current
    )
