"""The quarterly table: one row per state, quarter and activity."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.aggregation import ipca_rule
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.indices import chained_stretches, on_reference
from regional_gdp.gdp.quality import status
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
)


def reference_year(economy: Economy, shown: np.ndarray) -> int:
    year = economy.config.reference_year or economy.quarters[shown][0].year
    first, last = economy.benchmark_years[0], economy.benchmark_years[-1]
    if not first <= year <= last:
        raise InputError.saying(
            "reference_year = {year} must be a year of Contas Regionais in the run, from {first} "
            "to {last}. Change it in the configuration.",
            year=year,
            first=first,
            last=last,
        )
    return year


def volume_indices(economy: Economy, shown: np.ndarray) -> dict[str, pd.Series]:
    reference = reference_year(economy, shown) - economy.benchmark_years.start
    quarters = economy.quarters[shown]
    return {
        row: pd.Series(
            on_reference(chained_stretches(economy.account(row).value_added), reference).ravel()[
                shown
            ],
            quarters,
        )
        for row in economy.rows
    }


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
    known = len(economy.benchmark_years)
    nothing = np.full(volume.shape, np.nan)

    benchmark = np.full(volume.shape, "", dtype=object)
    benchmark[:known] = "official"
    proxy = np.full(volume.size, "")
    if row in economy.components:
        proxy = economy.components[row].choices["volume"].labels
        for adjustment in economy.config.adjustments:
            if adjustment.activity == row:
                proxy = np.where(economy.quarters.isin(adjustment.quarters), EXPERT, proxy)
        benchmark[:known][~economy.components[row].benchmark.official] = "shared"

    by_ipca = nothing
    if row == GDP and economy.consumer_prices is not None:
        by_ipca = ipca_rule(gdp, economy.consumer_prices.table, known)
    return {
        "current_prices": flow.current,
        "previous_year_prices": np.concatenate([nothing[:1], flow.previous_prices[1:]]),
        "yoy": rates.year_on_year(volume),
        "year_to_date": rates.year_to_date(volume),
        "four_quarters": rates.four_quarters(volume),
        "contribution_yoy": rates.contribution(
            flow.previous_prices, flow.base, gdp.previous_prices, gdp.base
        ),
        "status": status(economy, row),
        "observed_share": economy.observed_share(row),
        "proxy": proxy,
        "benchmark": benchmark,
        "current_prices_ipca_rule": by_ipca,
        "current_prices_price_indices": economy.nominal_by_price_indices if row == GDP else nothing,
    }
