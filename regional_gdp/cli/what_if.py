"""The `what-if` command."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import regional_gdp as rg
from regional_gdp.cli import completion
from regional_gdp.cli.compare import Years
from regional_gdp.cli.options import ONE_STATE, AsOf, Data, Method, Out, Through, argument, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number
from regional_gdp.common.messages import InputError, msg

if TYPE_CHECKING:
    from regional_gdp.reports.foundations.tables import Table

Alternative = Annotated[
    str | None,
    argument("B", msg("The alternative configuration. Default: A."), completion.states_or_files),
]
OtherData = Annotated[
    list[Path] | None, option("PATH", msg("All that B reads, in place of A's data; repeatable."))
]
OtherMethod = Annotated[
    Literal["published", "calibrated"] | None,
    option(None, msg("B's method, if it is not A's."), case_sensitive=False),
]


def what_if(
    a: Annotated[str, argument("A", *ONE_STATE)],
    b: Alternative = None,
    data: Data = None,
    other_data: OtherData = None,
    out: Out = None,
    method: Method = None,
    other_method: OtherMethod = None,
    as_of: AsOf = None,
    through: Through = None,
    years: Years = None,
) -> None:
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.what_if import what_if_files
    from regional_gdp.reports.what_if.view import View

    with talking() as terminal:
        if not (b or other_data or other_method):
            raise InputError.saying(
                "Say what differs: give a second configuration, --other-data or --other-method."
            )
        with progress_bars() as advance:
            found = rg.what_if(
                a,
                b,
                data or None,
                other_data or None,
                method=method,
                other_method=other_method,
                as_of=as_of,
                through=through,
                years=years,
                progress=advance,
            )
        view, config = View(found, terminal.language), found.sides[0].config
        title = view.title
        if config.simulated:
            title = terminal.pick("SIMULATED: {title}", title=title)
        terminal.warn(found.notes)
        terminal.show(f"{title}. {view.subtitle}\n{view.lead()}")
        for table in (*view.differences(), view.by_quarter(), view.by_activity()):
            _print(terminal, table)
        with progress_bars() as advance:  # the quarters are on screen while the past is replayed
            found = replace(found, progress=advance)
            files = what_if_files(found, terminal.language)
        paths = write_files(out or Path("out", config.state.lower()), files)
        view = View(found, terminal.language)
        if verdict := view.verdict():
            _print(terminal, view.scores())
            terminal.show(f"\n{verdict}")
        terminal.warn(found.error_notes)
        terminal.written(paths)


def _print(terminal: Terminal, table: Table) -> None:
    """A group's heading stands over its first column."""
    terminal.show("\n" + ". ".join(filter(None, [table.title, table.subtitle])))
    groups = [word for name, size in table.groups() for word in (name, *[""] * (size - 1))]
    rows = [
        [
            number(cell, terminal.language, column.decimals or 0)
            if isinstance(cell, int | float)
            else cell or ""
            for cell, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]
    header = [groups] * bool(groups) + [[column.heading for column in table.columns]]
    terminal.table(header + rows, sum(column.flush_left for column in table.columns))
    for note in table.notes:
        terminal.show(note)
