"""The whole estimate, in the order of the method: a pure function of configuration and data."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, RegionalGdpError
from regional_gdp.config import Config
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.adjusting import adjusted_rows, needed_for_gdp
from regional_gdp.gdp.adopted import with_adopted
from regional_gdp.gdp.calibrated.system import calibrated_economies
from regional_gdp.gdp.groups import alike
from regional_gdp.gdp.holding import BackSeries, adopted_in_force, hold_economy, hold_table
from regional_gdp.gdp.indices import volume_indices
from regional_gdp.gdp.last_quarter import published_quarters
from regional_gdp.gdp.notes.gathering import remarks
from regional_gdp.gdp.published import aggregated, published_economy
from regional_gdp.gdp.table import quarterly_table
from regional_gdp.indicators.choices import Chooser, choose
from regional_gdp.seasonal import Adjustment


class Publication(NamedTuple):
    quarterly: pd.DataFrame
    notes: tuple[Note, ...]
    seasonal: Mapping[str, Adjustment]
    economy: Economy
    snapshot: Snapshot
    shown: np.ndarray
    back_series: BackSeries | None


def economies_of(
    configs: Sequence[Config],
    snapshot: Snapshot,
    through: pd.Period | None,
    choose_own: Chooser = choose,
) -> dict[str, Economy | RegionalGdpError]:
    """Steps 1 and 2, which are all that a replay needs. One state's failure spares the others."""
    built: dict[str, Economy | RegionalGdpError] = {}
    for group in alike(configs):
        try:
            # 1. Proxies give indicators, and these a production account that meets IBGE's years.
            # 2. The accounts are added up: activities to GDP and, if calibrated, states to Brazil.
            if group[0].method == "calibrated":
                built |= calibrated_economies(group, snapshot, through)
            else:
                economy = published_economy(group[0], snapshot, through, choose_own)
                built[group[0].state] = aggregated(economy)
        except RegionalGdpError as error:
            built |= {config.state: error for config in group}
    return {config.state: built[config.state] for config in configs}


def publish(
    economy: Economy,
    snapshot: Snapshot,
    through: pd.Period | None,
    back: BackSeries | None = None,
    gdp_only: bool = False,
) -> Publication:
    """`gdp_only` adjusts no more rows than GDP's adjusted series needs."""
    # 3. The quarters to publish; those of an earlier release may be held as they were.
    shown = published_quarters(economy, snapshot, through)
    economy = hold_economy(economy, shown, back)
    # 4. Volumes are chain-linked.
    indices = volume_indices(economy, shown)
    # 5. They are seasonally adjusted.
    wanted = needed_for_gdp(economy, indices) if gdp_only else indices
    seasonal = adjusted_rows(economy, shown, wanted, economy.config.seasonal)
    # 6. Growth rates and status go into one table, and every fallback and doubt into a note.
    table, notes = quarterly_table(economy, shown, indices, seasonal), list[Note]()
    if adopted := adopted_in_force(economy, back):
        table, seasonal, notes = with_adopted(table, seasonal, economy, shown, adopted)
    notes += remarks(economy, snapshot, shown) + [n for a in seasonal.values() for n in a.notes]
    table = hold_table(table, economy, back)
    return Publication(table, tuple(dict.fromkeys(notes)), seasonal, economy, snapshot, shown, back)


def economy_of(config: Config, snapshot: Snapshot, through: pd.Period | None) -> Economy:
    economy = economies_of([config], snapshot, through)[config.state]
    if isinstance(economy, RegionalGdpError):
        raise economy
    return economy
