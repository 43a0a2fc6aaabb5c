"""The files of the income accounts."""

from typing import Any

import pandas as pd

from regional_gdp.common.messages import Language, msg
from regional_gdp.other_accounts.income.accounts import IncomeAccounts
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.other_accounts.income_tables import income_tables
from regional_gdp.reports.record import as_json, inputs_record, notes_record, versions

_TITLE = msg("Income and financial accounts")


def income_files(accounts: IncomeAccounts, language: Language) -> dict[str, bytes | None]:
    def csv(table: pd.DataFrame) -> bytes:
        table = table.assign(simulated=True) if accounts.simulated else table.copy()
        table.insert(0, "territory", accounts.territory)
        return as_csv(table)

    return {
        "income.xlsx": workbook(
            f"{_TITLE.in_language(language)}: {accounts.territory}",
            income_tables(accounts, language),
            language,
            notes=[note.in_language(language) for note in accounts.notes],
            simulated=accounts.simulated,
        ),
        "income.csv": csv(accounts.income.reset_index()),
        "financial.csv": csv(financial) if len(financial := accounts.financial) else None,
        "income_checks.csv": csv(accounts.checks) if accounts.checked else None,
        "income.json": as_json(_record(accounts, language)),
    }


def _record(accounts: IncomeAccounts, language: Language) -> dict[str, Any]:
    snapshot, quarters = accounts.snapshot, accounts.flows.index
    return {
        **versions(),
        "territory": accounts.territory,
        "simulated": accounts.simulated,
        "as_of": snapshot.cutoff and str(snapshot.cutoff),
        "first_quarter": str(quarters[0]),
        "last_quarter": str(quarters[-1]),
        "mapping": dict(accounts.mapping),
        "inputs": inputs_record(snapshot, accounts.origins),
        "notes": notes_record(accounts.notes, language),
    }
