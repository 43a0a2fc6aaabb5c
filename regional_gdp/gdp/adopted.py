"""Puts an agency's own published figures in the table, and links ours on to them.

The accounts are left alone: an index of GDP does not say what its activities did.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from regional_gdp.common.formats import short_quarter, span
from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.adjusting import adjusted_rows
from regional_gdp.gdp.indices import chained_stretches, reference_year
from regional_gdp.methods import rates
from regional_gdp.seasonal import Adjustment

ADOPTED = "adopted"  # the column that names the agency's figures in each row
MEASURE_NAMES = {
    "volume_index": msg("unadjusted volume index"),
    "yoy": msg("year-on-year rate"),
    "volume_index_sa": msg("seasonally adjusted index"),
    "qoq_sa": msg("adjusted rate on the previous quarter"),
    "current_prices": msg("current values in R$ million"),
}
UNADJUSTED, ADJUSTED = ("volume_index", "yoy"), ("volume_index_sa", "qoq_sa")
_ROUNDING = 0.05  # of a figure published with one decimal
_ANOTHER_UNIT = 30  # times our values; units differ by a thousand


@dataclass(frozen=True, eq=False)
class AdoptedSeries:
    """What an agency published before it used this program."""

    name: str  # of the release that stores it
    table: pd.DataFrame  # quarter, activity, and a column a measure

    @property
    def rows(self) -> list[str]:
        return list(self.table.activity.unique())

    def of(self, row: str) -> pd.DataFrame:
        own = self.table[self.table.activity == row]
        return own[list(MEASURE_NAMES)].set_axis(pd.PeriodIndex(own.quarter, freq="Q"))

    def gives(self, row: str, measures: tuple[str, ...]) -> bool:
        return bool(self.of(row)[list(measures)].notna().any(axis=None))

    def has_index(self, row: str) -> bool:
        """If so, that index is on the agency's base."""
        return self.gives(row, ("volume_index", "volume_index_sa"))

    def contents(self, name_of: Mapping[str, Text]) -> Text:
        """In words, with the rows that have the same measures and quarters together."""
        alike: dict[Text, list[Text]] = {}
        for row in self.rows:
            alike.setdefault(self._measures_of(row), []).append(name_of[row])
        told = (
            msg("{rows} ({measures})", rows=joined(rows, "; "), measures=what)
            for what, rows in alike.items()
        )
        return joined(told, ". ")

    def _measures_of(self, row: str) -> Text:
        """An index stands for its rates too."""
        by_span: dict[str, list[Text]] = {}
        for measures in (UNADJUSTED, ADJUSTED, ("current_prices",)):
            own = self.of(row)[list(measures)].dropna(how="all").dropna(axis=1, how="all")
            if not own.empty:
                when = span(short_quarter(own.index[0]), short_quarter(own.index[-1]))
                by_span.setdefault(when, []).append(MEASURE_NAMES[own.columns[0]])
        told = (
            msg("{quarters}: {measures}", quarters=when, measures=joined(names))
            for when, names in by_span.items()
        )
        return joined(told, "; ")


def has_adopted_yoy(table: pd.DataFrame) -> np.ndarray:
    """By row of a quarterly table. Our past errors say nothing of the agency's rates."""
    if ADOPTED not in table:
        return np.full(len(table), False)
    return table[ADOPTED].str.contains("yoy").to_numpy(dtype=bool)


def with_adopted(
    table: pd.DataFrame,
    seasonal: Mapping[str, Adjustment],
    economy: Economy,
    shown: np.ndarray,
    adopted: AdoptedSeries,
) -> tuple[pd.DataFrame, dict[str, Adjustment], list[Note]]:
    quarters, reference = economy.quarters[shown], reference_year(economy, shown)
    ours = {row: table[table.activity == row] for row in adopted.rows}
    for row, own in ours.items():
        ours[row] = own.set_axis(pd.PeriodIndex(own.quarter, freq="Q"))
        _check(economy, row, ours[row], adopted)
    held = {row: own.copy() for row, own in ours.items()}
    moved = [row for row in held if adopted.gives(row, UNADJUSTED)]
    for row in moved:
        _hold_volume(held[row], adopted.of(row), economy, row, reference)
    # Our activities' seasons are not those of the agency's total, so it is adjusted directly.
    directly = economy.config.seasonal.model_copy(update={"totals": "direct"})
    again = adjusted_rows(economy, shown, {r: held[r].volume_index for r in moved}, directly)
    table, unofficial = table.assign(**{ADOPTED: ""}), {}
    for row, own in held.items():
        theirs = adopted.of(row)
        if row in again:
            own["volume_index_sa"] = again[row].adjusted
            own["qoq_sa"] = rates.quarter_on_quarter(own.volume_index_sa.to_numpy())
        if adopted.gives(row, ADJUSTED):
            own["volume_index_sa"], own["qoq_sa"] = _linked(
                theirs.volume_index_sa, theirs.qoq_sa, own.volume_index_sa, own.qoq_sa, 1, reference
            )
        if adopted.gives(row, ("current_prices",)):
            _hold_values(own, theirs.current_prices.dropna())
        unofficial[row] = _mark_unofficial(own, ours[row])
        given = theirs.reindex(quarters).notna()
        own[ADOPTED] = [" ".join(given.columns[flags]) for flags in given.to_numpy()]
        for column in own:
            table.loc[table.activity == row, column] = own[column].to_numpy()
    return table, {**seasonal, **again}, list(_notes(economy, adopted, held, unofficial, reference))


def _linked(
    level: pd.Series, rate: pd.Series, own: pd.Series, own_rate: pd.Series, lag: int, reference: int
) -> tuple[pd.Series, pd.Series]:
    """Their level and rate on `lag` quarters before; where they have none, our rate."""
    years = level.index.union(own_rate.index).year
    quarters = pd.period_range(f"{years.min()}Q1", f"{years.max()}Q4", freq="Q")
    rate, own_rate = rate.reindex(quarters), own_rate.reindex(quarters)
    growth = 1 + rate.fillna(own_rate).to_numpy() / 100
    only_rates = level.isna().all()
    values = (own.dropna()[:lag] if only_rates else level).reindex(quarters).to_numpy(copy=True)
    for now in range(lag, len(values)):
        if np.isnan(values[now]):
            values[now] = values[now - lag] * growth[now]
    for now in reversed(range(lag, len(values))):
        if np.isnan(values[now - lag]):
            values[now - lag] = values[now] / growth[now]
    linked, year = pd.Series(values, quarters), quarters[quarters.year == reference]
    if only_rates and np.isfinite(scale := own.reindex(year).mean() / linked[year].mean()):
        linked *= scale
    return linked, rate.fillna(100 * (linked / linked.shift(lag) - 1)).fillna(own_rate)


def _hold_volume(
    own: pd.DataFrame, theirs: pd.DataFrame, economy: Economy, row: str, reference: int
) -> None:
    growth = rates.year_on_year(chained_stretches(economy.account(row).value_added)).ravel()
    ours = own.volume_index, pd.Series(growth, economy.quarters)
    index, yoy = _linked(theirs.volume_index, theirs.yoy, *ours, 4, reference)
    changed = ~np.isclose(yoy.reindex(own.index), own.yoy, rtol=0, atol=1e-9)
    own.loc[changed, ["yoy_same_prices", "yoy_weights_effect"]] = np.nan
    own["volume_index"], own["yoy"] = index, yoy
    derived = rates.growth_rates(index)
    own["year_to_date"], own["four_quarters"] = derived.year_to_date, derived.four_quarters
    if row == GDP:
        own["contribution_yoy"] = yoy


def _hold_values(own: pd.DataFrame, theirs: pd.Series) -> None:
    """Earlier quarters stay ours, and so does a year of Contas Regionais that they lack."""
    ours, years = own.current_prices, pd.PeriodIndex(own.index).year
    official = (own.status == "benchmarked") & ~years.isin(pd.PeriodIndex(theirs.index).year)
    values = theirs.reindex(own.index).mask(official, ours).to_numpy(copy=True)
    for now in np.flatnonzero(np.isnan(values)).tolist():
        value = ours.iloc[now]
        if now >= 4 and min(value, before := ours.iloc[now - 4], values[now - 4]) > 0:
            value *= values[now - 4] / before
        values[now] = value
    own["current_prices"] = values


def _mark_unofficial(own: pd.DataFrame, ours: pd.DataFrame) -> list[int]:
    """A year that no longer meets Contas Regionais must not be credited to them."""
    years = pd.PeriodIndex(own.index).year
    growth = (own.year_to_date - ours.year_to_date).groupby(years).last()
    values = own.current_prices.groupby(years).sum() / ours.current_prices.groupby(years).sum()
    apart = (growth.abs() > _ROUNDING) | (100 * (values - 1).abs() > _ROUNDING)
    lost = years.isin(apart.index[apart]) & (own.status == "benchmarked")
    own.loc[lost, ["status", "benchmark"]] = ["estimated", ""]
    return sorted(set(years[lost]))


def _check(economy: Economy, row: str, ours: pd.DataFrame, adopted: AdoptedSeries) -> None:
    theirs, name = adopted.of(row), economy.config.name_of(row)
    ends = theirs.apply(pd.Series.last_valid_index).dropna()
    sizes = (theirs.current_prices / ours.current_prices).abs().dropna()
    if row not in economy.rows:
        why = msg("this configuration has no activity {name}", name=name)
    elif (last := ends.min()) < ours.index[0]:
        why = msg("{name} ends in {last}, before this series starts", name=name, last=last)
    elif (first := theirs.volume_index_sa.first_valid_index()) and first > ours.index[-1]:
        why = msg("{name} starts in {first}, after this series ends", name=name, first=first)
    elif sizes.median() > _ANOTHER_UNIT or sizes.median() < 1 / _ANOTHER_UNIT:
        why = msg("the current values of {name} are not in R$ million", name=name)
    else:
        return
    raise InputError.saying(
        "The adopted series {release} cannot be held: {why}. Change the configuration, adopt a "
        "corrected file under another name, or leave out --hold.",
        release=adopted.name,
        why=why,
    )


def _notes(
    economy: Economy,
    adopted: AdoptedSeries,
    held: Mapping[str, pd.DataFrame],
    unofficial: Mapping[str, list[int]],
    reference: int,
) -> Iterator[Note]:
    names = {row: economy.config.title(row) for row in held}
    told = [
        msg(
            "These figures are the agency's own, as it published them: {contents}. Later quarters "
            "are linked on by this estimate's growth on the year before or, if seasonally "
            "adjusted, on the quarter before. All else is estimated here, contributions and "
            "previous-year prices included, and no longer adds up to the agency's figures.",
            contents=adopted.contents(names),
        )
    ]
    year = slice(f"{reference}Q1", f"{reference}Q4")
    if any(
        adopted.gives(row, (index,)) and not abs(own[index][year].mean() - 100) < 0.1
        for row, own in held.items()
        for index in ("volume_index", "volume_index_sa")
    ):
        told.append(
            msg("The agency's indices keep their own base, and not {year} = 100.", year=reference)
        )
    if apart := [
        msg(
            "{name} ({years})",
            name=names[row],
            years=spans(pd.Period(year=y, freq="Y") for y in years),
        )
        for row, years in unofficial.items()
        if years
    ]:
        told.append(
            msg(
                "In these years the held series differs from Contas Regionais, in growth or in "
                "value, and so counts as estimated: {rows}.",
                rows=joined(apart, "; "),
            )
        )
    return (text.as_note(ADOPTED, warning=True) for text in told)
