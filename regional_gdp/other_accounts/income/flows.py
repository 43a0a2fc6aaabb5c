"""Gathers each flow from the series that give it."""

from collections.abc import Mapping
from difflib import get_close_matches

import pandas as pd

from regional_gdp.common.messages import InputError, Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.other_accounts.income.lines import FINANCIAL_FLOWS, FLOWS, REQUIRED
from regional_gdp.other_accounts.income.mapping import IGNORE
from regional_gdp.other_accounts.income.reading import DOLLARS, Reader

Flows = dict[str, pd.Series]
FAMILIES = ("income", "financial", "bop")


def supplied_flows(reader: Reader, table: Mapping[str, str]) -> Flows:
    given: dict[str, Flows] = {}
    for name in (n for f in FAMILIES for n in reader.snapshot.names(f, reader.territory)):
        stem = name.removesuffix(DOLLARS)
        if stem not in FLOWS and stem not in table:
            raise _unknown(reader, name, [*FLOWS, *table])
        if table.get(stem) == IGNORE:
            reader.notes.append(
                msg("{name} is left out, as the mapping asks.", name=name).as_note(
                    "ignored_item", name
                )
            )
        else:
            given.setdefault(stem, {})[name] = reader.in_reais(name)
    series = {stem: _spliced(currencies) for stem, currencies in given.items()}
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
        if routes and len(values := _spliced(routes)):
            flows[flow] = values
    return flows


def _spliced(routes: Flows) -> pd.Series:
    """One flow may come in different ways in different quarters, but never twice in one."""
    values = pd.concat(routes.values()).sort_index()
    if values.index.has_duplicates:
        when = spans(set(values.index[values.index.duplicated()]))
        raise InputError.saying(
            "The same flow is given twice for {when}, as: {series}. Keep one.",
            when=when,
            series=joined(routes, "; "),
        )
    return values


def over_published(supplied: Flows, published: Flows, notes: list[Note]) -> Flows:
    """The agency's figure, where there are both."""
    flows = {**published, **supplied}
    for flow in (flow for flow in supplied if flow in published):
        flows[flow] = supplied[flow].combine_first(published[flow])
        if len(both := supplied[flow].index.intersection(published[flow].index)):
            text = msg(
                "{flow}: your figures replace IBGE's in {when}.", flow=flow, when=spans(both)
            )
            notes.append(text.as_note("given_twice", flow, warning=True))
    if mixed := _financed(supplied) & _financed(published):
        notes.append(
            msg(
                "In {when} the financial account mixes your flows with IBGE's, which are "
                "complete: check that nothing is counted under two instruments.",
                when=spans(mixed),
            ).as_note("mixed_sources", "financial", warning=True)
        )
    return flows


def _financed(flows: Flows) -> set[pd.Period]:
    return {quarter for flow in FINANCIAL_FLOWS if flow in flows for quarter in flows[flow].index}


def _summed(flow: str, items: Flows, notes: list[Note]) -> pd.Series:
    frame = pd.DataFrame(items)
    for item in items:
        if len(lacking := frame.index[frame[item].isna()]):
            text = msg(
                "{item}, a part of {flow}, is missing in {when}.",
                item=item,
                flow=flow,
                when=spans(lacking),
            )
            if flow not in REQUIRED:
                text = joined([text, msg("It counts as zero.")], " ")
            notes.append(text.as_note("missing_item", item, warning=True))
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
