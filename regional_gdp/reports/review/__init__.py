"""review.html: what the analyst should look at before a release. It is not for the public."""

from collections.abc import Callable

import pandas as pd
from markupsafe import Markup

from regional_gdp.common.formats import typeset
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.groups import fingerprint
from regional_gdp.gdp.labels import METHODS, STATUSES
from regional_gdp.reports.foundations.cached import cached_file
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.review.activities import activity_sections
from regional_gdp.review import findings
from regional_gdp.review.ranking import USUAL_QUARTERS, shortlist
from regional_gdp.seasonal.checks import verdict_on

_FIRST_ITEMS, _COMPARED_QUARTERS = 7, 8
_COLUMNS = ("yoy", "qoq_sa", "contribution_yoy", "current_prices", "observed_share", "status")


def review_file(estimate: Estimate, language: Language) -> bytes:
    """The page of a run, which a rerun takes from the cache."""
    config = estimate.config
    parts: list[str | bytes] = [
        language,
        config.model_dump_json(),
        fingerprint(config),
        estimate.snapshot.digest,
        pd.util.hash_pandas_object(estimate.figures).to_numpy().tobytes(),
        repr(estimate.all_notes),
        *map(verdict_on, estimate.seasonal.values()),
    ]
    return cached_file("review.html", parts, lambda: review_page(estimate, language))


def review_page(
    estimate: Estimate,
    language: Language = "pt",
    explain_url: Callable[[pd.Period, str], str] | None = None,
    **context: object,
) -> bytes:
    """`explain_url(quarter, activity)` makes each figure a link; `context` goes to the template."""
    config, last = estimate.config, estimate.quarters[-1]
    tables = {column: estimate.wide(column) for column in _COLUMNS}
    checklist, other = findings.checklist(estimate), estimate.cross_check
    first, rest = shortlist(checklist.items, _FIRST_ITEMS)

    def value(column: str, row: str = GDP, quarter: pd.Period = last) -> float:
        return float(tables[column].at[quarter, row])

    def linked(text: str, row: str = GDP, quarter: pd.Period = last) -> str:
        if explain_url is None or not row:
            return text
        return Markup('<a href="{}">{}</a>').format(explain_url(quarter, row), text)

    def figure(column: str, row: str = GDP, quarter: pd.Period = last, decimals: int = 1) -> str:
        number = value(column, row, quarter)
        text = typeset(number, language, decimals)
        return text if pd.isna(number) else linked(text, row, quarter)

    own: dict[str, object] = {
        "state": msg("the simulated state").in_language(language)
        if config.simulated
        else config.name,
        "last": last,
        "status": STATUSES[tables["status"].at[last, GDP]],
        "method": METHODS[config.method],
        "first": first,
        "rest": rest,
        "notes": checklist.notes,
        "rules": findings,
        "usual_quarters": USUAL_QUARTERS,
        "sections": activity_sections(estimate, language),
        "other_method": other and METHODS[other.method],
        "compared": list(other.gdp.tail(_COMPARED_QUARTERS).itertuples()) if other else [],
        "label": lambda row: config.label(row, language) if row else "",
        "value": value,
        "linked": linked,
        "figure": figure,
    }
    return render_page("review.html", language, simulated=config.simulated, **(own | context))
