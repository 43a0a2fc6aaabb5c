"""The production matrix, by mode of production."""

from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import InputError, msg
from regional_gdp.other_accounts.supply_use.given import Given, first, mean_of, ratio, shared_out
from regional_gdp.other_accounts.supply_use.items import FINAL_USES

_MEAN_VOLUME = msg("no volume given, so it follows the mean of the others")
_USE_PRICE = msg("no price given, so it takes the mean price given for the product's uses")
_MEAN_PRICE = msg("no price given, so it follows the mean of the others")
_NO_PRICE = msg("no price given at all, so prices stay at the previous year's")
_B_AS_A = msg("no value given, so it moves as type A")


@dataclass(frozen=True)
class Production:
    constant: np.ndarray  # products by activities
    current: np.ndarray
    modes: dict[str, tuple[np.ndarray, np.ndarray]]  # constant and current, by product
    valued: np.ndarray  # the products whose value was observed

    @property
    def price(self) -> np.ndarray:
        """By product; that of all output for a product that is not made here."""
        current, constant = self.current.sum(axis=1), self.constant.sum(axis=1)
        return ratio(current, constant, ratio(current.sum(), constant.sum(), 1.0))


def project_production(given: Given) -> Production:
    """Type A sets a product's indices; B's observed value is deflated by them, and C takes both."""
    base, own = given.production, given.by_product("output")
    output = base.sum(axis=1)
    type_b, type_c = given.flows["output_b"], given.flows["output_c"]
    type_a = output - type_b - type_c
    observed_b = given.by_product("output_b").value
    _check_observed(given, (own.value > 0) & (type_a <= 0) | (observed_b > 0) & (type_b <= 0))

    volumes = _volumes(given, first(own.volume, ratio(own.constant(type_a), type_a)))
    constant = base * volumes
    volume = ratio(constant.sum(axis=1), output, 1.0)
    prices = _prices(given, first(own.price, ratio(own.value, type_a * volume)), constant)
    price = ratio((constant * prices).sum(axis=1), constant.sum(axis=1), 1.0)

    given.note("output_b", (type_b > 0) & np.isnan(observed_b), _B_AS_A)
    constant_b = first(ratio(observed_b, price), type_b * volume)
    constant *= ratio((type_a + type_c) * volume + constant_b, output * volume, 1.0)[:, None]
    current = constant * prices
    valued = ~np.isnan(own.value) | ~np.isnan(observed_b)
    totals = given.by_activity("output").value
    for column, code in enumerate(given.base.activities):
        what = msg("Output of activity {code}", code=code)
        current[:, column] = shared_out(current[:, column], valued, totals[column], what)
    valued |= (base[:, ~np.isnan(totals)] != 0).any(axis=1)
    parts = {"output_b": constant_b, "output_c": type_c * volume}
    return Production(constant, current, {m: (k, k * price) for m, k in parts.items()}, valued)


def _check_observed(given: Given, baseless: np.ndarray) -> None:
    if baseless.any():
        code = given.base.flows.index[baseless][0]
        raise InputError.saying(
            "Product {code} has a value for a type of output that the base lacks. Add it there.",
            code=code,
        )


def _volumes(given: Given, by_product: np.ndarray) -> np.ndarray:
    base, activities = given.production, given.by_activity("output")
    by_activity = ratio(activities.constant(base.sum(axis=0)), base.sum(axis=0))
    volumes = first(by_product[:, None], by_activity, given.whole("output").volume)
    mean = mean_of(volumes, base)
    if np.isnan(mean):
        raise InputError.saying(
            "No volume of output is given. Add rows for the item 'Output' to the indices."
        )
    given.note("output", (np.isnan(volumes) & (base != 0)).any(axis=1), _MEAN_VOLUME, warning=True)
    return first(volumes, mean)


def _prices(given: Given, by_product: np.ndarray, constant: np.ndarray) -> np.ndarray:
    activities = given.by_activity("output")
    by_activity = first(activities.price, ratio(activities.value, constant.sum(axis=0)))
    prices = first(by_product[:, None], by_activity, given.whole("output").price)
    lacking = (np.isnan(prices) & (constant != 0)).any(axis=1)
    # Without surveys, a product's price comes from the other side of its balance.
    use_prices = [first(given.by_product(u).price, given.whole(u).price) for u in FINAL_USES]
    from_uses = mean_of(np.array(use_prices), np.array([given.flows[u] for u in FINAL_USES]), 0)
    given.note("output", lacking & ~np.isnan(from_uses), _USE_PRICE)
    prices = first(prices, from_uses[:, None])
    mean = mean_of(prices, constant)
    rule = _NO_PRICE if np.isnan(mean) else _MEAN_PRICE
    given.note("output", lacking & np.isnan(from_uses), rule, warning=True)
    return first(prices, mean, 1.0)
