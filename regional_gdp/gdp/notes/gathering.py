"""Gathers what must be said about the published quarters."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from regional_gdp.common.messages import SIMULATED, Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.left_out import refuse_contradictions, unreadable_notes
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.accounts.experts import adjustment_notes
from regional_gdp.gdp.needs import needs_of
from regional_gdp.gdp.notes.coverage import coverage_notes
from regional_gdp.gdp.notes.plausibility import doubtful_links, implausible_quarters, nominal_steps
from regional_gdp.gdp.notes.taxes import tax_notes
from regional_gdp.indicators.choices import Choice
from regional_gdp.indicators.proxy import Need

_NAMES_SHOWN = 12
_TRUE_VINTAGE = msg(
    "The national accounts are no later vintage: they are the workbook that IBGE had out that day."
).as_note("true_vintage")


def remarks(economy: Economy, snapshot: Snapshot, shown: np.ndarray) -> list[Note]:
    used, asked = series_used(economy, snapshot, shown), needs_of(economy.config)
    refuse_contradictions(snapshot, used, asked, economy.quarters[shown][-1], economy.quarters[0])
    notes = [SIMULATED] if economy.config.simulated else []
    notes += [_as_of(snapshot.cutoff)] if snapshot.cutoff else []
    notes += [_TRUE_VINTAGE] if snapshot.has_true_vintage else []
    notes += [
        *economy.config.notes,
        *snapshot.notes,
        *unreadable_notes(snapshot, asked),
        *economy.notes,
        *adjustment_notes(economy, shown),
        *_on_accounts(economy, shown),
        *coverage_notes(economy, snapshot, shown),
        *implausible_quarters(economy, shown),
        *doubtful_links(economy, shown),
        *nominal_steps(economy, shown),
        *tax_notes(economy, shown),
        *_own_series_not_found(economy.config, snapshot),
    ]
    for choice in _choices(economy):
        notes += choice.notes(economy.quarters, shown, economy.config.name_of(choice.activity))
    for need in used:
        notes += snapshot.notes_on(*need)
    return list(dict.fromkeys(notes))


def series_used(economy: Economy, snapshot: Snapshot, shown: np.ndarray) -> list[Need]:
    state = economy.config.state
    by_proxies = [
        need
        for choice in _choices(economy)
        for candidate in choice.chosen(shown)
        for need in candidate.used
    ]
    official = [Need(name, state) for name in snapshot.names("scr", state)]
    return list(dict.fromkeys([*official, *by_proxies]))


def _own_series_not_found(config: Config, snapshot: Snapshot) -> Iterator[Note]:
    """No source declares such a name, so the user meant a file of their own."""
    catalog = snapshot.catalog
    for name, territory in needs_of(config):
        if not snapshot.names(name, territory) and not catalog.declares(name):
            own = [
                f"{key.series} ({key.territory})"
                for held in snapshot.inputs
                for key in held.observations.points
                if not catalog.declares(key.series) and not key.series.startswith(held.source)
            ]
            read = ", ".join(list(dict.fromkeys(own))[:_NAMES_SHOWN]) or "-"
            yield msg(
                "There is no series {name} for {territory}, so its proxy is not used. Your own "
                "series were read as: {read}.",
                name=name,
                territory=territory,
                read=read,
            ).as_note("no_data", name, warning=True)


def _as_of(day: date) -> Note:
    return msg(
        "Only what had been published by {day} is used. Inputs that the store did not yet hold "
        "then are later vintages, cut by their publication lags.",
        day=day,
    ).as_note("as_of")


def _choices(economy: Economy) -> list[Choice]:
    choices = [c for component in economy.components.values() for c in component.choices.values()]
    return [*choices, economy.consumer_prices] if economy.consumer_prices else choices


def _on_accounts(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    def when(mask: np.ndarray) -> str:
        return spans(economy.quarters[mask.ravel() & shown])

    for name, component in economy.components.items():
        yield from component.notes
        if quarters := when(component.single_deflated):
            yield msg(
                "{name}: output less intermediate consumption falls to zero or below, so value "
                "added follows output in {quarters}. Check ci_volume and ci_price.",
                name=economy.config.name_of(name),
                quarters=quarters,
            ).as_note("double_deflation", name, warning=True)
        if quarters := when(np.isnan(component.account.value_added.volume_links)):
            yield msg(
                "{name}: value added is zero or negative in or just before {quarters}. It counts "
                "in the totals, but no volume index is published across it.",
                name=economy.config.name_of(name),
                quarters=quarters,
            ).as_note("negative_value_added", name, warning=True)
    prices = economy.consumer_prices
    if prices is not None and (quarters := when(prices.joined.choice > 0)):
        yield msg(
            "The IPCA rule lacks {proxy} in {quarters}, and uses the next of consumer_prices.",
            proxy=prices.candidates[0].name,
            quarters=quarters,
        ).as_note("fallback", GDP, warning=economy.config.follows_ipca)
    if prices is None:
        yield msg(
            "There are no consumer prices, so nominal GDP by the IPCA rule is left blank."
        ).as_note("no_data", GDP)
