"""Which flow of the accounts each balance-of-payments item belongs to."""

from collections.abc import Mapping

from regional_gdp.common.messages import InputError
from regional_gdp.other_accounts.income.lines import FLOWS, SIDES

IGNORE = "ignore"
_ON_BOTH_SIDES = {
    "direct.equity": "equity",
    "direct.reinvested_earnings": "equity",
    "direct.intercompany": "intercompany",
    "portfolio.equity": "equity",
    "portfolio.fund_shares": "equity",
    "portfolio.debt_securities": "debt_securities",
    "derivatives": "derivatives",
    "other.equity": "equity",
    "other.deposits": "deposits",
    "other.loans": "loans",
    "other.insurance": "insurance",
    "other.trade_credit": "trade_credit",
    "other.accounts": "other",
}
BUILT_IN = {
    "bop.compensation": "income.compensation",
    "bop.investment_income": "income.property_income",
    "bop.secondary_income": "income.current_transfers",
    "bop.nonproduced_assets": "income.nonproduced_assets",
    "bop.capital_transfers": "income.capital_transfers",
    **{
        f"bop.{side}.{item}": f"financial.{side}.{part}"
        for side in SIDES
        for item, part in _ON_BOTH_SIDES.items()
    },
    "bop.liabilities.other.sdr": "financial.liabilities.gold_sdr",
    "bop.assets.reserves.gold": "financial.assets.gold_sdr",
    "bop.assets.reserves.sdr": "financial.assets.gold_sdr",
    "bop.assets.reserves.imf_position": "financial.assets.deposits",
    "bop.assets.reserves.deposits": "financial.assets.deposits",
    "bop.assets.reserves.securities": "financial.assets.debt_securities",
    "bop.assets.reserves.other": "financial.assets.other",
}


def item_table(changes: Mapping[str, str], origin: str = "mapping") -> dict[str, str]:
    """The built-in table with the user's changes. A minus before a flow reverses the sign."""
    for item, flow in changes.items():
        known = flow == IGNORE or flow.removeprefix("-") in FLOWS
        if not known or not item.startswith("bop.") or item.endswith(".usd"):
            raise InputError.saying(
                "{origin}: '{item}' cannot go to '{flow}'. Give an item that starts with 'bop.', "
                "without '.usd', and a flow such as financial.assets.loans, or '{ignore}'.",
                origin=origin,
                item=item,
                flow=flow,
                ignore=IGNORE,
            )
    return {**BUILT_IN, **changes}
