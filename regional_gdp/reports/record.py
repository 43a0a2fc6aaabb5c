"""run.json: what a run was given, and everything that it had to fill in."""

import json
from collections.abc import Collection, Iterable
from itertools import product, starmap
from typing import Any

import regional_gdp
from regional_gdp.common.messages import Language, Note
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.gdp.notes.gathering import series_used
from regional_gdp.gdp.replay.intervals import past_replays
from regional_gdp.gdp.states import Estimates

FORMAT_VERSION = 1


def versions() -> dict[str, Any]:
    """What every record starts with."""
    return {"format": FORMAT_VERSION, "version": regional_gdp.__version__}


def run_record(estimate: Estimate, language: Language) -> dict[str, Any]:
    snapshot, economy = estimate.snapshot, estimate.economy
    return {
        **versions(),
        "state": estimate.config.state,
        "simulated": estimate.config.simulated,
        "method": estimate.config.method,
        "as_of": snapshot.cutoff and str(snapshot.cutoff),
        "first_quarter": str(estimate.quarters[0]),
        "last_quarter": str(estimate.quarters[-1]),
        "last_benchmark_year": economy.benchmark_years[-1],
        "reference_year": reference_year(economy, estimate.shown),
        "configuration": estimate.config.model_dump(mode="json"),
        "inputs": inputs_record(snapshot, _origins_used(estimate)),
        "true_vintage_years": _true_vintage_years(estimate),
        "seasonal_methods": {row: done.method for row, done in estimate.seasonal.items()},
        "cross_check": _cross_check_record(estimate),
        "notes": notes_record(estimate.all_notes, language),
    }


def _true_vintage_years(estimate: Estimate) -> list[int]:
    """Of the replays behind the intervals, those that had the national workbook of their day."""
    replays = past_replays(estimate.config, estimate.snapshot).get(estimate.config.state, {})
    return [year for year, one in replays.items() if not (one.failure or one.late_vintage)]


def _cross_check_record(estimate: Estimate) -> dict[str, Any] | None:
    if not estimate.nominal_doubt or not (other := estimate.cross_check):
        return None
    gdp = other.gdp[other.gdp.index.year > estimate.economy.benchmark_years[-1]]
    by_quarter = gdp.rename(index=str).to_json(orient="index", double_precision=4)
    return {"method": other.method, "gdp": json.loads(by_quarter)}


def _origins_used(estimate: Estimate) -> set[str]:
    snapshot = estimate.snapshot
    needs: set[tuple[str, str]] = set(series_used(estimate.economy, snapshot, estimate.shown))
    if estimate.config.method == "calibrated":  # it is fitted on every state's
        needs.update(product({name for name, place in needs if place in STATES}, STATES))
    return {
        origin for found in starmap(snapshot.merged, needs) if found for origin in found.origins
    }


def states_record(estimates: Estimates, language: Language) -> dict[str, Any]:
    """Each state's own record is in its folder."""
    return {
        **versions(),
        "states": {
            state: {"method": one.config.method, "last_quarter": str(one.quarters[-1])}
            for state, one in estimates.items()
        },
        "failures": {
            s: error.text.in_language(language) for s, error in estimates.failures.items()
        },
    }


def inputs_record(snapshot: Snapshot, used: Collection[str]) -> list[dict[str, Any]]:
    return [
        {
            "origin": held.origin,
            "sha256": held.sha256,
            "source": held.source,
            "retrieved": held.retrieved or None,
            "used": held.origin in used,
        }
        for held in snapshot.inputs
    ]


def notes_record(notes: Iterable[Note], language: Language) -> list[dict[str, Any]]:
    return [
        {
            "kind": note.kind,
            "subject": note.subject,
            "warning": bool(note.warning),
            "text": note.in_language(language),
        }
        for note in notes
    ]


def as_json(record: dict[str, Any]) -> bytes:
    text = json.dumps(record, ensure_ascii=False, indent=1, allow_nan=False) + "\n"
    return text.encode(errors="backslashreplace")  # a path may hold bytes that are not text
