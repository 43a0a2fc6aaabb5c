"""A government estimate, as tables."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.left_out import refuse_contradictions, unreadable_notes
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.other_accounts.government import remarks
from regional_gdp.other_accounts.government.candidates import described
from regional_gdp.other_accounts.government.coverage import coverage
from regional_gdp.other_accounts.government.estimation import Fit, fit
from regional_gdp.other_accounts.government.settings import GovernmentSettings

_MUCH_FILLED = 0.05


@dataclass(frozen=True)
class GovernmentConsumption:
    """Values are in R$ million at current prices; shares and deviations, in %."""

    territory: str
    quarterly: pd.DataFrame
    components: pd.DataFrame
    coverage: pd.DataFrame
    ranking: pd.DataFrame
    notes: tuple[Note, ...]
    settings: GovernmentSettings
    snapshot: Snapshot
    used: frozenset[str]  # the origins of the inputs that were read
    simulated: bool = False


def estimate_government(
    territory: str,
    snapshot: Snapshot,
    settings: GovernmentSettings,
    through: pd.Period | None = None,
    simulated: bool = False,
) -> GovernmentConsumption:
    read: dict[tuple[str, str], None] = {}

    def find(name: str, where: str) -> pd.Series | None:
        read[name, where] = None
        return snapshot.get(name, where)

    done = fit(find, territory, settings)
    quarters = done.components.quarters
    if through is not None and through not in quarters:
        raise remarks.out_of_span(through, quarters)
    shown = done.components.cut(slice(None if through is None else quarters.get_loc(through) + 1))
    quarterly = _quarterly(done).iloc[: len(shown.quarters)]
    label = "SIMULATED" if simulated else territory
    tables = [
        quarterly,
        _components(done, len(quarterly)),
        coverage(shown, done.chosen, done.totals, find, territory),
        _ranking(done),
    ]
    quarterly, components, covered, ranking = (
        table.assign(territory=label)[["territory", *table.columns]] for table in tables
    )
    needs = [Need(*need) for need in read]
    refuse_contradictions(snapshot, needs, needs, shown.quarters[-1], shown.quarters[0])
    notes = [
        *([remarks.SIMULATED] if simulated else []),
        *done.notes,
        *remarks.on_quarters(
            shown.quarters[quarterly.status == "extrapolated"],
            shown.quarters[quarterly.filled_share > 100 * _MUCH_FILLED],
        ),
        *remarks.on_swings(done.values[shown.quarters]),
        *snapshot.notes,
        *unreadable_notes(snapshot, needs),
        *(note for need in read for note in snapshot.notes_on(*need)),
    ]
    used = frozenset(o for need in read if (m := snapshot.merged(*need)) for o in m.origins)
    told = tuple(dict.fromkeys(notes))
    return GovernmentConsumption(
        label, quarterly, components, covered, ranking, told, settings, snapshot, used, simulated
    )


def _quarterly(done: Fit) -> pd.DataFrame:
    values, quarters = done.values, done.components.quarters
    benchmarked = quarters.year.isin(done.totals.index.year)
    reference = np.nan if done.reference is None else done.reference.reindex(quarters)
    columns = {
        "quarter": quarters.astype(str),
        "current_prices": values,
        "status": np.where(benchmarked, "benchmarked", "extrapolated"),
        "year_on_year": 100 * (values / values.shift(4) - 1),
        "indicator": done.components.total(done.chosen),
        "filled_share": 100 * done.components.filled_share(done.chosen),
        "reference": reference,
        "deviation": 100 * (values / reference - 1),
    }
    return pd.DataFrame(columns).reset_index(drop=True)


def _components(done: Fit, length: int) -> pd.DataFrame:
    parts = done.components
    return pd.DataFrame(
        [
            (str(quarter), *part, values[i], parts.filled[part][i], part in done.chosen)
            for i, quarter in enumerate(parts.quarters[:length])
            for part, values in parts.values.items()
        ],
        columns=["quarter", "sphere", "stage", "component", "sample", "filled", "in_indicator"],
    )


def _ranking(done: Fit) -> pd.DataFrame:
    return pd.DataFrame(
        {"rank": rank, **described(parts), "chosen": parts == done.chosen, **errors._asdict()}
        for rank, (parts, errors) in enumerate(done.ranking.items(), 1)
    ).replace({"spheres": {"": "none"}})
