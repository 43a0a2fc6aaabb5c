"""The household labour survey."""

from typing import Literal

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import first_spliced, require_measure


class Pnadc(BuiltIn):
    """Work in the state, formal or not, from IBGE's PNAD Contínua. Volume only.

    Quarters published only with the survey's old weights are spliced on by growth.
    """

    title = msg("PNAD Contínua household survey")
    telling = ("item", "activity")

    activity: str | None = None
    """`construction`, `transport`, `domestic`, or another of the survey's groups. Left out: all."""
    item: Literal["employed", "wage_mass"] = "employed"
    """People `employed`, or their `wage_mass`: the employed times their mean real income."""

    def _name(self, measure: str) -> str:
        return ".".join(filter(None, ("pnadc", measure, self.activity)))

    @property
    def _employed(self) -> list[str]:
        return [self._name("employed"), f"{self._name('employed')}.old_weights"]

    def needs(self, state: str) -> list[Need]:
        income = [self._name("mean_income")] if self.item == "wage_mass" else []
        return [Need(name, state) for name in (*self._employed, *income)]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "volume")
        employed = first_spliced(data, self._employed, "mean", link=1)
        if self.item == "employed":
            return employed
        return (employed * data.quarterly(self._name("mean_income"), how="mean")).dropna()
