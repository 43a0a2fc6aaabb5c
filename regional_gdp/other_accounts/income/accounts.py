"""The two accounts, from their flows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.other_accounts.income import published
from regional_gdp.other_accounts.income.coverage import flow_table
from regional_gdp.other_accounts.income.flows import over_published, supplied_flows
from regional_gdp.other_accounts.income.lines import BALANCES, INCOME_LINES, PARTS, SIDES
from regional_gdp.other_accounts.income.mapping import BUILT_IN
from regional_gdp.other_accounts.income.reading import Reader

RATES = {
    "saving_rate": "saving",
    "investment_rate": "fixed_investment",
    "capital_formation_rate": "capital_formation",
    "net_lending_rate": "net_lending",
}


@dataclass(frozen=True)
class IncomeAccounts:
    """In R$ million at current prices; rates in % of GDP. NaN is a flow that was not given."""

    territory: str
    flows: pd.DataFrame  # quarter × flow, in reais
    checks: pd.DataFrame  # the published identities that fail
    checked: bool  # whether there were published figures
    mapping: Mapping[str, str]
    notes: tuple[Note, ...]
    snapshot: Snapshot
    origins: frozenset[str]
    simulated: bool = False

    @property
    def income(self) -> pd.DataFrame:
        """Quarter × line."""
        lines = self.flows.filter(regex=r"^income\.").rename(columns=lambda name: name[7:])
        for balance, terms in BALANCES.items():
            lines[balance] = lines[list(terms)].mul(list(terms.values())).sum(axis=1)
        for side in SIDES:
            lines[side] = self.flows.filter(like=f".{side}.").sum(axis=1, min_count=1)
        lines["financial_net_lending"] = lines["assets"].sub(lines["liabilities"], fill_value=0)
        lines["discrepancy"] = lines["financial_net_lending"] - lines["net_lending"]
        rest = [*SIDES, "financial_net_lending", "discrepancy", "fixed_investment"]
        return _with_rates(lines[[*INCOME_LINES, *rest]])

    @property
    def annual(self) -> pd.DataFrame:
        """Year × line, for whole years. A line that any quarter lacks is NaN."""
        years = self.income.groupby(self.flows.index.year.rename("year"))
        totals = years.sum(min_count=4)
        for line in ("nonproduced_assets", "capital_transfers"):  # as they count in the balances
            totals[line] = years[line].sum(min_count=1)
        return _with_rates(totals[years.size() == 4])

    @property
    def financial(self) -> pd.DataFrame:
        """One row for each quarter and instrument, in the quarters that have the account."""
        quarters = self.income["financial_net_lending"].dropna().index
        instruments = {
            code: pd.DataFrame({side: self.instrument(side, code)[quarters] for side in SIDES})
            for code in PARTS
        }
        table = pd.concat(instruments, names=["instrument"]).swaplevel().sort_index()
        table["net"] = table["assets"].sub(table["liabilities"], fill_value=0)
        return table.reset_index()

    def instrument(self, side: str, code: str) -> pd.Series:
        parts = [f"financial.{side}.{part}" for part in PARTS[code]]
        return self.flows[parts].sum(axis=1, min_count=1)


def build_accounts(
    snapshot: Snapshot,
    territory: str,
    through: pd.Period | None = None,
    mapping: Mapping[str, str] = BUILT_IN,
) -> IncomeAccounts:
    reader = Reader(snapshot, territory, through, list(snapshot.notes))
    official, supplied = published.published_series(reader), supplied_flows(reader, mapping)
    flows = over_published(supplied, published.published_flows(official), reader.notes)
    table = flow_table(flows, reader)
    checks = published.failed_identities(official, table.index)
    # A blank in IBGE's own table is ordinary; one among an agency's flows may be an oversight.
    notes = [
        replace(note, warning=True) if note.kind == "missing_flow" and supplied else note
        for note in reader.notes
    ]
    told = tuple(dict.fromkeys([*notes, *published.check_notes(checks)]))
    origins = frozenset(reader.origins)
    return IncomeAccounts(
        territory, table, checks, bool(official), mapping, told, snapshot, origins
    )


def _with_rates(lines: pd.DataFrame) -> pd.DataFrame:
    return lines.assign(**{rate: 100 * lines[line] / lines["gdp"] for rate, line in RATES.items()})
