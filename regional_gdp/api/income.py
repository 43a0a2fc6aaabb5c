"""The income accounts, as functions."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

import pandas as pd

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, Progress, msg, no_progress
from regional_gdp.data.inputs import DataSpec, PathSpec, load_data
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.publication import parse_day
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL, find_territory
from regional_gdp.other_accounts.income.accounts import IncomeAccounts, build_accounts
from regional_gdp.other_accounts.income.files import read_mapping, read_run_gdp
from regional_gdp.other_accounts.income.mapping import item_table
from regional_gdp.other_accounts.income.reading import RATE


def income_accounts(
    territory: str = BRAZIL,
    data: DataSpec = None,
    *,
    as_of: str | date | None = None,
    through: str | pd.Period | None = None,
    mapping: Mapping[str, str] | PathSpec | None = None,
    gdp: PathSpec | None = None,
    offline: bool = False,
    progress: Progress = no_progress,
) -> IncomeAccounts:
    """From GDP to net lending, and the financial account, for Brazil or a state.

    `mapping` changes where balance-of-payments items go: a dict of item to flow, or a file.
    `gdp` is a run's quarterly.csv. The other arguments are those of `estimate`.
    """
    if (key := find_territory(str(territory))) is None:
        raise InputError.saying(
            "'{territory}' is not a territory. Use BR, or a state such as ES.", territory=territory
        )
    last = None if through is None else parse_quarter(through)
    day = None if as_of is None else parse_day(as_of)
    if mapping is not None and not isinstance(mapping, Mapping):
        mapping = read_mapping(Path(mapping))
    table = item_table(mapping or {})
    run = [] if gdp is None else [read_run_gdp(Path(gdp), key)]
    needs = [Need(RATE, BRAZIL), *([Need("cnt", BRAZIL)] if key == BRAZIL else [])]
    snapshot = load_data(needs, data, offline, progress)
    snapshot = snapshot.as_of(day) if day else snapshot
    if run:
        cutoff = snapshot.cutoff
        snapshot = Snapshot([*snapshot.inputs, *run], snapshot.notes, snapshot.catalog)
        snapshot.cutoff = cutoff
    return build_accounts(snapshot, key, last, table)


def income_example() -> IncomeAccounts:
    """The accounts of a built-in simulated state."""
    territory, snapshot = plugins.load("examples", "income")()
    accounts = build_accounts(snapshot, territory)
    text = msg("SIMULATED DATA: not for publication.")
    notes = (text.as_note("simulated", warning=True), *accounts.notes)
    return replace(accounts, simulated=True, notes=notes)
