"""Simulated flows for the income accounts: a state that saves less than it invests."""

import hashlib

import numpy as np
import pandas as pd

from regional_gdp.data.observations import Input, observations_of
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL

TERRITORY = "SIMULATED"
_IN_REAIS = {  # shares of GDP
    "income.final_consumption": 0.81,
    "income.fixed_investment": 0.18,
}
_IN_DOLLARS = {  # net receipts, as shares of GDP
    "bop.compensation": 0.002,
    "bop.investment_income": -0.035,
    "bop.secondary_income": 0.008,
    "bop.nonproduced_assets": 0.0002,
    "bop.capital_transfers": 0.001,
}
_FINANCING = {  # shares of GDP; loans taken are what closes the account
    "bop.assets.reserves.gold": 0.0002,
    "bop.assets.other.deposits": 0.004,
    "bop.assets.portfolio.debt_securities": 0.003,
    "bop.assets.direct.equity": 0.006,
    "bop.assets.other.trade_credit": 0.002,
    "bop.liabilities.direct.equity": 0.018,
    "bop.liabilities.direct.intercompany": 0.005,
    "bop.liabilities.portfolio.debt_securities": 0.004,
    "bop.liabilities.other.insurance": 0.0001,
}


def example() -> tuple[str, Snapshot]:
    """Domestic flows by quarter in reais, and external ones by month in dollars."""
    random = np.random.default_rng(1)
    months = pd.period_range("2020-01", "2025-06", freq="M")

    def noise(size: float) -> np.ndarray:
        return 1 + size * random.standard_normal(len(months))

    gdp = pd.Series(12_000 * 1.006 ** np.arange(len(months)) * noise(0.02), months)
    rate = pd.Series(5 * noise(0.02).cumprod(), months)
    home = {name: gdp * share * noise(0.015) for name, share in _IN_REAIS.items()}
    home["income.capital_formation"] = home["income.fixed_investment"] + 0.005 * gdp * noise(1)
    abroad = {name: gdp * share * noise(0.2) for name, share in _IN_DOLLARS.items()}
    spent = home["income.final_consumption"] + home["income.capital_formation"]
    lending = gdp - spent + sum(abroad.values())
    financing = {name: gdp * share * noise(0.5) for name, share in _FINANCING.items()}
    financed = sum(flow if ".assets." in name else -flow for name, flow in financing.items())
    financing["bop.liabilities.other.loans"] = financed - lending + gdp * (noise(0.003) - 1)
    series = {
        (name, TERRITORY): flow.groupby(months.asfreq("Q")).sum()
        for name, flow in {"income.gdp": gdp, **home}.items()
    }
    series |= {(f"{n}.usd", TERRITORY): flow / rate for n, flow in (abroad | financing).items()}
    observations = observations_of(series | {("usd.rate", BRAZIL): rate})
    checksum = hashlib.sha256(observations.digest).hexdigest()
    return TERRITORY, Snapshot([Input("simulated data", checksum, "simulation", observations)])
