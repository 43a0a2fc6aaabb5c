"""The annual figures that each configured activity must meet."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import Note, SourceUnavailableError
from regional_gdp.config import Config
from regional_gdp.data.classification import FINEST, SPLITS, TAXES, coarsest
from regional_gdp.data.official import official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.splitting import Growth, complete_split

_ITEMS = ("value_added", "consumption")


@dataclass(frozen=True)
class Benchmark:
    """Tables of two rows, at current and at previous-year prices, with a column a year."""

    value_added: np.ndarray
    consumption: np.ndarray
    official: np.ndarray  # False in years when it is our share of a total that IBGE did not split


def annual_benchmarks(
    config: Config, snapshot: Snapshot, years: range, growth: Mapping[str, Growth]
) -> tuple[dict[str, Benchmark], list[Note]]:
    """`growth` holds, by configured activity, what its proxies say."""
    members = {name: coarsest(activity.includes) for name, activity in config.activities.items()}
    needed = {part for parts in members.values() for part in parts} | set(coarsest(FINEST))
    tables = {
        item: {name: _read(snapshot, config.state, name, item, years) for name in needed}
        for item in _ITEMS
    }
    official = {name: ~np.isnan(tables["value_added"][name]).any(axis=0) for name in needed}
    owner = {part: name for name, parts in members.items() for part in parts}
    notes = []
    for whole, split in SPLITS.items():
        if whole in owner:
            continue
        ever_split = not np.isnan([tables["value_added"][p][0] for p in split]).any(axis=0).all()
        shares = None if ever_split else _configured_shares(config, whole, owner, members)
        part_growth = {part: growth[owner[part]] for part in split if owner[part] in growth}
        for table in tables.values():
            table |= complete_split(table[whole], {p: table[p] for p in split}, part_growth, shares)
        shared = [y for y, ok in zip(years, official[split[0]], strict=True) if not ok]
        if shared := [year for year in shared if year >= config.start]:
            notes.append(_shared_note(whole, shared, ever_split))

    benchmarks = {
        name: Benchmark(
            np.sum([tables["value_added"][part] for part in parts], axis=0),
            np.sum([tables["consumption"][part] for part in parts], axis=0),
            np.all([official[part] for part in parts], axis=0),
        )
        for name, parts in members.items()
    }
    taxes = _read(snapshot, config.state, TAXES, "value_added", years)
    benchmarks[TAXES] = Benchmark(taxes, np.zeros_like(taxes), np.full(len(years), True))
    return benchmarks, notes


def _read(snapshot: Snapshot, state: str, name: str, item: str, years: range) -> np.ndarray:
    table = official_table(snapshot, state, [name], item, years)
    if item == "consumption":  # IBGE prints none for domestic services
        value_added = official_table(snapshot, state, [name], "value_added", years)
        table = np.where(np.isnan(table), 0 * value_added, table)
    table[1, 0] = table[0, 0]
    return table


def _configured_shares(
    config: Config, whole: str, owner: Mapping[str, str], members: Mapping[str, tuple[str, ...]]
) -> list[float]:
    shares = []
    for part in SPLITS[whole]:
        share = config.activities[owner[part]].share
        if share is None:
            raise SourceUnavailableError.saying(
                "The Contas Regionais at hand do not split {whole} for {state}. Add an edition "
                "that does (the 2021 one, series from 2010), or give each of its activities a "
                "`share`, starting with [activities.{owner}].",
                whole=whole,
                state=config.state,
                owner=owner[part],
            )
        shares.append(share / len(set(members[owner[part]]) & set(SPLITS[whole])))
    return shares


def _shared_note(whole: str, years: list[int], ever_split: bool) -> Note:
    listed = ", ".join(map(str, years))
    en, pt = (
        ("the nearest published split and their proxies", "da abertura mais próxima e das proxies")
        if ever_split
        else ("the configured shares", "das participações configuradas")
    )
    return Note(
        f"{whole}: Contas Regionais give only the total's growth for {listed}; its parts "
        f"meet that total, and are estimated from {en}.",
        f"{whole}: as Contas Regionais só dão o crescimento do total em {listed}; as partes "
        f"respeitam esse total e são estimadas a partir {pt}.",
        kind="split",
        subject=whole,
        warning=not ever_split,
    )
