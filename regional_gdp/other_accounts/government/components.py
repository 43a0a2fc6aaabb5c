"""The sample's spending by quarter, sphere, stage and component."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.other_accounts.government.budgets import Budgets
from regional_gdp.other_accounts.government.names import (
    COMPONENTS,
    DEFICIT,
    ITEMS,
    PERSONNEL,
    SPHERES,
    STAGES,
    stage_of,
)
from regional_gdp.other_accounts.government.settings import Composition
from regional_gdp.other_accounts.government.shares import Shares

Part = tuple[str, str, str]  # sphere, stage, component


@dataclass(frozen=True)
class Components:
    quarters: pd.PeriodIndex
    values: dict[Part, np.ndarray]  # R$ million
    filled: dict[Part, np.ndarray]  # how much of each value stands in for missing reports

    def parts(self, composition: Composition) -> tuple[Part, ...]:
        return tuple(part for part in self.values if composition.holds(*part))

    def total(self, parts: tuple[Part, ...]) -> np.ndarray:
        return sum((self.values[part] for part in parts), np.zeros(len(self.quarters)))

    def filled_share(self, parts: tuple[Part, ...]) -> np.ndarray:
        filled = np.sum([np.abs(self.filled[part]) for part in parts], axis=0)
        whole = np.sum([np.abs(self.values[part]) for part in parts], axis=0)
        return np.divide(filled, whole, out=np.zeros(len(whole)), where=whole > 0).clip(0, 1)

    def cut(self, keep: slice) -> "Components":
        return Components(
            self.quarters[keep],
            {part: values[keep] for part, values in self.values.items()},
            {part: values[keep] for part, values in self.filled.items()},
        )


def split(budgets: Budgets, shares: Shares) -> Components:
    years = budgets.months // 12 + 1970
    sums: dict[Part, np.ndarray] = {}
    for line in budgets.lines:
        if line.item == DEFICIT and not shares.splits(line.entity, PERSONNEL):
            continue  # unsplit personnel spending already holds the pensions
        for component, share in zip(ITEMS[line.item], shares.of(line, years), strict=True):
            monthly = np.array([line.values, line.values * line.filled]) * share
            quarterly = monthly.reshape(2, -1, 3).sum(axis=2)
            if line.item == DEFICIT:
                quarterly *= quarterly[0] > 0  # a scheme in surplus costs its government nothing
            part = (line.entity.sphere, stage_of(line.item), component)
            sums[part] = sums.get(part, 0) + quarterly
    every = [(a, b, c) for a in SPHERES for b in STAGES for c in COMPONENTS]
    parts = [part for part in every if part in sums and sums[part].any()]
    return Components(
        budgets.quarters, {p: sums[p][0] for p in parts}, {p: sums[p][1] for p in parts}
    )
