"""Traces one published figure back to its sources."""

import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.review.explaining.arithmetic import calculations, parts_of
from regional_gdp.review.explaining.drivers import drivers_of
from regional_gdp.review.explaining.evidence import observations, traces
from regional_gdp.review.explaining.explanation import Explanation, Part, SourceFile
from regional_gdp.review.explaining.place import Place, locate

__all__ = ["Explanation", "explain"]


def explain(estimate: Estimate, quarter: str | pd.Period, activity: str = GDP) -> Explanation:
    """`activity` is a name in quarterly.csv, or its label in either language."""
    place = locate(estimate, quarter, activity)
    found = traces(place)
    observed = observations(place, found)
    inputs = {held.origin: held for held in estimate.snapshot.inputs}
    origins = dict.fromkeys(origin for series in observed for origin in series.origins)
    subjects = {place.row, *(series.series for series in observed)}
    return Explanation(
        estimate.config,
        place.quarter,
        place.row,
        place.figures,
        calculations(place),
        _parts(place),
        found,
        observed,
        tuple(SourceFile(o, inputs[o].sha256, inputs[o].retrieved) for o in origins),
        tuple(c for c in estimate.economy.coefficients if c.activity == place.row),
        tuple(
            adjustment
            for adjustment in estimate.config.adjustments
            if adjustment.activity in estimate.economy.rows[place.row]
            and adjustment.quarters.year.isin([place.base_year, place.quarter.year]).any()
        ),
        tuple(n for n in estimate.notes if _bears_on(n, subjects)),
        drivers_of(estimate, place.quarter, place.row),
    )


def _bears_on(note: Note, subjects: set[str]) -> bool:
    if note.kind in ("held", "adopted", "reconciliation") and not note.subject:
        return True
    return note.subject in subjects and note.kind != "adjustment"


def _parts(place: Place) -> tuple[Part, ...]:
    economy, year, parts = place.economy, place.at[0], []
    for direct in parts_of(place):
        inner = economy.rows[direct] if direct in SECTORS else ()
        for row in (*(inner if len(inner) > 1 else ()), direct):
            weight = 100 * economy.account(row).value_added.base[year] / place.gdp.base[year]
            own = place.figures_of(row)
            parts.append(Part(row, float(weight), *(own[name] for name in Part._fields[2:])))
    return tuple(parts)
