"""Applies a configuration's expert adjustments, and tells of them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.config import Config
from regional_gdp.config.adjustments import ExpertAdjustment
from regional_gdp.gdp.accounts.economy import Component, Economy
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.overriding import override


def adjusted(component: Component, name: str, config: Config, grid: Grid) -> Component:
    quarters = grid.quarters
    own = [adjustment for adjustment in config.adjustments if adjustment.activity == name]
    if not own:
        return component
    yoy, change = np.full((2, len(quarters)), np.nan)
    has_index = np.isfinite(component.account.value_added.volume_links).ravel()
    had_index = np.concatenate([np.full(4, False), has_index[:-4]])
    for adjustment in own:
        at = quarters.isin(adjustment.quarters)
        if not has_index[at].all() or (adjustment.yoy is not None and not had_index[at].all()):
            raise InputError.saying(
                "The adjustment of {name} in {quarter} cannot be made: it has no volume index "
                "then, or a year before. Remove it from the configuration.",
                name=config.name_of(name),
                quarter=adjustment.quarter,
            )
        yoy[at], change[at] = np.array([adjustment.yoy, adjustment.change], dtype=float)
    account, factors = override(component.account, yoy.reshape(-1, 4), change.reshape(-1, 4), grid)
    return replace(
        component,
        account=account,
        expert_factors=factors,
        overridden=np.isfinite(np.fmax(yoy, change)),
    )


def adjustment_notes(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    published = economy.quarters[shown]
    for adjustment in economy.config.adjustments:
        if len(inside := adjustment.quarters.intersection(published)):
            yield _applied(adjustment, inside, economy)
        else:
            what = joined([economy.config.name_of(adjustment.activity), spans(adjustment.quarters)])
            yield msg(
                "The expert adjustment of {what} lies outside this run's quarters.", what=what
            ).as_note("unused_setting", adjustment.activity, warning=True)


def _applied(adjustment: ExpertAdjustment, quarters: pd.PeriodIndex, economy: Economy) -> Note:
    config, name = economy.config, adjustment.activity
    if adjustment.yoy is None:
        effect = msg("volume moved by {change:+g}%", change=adjustment.change)
    else:
        effect = msg("year-on-year growth set to {yoy:+g}%", yoy=adjustment.yoy)
    if quarters[0].year in economy.benchmark_years:
        effect = joined(
            [effect, msg("within the annual totals of Contas Regionais, which prevail")]
        )
    if config.method == "calibrated":
        effect = joined([effect, msg("the states no longer sum to Brazil there")], "; ")
    return msg(
        "Expert adjustment. {name}, {when}: {effect}. Reason: {reason}",
        name=config.title(name),
        when=spans(quarters),
        effect=effect,
        reason=adjustment.reason,
    ).as_note("adjustment", name, warning=True)
