"""The `compare` command."""

from pathlib import Path
from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli.options import Data, Method, Offline, Out, State, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import talking

Years = Annotated[
    str | None,
    option(
        "2013-2022",
        "Default: the last ten years of Contas Regionais.",
        "Padrão: os últimos dez anos das Contas Regionais.",
    ),
]


def compare(
    state: State,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    method: Method = None,
    years: Years = None,
) -> None:
    """Replay past years, and score them against Contas Regionais."""
    from regional_gdp.cli.scores import print_scores
    from regional_gdp.reports.comparison import comparison_files
    from regional_gdp.reports.folder import write_files

    with talking() as terminal:
        with progress_bars() as advance:
            comparison = rg.compare(
                state, data or None, method=method, years=years, offline=offline, progress=advance
            )
        states = list(comparison.configs)
        folder = out or Path("out", states[0].lower() if len(states) == 1 else "all")
        paths = write_files(folder, comparison_files(comparison, terminal.language))
        terminal.warn(comparison.notes)
        print_scores(terminal, comparison)
        terminal.written(paths)
