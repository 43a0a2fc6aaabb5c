"""The supply-use job, as functions."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

import pandas as pd

from regional_gdp.api import gdp
from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, Note, SourceUnavailableError, joined
from regional_gdp.config.files import StateSpec
from regional_gdp.data.classification import GDP
from regional_gdp.data.files.document import Document
from regional_gdp.data.inputs import DataSpec, PathSpec, load_data
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.other_accounts.supply_use.base import check_base, documents_in, table_in
from regional_gdp.other_accounts.supply_use.given import overlaid
from regional_gdp.other_accounts.supply_use.indices import (
    Indices,
    frame_as_sheet,
    period_in,
    read_indices,
    sheets_of,
)
from regional_gdp.other_accounts.supply_use.projection import Records, dated_notes, project_all
from regional_gdp.other_accounts.supply_use.result import PRICES, SupplyUse
from regional_gdp.other_accounts.supply_use.run import run_indices, run_notes
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable
from regional_gdp.other_accounts.supply_use.trade import trade_entries

Paths = PathSpec | Iterable[PathSpec]
_RATE = Need("usd.rate", BRAZIL)


def read_supply_use(files: Paths) -> SupplyUseTable:
    """A base table, from IBGE's tables 1 and 2 or from the template. It need not balance yet."""
    return table_in(documents_in(_paths(files)))


def project_supply_use(
    base: SupplyUseTable | Paths,
    indices: pd.DataFrame | Paths | None = None,
    *,
    period: str | int | pd.Period | None = None,
    state: StateSpec | Estimate | None = None,
    method: str | None = None,
    trade: Paths | None = None,
    data: DataSpec = None,
    offline: bool = False,
) -> SupplyUse:
    """Balanced tables of each period that has indices, or of `period` alone.

    `state` feeds in the indices of that state's run. `trade` lists ComexStat's files, whose
    exchange rates, like the run's series, come from `data` or the store. Rows of `indices`
    prevail over both.
    """
    documents: list[Document] = []
    if not isinstance(base, SupplyUseTable):
        documents = documents_in(_paths(base))
        base = table_in(documents)
    notes = check_base(base, joined((d.name for d in documents), most=2) if documents else "Base")
    wanted = None if period is None else _period(period)
    if isinstance(indices, pd.DataFrame):
        sheets = [frame_as_sheet(indices)]
    else:
        sheets = sheets_of(files := documents_in(_paths(indices)))
        documents += files
    given, remarks = read_indices(sheets, base, wanted)
    notes += remarks
    inputs = {d.name: hashlib.sha256(d.content).hexdigest() for d in documents}

    run_gdp = None
    if state is not None:
        run = _run(state, method, data, offline)
        fed = run_indices(base, run)
        given = {p: overlaid(fed.get(p, {}), given.get(p, {})) for p in [*fed, *given]}
        base = replace(
            base, territory=run.config.state, simulated=base.simulated or run.config.simulated
        )
        notes += run_notes(base, run)
        run_gdp = pd.DataFrame({prices: run.wide(prices)[GDP] for prices in PRICES})
        data = run.snapshot
    trade_files = _paths(trade)
    if state is not None or trade_files:
        data = load_data([_RATE], data, offline)
        inputs |= {each.origin: each.sha256 for each in data.inputs}
    records = _records(base, trade_files, data)
    done = project_all(base, _needed(given, wanted), records)
    inputs |= {str(path): _checksum(path) for path in trade_files if path.is_file()}
    shown = tuple(done) if wanted is None else (wanted,)
    return SupplyUse(base, done, shown, (*notes, *dated_notes(done)), inputs, run_gdp)


def supply_use_example() -> SupplyUse:
    """The projection of the built-in simulated state."""
    return project_supply_use(*plugins.load("examples", "supply_use")())


def _paths(paths: Paths | None) -> list[Path]:
    return [Path(path) for path in ([paths] if isinstance(paths, str | PathLike) else paths or ())]


def _checksum(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _period(text: str | int | pd.Period) -> pd.Period:
    period = period_in(str(text))
    if period is None:
        raise InputError.saying(
            "'{text}' is not a quarter or a year. Write it as 2022Q1 or 2022.", text=text
        )
    return period


def _needed(indices: Indices, wanted: pd.Period | None) -> Indices:
    if not indices:
        raise InputError.saying(
            "There are no indices to project by. Give a table of them with --indices, or --state."
        )
    if wanted is None:
        return indices
    if wanted not in indices:
        raise InputError.saying(
            "There are no indices for {wanted}, only for {periods}. Check --period.",
            wanted=wanted,
            periods=joined(indices),
        )
    return {p: rows for p, rows in indices.items() if p.year < wanted.year or p == wanted}


def _run(
    state: StateSpec | Estimate, method: str | None, data: DataSpec, offline: bool
) -> Estimate:
    if isinstance(state, Estimate):
        return state
    if str(state).lower() != "all":
        run = gdp.estimate(state, data, method=method, offline=offline)
        if isinstance(run, Estimate):
            return run
    raise InputError.saying("A table is of one state: name it.")


def _records(base: SupplyUseTable, files: list[Path], data: DataSpec) -> Records:
    if not files or not isinstance(data, Snapshot):
        return lambda *_: ({}, list[Note]())
    if not base.ncm or not base.territory:
        raise InputError.saying(
            "--trade needs the base's state (or BR) and its products' NCM codes. Write the base "
            "out with --template, and fill them in on the sheets 'Base' and 'Products'."
        )
    rates = data.get(*_RATE)
    if rates is None:
        raise SourceUnavailableError.saying(
            "--trade needs the exchange rate, usd.rate. Add its file with --data, or fetch it."
        )
    return lambda year, period: trade_entries(year, files, rates, period)
