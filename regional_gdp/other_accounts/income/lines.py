"""The lines of the two accounts, and the identities that join them."""

from regional_gdp.common.messages import msg

# Each balance is the one before it (at first, GDP) plus these flows, with these signs.
BALANCES = {
    "national_income": {"gdp": 1, "compensation": 1, "property_income": 1},
    "disposable_income": {"national_income": 1, "current_transfers": 1},
    "saving": {"disposable_income": 1, "final_consumption": -1},
    "net_lending": {
        "saving": 1,
        "capital_formation": -1,
        "nonproduced_assets": 1,
        "capital_transfers": 1,
    },
}
INCOME_LINES = {
    "gdp": msg("Gross domestic product"),
    "compensation": msg("(+) Compensation of employees (net, from non-residents)"),
    "property_income": msg("(+) Property income (net, from non-residents)"),
    "national_income": msg("(=) Gross national income"),
    "current_transfers": msg("(+) Current transfers (net, from non-residents)"),
    "disposable_income": msg("(=) Gross disposable income"),
    "final_consumption": msg("(−) Final consumption"),
    "saving": msg("(=) Gross saving"),
    "capital_formation": msg("(−) Gross capital formation"),
    "nonproduced_assets": msg("(+) Net disposals of non-produced assets"),
    "capital_transfers": msg("(+) Capital transfers (net, from non-residents)"),
    "net_lending": msg("(=) Net lending (+) or borrowing (−)"),
}
SIDES = ("assets", "liabilities")
INSTRUMENTS = {
    "F1": msg("Monetary gold and SDR"),
    "F2": msg("Currency and deposits"),
    "F3": msg("Debt securities and derivatives"),
    "F4": msg("Loans"),
    "F5": msg("Shares and other equity"),
    "F6": msg("Insurance reserves"),
    "F7": msg("Other accounts receivable or payable"),
}
PARTS = {
    "F1": ("gold_sdr",),
    "F2": ("deposits",),
    "F3": ("debt_securities", "derivatives"),
    "F4": ("loans",),
    "F5": ("equity",),
    "F6": ("insurance",),
    "F7": ("trade_credit", "intercompany", "other"),
}

FINANCIAL_FLOWS = tuple(
    f"financial.{side}.{part}" for side in SIDES for parts in PARTS.values() for part in parts
)
_CAPITAL_FLOWS = ("income.nonproduced_assets", "income.capital_transfers")
REQUIRED = tuple(
    name
    for line in INCOME_LINES
    if line not in BALANCES and (name := f"income.{line}") not in _CAPITAL_FLOWS
)
# Only for the investment rate: it is already inside capital formation.
FIXED_INVESTMENT = "income.fixed_investment"
FLOWS = (*REQUIRED, *_CAPITAL_FLOWS, FIXED_INVESTMENT, *FINANCIAL_FLOWS)
