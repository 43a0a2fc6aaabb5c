"""Care paid for by the public health system (SUS)."""

from typing import Literal

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need

from .shared.built_in import BuiltIn
from .shared.common import divided, require_measure

_SERIES = {
    "admissions": "hospital.admissions",
    "days": "hospital.days",
    "outpatient": "outpatient.procedures",
    "cost": "hospital.cost",
}


class Hospital(BuiltIn):
    """Care given in the state, from DATASUS: a count as a volume, or its cost as a price."""

    title = msg("care in the public health system")
    telling = ("item",)

    item: Literal["admissions", "days", "outpatient", "cost"] = "admissions"
    """Volumes: `admissions`, `days` in hospital, `outpatient` procedures. Price: `cost`, which is
    the cost per admission."""

    def needs(self, state: str) -> list[Need]:
        items = [self.item, "admissions"] if self.item == "cost" else [self.item]
        return [Need(_SERIES[item], state) for item in items]

    def indicator(self, data: Context) -> pd.Series:
        require_measure(self, data, "price" if self.item == "cost" else "volume")
        totals = [data.quarterly(*need, how="sum") for need in self.needs(data.state)]
        return divided(*totals) if self.item == "cost" else totals[0]
