"""Balancing a labelled table to known totals."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Text, joined, msg
from regional_gdp.methods import gras

Totals: TypeAlias = pd.Series | Mapping[Any, float] | Sequence[float] | np.ndarray
_ROWS, _COLUMNS = msg("rows"), msg("columns")
_ROUNDING = 1e-13  # of the whole table's size
_SAME_SUM = 1e-9
_NAMED = 10


def balance(
    matrix: pd.DataFrame,
    row_totals: Totals,
    column_totals: Totals | None = None,
    fixed: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """The table scaled to its totals: along rows alone, or by generalised RAS given both.

    Zeros stay zero and no cell changes sign. `fixed` is NaN except in the cells that must take
    its values. Labelled totals are matched by label. Totals that cannot be met raise InputError.
    """
    values = _numbers(matrix)
    pinned = _pinned(matrix, fixed)
    free, kept = np.where(np.isnan(pinned), values, 0), np.nan_to_num(pinned)
    wanted = _aligned(row_totals, matrix.index, _ROWS)
    floor = _ROUNDING * max(np.abs(wanted).sum(), np.abs(kept).sum())
    rows = _left_for_free_cells(free, wanted - kept.sum(axis=1), floor, matrix.index, _ROWS)
    if column_totals is None:
        return pd.DataFrame(gras.scale_rows(free, rows) + kept, matrix.index, matrix.columns)

    by_column = _same_sum(wanted, _aligned(column_totals, matrix.columns, _COLUMNS))
    columns = _left_for_free_cells(
        free.T, by_column - kept.sum(axis=0), floor, matrix.columns, _COLUMNS
    )
    balanced = gras.gras(free, rows, columns, floor)
    if balanced is None:
        raise _conflict(matrix, gras.sweep(free, rows, columns), rows, columns, floor)
    return pd.DataFrame(balanced + kept, matrix.index, matrix.columns)


def _numbers(matrix: pd.DataFrame) -> np.ndarray:
    if not isinstance(matrix, pd.DataFrame) or matrix.empty:
        raise InputError.saying("Give the table as a DataFrame.")
    values = matrix.apply(pd.to_numeric, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    for row, column in np.argwhere(~np.isfinite(values))[:1]:
        cell = f"{matrix.index[row]}, {matrix.columns[column]}"
        raise InputError.saying(
            "The cell ({cell}) is not a number. Write 0 in empty cells.", cell=cell
        )
    return values


def _pinned(matrix: pd.DataFrame, fixed: pd.DataFrame | None) -> np.ndarray:
    if fixed is None:
        return np.full(matrix.shape, np.nan)
    if not (fixed.index.equals(matrix.index) and fixed.columns.equals(matrix.columns)):
        strangers = [
            *fixed.index.difference(matrix.index),
            *fixed.columns.difference(matrix.columns),
        ]
        if strangers:
            raise InputError.saying(
                "`fixed` names {labels}, which the table lacks. Use its labels.",
                labels=joined(strangers, most=_NAMED),
            )
        fixed = fixed.reindex(index=matrix.index, columns=matrix.columns)
    return np.where(fixed.isna(), np.nan, _numbers(fixed.fillna(0)))


def _aligned(totals: Totals, labels: pd.Index, what: Text) -> np.ndarray:
    if not isinstance(totals, pd.Series | Mapping):
        totals = dict(zip(labels, totals, strict=False)) if len(totals) == len(labels) else {}
    given = pd.to_numeric(pd.Series(totals), errors="coerce").astype(float)
    if not given.index.equals(labels):
        if len(odd := given.index[given.index.duplicated() | ~given.index.isin(labels)]):
            raise InputError.saying(
                "The totals name {labels}: twice, or not among the table's {what}.",
                labels=joined(odd, most=_NAMED),
                what=what,
            )
        given = given.reindex(labels)
    if len(lacking := labels[~np.isfinite(given.to_numpy())]):
        raise InputError.saying(
            "Give one total for each of the {what}; there is none for {labels}.",
            what=what,
            labels=joined(lacking, most=_NAMED),
        )
    return given.to_numpy()


def _same_sum(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """The column totals, rid of any rounding by which their sum parts from the rows'."""
    gap, size = rows.sum() - columns.sum(), np.abs(columns).sum()
    if abs(gap) > _SAME_SUM * max(size, np.abs(rows).sum()):
        raise InputError.saying(
            "The rows' totals add up to {by_row:.12g}, but the columns' to {by_column:.12g}. "
            "Make them agree.",
            by_row=rows.sum(),
            by_column=columns.sum(),
        )
    return columns + gap * np.abs(columns) / (size or 1)


def _left_for_free_cells(
    free: np.ndarray, left: np.ndarray, floor: float, labels: pd.Index, what: Text
) -> np.ndarray:
    left = np.where(np.abs(left) <= floor, 0, left)
    if len(stuck := labels[~gras.reachable(free, left)]):
        raise InputError.saying(
            "These {what} cannot meet their totals, having no free cell of the sign needed: "
            "{labels}. Change the totals, or free or fill a cell.",
            what=what,
            labels=joined(stuck, most=_NAMED),
        )
    return left


def _conflict(
    matrix: pd.DataFrame, swept: np.ndarray, rows: np.ndarray, columns: np.ndarray, floor: float
) -> InputError:
    def worst(table: np.ndarray, totals: np.ndarray, labels: pd.Index) -> Text:
        gaps = np.abs(table.sum(axis=1) - totals) / (
            np.abs(table).sum(axis=1) + np.abs(totals) + floor
        )
        order = np.argsort(-gaps, kind="stable")
        return joined(labels[order[gaps[order] >= gaps.max() / 10]], most=_NAMED)

    in_rows = worst(swept, rows, matrix.index)
    in_columns = worst(gras.scale_rows(swept, rows).T, columns, matrix.columns)
    return InputError.saying(
        "No table with these zeros and signs meets both sets of totals. They conflict in rows "
        "{in_rows} and columns {in_columns}. Change the totals, or free or fill a cell.",
        in_rows=in_rows,
        in_columns=in_columns,
    )
