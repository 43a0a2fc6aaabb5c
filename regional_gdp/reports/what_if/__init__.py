"""The files of a what-if."""

from regional_gdp.common.messages import Language
from regional_gdp.reports.foundations.csv_files import as_csv
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.review.what_if import WhatIf


def what_if_files(what_if: WhatIf, language: Language) -> dict[str, bytes]:
    return {
        "what_if.html": what_if_page(what_if, language),
        "what_if_quarters.csv": as_csv(what_if.quarters),
        "what_if_activities.csv": as_csv(what_if.activities),
        "what_if_errors.csv": as_csv(what_if.errors),
    }


def what_if_page(
    what_if: WhatIf,
    language: Language,
    errors: bool = True,
    template: str = "what_if.html",
    **context: object,
) -> bytes:
    """Without `errors`, nothing is replayed. Another `template` may use what_if_parts.html."""
    simulated = any(side.config.simulated for side in what_if.sides)
    return render_page(
        template, language, simulated=simulated, what_if=what_if, errors=errors, **context
    )
