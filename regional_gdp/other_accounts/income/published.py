"""The national accounts as published: their flows, and whether their balances add up."""

from pathlib import PurePath

import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg, msg_count
from regional_gdp.common.spans import spans
from regional_gdp.data.observations import UNREADABLE
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.other_accounts.income.flows import Flows
from regional_gdp.other_accounts.income.lines import BALANCES, FIXED_INVESTMENT, FLOWS, SIDES
from regional_gdp.other_accounts.income.reading import Reader

CHECK_COLUMNS = ["quarter", "identity", "published", "computed", "gap", "rounding"]
_EXACT = 0.005  # R$ million
_SUBTOTALS = {
    "debt_securities": ("debt_securities_short", "debt_securities_long"),
    "loans": ("loans_short", "loans_long"),
    "other_accounts": ("trade_credit", "other"),
    "total": (
        *("gold_sdr", "deposits", "debt_securities", "loans"),
        *("equity", "insurance", "derivatives", "other_accounts"),
    ),
}
_IDENTITIES: list[tuple[str, dict[str, int]]] = [
    *(
        (f"income.{balance}", {f"income.{line}": sign for line, sign in terms.items()})
        for balance, terms in BALANCES.items()
    ),
    ("income.gdp", {"gdp.current": 1}),
    (
        "income.final_consumption",
        {"household_consumption.current": 1, "government_consumption.current": 1},
    ),
    ("income.capital_formation", {"fixed_investment.current": 1, "inventories.current": 1}),
    *(
        (f"financial.{side}.{total}", {f"financial.{side}.{part}": 1 for part in parts})
        for side in SIDES
        for total, parts in _SUBTOTALS.items()
    ),
    ("financial.net_lending", {"financial.assets.total": 1, "financial.liabilities.total": -1}),
    ("financial.net_lending", {"income.net_lending": 1}),
]


def published_series(reader: Reader) -> Flows:
    """Of the latest edition alone: an older one must not fill the cells that it leaves blank."""
    snapshot = reader.snapshot
    if reader.territory != BRAZIL:
        return {}
    for note in (note for held in snapshot.inputs_in_use for note in held.observations.notes):
        # A blank cell is a zero in these accounts, so one that was left out must not pass for it.
        if note.kind == UNREADABLE and note.subject.startswith(("cnt.income", "cnt.financial")):
            raise InputError(note)
    if (merged := snapshot.merged("cnt.income.gdp", BRAZIL)) is None:
        return {}
    origin = merged.origins[0]
    edition = Snapshot([i for i in snapshot.inputs if i.origin == origin], catalog=snapshot.catalog)
    edition.cutoff = snapshot.cutoff
    reader.origins.add(origin)
    file = PurePath(origin).name
    text = msg(
        "IBGE's figures are those of {file}. Its financial account is published already closed on "
        "net lending, so a discrepancy near zero says nothing of the data's quality.",
        file=file,
    )
    reader.notes.append(text.as_note("edition", "cnt"))
    names = edition.names("cnt", BRAZIL)
    return {name.removeprefix("cnt."): edition.get(name, BRAZIL) for name in names}


def published_flows(series: Flows) -> Flows:
    names = {flow: flow for flow in FLOWS} | {FIXED_INVESTMENT: "fixed_investment.current"}
    return {flow: series[name] for flow, name in names.items() if name in series}


def failed_identities(series: Flows, quarters: pd.PeriodIndex) -> pd.DataFrame:
    """`rounding` marks a gap that figures rounded to the million could leave."""
    frame, rows = pd.DataFrame(series, index=quarters), []
    for total, terms in _IDENTITIES:
        parts = frame.reindex(columns=list(terms)).mul(list(terms.values()))
        if total not in frame or parts.isna().all(axis=None):
            continue
        computed = parts.sum(axis=1)
        gaps = frame[total] - computed
        sum_text = " ".join(f"{'+' if sign > 0 else '-'} {name}" for name, sign in terms.items())
        identity = f"{total} = {sum_text.removeprefix('+ ')}"
        if total.startswith("financial"):
            identity = identity.replace(f" {total.rpartition('.')[0]}.", " ")
        else:
            identity = identity.replace(" income.", " ")
        rows += [
            (q, identity, frame.at[q, total], computed[q], gap, abs(gap) <= (len(terms) + 1) / 2)
            for q, gap in gaps[gaps.abs() > _EXACT].items()
        ]
    return pd.DataFrame(sorted(rows), columns=CHECK_COLUMNS).astype({"rounding": bool})


def check_notes(checks: pd.DataFrame) -> list[Note]:
    notes = []
    if real := set(checks.quarter[~checks.rounding]):
        text = msg(
            "IBGE's figures do not add up in {when}. Totals here are sums of the flows.",
            when=spans(real),
        )
        notes.append(text.as_note("published_gap", "cnt", warning=True))
    if len(small := checks[checks.rounding]):
        text = msg_count(
            "In {count} quarter IBGE's sums are off by no more than rounding (at most "
            "R$ {most:.1f} million); income_checks.csv lists them.",
            "In {count} quarters IBGE's sums are off by no more than rounding (at most "
            "R$ {most:.1f} million); income_checks.csv lists them.",
            small.quarter.nunique(),
            most=small.gap.abs().max(),
        )
        notes.append(text.as_note("published_rounding", "cnt"))
    return notes
