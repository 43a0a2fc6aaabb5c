"""The files of a run."""

from functools import partial

from regional_gdp.common import aside
from regional_gdp.common.messages import Language
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.states import Estimates
from regional_gdp.reports.bulletin import bulletin_files
from regional_gdp.reports.dashboard import dashboard_csv
from regional_gdp.reports.foundations.csv_files import as_csv, stacked
from regional_gdp.reports.methodology import methodology
from regional_gdp.reports.record import as_json, run_record, states_record
from regional_gdp.reports.review import review_file
from regional_gdp.reports.seasonal import seasonal_page
from regional_gdp.reports.standard_tables import tables_workbook
from regional_gdp.reports.states import states_page


def run_files(estimate: Estimate, language: Language) -> dict[str, bytes | None]:
    return {
        **bulletin_files(estimate, language),
        "tables.xlsx": tables_workbook(estimate, language),
        "review.html": review_file(estimate, language),
        "methodology.docx": methodology(estimate, language),
        "seasonal.html": seasonal_page(estimate, language),
        "quarterly.csv": as_csv(estimate.quarterly),
        "annual.csv": as_csv(estimate.annual),
        "coefficients.csv": as_csv(fitted) if len(fitted := estimate.coefficients) else None,
        "dashboard.csv": dashboard_csv(estimate, language),
        "run.json": as_json(run_record(estimate, language)),
    }


def states_files(estimates: Estimates, language: Language) -> dict[str, bytes | None]:
    """The tables of all states together, and a folder for each."""
    made = aside.shared(partial(run_files, language=language), list(estimates.values()))
    own = dict(zip(map(str.lower, estimates), made, strict=True))
    files: dict[str, bytes | None] = {"states.html": states_page(estimates, language)}
    for name in ("quarterly.csv", "annual.csv", "coefficients.csv", "dashboard.csv"):
        parts = [content for one in own.values() if (content := one[name])]
        files[name] = stacked(parts) if parts else None
    files["run.json"] = as_json(states_record(estimates, language))
    for folder, one in own.items():
        files |= {f"{folder}/{name}": content for name, content in one.items()}
    return files
