"""From budget reports and annual totals to quarters."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.territories import BRAZIL
from regional_gdp.methods.benchmarking import benchmark
from regional_gdp.other_accounts.government import remarks
from regional_gdp.other_accounts.government.budgets import Find, filled_notes, read_budgets
from regional_gdp.other_accounts.government.candidates import Candidate, Errors, candidates, ranking
from regional_gdp.other_accounts.government.components import Components, split
from regional_gdp.other_accounts.government.coverage import annual_sums
from regional_gdp.other_accounts.government.settings import GovernmentSettings
from regional_gdp.other_accounts.government.shares import read_shares

NATIONAL_TOTAL = "cnt.government_consumption.current"
STATE_TOTAL = "scr.public_administration.output.current"


@dataclass(frozen=True)
class Fit:
    components: Components
    totals: pd.Series  # of the years that are benchmarked
    reference: pd.Series | None
    estimates: dict[Candidate, pd.Series]
    ranking: dict[Candidate, Errors]
    chosen: Candidate
    notes: list[Note]

    @property
    def values(self) -> pd.Series:
        return self.estimates[self.chosen]


def total_series(territory: str) -> str:
    return NATIONAL_TOTAL if territory == BRAZIL else STATE_TOTAL


def fit(
    find: Find, territory: str, settings: GovernmentSettings, settled: int | None = None
) -> Fit:
    """No annual figure later than the year `settled` is used, nor any government new since."""
    official = find(total_series(territory), territory)
    if official is None:
        raise remarks.no_totals(total_series(territory), territory)
    sample = settings.sample(territory)
    budgets = read_budgets(find, sample, settings.items(territory), settled)
    shares = read_shares(find, budgets.lines, settled)
    components = split(budgets, shares).cut(budgets.mostly_reported())
    totals = _totals(official, components.quarters, territory, settled)
    reference = None
    if official.index.freqstr.startswith("Q"):
        reference = official[official.index.year.isin(totals.index.year)]
    choosing = reference is not None and not settings.fixes_composition
    wanted = candidates(components) if choosing else [components.parts(settings.composition)]
    usable = [parts for parts in wanted if components.total(parts).min() > 0]
    if not usable:
        raise remarks.no_indicator()
    indicators = {parts: components.total(parts) for parts in usable}
    if reference is not None:
        indicators[()] = np.ones(len(components.quarters))
    estimates = {
        parts: benchmark(pd.Series(values, components.quarters), totals, "denton")
        for parts, values in indicators.items()
    }
    ranked = ranking(estimates, reference)
    chosen = next(parts for parts in ranked if parts)
    notes = [
        *remarks.on_method(territory, choosing, settings.fixes_composition),
        *remarks.on_sample(sample, budgets, components, settings),
        *remarks.on_candidates(len(wanted) - len(usable), next(iter(ranked)) == ()),
        *shares.notes(),
        *budgets.notes,
        *filled_notes(budgets, components.quarters),
    ]
    return Fit(components, totals, reference, estimates, ranked, chosen, notes)


def _totals(
    official: pd.Series, quarters: pd.PeriodIndex, territory: str, settled: int | None
) -> pd.Series:
    totals = annual_sums(official)
    totals = totals[totals.index.isin(annual_sums(pd.Series(1, quarters)).index)]
    if settled is not None:
        totals = totals[totals.index.year <= settled]
    if totals.empty:
        raise remarks.no_common_year(total_series(territory), territory, quarters)
    return totals
