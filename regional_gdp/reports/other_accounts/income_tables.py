"""The income accounts as tables, laid out as in IBGE's workbook."""

import pandas as pd

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import Language, Text, msg
from regional_gdp.other_accounts.income.accounts import IncomeAccounts
from regional_gdp.other_accounts.income.lines import INCOME_LINES, INSTRUMENTS, SIDES
from regional_gdp.reports.foundations.tables import Cell, Column, Table

_UNIT = msg("R$ million, current prices")
_PERIOD = msg("Period")
_RATES = {
    "saving_rate": msg("Saving rate"),
    "investment_rate": msg("Investment rate (fixed capital)"),
    "capital_formation_rate": msg("Gross capital formation, with inventories"),
    "net_lending_rate": INCOME_LINES["net_lending"],
}
_SIDES = {
    "assets": msg("Changes in assets"),
    "liabilities": msg("Changes in liabilities"),
}
_CLOSING = {
    "financial_net_lending": msg("Net lending: financial account"),
    "net_lending": msg("Net lending: capital account"),
    "discrepancy": msg("Discrepancy (financial − capital)"),
}
_BLANKS = msg(
    "A blank flow was not given, and counts as zero in totals. See the notes under the contents."
)
_NUMBERING = msg("IBGE's workbook shows derivatives apart, as F.7, and other accounts as F.8.")
CHECK_HEADINGS = (
    msg("Quarter"),
    msg("Identity"),
    msg("Published"),
    msg("Computed"),
    msg("Gap"),
)


def income_tables(accounts: IncomeAccounts, language: Language) -> dict[str, Table]:
    """By sheet name."""
    title = msg("Quarterly economic account")
    rates = msg("Saving and investment rates")
    tables = {
        msg("Income"): _by_period(accounts, title, _UNIT, INCOME_LINES, 0, language),
        msg("Rates"): _by_period(accounts, rates, msg("% of GDP"), _RATES, 1, language),
    }
    if len(accounts.financial):
        tables[msg("Financial")] = _financial(accounts, language)
    if accounts.checked:
        tables[msg("Checks")] = _checks(accounts, language)
    return {name.in_language(language): table for name, table in tables.items()}


def _with_years(quarterly: pd.DataFrame, annual: pd.DataFrame) -> list[tuple[str, pd.Series]]:
    """Each whole year follows its fourth quarter."""
    periods = []
    for quarter, figures in quarterly.iterrows():
        periods.append((short_quarter(quarter), figures))
        if quarter.quarter == 4 and quarter.year in annual.index:
            periods.append((str(quarter.year), annual.loc[quarter.year]))
    return periods


def _by_period(
    accounts: IncomeAccounts,
    title: Text,
    unit: Text,
    lines: dict[str, Text],
    decimals: int,
    language: Language,
) -> Table:
    periods = _with_years(accounts.income[list(lines)], accounts.annual[list(lines)])
    headings = (Column(text.in_language(language), decimals) for text in lines.values())
    return Table(
        f"{title.in_language(language)}: {accounts.territory}",
        [Column(_PERIOD.in_language(language)), *headings],
        [[name, *figures] for name, figures in periods],
        unit.in_language(language),
        notes=[_BLANKS.in_language(language)] if lines is INCOME_LINES else [],
        bold={row for row, (name, _) in enumerate(periods) if name.isdigit()},
    )


def _financial(accounts: IncomeAccounts, language: Language) -> Table:
    lines = accounts.income[[*SIDES, *_CLOSING]].assign(
        **{side + code: accounts.instrument(side, code) for side in SIDES for code in INSTRUMENTS}
    )
    lines = lines.dropna(subset="financial_net_lending")
    years = lines.groupby(lines.index.year)
    periods = _with_years(lines, years.sum(min_count=1)[years.size() == 4])

    def row(name: str, line: str) -> list[Cell]:
        return [name, *(figures[line] for _, figures in periods)]

    rows: list[list[Cell]] = []
    for side, heading in _SIDES.items():
        rows.append([heading.in_language(language).upper(), *[None] * len(periods)])
        rows += [row(f"{c} {t.in_language(language)}", side + c) for c, t in INSTRUMENTS.items()]
        rows.append(row("Total", side))
    rows += [row(text.in_language(language), line) for line, text in _CLOSING.items()]
    title = msg("Quarterly financial account")
    return Table(
        f"{title.in_language(language)}: {accounts.territory}",
        [
            Column(msg("Transactions and balances").in_language(language)),
            *(Column(name[5:] or "Total", 0, group=name[:4]) for name, _ in periods),
        ],
        rows,
        _UNIT.in_language(language),
        notes=[_BLANKS.in_language(language), _NUMBERING.in_language(language)],
        bold={i for i, cells in enumerate(rows) if str(cells[0]).split()[0] not in INSTRUMENTS},
    )


def _checks(accounts: IncomeAccounts, language: Language) -> Table:
    headings = [text.in_language(language) for text in CHECK_HEADINGS]
    yes, no = msg("yes").in_language(language), msg("no").in_language(language)
    title = msg("Where IBGE's figures do not add up")
    none = msg("Every identity holds.")
    return Table(
        title.in_language(language),
        [
            *map(Column, headings[:2]),
            *(Column(heading, 2) for heading in headings[2:]),
            Column(msg("Within rounding").in_language(language)),
        ],
        [
            [short_quarter(quarter), *figures, yes if rounding else no]
            for quarter, *figures, rounding in accounts.checks.itertuples(index=False)
        ],
        _UNIT.in_language(language),
        notes=[] if len(accounts.checks) else [none.in_language(language)],
        bold={row for row, rounding in enumerate(accounts.checks.rounding) if not rounding},
    )
