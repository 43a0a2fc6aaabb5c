"""Makes each product's use equal its supply."""

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, joined, msg
from regional_gdp.methods.balancing import balance
from regional_gdp.other_accounts.supply_use.draft import Draft
from regional_gdp.other_accounts.supply_use.given import ratio
from regional_gdp.other_accounts.supply_use.items import FINAL_USES, MARGINS

_OTHER_USES = "…"
_FORCED = msg(
    "a gap that no free use could take was left here, though the base has no stocks of the "
    "product; check the figures given for it"
)


def close(draft: Draft) -> np.ndarray:
    """Balances the draft. Returns supply less use, by product, as they stood before."""
    given, width = draft.given, draft.intermediate.shape[1]
    uses = np.column_stack([draft.intermediate, *(draft.flows[use] for use in FINAL_USES)])
    held = np.column_stack([draft.held_cells, *(draft.held[use] for use in FINAL_USES)])
    totalled = ~np.isnan(draft.row_totals)
    stocks, stocks_held = draft.flows["inventories"], draft.held["inventories"]
    demand = uses.sum(axis=1) + stocks
    before = draft.supply - demand

    still = held.copy()
    still[totalled, :width] = True
    free = np.where(still, 0, uses).sum(axis=1)
    _settle_margins(draft, before, (free <= 0) | (free + before <= 0))
    gaps = draft.supply - demand
    stocked = given.stocked & ~stocks_held
    spread = ~stocked & (free > 0) & (free + gaps > 0)
    if spread.any():
        frame = pd.DataFrame(uses, given.base.flows.index)[spread]
        totals = frame.sum(axis=1) + gaps[spread]
        uses[spread] = balance(frame, totals, fixed=frame.where(still[spread])).to_numpy()
    if not np.isnan(draft.column_totals).all():
        held[totalled, width:] = True
        uses = _meet_columns(draft, uses, held)

    left = ~stocked & ~spread & (np.abs(gaps) > 1e-9 * np.abs(draft.supply).sum())
    if (left & stocks_held).any():
        codes = joined(given.base.flows.index[left & stocks_held])
        raise InputError.saying(
            "The uses given for products {codes} cannot equal their supply. Leave a use free.",
            codes=codes,
        )
    given.note("inventories", left, _FORCED, warning=True)
    draft.intermediate = uses[:, :width]
    draft.flows.update(zip(FINAL_USES, uses[:, width:].T, strict=True))
    draft.flows["inventories"] = np.where(stocked | left, stocks + gaps, stocks)
    return before


def _settle_margins(draft: Draft, gaps: np.ndarray, stuck: np.ndarray) -> None:
    """A gap in trade or transport that their direct uses cannot take changes their margin."""
    for item in MARGINS:
        margin = draft.flows[item]
        suppliers = stuck & (margin < 0) & (margin < gaps) & ~draft.held[item]
        if suppliers.any():
            draft.put_margin(item, margin, np.where(suppliers, margin - gaps, margin))


def _meet_columns(draft: Draft, uses: np.ndarray, held: np.ndarray) -> np.ndarray:
    """RAS on the activities with known totals. All other free uses make one more column."""
    base, known = draft.given.base, np.flatnonzero(~np.isnan(draft.column_totals))
    others = ~held
    others[:, known] = False
    rest = np.where(others, uses, 0).sum(axis=1)
    matrix = pd.DataFrame(uses[:, known], base.flows.index, base.intermediate.columns[known])
    fixed = matrix.where(held[:, known])
    totals = pd.Series(draft.column_totals[known], matrix.columns)
    if rest.any():
        matrix[_OTHER_USES], fixed[_OTHER_USES] = rest, np.nan
        totals[_OTHER_USES] = matrix.to_numpy().sum() - totals.sum()
    balanced = balance(matrix, matrix.sum(axis=1), totals, fixed).to_numpy()
    uses = np.where(others, uses * ratio(balanced[:, -1], rest, 1.0)[:, None], uses)
    uses[:, known] = balanced[:, : len(known)]
    return uses
