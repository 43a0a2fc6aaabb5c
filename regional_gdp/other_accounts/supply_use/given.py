"""What the analyst gave for one period, as arrays in which NaN is what was not given."""

import math
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.other_accounts.supply_use.items import FLOWS, LABELS, MARGINS
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_STOCKED_SHARE = 1e-3


class Entry(NamedTuple):
    """Numbers, or arrays of them."""

    volume: Any = math.nan  # on the previous year's mean = 1
    price: Any = math.nan
    value: Any = math.nan  # R$ million at current prices

    def constant(self, base: Any) -> Any:
        """The value at previous-year prices, where this entry settles it."""
        return first(base * self.volume, self.value / self.price)

    def current(self, base: Any) -> Any:
        return first(self.value, base * self.volume * self.price)


Key = tuple[str, str, str]  # item, product and activity; '' for all
Entries = dict[Key, Entry]


def overlaid(fed: Entries, own: Entries) -> Entries:
    """The analyst's figures prevail. A lone one is completed by a fed value, volume or price."""
    entries = fed | own
    for key in fed.keys() & own.keys():
        for measure in ("value", "volume", "price"):
            if math.isnan(getattr(entries[key], measure)) and np.isnan(entries[key]).sum() > 1:
                entries[key] = entries[key]._replace(**{measure: getattr(fed[key], measure)})
    return entries


def first(*choices: Any) -> np.ndarray:
    """In each place, the first choice that is not NaN."""
    return np.asarray(reduce(lambda a, b: np.where(np.isnan(a), b, a), choices), dtype=float)


def ratio(top: Any, bottom: Any, otherwise: Any = math.nan) -> np.ndarray:
    return first(top / np.where(bottom == 0, np.nan, bottom), otherwise)


def mean_of(indices: np.ndarray, weights: np.ndarray, axis: int | None = None) -> np.ndarray:
    """The weighted mean of those that are not NaN."""
    weights = np.abs(weights) * ~np.isnan(indices)
    return ratio(np.nansum(indices * weights, axis), weights.sum(axis))


def shared_out(values: np.ndarray, held: np.ndarray, total: Any, what: Text) -> np.ndarray:
    """Scales the values that are not held so that all add up to `total`, if there is one."""
    free, rest = values[~held].sum(), total - values[held].sum()
    if np.isnan(total) or math.isclose(free, rest, abs_tol=1e-9 * max(abs(total), 1)):
        return values
    if free == 0 or rest / free < 0:
        raise InputError.saying(
            "{what}: the total cannot be met by the cells left free. Check it against the figures "
            "given for its cells, and against the base.",
            what=what,
        )
    return np.where(held, values, values * rest / free)


class Given:
    def __init__(self, base: SupplyUseTable, entries: Entries) -> None:
        """`base` is the previous year's table, cut to the period's length."""
        self.base, self._entries = base, entries
        self.production = base.production.to_numpy(float)
        self.intermediate = base.intermediate.to_numpy(float)
        self.flows = {item: base.flows[item].to_numpy(float) for item in FLOWS}
        self.notes: dict[Note, None] = {}
        supply = np.abs(base.supply.to_numpy())
        self.non_market = self.flows["government"] > supply / 2
        # Goods that are carried, and whatever else the base has stocks of worth the name.
        sizeable = np.abs(self.flows["inventories"]) > _STOCKED_SHARE * supply
        self.stocked = sizeable | (self.flows["transport_margin"] > 0)

    def goods_imports(self, after: dict[str, Any], before: dict[str, Any]) -> np.ndarray:
        """The change in the imports that bear freight and insurance: those with a margin."""
        goods = np.any([self.flows[margin] > 0 for margin in MARGINS], axis=0)
        overall = ratio(after["imports"].sum(), before["imports"].sum(), 1.0)
        return ratio(after["imports"][goods].sum(), before["imports"][goods].sum(), overall)

    def whole(self, item: str) -> Entry:
        return self._entries.get((item, "", ""), Entry())

    def by_product(self, item: str) -> Entry:
        return self._arrays([(item, product, "") for product in self.base.products])

    def by_activity(self, item: str) -> Entry:
        return self._arrays([(item, "", activity) for activity in self.base.activities])

    def by_cell(self, item: str) -> Entry:
        keys = [(item, p, a) for p in self.base.products for a in self.base.activities]
        return Entry(*(array.reshape(self.production.shape) for array in self._arrays(keys)))

    def _arrays(self, keys: list[Key]) -> Entry:
        nothing = Entry()
        return Entry(*np.array([self._entries.get(key, nothing) for key in keys], dtype=float).T)

    def note(self, item: str, where: np.ndarray, text: Text, warning: bool = False) -> None:
        """Records a default, or a doubt, about the products in `where`."""
        if where.any():
            told = msg(
                "{item}: {text} ({codes}).",
                item=LABELS[item],
                text=text,
                codes=joined(self.base.flows.index[where]),
            )
            self.notes[told.as_note("default", item, warning)] = None
