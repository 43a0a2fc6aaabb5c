"""Gathers each flow from the series that give it."""

from collections.abc import Mapping
from difflib import get_close_matches

import pandas as pd

from regional_gdp.common.messages import InputError, Note
from regional_gdp.other_accounts.income.lines import FINANCIAL_FLOWS, FLOWS, REQUIRED
from regional_gdp.other_accounts.income.mapping import IGNORE
from regional_gdp.other_accounts.income.reading import DOLLARS, Reader
from regional_gdp.other_accounts.income.wording import runs, warning

Flows = dict[str, pd.Series]
FAMILIES = ("income", "financial", "bop")


def supplied_flows(reader: Reader, table: Mapping[str, str]) -> Flows:
    given: dict[str, Flows] = {}
    for name in (n for f in FAMILIES for n in reader.snapshot.names(f, reader.territory)):
        stem = name.removesuffix(DOLLARS)
        if stem not in FLOWS and stem not in table:
            raise _unknown(reader, name, [*FLOWS, *table])
        if table.get(stem) == IGNORE:
            en, pt = "is left out, as the mapping asks", "fica de fora, como pede o mapeamento"
            reader.notes.append(Note(f"{name} {en}.", f"{name} {pt}.", "ignored_item", name))
        else:
            given.setdefault(stem, {})[name] = reader.in_reais(name)
    series = {stem: joined(currencies) for stem, currencies in given.items()}
    flows = {}
    for flow in FLOWS:
        routes = {flow: series[flow]} if flow in series else {}
        items = {
            item: -values if table[item].startswith("-") else values
            for item, values in series.items()
            if table.get(item, "").removeprefix("-") == flow
        }
        if items:
            routes[" + ".join(items)] = _summed(flow, items, reader.notes)
        if routes and len(values := joined(routes)):
            flows[flow] = values
    return flows


def joined(routes: Flows) -> pd.Series:
    """One flow may come in different ways in different quarters, but never twice in one."""
    values = pd.concat(routes.values()).sort_index()
    if values.index.has_duplicates:
        when = runs(set(values.index[values.index.duplicated()]))
        raise InputError(
            f"The same flow is given twice for {when}: as {' and as '.join(routes)}. Keep one.",
            f"O mesmo fluxo aparece duas vezes em {when}: como {' e como '.join(routes)}. "
            "Mantenha só um.",
        )
    return values


def over_published(supplied: Flows, published: Flows, notes: list[Note]) -> Flows:
    """The agency's figure, where there are both."""
    flows = {**published, **supplied}
    for flow in (flow for flow in supplied if flow in published):
        flows[flow] = supplied[flow].combine_first(published[flow])
        if len(both := supplied[flow].index.intersection(published[flow].index)):
            en = f"{flow}: your figures replace IBGE's in {runs(both)}."
            pt = f"{flow}: os seus valores substituem os do IBGE em {runs(both)}."
            notes.append(warning("given_twice", flow, en, pt))
    if mixed := _financed(supplied) & _financed(published):
        notes.append(
            warning(
                "mixed_sources",
                "financial",
                f"In {runs(mixed)} the financial account mixes your flows with IBGE's, which are "
                "complete: check that nothing is counted under two instruments.",
                f"Em {runs(mixed)} a conta financeira mistura os seus fluxos aos do IBGE, que são "
                "completos: confira se nada foi contado em dois instrumentos.",
            )
        )
    return flows


def _financed(flows: Flows) -> set[pd.Period]:
    return {quarter for flow in FINANCIAL_FLOWS if flow in flows for quarter in flows[flow].index}


def _summed(flow: str, items: Flows, notes: list[Note]) -> pd.Series:
    frame = pd.DataFrame(items)
    for item in items:
        if len(lacking := frame.index[frame[item].isna()]):
            en = f"{item}, a part of {flow}, is missing in {runs(lacking)}."
            pt = f"Falta {item}, parte de {flow}, em {runs(lacking)}."
            if flow not in REQUIRED:
                en, pt = f"{en} It counts as zero.", f"{pt} Conta como zero."
            notes.append(warning("missing_item", item, en, pt))
    return (frame.dropna() if flow in REQUIRED else frame).sum(axis=1)


def _unknown(reader: Reader, name: str, known: list[str]) -> InputError:
    merged = reader.snapshot.merged(name, reader.territory)
    origin = merged.origins[0] if merged else ""
    nearest = get_close_matches(name, known, 1, 0)[0]
    return InputError.saying(
        "{origin}: {name} is no flow of the accounts (the nearest is {nearest}). Rename it, or "
        "place a 'bop.' item with --mapping.",
        origin=origin,
        name=name,
        nearest=nearest,
    )
