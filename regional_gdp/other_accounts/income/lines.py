"""The lines of the two accounts, and the identities that join them."""

from regional_gdp.common.messages import Text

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
    "gdp": Text("Gross domestic product", "Produto Interno Bruto - PIB"),
    "compensation": Text(
        "(+) Compensation of employees (net, from non-residents)",
        "(+) Salários (líquidos recebidos de não residentes)",
    ),
    "property_income": Text(
        "(+) Property income (net, from non-residents)",
        "(+) Rendas de propriedade (líquidas recebidas de não residentes)",
    ),
    "national_income": Text("(=) Gross national income", "(=) Renda nacional bruta"),
    "current_transfers": Text(
        "(+) Current transfers (net, from non-residents)",
        "(+) Outras transferências correntes (líquidas recebidas de não residentes)",
    ),
    "disposable_income": Text("(=) Gross disposable income", "(=) Renda disponível bruta"),
    "final_consumption": Text("(−) Final consumption", "(−) Despesa de consumo final"),
    "saving": Text("(=) Gross saving", "(=) Poupança bruta"),
    "capital_formation": Text("(−) Gross capital formation", "(−) Formação bruta de capital"),
    "nonproduced_assets": Text(
        "(+) Net disposals of non-produced assets",
        "(+) Cessão líquida de ativos não financeiros não produzidos",
    ),
    "capital_transfers": Text(
        "(+) Capital transfers (net, from non-residents)",
        "(+) Transferências de capital (líquidas recebidas de não residentes)",
    ),
    "net_lending": Text(
        "(=) Net lending (+) or borrowing (−)",
        "(=) Capacidade (+) ou necessidade (−) de financiamento",
    ),
}
SIDES = ("assets", "liabilities")
INSTRUMENTS = {
    "F1": Text("Monetary gold and SDR", "Ouro monetário e DES"),
    "F2": Text("Currency and deposits", "Numerário e depósitos"),
    "F3": Text("Debt securities and derivatives", "Títulos de dívida e derivativos"),
    "F4": Text("Loans", "Empréstimos"),
    "F5": Text("Shares and other equity", "Ações e outras participações"),
    "F6": Text("Insurance reserves", "Reservas técnicas de seguros"),
    "F7": Text("Other accounts receivable or payable", "Outros créditos e débitos"),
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
