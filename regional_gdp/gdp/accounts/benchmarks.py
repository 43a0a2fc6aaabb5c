"""The annual figures that each configured activity must meet."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from regional_gdp.common.messages import Note, SourceUnavailableError, msg
from regional_gdp.config import Config
from regional_gdp.data.classification import FINEST, SPLITS, TAXES, activity_name, coarsest
from regional_gdp.data.official import Annual, official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.splitting import Growth, complete_split

_ITEMS = ("value_added", "consumption")


@dataclass(frozen=True)
class Benchmark:
    value_added: Annual
    consumption: Annual
    official: np.ndarray  # False in years when it is our share of a total that IBGE did not split

    @property
    def output(self) -> Annual:
        return Annual.total([self.value_added, self.consumption])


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
    official = {name: tables["value_added"][name].known for name in needed}
    owner = {part: name for name, parts in members.items() for part in parts}
    notes = []
    for whole, split in SPLITS.items():
        if whole in owner:
            continue
        unsplit = np.isnan([tables["value_added"][part].current for part in split]).any(axis=0)
        ever_split = not unsplit.all()
        shares = None if ever_split else _configured_shares(config, whole, owner, members)
        part_growth = {part: growth[owner[part]] for part in split if owner[part] in growth}
        for table in tables.values():
            table |= complete_split(table[whole], {p: table[p] for p in split}, part_growth, shares)
        shared = [y for y, ok in zip(years, official[split[0]], strict=True) if not ok]
        if shared := [year for year in shared if year >= config.start]:
            notes.append(_shared_note(whole, shared, ever_split))

    benchmarks = {
        name: Benchmark(
            Annual.total(tables["value_added"][part] for part in parts),
            Annual.total(tables["consumption"][part] for part in parts),
            np.all([official[part] for part in parts], axis=0),
        )
        for name, parts in members.items()
    }
    taxes = _read(snapshot, config.state, TAXES, "value_added", years)
    benchmarks[TAXES] = Benchmark(taxes, Annual(*np.zeros_like(taxes)), np.full(len(years), True))
    return benchmarks, notes


def _read(snapshot: Snapshot, state: str, name: str, item: str, years: range) -> Annual:
    """The first year has no year before it, and is at its own prices."""
    table = official_table(snapshot, state, [name], item, years)
    if item == "consumption":  # IBGE prints none for domestic services
        value_added = official_table(snapshot, state, [name], "value_added", years)
        table = Annual(*np.where(np.isnan(table), np.multiply(0, value_added), table))
    table.previous_prices[0] = table.current[0]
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
    return msg(
        "{name}: Contas Regionais give only the total's growth for {years}; its parts meet that "
        "total, and are estimated from {source}.",
        name=activity_name(whole),
        years=", ".join(map(str, years)),
        source=msg("the nearest published split and their proxies")
        if ever_split
        else msg("the configured shares"),
    ).as_note("split", whole, warning=not ever_split)
