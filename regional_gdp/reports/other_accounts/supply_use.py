"""The outputs of a supply-use projection."""

from typing import Any

import pandas as pd

from regional_gdp.common.messages import Language, msg
from regional_gdp.other_accounts.supply_use.result import PRICES, SupplyUse
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.other_accounts.supply_use_sheets import Sheets
from regional_gdp.reports.record import as_json, notes_record, versions

_TITLE = msg("Projected supply-use tables")


def supply_use_files(result: SupplyUse, language: Language) -> dict[str, bytes]:
    base = result.base
    origin = msg("Base year: {period}", period=base.period).in_language(language)
    return {
        "supply_use.xlsx": workbook(
            " – ".join(filter(None, [_TITLE.in_language(language), base.territory])),
            Sheets(result, language).all(),
            language,
            notes=[note.in_language(language) for note in result.notes if note.warning],
            simulated=base.simulated,
            subtitle=origin,
        ),
        "supply_use.csv": as_csv(result.gdp),
        "supply_use_cells.csv": as_csv(_cells(result)),
        "supply_use.json": as_json(_record(result, language)),
    }


def _cells(result: SupplyUse) -> pd.DataFrame:
    """Every cell that is not zero, at both prices."""
    periods = {}
    for period in result.shown:
        columns = {}
        for prices in PRICES:
            table = getattr(result.periods[period], prices)
            blocks = {"output": table.production, "intermediate": table.intermediate}
            blocks |= {item: table.flows[item].to_frame("") for item in table.flows}
            columns[prices] = pd.concat({item: block.stack() for item, block in blocks.items()})
        periods[str(period)] = pd.DataFrame(columns)
    cells = pd.concat(periods).rename_axis(["period", "item", "product", "activity"])
    cells = cells[cells.any(axis=1)].reset_index()
    return cells.assign(simulated=True) if result.base.simulated else cells


def _record(result: SupplyUse, language: Language) -> dict[str, Any]:
    return {
        **versions(),
        "territory": result.base.territory or None,
        "simulated": result.base.simulated,
        "base_year": result.base.period.year,
        "periods": [str(period) for period in result.shown],
        "inputs": [{"origin": name, "sha256": sha256} for name, sha256 in result.inputs.items()],
        "notes": notes_record(result.notes, language),
    }
