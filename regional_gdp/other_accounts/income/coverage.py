"""Which quarters the flows cover, and what is missing in them."""

import pandas as pd

from regional_gdp.common.messages import InputError, Note, SourceUnavailableError, Text, joined, msg
from regional_gdp.common.spans import Spans, spans
from regional_gdp.data.territories import BRAZIL
from regional_gdp.other_accounts.income.flows import Flows
from regional_gdp.other_accounts.income.lines import (
    FINANCIAL_FLOWS,
    FIXED_INVESTMENT,
    FLOWS,
    REQUIRED,
)
from regional_gdp.other_accounts.income.reading import Reader

_POSITIVE = ("income.gdp", "income.final_consumption")
_PLAUSIBLE_CONSUMPTION = (0.2, 3.0)  # as a share of GDP


def flow_table(flows: Flows, reader: Reader) -> pd.DataFrame:
    """Quarter × flow, over the quarters that every required flow reaches."""
    if absent := [flow for flow in REQUIRED if flow not in flows]:
        raise _absent(absent, reader)
    starts = {flow: flows[flow].index[0] for flow in REQUIRED}
    first = max(starts.values())
    ends = {flow: flows[flow].index[-1] for flow in REQUIRED}
    last = min(ends.values()) if reader.through is None else reader.through
    quarters = pd.period_range(min(first, last), last, name="quarter")
    table = pd.DataFrame(flows, index=quarters).reindex(columns=list(FLOWS))
    if holes := [
        msg("{flow} ({when})", flow=flow, when=when)
        for flow in REQUIRED
        if (when := spans(quarters[table[flow].isna()]))
    ]:
        message = msg(
            "Required flows are missing: {holes}. Give every month or quarter, with 0 where there "
            "was none, or change --through.",
            holes=joined(holes, "; "),
        )
        raise InputError(_with_warnings(message, reader))
    if last < max(ends.values()) and reader.through is None:
        short = ", ".join(flow for flow, end in ends.items() if end == last)
        text = msg(
            "The accounts end in {last}, the last quarter of {short}.", last=last, short=short
        )
        reader.notes.append(text.as_note("short_series", short, warning=True))
    if first > min(starts.values()):
        short = ", ".join(flow for flow, start in starts.items() if start == first)
        text = msg(
            "The accounts start in {first}, the first quarter of {short}.", first=first, short=short
        )
        reader.notes.append(text.as_note("short_series", short, warning=True))
    _check_sizes(table, reader.notes)
    reader.notes += _blank_notes(table)
    return table


def _check_sizes(table: pd.DataFrame, notes: list[Note]) -> None:
    for flow in _POSITIVE:
        if len(wrong := table.index[table[flow] <= 0]):
            raise InputError.saying(
                "{flow} is not positive in {when}. Give it as a positive amount.",
                flow=flow,
                when=spans(wrong),
            )
    shares = table.div(table["income.gdp"], axis=0).drop(columns="income.gdp")
    odd = shares.abs() > 1
    odd["income.final_consumption"] = ~shares["income.final_consumption"].between(
        *_PLAUSIBLE_CONSUMPTION
    )
    odd["income.capital_formation"] |= shares["income.capital_formation"] < 0
    for flow in odd.columns[odd.any()]:
        when = spans(table.index[odd[flow]])
        text = msg(
            "{flow} is implausible beside GDP in {when}. Check its sign and unit (millions).",
            flow=flow,
            when=when,
        )
        notes.append(text.as_note("implausible", flow, warning=True))


def _blank_notes(table: pd.DataFrame) -> list[Note]:
    notes, financed = [], table[list(FINANCIAL_FLOWS)].notna().any(axis=1)
    if not financed.all():
        when = spans(table.index[~financed])
        text = msg(
            "No financial flows in {when}: no financial account or discrepancy there.", when=when
        )
        notes.append(text.as_note("no_financial_account", "financial"))
    blanks: dict[Spans, list[str]] = {}
    for flow in FLOWS:
        blank = table[flow].isna() & (financed if flow in FINANCIAL_FLOWS else True)
        if blank.any() and flow != FIXED_INVESTMENT:
            blanks.setdefault(spans(table.index[blank]), []).append(flow)
    for when, flows in blanks.items():
        names = ", ".join(flows)
        text = msg(
            "No figure in {when}, so left blank and counted as zero in totals: {names}.",
            when=when,
            names=names,
        )
        notes.append(text.as_note("missing_flow", names))
    return notes


def _absent(flows: list[str], reader: Reader) -> SourceUnavailableError:
    names, territory = ", ".join(flows), reader.territory
    fix = msg("No state has a balance of payments: give them in a plain series file with --data.")
    if territory == BRAZIL:
        fix = msg(
            "Give IBGE's Tab_Compl_CNT.zip or a plain series file with --data, and check --as-of."
        )
    message = msg(
        "{territory} lacks the required flows {names}. {fix}",
        territory=territory,
        names=names,
        fix=fix,
    )
    return SourceUnavailableError(_with_warnings(message, reader))


def _with_warnings(message: Text, reader: Reader) -> Text:
    """An incomplete quarter or a skipped file is likely the cause."""
    warnings = dict.fromkeys(note for note in reader.notes if note.warning)
    return joined([message, *warnings], "\n- ")
