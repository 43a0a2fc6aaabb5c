"""A supply-use table of one period, at one set of prices."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    INFLOWS,
    MARGINS,
    OUTFLOWS,
    SUPPLY,
    TAXES,
)


@dataclass(frozen=True, eq=False, repr=False)
class SupplyUseTable:
    """In R$ million, with a row a product. Output is at basic prices, uses at purchasers'."""

    period: pd.Period
    products: Mapping[str, str]  # names, by code
    activities: Mapping[str, str]
    production: pd.DataFrame  # a column an activity
    intermediate: pd.DataFrame
    flows: pd.DataFrame  # the columns of `items.FLOWS`
    territory: str = ""
    ncm: Mapping[str, str] = field(default_factory=dict)  # product, by NCM prefix
    run_activities: Mapping[str, str] = field(default_factory=dict)  # by activity's code
    simulated: bool = False

    @property
    def supply(self) -> pd.Series:
        return self.production.sum(axis=1) + self.flows[list(SUPPLY)].sum(axis=1)

    @property
    def use(self) -> pd.Series:
        return self.intermediate.sum(axis=1) + self.flows[list(DEMAND)].sum(axis=1)

    @property
    def value_added(self) -> pd.Series:
        return self.production.sum() - self.intermediate.sum()

    def totals(self) -> pd.Series:
        """GDP from each side, after its components."""
        flows, value_added = self.flows.sum(), self.value_added.sum()
        taxes = flows[list(TAXES)].sum()
        return pd.Series(
            {
                "output": self.production.sum().sum(),
                "intermediate": self.intermediate.sum().sum(),
                "value_added": value_added,
                "taxes": taxes,
                "gdp_production": value_added + taxes,
                **flows[["households", "npish", "government", "investment", "inventories"]],
                **flows[list(OUTFLOWS)],
                "imports": flows["imports"] + flows["cif_fob"],
                "interstate_imports": flows["interstate_imports"],
                "gdp_demand": flows[list(DEMAND)].sum() - flows[list(INFLOWS)].sum(),
            }
        )

    def uses(self) -> pd.DataFrame:
        return self.flows[list(DEMAND)].assign(intermediate=self.intermediate.sum(axis=1))[
            ["intermediate", *DEMAND]
        ]

    def by_use(self, item: str) -> pd.DataFrame:
        """One margin or tax of each product, shared out in proportion to the product's uses.

        Inventories bear none and exports abroad no tax, unless the product has no other use.
        What trade and transport supply as margins (the negative entries) is left out.
        """
        uses = self.uses().abs()
        weights = uses.assign(inventories=0.0, **({"exports": 0.0} if item in TAXES else {}))
        weights = weights.where(weights.sum(axis=1) > 0, uses, axis=0)
        amounts = self.flows[item].clip(lower=0) if item in MARGINS else self.flows[item]
        return weights.div(weights.sum(axis=1), axis=0).fillna(0.0).mul(amounts, axis=0)

    def __repr__(self) -> str:
        size = f"{len(self.products)} products by {len(self.activities)} activities"
        return f"<Supply-use table of {self.period}, {size}>"


def combined(tables: Sequence[SupplyUseTable], period: pd.Period, by: float = 1) -> SupplyUseTable:
    """The sum of some tables, divided `by` a number."""
    blocks: dict[str, pd.DataFrame] = {
        block: sum(getattr(table, block) for table in tables) / by
        for block in ("production", "intermediate", "flows")
    }
    return replace(tables[0], period=period, **blocks)
