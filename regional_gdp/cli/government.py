"""The `government` command."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from regional_gdp.cli import completion
from regional_gdp.cli.options import AsOf, Data, Example, Offline, Out, argument, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number
from regional_gdp.common.messages import InputError, msg

if TYPE_CHECKING:
    from regional_gdp.other_accounts.government.result import GovernmentConsumption

Territory = Annotated[
    str | None, argument("TERRITORY", msg("A state (ES, pa, 32), or BR."), completion.territories)
]
SettingsFile = Annotated[
    Path | None, option("FILE", msg("A TOML file: the municipalities and the composition."))
]
Through = Annotated[
    str | None, option("QUARTER", msg("The last quarter, as 2024Q4. Default: the last reported."))
]
_QUARTERS_SHOWN = 8


def government(
    territory: Territory = None,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    settings: SettingsFile = None,
    as_of: AsOf = None,
    through: Through = None,
    example: Example = False,
) -> None:
    from regional_gdp.api.government import government_consumption, government_example
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.other_accounts.government import government_files

    with talking() as terminal:
        if example and not (territory or data):
            result = government_example(settings=settings, as_of=as_of, through=through)
        elif territory and not example:
            with progress_bars() as advance:
                result = government_consumption(
                    territory,
                    data or None,
                    settings=settings,
                    as_of=as_of,
                    through=through,
                    offline=offline,
                    progress=advance,
                )
        else:
            raise InputError.saying(
                "Give a territory (ES, BR), or else --example with no territory and no --data."
            )
        folder = out or Path("out", "government", result.territory.lower())
        paths = write_files(folder, government_files(result, terminal.language))
        terminal.warn(result.notes)
        _print_headline(terminal, result)
        terminal.written(paths)


def _print_headline(terminal: Terminal, result: GovernmentConsumption) -> None:
    from regional_gdp.reports.other_accounts.government_tables import STATUS, summary, title

    language = terminal.language
    terminal.show(f"\n{title(result, language)}\n{summary(result, language)}\n")
    header = [msg("Quarter"), msg("Status"), msg("R$ million"), msg("Year on year, %")]
    rows = [
        [
            row.quarter,
            STATUS[row.status],
            number(row.current_prices, language),
            number(row.year_on_year, language),
        ]
        for row in result.quarterly.tail(_QUARTERS_SHOWN).itertuples()
    ]
    terminal.table([header, *rows], text_columns=2)
