"""One period's table from the previous year's: at that year's prices, then at current prices."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.other_accounts.supply_use.closing import close
from regional_gdp.other_accounts.supply_use.given import Entries, Given, ratio
from regional_gdp.other_accounts.supply_use.items import FINAL_USES
from regional_gdp.other_accounts.supply_use.production import project_production
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable, combined
from regional_gdp.other_accounts.supply_use.values import draft_values
from regional_gdp.other_accounts.supply_use.volumes import draft_volumes


@dataclass(frozen=True)
class ProjectedPeriod:
    base: SupplyUseTable  # the previous year's, ÷ 4 for a quarter
    previous_year_prices: SupplyUseTable
    current_prices: SupplyUseTable
    gaps: pd.DataFrame  # supply less use before balancing, by product, at both prices
    notes: tuple[Note, ...]


def project_period(year: SupplyUseTable, entries: Entries, period: pd.Period) -> ProjectedPeriod:
    given = Given(combined([year], period, 4 if period.freqstr[0] == "Q" else 1), entries)
    production = project_production(given)
    trial = draft_volumes(given, production, np.nan)
    close(trial)
    # The trade margin follows demand, which is known only once the table has been balanced.
    base_demand = given.base.use.to_numpy() - given.flows["inventories"]
    demand = ratio(trial.intermediate.sum(axis=1) + trial.total(FINAL_USES), base_demand)
    given.notes = {note: None for note in given.notes if note.subject.startswith("output")}
    constant = draft_volumes(given, production, demand)
    gaps = {"previous_year_prices": close(constant)}
    current = draft_values(given, production, constant)
    gaps["current_prices"] = close(current)
    return ProjectedPeriod(
        given.base,
        constant.as_table(),
        current.as_table(),
        pd.DataFrame(gaps, given.base.flows.index),
        tuple(given.notes),
    )
