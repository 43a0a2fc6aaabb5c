"""A result's files, as the commands write them."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, get_args

from regional_gdp.common.messages import InputError, Language
from regional_gdp.data.inputs import PathSpec
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.states import Estimates
from regional_gdp.other_accounts.government.result import GovernmentConsumption
from regional_gdp.other_accounts.income.accounts import IncomeAccounts
from regional_gdp.other_accounts.supply_use.result import SupplyUse
from regional_gdp.reports.bulletin import bulletin_files
from regional_gdp.reports.comparison import comparison_files
from regional_gdp.reports.folder import write_files
from regional_gdp.reports.other_accounts.government import government_files
from regional_gdp.reports.other_accounts.income import income_files
from regional_gdp.reports.other_accounts.supply_use import supply_use_files
from regional_gdp.reports.outputs import run_files, states_files
from regional_gdp.reports.revisions import revisions_files
from regional_gdp.reports.what_if import what_if_files
from regional_gdp.review.comparison.result import Comparison
from regional_gdp.review.releases.revising import Revisions
from regional_gdp.review.what_if import WhatIf

Result = (
    Estimate
    | Estimates
    | Comparison
    | WhatIf
    | Revisions
    | GovernmentConsumption
    | IncomeAccounts
    | SupplyUse
)
_FILES: dict[type, Callable[[Any, Language], Mapping[str, bytes | None]]] = {
    Estimate: run_files,
    Estimates: states_files,
    Comparison: comparison_files,
    WhatIf: what_if_files,
    Revisions: revisions_files,
    GovernmentConsumption: government_files,
    IncomeAccounts: income_files,
    SupplyUse: supply_use_files,
}


def write(result: Result, folder: PathSpec, language: Language = "pt") -> list[Path]:
    """Writes the pages, workbooks and tables of a result: all of them, or none."""
    if type(result) not in _FILES or language not in get_args(Language):
        raise InputError.saying("Give the result of one of regional_gdp's jobs, and 'pt' or 'en'.")
    return write_files(Path(folder), _FILES[type(result)](result, language))


def bulletin(estimate: Estimate, folder: PathSpec, language: Language = "pt") -> list[Path]:
    """Writes only bulletin.docx and bulletin.html."""
    if not isinstance(estimate, Estimate) or language not in get_args(Language):
        raise InputError.saying("Give one state's estimate, and 'pt' or 'en'.")
    return write_files(Path(folder), bulletin_files(estimate, language))
