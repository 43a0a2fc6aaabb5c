"""Siconfi: the fiscal reports that governments file with the Tesouro Nacional."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.service import Service
from regional_gdp.data.source import SeriesSpec, Source

from . import api
from .entries import Entry, entries_in
from .series import is_used, observations_from


def read(document: Document) -> Observations | None:
    out = Collector(document.name)
    entries = entries_in(document, out)
    if entries is None:
        return None
    entries = [entry for entry in entries if is_used(entry)]
    by_government: dict[str, list[Entry]] = {}
    for entry in () if document.url else entries:  # a fetch brings whole years
        by_government.setdefault(str(entry.entity), []).append(entry)
    return replace(observations_from(document.name, entries, out), pieces=by_government)


def join(name: str, rows: Sequence[Sequence[Any]]) -> Observations:
    """Bimesters are differences between reports, and some items are sums across pages."""
    return observations_from(name, [Entry(*row) for row in rows], Collector(name))


SOURCE = Source(
    "siconfi",
    "Tesouro Nacional, Siconfi",
    series=(
        SeriesSpec("icms.siconfi", "flow", 60, "R$", "ICMS revenue, in the bimonthly RREO"),
        SeriesSpec("spending.personnel", "flow", 30, "R$", "Personnel spending, with pensioners"),
        SeriesSpec("spending.other_current", "flow", 30, "R$", "Other current spending"),
        SeriesSpec("spending.active_staff", "flow", 120, "R$", "Executive's payroll, in the RGF"),
        SeriesSpec("spending.municipal", "flow", 30, "R$", "Spending of the state's capital"),
        SeriesSpec("spending.municipal.active_staff", "flow", 120, "R$", "The capital's payroll"),
        SeriesSpec("spending.municipality", "flow", 30, "R$", "Another municipality's, by code"),
        SeriesSpec("spending.personnel_intra", "flow", 30, "R$", "Intra-budget personnel spending"),
        SeriesSpec("spending.pension_deficit", "flow", 30, "R$", "Civil servants' pension deficit"),
        SeriesSpec("spending.arrears", "flow", 30, "R$", "Restos a pagar paid"),
        SeriesSpec("annual_spending", "flow", 151, "R$", "Spending by component, in the DCA"),
    ),
    read=read,
    join=join,
    service=Service(
        {"api": "https://apidatalake.tesouro.gov.br/ords/siconfi/tt"},
        api.plan,
        api.probe,
        pause=1.1,  # the limit is one request a second
    ),
    where=msg(
        "Save RREO (annexes 1, 3, 4 and 6), RGF (annex 1) and DCA (I-D and I-F) rows, as JSON or "
        "as a table, from https://apidatalake.tesouro.gov.br/docs/siconfi/"
    ),
)
