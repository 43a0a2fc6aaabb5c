"""Keeps released quarters as they were, and links the new ones on by their yearly growth."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, joined, msg
from regional_gdp.data.classification import GDP, finest
from regional_gdp.gdp.accounts.aggregation import ipca_rule, weights
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.accounts.flow import Flow, total
from regional_gdp.gdp.adopted import AdoptedSeries
from regional_gdp.gdp.indices import reference_year
from regional_gdp.methods.raking import share_out

ITEMS = ("value_added", "consumption")
_NEVER_HELD = ("state", "quarter", "activity", "volume_index_sa", "qoq_sa")


@dataclass(frozen=True, eq=False)
class BackSeries:
    """What one release published."""

    name: str
    last_benchmark_year: int
    reference_year: int
    includes: Mapping[str, list[str]]  # by activity, the standard ones that it stands for
    quarterly: pd.DataFrame
    accounts: pd.DataFrame  # see `accounts_table`; empty if the release is an adopted series
    adopted: AdoptedSeries | None = None  # which it is, or which it held in its turn

    @property
    def last_quarter(self) -> pd.Period:
        return pd.Period(self.quarterly.quarter.iloc[-1], "Q")


def accounts_table(economy: Economy, last: pd.Period) -> pd.DataFrame:
    """Each component's flows, from the unpublished years on which the first rates rest."""
    kept = economy.quarters <= last
    tables = [
        pd.DataFrame(
            {
                "activity": name,
                "item": item,
                "quarter": economy.quarters.astype(str),
                "current_prices": (flow := getattr(component.account, item)).current.ravel(),
                "previous_year_prices": flow.previous_prices.ravel(),
                "base": flow.base.repeat(4),
            }
        )[kept]
        for name, component in economy.components.items()
        for item in ITEMS
    ]
    return pd.concat(tables, ignore_index=True)


def has_lapsed(economy: Economy, back: BackSeries) -> bool:
    """True once Contas Regionais cover a year that was not released as theirs."""
    if back.accounts.empty:  # an adopted series does not say which ones it rests on
        return False
    whole_years = (back.last_quarter + 1).year - 1
    return economy.benchmark_years[-1] > min(back.last_benchmark_year, whole_years)


def adopted_in_force(economy: Economy, back: BackSeries | None) -> AdoptedSeries | None:
    return None if back is None or has_lapsed(economy, back) else back.adopted


def _lapsed(economy: Economy, back: BackSeries) -> Note:
    year = economy.benchmark_years[-1]
    return msg(
        "The back series was not held: Contas Regionais of {year} are new since release {back}, "
        "so this is the annual revision and every quarter may change.",
        year=year,
        back=back.name,
    ).as_note("hold_lapsed", warning=True)


def hold_economy(economy: Economy, shown: np.ndarray, back: BackSeries | None) -> Economy:
    if back is None or back.accounts.empty:
        return economy
    if has_lapsed(economy, back):
        return replace(economy, notes=(_lapsed(economy, back), *economy.notes))
    _check(economy, shown, back)
    accounts = {name: deepcopy(one.account) for name, one in economy.components.items()}
    new = (economy.quarters > back.last_quarter).reshape(-1, 4)
    for (name, item), rows in back.accounts.groupby(["activity", "item"]):
        flow, rows = getattr(accounts[name], item), rows[: new.size]
        flow.current[~new], flow.previous_prices[~new] = (
            rows.current_prices,
            rows.previous_year_prices,
        )
        flow.base[~new[:, 0]] = rows.base.to_numpy()[::4]
    by_difference = set()
    for year in np.flatnonzero(new.any(axis=1)).tolist():
        for item in ITEMS:
            flows = {name: getattr(account, item) for name, account in accounts.items()}
            if new[year, 0]:
                fixed = economy.config.holds_weights and item == "value_added"
                bases = weights(list(flows.values()), year, economy.grid, fixed)
                for flow, base in zip(flows.values(), bases, strict=True):
                    flow.base[year] = base
            for name, flow in flows.items():
                free = getattr(economy.components[name].account, item)
                if not _link(flow, free, year, new[year]) and item == "value_added":
                    by_difference.add(name)
        _follow_ipca_rule(economy, [a.value_added for a in accounts.values()], year, new[year])
    return replace(
        economy.with_accounts(accounts),
        nominal_by_price_indices=_nominal(economy, total(a.value_added for a in accounts.values())),
        notes=(
            _held(back),
            *(_by_difference(economy, n) for n in sorted(by_difference)),
            *economy.notes,
        ),
    )


def hold_table(table: pd.DataFrame, economy: Economy, back: BackSeries | None) -> pd.DataFrame:
    """Released rows also keep their status and proxy, which describe the figures that stay."""
    if back is None or back.accounts.empty or has_lapsed(economy, back):
        return table
    keys = ["quarter", "activity"]
    released = table[keys].merge(back.quarterly, how="left", on=keys)
    new = table.quarter > str(back.last_quarter)
    held = [name for name in table if name in released and name not in _NEVER_HELD]
    return table.assign(**{name: table[name].where(new, released[name]) for name in held})


def _link(held: Flow, free: Flow, year: int, new: np.ndarray) -> bool:
    """Gives `held` the yearly growth of `free`; or, if there is none, its yearly change."""
    before = [
        table[year - 1] for flow in (held, free) for table in (flow.current, flow.previous_prices)
    ]
    has_growth = min(np.min(before), held.base[year], free.base[year]) > 0
    if has_growth:
        ours, theirs = (flow.previous_prices[year - 1] for flow in (held, free))
        seasons = (ours / ours.sum()) / (theirs / theirs.sum())
        previous_prices = free.previous_prices[year] * seasons * held.base[year] / free.base[year]
        current = free.current[year] * held.current[year - 1] / free.current[year - 1]
    else:
        previous_prices = free.previous_prices[year] + (held.base[year] - free.base[year]) / 4
        current = free.current[year] + held.current[year - 1] - free.current[year - 1]
    held.previous_prices[year, new], held.current[year, new] = previous_prices[new], current[new]
    return bool(has_growth)


def _follow_ipca_rule(economy: Economy, flows: list[Flow], year: int, new: np.ndarray) -> None:
    if economy.config.follows_ipca and economy.consumer_prices:
        nominal = ipca_rule(total(flows), economy.consumer_prices.table, economy.grid)[year]
        values = share_out(np.array([flow.current[year] for flow in flows]), nominal)
        for flow, value in zip(flows, values, strict=True):
            flow.current[year, new] = value[new]


def _nominal(free: Economy, gdp: Flow) -> np.ndarray:
    """GDP by price indices moves in step with the headline."""
    return gdp.current * (free.nominal_by_price_indices / free.account(GDP).value_added.current)


def _check(economy: Economy, shown: np.ndarray, back: BackSeries) -> None:
    ours = {name: set(finest(a.includes)) for name, a in economy.config.activities.items()}
    theirs = {name: set(finest(includes)) for name, includes in back.includes.items()}
    starts = [str(economy.quarters[0]), str(economy.quarters[shown][0])]
    if names := [economy.config.name_of(n) for n in ours | theirs if ours.get(n) != theirs.get(n)]:
        why = msg("the activities differ ({names})", names=joined(names))
    elif economy.benchmark_years[-1] < (year := back.last_benchmark_year):
        why = msg("it has Contas Regionais to {year}, and these data end earlier", year=year)
    elif starts != [back.accounts.quarter.iloc[0], back.quarterly.quarter.iloc[0]]:
        why = msg("the series, or its Contas Regionais, start in another year")
    elif reference_year(economy, shown) != back.reference_year:
        why = msg("its reference_year is {year}", year=back.reference_year)
    else:
        return
    raise InputError.saying(
        "The back series of release {release} cannot be held: {why}. Use that release's "
        "configuration and Contas Regionais, or leave out --hold.",
        release=back.name,
        why=why,
    )


def _held(back: BackSeries) -> Note:
    return msg(
        "The back series is held: up to {last_quarter}, unadjusted figures are those of release "
        "{back}, whatever has changed since in data, settings or expert adjustments. Later "
        "quarters are linked on by their growth on the year before. The seasonally adjusted "
        "series is re-estimated.",
        last_quarter=back.last_quarter,
        back=back.name,
    ).as_note("held", warning=True)


def _by_difference(economy: Economy, name: str) -> Note:
    return msg(
        "{name}: value added is zero or negative, so new quarters are linked to the held series "
        "by their change in reais, and not by their growth.",
        name=economy.config.name_of(name),
    ).as_note("held", name)
