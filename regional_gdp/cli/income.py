"""The `income` command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from regional_gdp.cli import completion
from regional_gdp.cli.options import AsOf, Data, Example, Offline, Out, argument, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number, short_quarter
from regional_gdp.common.messages import InputError, msg

if TYPE_CHECKING:
    from regional_gdp.other_accounts.income.accounts import IncomeAccounts

Territory = Annotated[
    str | None, argument("TERRITORY", msg("BR (the default), or a state."), completion.territories)
]
Through = Annotated[
    str | None, option("QUARTER", msg("As 2024Q4. Default: the last with every required flow."))
]
ItemMapping = Annotated[
    Path | None, option("FILE", msg("Where balance-of-payments items go: columns item, flow."))
]
Gdp = Annotated[Path | None, option("FILE", msg("Take GDP from the quarterly.csv of a run."))]


def income(
    territory: Territory = None,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    as_of: AsOf = None,
    through: Through = None,
    mapping: ItemMapping = None,
    gdp: Gdp = None,
    example: Example = False,
) -> None:
    from regional_gdp.api.income import income_accounts, income_example
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.other_accounts.income import income_files

    with talking() as terminal:
        if example and any((territory, data, as_of, through, mapping, gdp)):
            raise InputError.saying("--example has its own data: it takes only --out and --lang.")
        if example:
            accounts = income_example()
        else:
            with progress_bars() as advance:
                accounts = income_accounts(
                    territory or "BR",
                    data or None,
                    as_of=as_of,
                    through=through,
                    mapping=mapping,
                    gdp=gdp,
                    offline=offline,
                    progress=advance,
                )
        folder = out or Path("out", "example" if example else accounts.territory.lower())
        paths = write_files(folder, income_files(accounts, terminal.language))
        terminal.warn(accounts.notes)
        _print_latest(terminal, accounts)
        _print_checks(terminal, accounts)
        terminal.written(paths)


def _print_latest(terminal: Terminal, accounts: "IncomeAccounts") -> None:
    mark = f"{terminal.pick('SIMULATED DATA')}: " if accounts.simulated else ""
    terminal.show(f"\n{mark}{accounts.territory}, {terminal.pick('R$ million')}")
    latest = accounts.income.tail(4)
    rows = [["", *map(short_quarter, latest.index)]]
    for line, name in (
        ("gdp", msg("GDP")),
        ("national_income", msg("National income")),
        ("disposable_income", msg("Disposable income")),
        ("saving", msg("Saving")),
        ("net_lending", msg("Net lending")),
        ("discrepancy", msg("Discrepancy")),
        ("saving_rate", msg("Saving, % of GDP")),
        ("investment_rate", msg("Fixed investment, % of GDP")),
    ):
        figures = (number(v, terminal.language, int(line.endswith("rate"))) for v in latest[line])
        rows.append([terminal.pick(name), *figures])
    terminal.table(rows)


def _print_checks(terminal: Terminal, accounts: "IncomeAccounts") -> None:
    from regional_gdp.reports.other_accounts.income_tables import CHECK_HEADINGS

    if not accounts.checked:
        return
    language, failed = terminal.language, accounts.checks[~accounts.checks.rounding]
    if len(failed):
        terminal.say("\nIBGE's figures do not add up in:")
        rows = [
            [short_quarter(quarter), identity, *(number(v, language) for v in figures)]
            for quarter, identity, *figures, _ in failed.itertuples(index=False)
        ]
        terminal.table([CHECK_HEADINGS, *rows], 2)
    else:
        terminal.say("\nIBGE's balances are reproduced.")
    for note in accounts.notes:
        if note.kind == "published_rounding":
            terminal.say(note)
