"""Applies a configuration's expert adjustments, and tells of them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.config import Config
from regional_gdp.config.adjustments import ExpertAdjustment
from regional_gdp.gdp.accounts.economy import Component, Economy
from regional_gdp.gdp.accounts.overriding import override


def adjusted(
    component: Component, name: str, config: Config, quarters: pd.PeriodIndex
) -> Component:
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
                name=name,
                quarter=adjustment.quarter,
            )
        yoy[at], change[at] = np.array([adjustment.yoy, adjustment.change], dtype=float)
    known = len(component.benchmark.official)
    account, factors = override(component.account, yoy.reshape(-1, 4), change.reshape(-1, 4), known)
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
            what = f"{adjustment.activity}, {spans(adjustment.quarters)}"
            yield msg(
                "The expert adjustment of {what} lies outside this run's quarters.", what=what
            ).as_note("unused_setting", adjustment.activity, warning=True)


def _applied(adjustment: ExpertAdjustment, quarters: pd.PeriodIndex, economy: Economy) -> Note:
    config, when = economy.config, spans(quarters)
    figure = f"{adjustment.change if adjustment.yoy is None else adjustment.yoy:+g}%"
    en, pt = f"volume moved by {figure}", f"volume alterado em {figure}"
    if adjustment.yoy is not None:
        en, pt = f"year-on-year growth set to {figure}", f"variação interanual fixada em {figure}"
    pt = pt.replace(".", ",")
    if quarters[0].year in economy.benchmark_years:
        en += ", within the annual totals of Contas Regionais, which prevail"
        pt += ", dentro dos totais anuais das Contas Regionais, que prevalecem"
    if config.method == "calibrated":
        en += "; the states no longer sum to Brazil there"
        pt += "; aí os estados deixam de somar o Brasil"
    name = adjustment.activity
    return Note(
        f"Expert adjustment. {config.label(name, 'en')}, {when}: {en}. Reason: {adjustment.reason}",
        f"Ajuste de especialista. {config.label(name, 'pt')}, {when.replace('Q', 'T')}: {pt}. "
        f"Motivo: {adjustment.reason}",
        "adjustment",
        name,
        warning=True,
    )
