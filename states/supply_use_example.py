"""A simulated state's supply-use table, and two years of quarterly indices for it."""

import numpy as np
import pandas as pd

from regional_gdp.other_accounts.supply_use.items import FLOWS
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_YEAR = 2022
_NAMES = {
    "01": "Agropecuária",
    "02": "Indústrias extrativas",
    "03": "Indústria",
    "04": "Comércio",
    "05": "Transporte",
    "06": "Outros serviços",
    "07": "Administração pública",
}
_RUN = (
    "agriculture",
    "mining",
    "manufacturing + utilities + construction",
    "trade",
    "transport",
    "information + finance + real_estate + other_services",
    "public_administration",
)
_PRODUCTION = (
    (11800, 0, 0, 0, 0, 0, 0),
    (0, 24000, 200, 0, 0, 0, 0),
    (400, 600, 68000, 500, 0, 0, 300),
    (0, 0, 900, 27000, 0, 400, 0),
    (0, 0, 0, 300, 14000, 0, 0),
    (0, 100, 700, 600, 200, 62000, 900),
    (0, 0, 0, 0, 0, 0, 26000),
)
_INTERMEDIATE = (
    (700, 0, 5200, 300, 0, 400, 60),
    (0, 1200, 7500, 0, 0, 0, 0),
    (3600, 4300, 27000, 3100, 4400, 7200, 2100),
    (40, 100, 700, 400, 300, 200, 50),
    (200, 1900, 2800, 1600, 1700, 700, 200),
    (300, 2500, 5600, 4900, 1600, 12500, 4300),
    (0, 0, 0, 0, 0, 0, 0),
)
_FLOWS = {
    "imports": (500, 3800, 17000, 0, 900, 1800, 0),
    "cif_fob": (0, 0, 0, 0, -700, -60, 0),
    "interstate_imports": (2200, 600, 41000, 300, 1500, 9000, 0),
    "trade_margin": (1800, 500, 22000, -24300, 0, 0, 0),
    "transport_margin": (400, 600, 2200, 0, -3200, 0, 0),
    "import_duty": (10, 0, 1100, 0, 0, 0, 0),
    "ipi": (0, 0, 1200, 0, 0, 0, 0),
    "icms": (250, 300, 11500, 0, 500, 1300, 0),
    "other_taxes": (-40, 200, 3900, 100, 400, 3600, 0),
    "npish": (0, 0, 0, 0, 0, 1900, 0),
    "government": (0, 0, 200, 0, 0, 1000, 26000),
    "investment": (300, 700, 27000, 0, 0, 2600, 0),
    "exports": (3200, 13000, 16000, 100, 700, 900, 0),
    "interstate_exports": (2900, 7500, 31000, 600, 1400, 5000, 0),
    "inventories": (150, 300, 500, 0, 0, 0, 0),
    "output_b": (2500, 0, 3000, 0, 0, 0, 0),
    "output_c": (0, 0, 1500, 2000, 900, 4000, 0),
}
_SEASONS = {"01": (0.92, 1.16, 1.04, 0.88), "04": (0.98, 0.99, 1.0, 1.03)}


def example() -> tuple[SupplyUseTable, pd.DataFrame]:
    base = _base()
    return base, _indices(base)


def _base() -> SupplyUseTable:
    codes = list(_NAMES)
    base = SupplyUseTable(
        pd.Period(str(_YEAR), "Y"),
        _NAMES,
        _NAMES,
        pd.DataFrame(_PRODUCTION, codes, codes, dtype=float),
        pd.DataFrame(_INTERMEDIATE, codes, codes, dtype=float),
        pd.DataFrame(_FLOWS, codes, dtype=float).reindex(columns=FLOWS, fill_value=0.0),
        ncm={"09": "01", "26": "02", "72": "03"},
        run_activities=dict(zip(codes, _RUN, strict=True)),
        simulated=True,
    )
    base.flows["households"] = base.supply - base.use
    return base


def _indices(base: SupplyUseTable) -> pd.DataFrame:
    random = np.random.default_rng(1)
    rows: list[tuple[object, ...]] = []

    def near(level: float, spread: float = 0.006) -> float:
        return round(level * (1 + random.normal(0, spread)), 1)

    for quarter in pd.period_range(f"{_YEAR + 1}Q1", periods=8, freq="Q"):
        volume, price = 101 + 0.5 * quarter.quarter, 102 + quarter.quarter
        growth = 1.065 ** (quarter.year - _YEAR - 1) * volume * price / 1e4
        quarterly = base.flows.sum() / 4 * growth
        for code in _NAMES:
            season = _SEASONS.get(code, (1, 1, 1, 1))[quarter.quarter - 1]
            rows.append((quarter, "output", code, near(volume * season), near(price), None))
        for item in ("interstate_imports", "interstate_exports"):
            rows.append((quarter, item, "", near(volume), near(price), None))
        for item in ("imports", "exports", "government", "icms"):
            own_price = near(price) if item in ("imports", "exports") else None
            rows.append((quarter, item, "", None, own_price, near(quarterly[item])))
        for item in ("households", "investment"):
            rows.append((quarter, item, "", None, near(price, 0.002), None))
    return pd.DataFrame(rows, columns=["period", "item", "product", "volume", "price", "value"])
