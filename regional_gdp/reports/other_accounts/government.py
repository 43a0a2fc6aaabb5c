"""The files of a government estimate."""

from typing import Any

from regional_gdp.common.messages import Language
from regional_gdp.other_accounts.government.result import GovernmentConsumption
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.other_accounts.government_tables import government_tables, summary, title
from regional_gdp.reports.record import as_json, inputs_record, notes_record, versions


def government_files(result: GovernmentConsumption, language: Language) -> dict[str, bytes | None]:
    return {
        "government.xlsx": workbook(
            title(result, language),
            government_tables(result, language),
            language,
            notes=[note.in_language(language) for note in result.notes],
            simulated=result.simulated,
            subtitle=summary(result, language),
        ),
        "government.csv": as_csv(result.quarterly),
        "government_components.csv": as_csv(result.components),
        "government_coverage.csv": as_csv(result.coverage),
        "government_ranking.csv": as_csv(result.ranking),
        "government.json": as_json(_record(result, language)),
    }


def _record(result: GovernmentConsumption, language: Language) -> dict[str, Any]:
    snapshot, chosen = result.snapshot, result.ranking[result.ranking.chosen].iloc[0]
    return {
        **versions(),
        "territory": result.territory,
        "simulated": result.simulated,
        "as_of": snapshot.cutoff and str(snapshot.cutoff),
        "first_quarter": result.quarterly.quarter.iloc[0],
        "last_quarter": result.quarterly.quarter.iloc[-1],
        "settings": result.settings.model_dump(mode="json"),
        "indicator": {k: chosen[k].split("+") for k in ("spheres", "stages", "components")},
        "inputs": inputs_record(snapshot, result.used),
        "notes": notes_record(result.notes, language),
    }
