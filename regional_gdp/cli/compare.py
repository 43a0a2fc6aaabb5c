"""The `compare` command."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import regional_gdp as rg
from regional_gdp.cli.options import Data, Method, Offline, Out, State, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number
from regional_gdp.common.messages import msg
from regional_gdp.data.classification import GDP, SECTORS

if TYPE_CHECKING:
    from regional_gdp.reports.comparison.view import View
    from regional_gdp.reports.foundations.tables import Table
    from regional_gdp.review.comparison.result import Comparison

Years = Annotated[
    str | None, option("2013-2022", msg("Default: the last ten years of Contas Regionais."))
]


def compare(
    state: State,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    method: Method = None,
    years: Years = None,
) -> None:
    from regional_gdp.reports.comparison import comparison_files
    from regional_gdp.reports.folder import write_files

    with talking() as terminal:
        with progress_bars() as advance:
            comparison = rg.compare(
                state, data or None, method=method, years=years, offline=offline, progress=advance
            )
            files = comparison_files(comparison, terminal.language)  # replays the quarters
        states = list(comparison.configs)
        folder = out or Path("out", states[0].lower() if len(states) == 1 else "all")
        paths = write_files(folder, files)
        terminal.warn(comparison.notes)
        print_scores(terminal, comparison)
        terminal.written(paths)


def print_scores(terminal: Terminal, comparison: Comparison) -> None:
    from regional_gdp.reports.comparison import quarters, tables
    from regional_gdp.reports.comparison.view import overview

    view = overview(comparison, terminal.language)
    title = f"{view.name}, {view.period} ({view.methods})"
    if view.simulated:
        title = terminal.pick("SIMULATED: {title}", title=title)
    terminal.say("{title}: errors in the year's volume growth, in points", title=title)
    terminal.table(_scores(view))
    if view.alternatives:
        terminal.say("\nGDP's mean absolute error, on the same years:")
        terminal.table(_as_text(tables.alternatives(view), view))
    if view.coverage:
        terminal.say(
            "\nThe 80% interval held the official growth in {share:.0%} of {count} cases.",
            share=view.coverage.inside,
            count=view.coverage.years,
        )
    terminal.show("\n".join(["", quarters.meaning(view), *quarters.findings(view)]))
    terminal.warn(comparison.notes)


def _scores(view: View) -> list[list[str]]:
    say, language = view.say, view.language
    if view.pooled:
        scores = [(one.name, one.score) for one in (*view.states, view)]
    else:
        names = [name for name in (*SECTORS, GDP) if (name, "volume") in view.scores]
        scores = [(view.label(name), view.scores[name, "volume"]) for name in names]
    header = ["", say("Mean absolute"), say("Bias")]
    header += [say("Worst (year)"), say("Sign right")]
    return [header] + [
        [
            name,
            number(score.mean_absolute_error, language, 2),
            number(score.bias, language, 2),
            f"{number(score.worst_error, language)} ({score.worst_year:.0f})",
            f"{score.sign_right:.0%}",
        ]
        for name, score in scores
    ]


def _as_text(table: Table, view: View) -> list[list[str]]:
    return [[column.heading for column in table.columns]] + [
        [
            number(cell, view.language, column.decimals or 0)
            if isinstance(cell, int | float)
            else cell or ""
            for cell, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]
