"""The table at current prices, before balancing."""

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.other_accounts.supply_use.draft import Draft
from regional_gdp.other_accounts.supply_use.given import Given, first, ratio
from regional_gdp.other_accounts.supply_use.items import DEMAND, MARGINS, OUTFLOWS, PURCHASES, TAXES
from regional_gdp.other_accounts.supply_use.production import Production

_HOME_SHARE = 0.2
_PRODUCT_PRICE = msg("no price given, so it takes the product's")


def draft_values(given: Given, production: Production, constant: Draft) -> Draft:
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
