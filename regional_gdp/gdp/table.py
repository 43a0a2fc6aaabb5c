"""The quarterly table: one row per state, quarter and activity."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.aggregation import ipca_rule
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.indices import chained_stretches
from regional_gdp.gdp.quality import is_benchmarked, observed_share, status
from regional_gdp.gdp.same_prices import yoy_same_prices
from regional_gdp.methods import rates
from regional_gdp.seasonal import Adjustment

EXPERT = "expert_adjustment"
COLUMNS = (
    "state",
    "quarter",
    "activity",
    "volume_index",
    "volume_index_sa",
    "current_prices",
    "previous_year_prices",
    "yoy",
    "qoq_sa",
    "year_to_date",
    "four_quarters",
    "contribution_yoy",
    "status",
    "observed_share",
    "proxy",
    "benchmark",
    "current_prices_ipca_rule",
    "current_prices_price_indices",
    "yoy_same_prices",
    "yoy_weights_effect",
)


def quarterly_table(
    economy: Economy,
    shown: np.ndarray,
    indices: Mapping[str, pd.Series],
    adjustments: Mapping[str, Adjustment],
) -> pd.DataFrame:
    quarters, rows = economy.quarters[shown], list(economy.rows)
    columns = []
    for row in rows:
        adjusted = np.full(len(quarters), np.nan)
        if row in adjustments:
            adjusted = adjustments[row].adjusted.reindex(quarters).to_numpy()
        columns.append(
            {name: table.ravel()[shown] for name, table in _unadjusted(economy, row).items()}
            | {
                "volume_index": indices[row].to_numpy(),
                "volume_index_sa": adjusted,
                "qoq_sa": rates.quarter_on_quarter(adjusted),
            }
        )
    table = {name: np.column_stack([c[name] for c in columns]).ravel() for name in columns[0]}
    table["state"] = np.full(len(quarters) * len(rows), economy.config.state)
    table["quarter"] = np.repeat(quarters.strftime("%YQ%q"), len(rows))
    table["activity"] = np.tile(rows, len(quarters))
    return pd.DataFrame(table, columns=COLUMNS)


def _unadjusted(economy: Economy, row: str) -> dict[str, np.ndarray]:
    flow, gdp = economy.account(row).value_added, economy.account(GDP).value_added
    volume = chained_stretches(flow)
    benchmarked = economy.grid.benchmarked
    nothing = np.full(volume.shape, np.nan)
    yoy = rates.year_on_year(volume)
    same_prices = yoy_same_prices(economy, row, yoy)

    benchmark = np.full(volume.shape, "", dtype=object)
    benchmark[benchmarked] = "official"
    proxy = np.full(volume.size, "")
    if row in economy.components:
        proxy = economy.components[row].choices["volume"].labels
        for adjustment in economy.config.adjustments:
            if adjustment.activity == row:
                proxy = np.where(economy.quarters.isin(adjustment.quarters), EXPERT, proxy)
        benchmark[benchmarked][~economy.components[row].benchmark.official] = "shared"

    if not is_benchmarked(economy, row):
        benchmark[:] = ""

    by_ipca = nothing
    if row == GDP and economy.consumer_prices is not None:
        by_ipca = ipca_rule(gdp, economy.consumer_prices.table, economy.grid)
    return {
        "current_prices": flow.current,
        "previous_year_prices": np.concatenate([nothing[:1], flow.previous_prices[1:]]),
        "yoy": yoy,
        "yoy_same_prices": same_prices,
        "yoy_weights_effect": yoy - same_prices,
        "year_to_date": rates.year_to_date(volume),
        "four_quarters": rates.four_quarters(volume),
        "contribution_yoy": rates.contribution(
            flow.previous_prices, flow.base, gdp.previous_prices, gdp.base
        ),
        "status": status(economy, row),
        "observed_share": observed_share(economy.parts(row)),
        "proxy": proxy,
        "benchmark": benchmark,
        "current_prices_ipca_rule": by_ipca,
        "current_prices_price_indices": economy.nominal_by_price_indices if row == GDP else nothing,
    }
