"""The table at previous-year prices, before balancing."""

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.other_accounts.supply_use.draft import Draft
from regional_gdp.other_accounts.supply_use.given import Given, first, ratio, shared_out
from regional_gdp.other_accounts.supply_use.items import (
    INFLOWS,
    LABELS,
    MARGINS,
    OUTFLOWS,
    PURCHASES,
    TAXES,
)
from regional_gdp.other_accounts.supply_use.production import Production

_AS_OUTPUT = msg("no volume or value given, so it follows the product's output")
_REACH = 1 / 3
_BOUNDED = msg("kept within a third of total output's volume index; inventories take the rest")
_AS_SUPPLY = msg("no supply is left after other uses, so it follows the whole supply")


def draft_volumes(given: Given, production: Production, demand: np.ndarray | float) -> Draft:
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
