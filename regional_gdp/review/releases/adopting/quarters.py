"""The series that were read, checked and brought to one quarterly table."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.gdp.adopted import ADJUSTED, MEASURE_NAMES, UNADJUSTED
from regional_gdp.review.releases.adopting.reading import RATES, Figure, Series

_ROUNDING = 0.0501  # of a figure published with one decimal
_FRACTION, _INDEX = 0.15, 60  # a typical rate, in per cent, lies between these
_RATIO = 1.25  # fractions (0.015) and ratios (1.015) nearly all lie under it
LeaveOut = Callable[[Text, str, str], None]


def in_quarters(
    file_name: str, found: list[Series], leave_out: LeaveOut
) -> list[tuple[Series, pd.Series]]:
    """Those that can be kept, each with its quarters."""
    _check_repeats(file_name, found)
    kept = []
    for one in found:
        values = _quarterly(one, leave_out)
        if why := _unfit(one, values, found):
            leave_out(why, one.sheet, one.heading)
        else:
            kept.append((one, values))
    apart = list(_apart_from_index(kept))
    for one in apart:
        why = msg("Its rates disagree with the file's index, from which they are taken instead.")
        leave_out(why, one.sheet, one.heading)
    return [pair for pair in kept if pair[0] not in apart]


def table_of(kept: list[tuple[Series, pd.Series]], rows: list[str]) -> pd.DataFrame:
    """A row a quarter and activity. A rate that is not given is that of the index."""
    tables = []
    for row in rows:
        if not (own := [pair for pair in kept if pair[0].activity == row]):
            continue
        first, last = min(v.index[0] for _, v in own), max(v.index[-1] for _, v in own)
        table = pd.DataFrame(np.nan, pd.period_range(first, last), list(MEASURE_NAMES))
        for one, values in own:
            table[one.measure] = table[one.measure].fillna(values)
        for (index, rate), lag in ((UNADJUSTED, 4), (ADJUSTED, 1)):
            table[rate] = table[rate].fillna(100 * (table[index] / table[index].shift(lag) - 1))
        table = table.dropna(how="all")
        tables.append(table.assign(quarter=table.index.astype(str), activity=row))
    whole = pd.concat(tables).sort_values("quarter", kind="stable", ignore_index=True)
    return whole[["quarter", "activity", *MEASURE_NAMES]]


def _check_repeats(file_name: str, found: list[Series]) -> None:
    seen: dict[tuple[object, ...], Figure] = {}
    for one in found:
        for figure in one.figures:
            earlier = seen.setdefault((one.activity, one.measure, figure.period), figure)
            if earlier.value != figure.value:
                raise InputError.saying(
                    "{file_name}: cells {first} and {second} give two figures for {activity}, "
                    "{measure}, in {period}. Correct one, choose a sheet with --sheet, or leave a "
                    "column out, as in --column C=",
                    file_name=file_name,
                    first=earlier.cell,
                    second=figure.cell,
                    activity=one.activity,
                    measure=MEASURE_NAMES[one.measure],
                    period=str(figure.period),
                )


def _quarterly(one: Series, leave_out: LeaveOut) -> pd.Series:
    """Months give an index by their mean, and a value by their sum. Their rates give nothing."""
    parts: dict[pd.Period, dict[int, float]] = {}
    given = {}
    for period, value, _ in one.figures:
        quarter = pd.Period(year=period.year, quarter=period.first_month % 12 // 3 + 1, freq="Q")
        if period.frequency == "Q":
            given[quarter] = value
        elif period.frequency == "M" and one.measure not in RATES:
            parts.setdefault(quarter, {})[period.number] = value
    months = 1 if one.measure == "current_prices" else 3
    whole = {q: sum(own.values()) / months for q, own in parts.items() if len(own) == 3}
    if partial := sorted(parts.keys() - whole.keys() - given.keys()):
        why = msg("Only these quarters, which lack a month: {quarters}.", quarters=joined(partial))
        leave_out(why, one.sheet, one.heading)
    return pd.Series(whole | given, dtype=float).sort_index()


def _may_be_fractions(one: Series, found: list[Series]) -> bool:
    """By its table too: farming's fractions are as large as calm rates in per cent."""
    alike = (other for other in found if (other.sheet, other.measure) == (one.sheet, one.measure))
    table = np.abs([figure.value for other in alike for figure in other.figures])
    own = np.abs([figure.value for figure in one.figures])
    return bool(np.quantile(table, 0.9) < _RATIO or (np.median(own) < _FRACTION and own.max() < 1))


def _unfit(one: Series, values: pd.Series, found: list[Series]) -> Text | None:
    if one.measure in RATES:
        if values.empty:
            return msg("Monthly rates do not give a quarter's rate. Give the index.")
        if not one.unit_is_known and _may_be_fractions(one, found):
            return msg(
                "Its rates may be fractions, as in a cell formatted with %. Give --rates fraction "
                "if 1.5% is 0.015, or --rates percent if it is 1.5."
            )
        if values.median() > _INDEX or values.min() <= -100:
            return msg("Its figures cannot be rates in per cent. Check --measure.")
    elif len({quarter.quarter for quarter in values.index}) < 4:
        return msg("It needs a figure for each of the year's four quarters.")
    elif one.measure != "current_prices" and values.min() <= 0:
        return msg("An index cannot be zero or negative. Check --measure.")
    elif (values == 0).any():
        return msg("A value cannot be zero. Leave the cell empty if there is no figure.")
    return None


def _apart_from_index(kept: list[tuple[Series, pd.Series]]) -> Iterator[Series]:
    """Rates further from their index than the rounding of both explains."""
    given = {(one.activity, one.measure): values for one, values in kept}
    for (level, rate), lag in ((UNADJUSTED, 4), (ADJUSTED, 1)):
        for one, values in kept:
            if one.measure == rate and (index := given.get((one.activity, level))) is not None:
                before = index.set_axis(index.index + lag)
                slack = _ROUNDING * (1 + 100 * (1 + index / before) / before)
                if ((values - 100 * (index / before - 1)).abs() - slack).max() > 0:
                    yield one
