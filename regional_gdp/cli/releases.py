"""The `release`, `releases`, `reproduce` and `revisions` commands."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import regional_gdp as rg
from regional_gdp.cli import completion
from regional_gdp.cli.options import (
    AsOf,
    Data,
    Hold,
    Method,
    Offline,
    Out,
    State,
    Through,
    argument,
    option,
)
from regional_gdp.cli.run import deliver, estimated
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import in_locale, number
from regional_gdp.common.messages import joined, msg

if TYPE_CHECKING:
    from regional_gdp.review.releases.reproducing import Reproduction

_DIFFERENT, _MOST_LISTED = 1, 20

Name = Annotated[str | None, option("NAME", msg("Default: the last quarter, as 2024Q4."), "--name")]
AnyState = Annotated[str | None, argument("STATE", msg("Default: every state."), completion.states)]
StateOrPath = Annotated[
    str,
    argument(
        "STATE", msg("A state, its TOML file, or a release's zip file."), completion.states_or_files
    ),
]
Which = Annotated[
    str | None, argument("RELEASE", msg("A release's name or path. Default: the last release."))
]
Earlier = Annotated[
    str | None, argument("EARLIER", msg("A release's name or path. Default: the last but one."))
]
Rebuilt = Annotated[Path | None, option("DIR", msg("Write the rebuilt outputs here."))]


def release(
    state: State,
    name: Name = None,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    method: Method = None,
    as_of: AsOf = None,
    through: Through = None,
    hold: Hold = False,
) -> None:
    from regional_gdp.api.releases import check_name, store_releases

    with talking() as terminal:
        check_name(state, name)
        result = estimated(
            state, data, offline=offline, method=method, as_of=as_of, through=through, hold=hold
        )
        for one in store_releases(result, name, through, terminal.language):
            terminal.say("Release {name} is stored in {path}", name=one.name, path=one.path)
        deliver(terminal, result, out)


def releases(state: AnyState = None) -> None:
    from regional_gdp.api.releases import shelves_of

    with talking(answering=True) as terminal:
        heading = [msg("State"), msg("Name"), msg("Stored"), msg("Last quarter")]
        heading += [msg("Contas Regionais"), msg("Method"), msg("Held"), msg("File")]
        rows, faults = [], []
        for found, damaged in (shelf.contents() for shelf in shelves_of(state)):
            faults += damaged
            for one in found:
                about = one.manifest
                when = f"{about.created.astimezone():%Y-%m-%d %H:%M}"
                span = about.last_quarter, str(about.last_benchmark_year or "-")
                held = terminal.pick("yes") if about.held else "-"
                rows.append([about.state, one.name, when, *span, about.method, held, str(one.path)])
        if rows:
            terminal.table([heading, *rows], text_columns=len(heading))
        elif not faults:
            terminal.say("There is no release yet. Make one with `regional-gdp release STATE`.")
        for fault in faults:
            terminal.complain(fault.text)
        if faults:
            raise typer.Exit(faults[0].exit_status)


def reproduce(state: StateOrPath, name: Which = None, out: Rebuilt = None) -> None:
    from regional_gdp.api.releases import reproduce
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.foundations.csv_files import as_csv

    with talking(answering=True) as terminal:
        result = reproduce(state, name, language=terminal.language)
        terminal.warn(n for n in result.estimate.notes if n.kind == "simulated" or not result.same)
        _print_verdict(terminal, result)
        if out:
            differences = None if result.same else as_csv(result.differences)
            terminal.written(write_files(out, result.files | {"differences.csv": differences}))
        if not result.same:
            raise typer.Exit(_DIFFERENT)


def revisions(state: StateOrPath, old: Earlier = None, new: Which = None, out: Out = None) -> None:
    from regional_gdp.api.releases import revisions
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.revisions import revisions_files
    from regional_gdp.reports.revisions.view import View
    from regional_gdp.review.releases.shelf import Shelf

    with talking() as terminal:
        result = revisions(state, old, new)
        folder = out or Path("out", Shelf.named(result.new.manifest.state, simulated=False).key)
        paths = write_files(folder, revisions_files(result, terminal.language))
        terminal.warn(result.notes)
        view = View(result, terminal.language)
        table = view.by_quarter(view.measures[0])
        terminal.show(f"{view.name}: {result.old.name} -> {result.new.name}. {table.title}")
        cells = [
            [c if isinstance(c, str) else number(c or 0, terminal.language, 2) for c in r]
            for r in table.rows
        ]
        terminal.table([[column.heading for column in table.columns], *cells])
        if result.is_split:
            terminal.show("\n" + view.mean_absolute_revision())
        else:
            terminal.show("")
            terminal.say(next(note for note in result.notes if note.kind == "adopted"))
        terminal.written(paths)


def _print_verdict(terminal: Terminal, result: Reproduction) -> None:
    from regional_gdp.review.releases.reproducing import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE

    about, count = result.release.manifest, len(result.differences)
    which = f"{about.name} ({about.state})"
    if result.not_compared:
        terminal.say(
            "Made by regional-gdp {version}, which defined these columns otherwise; they are not "
            "compared: {columns}.",
            version=about.version,
            columns=joined(result.not_compared),
        )
    if result.same:
        terminal.say(
            "Release {release} is reproduced: all {count} figures agree, within {absolute:g} plus "
            "{relative:g} of their size.",
            release=which,
            count=result.compared,
            absolute=ABSOLUTE_TOLERANCE,
            relative=RELATIVE_TOLERANCE,
        )
        return
    terminal.say(
        "Release {release} is NOT reproduced: {count} figures differ. It was made by regional-gdp "
        "{version}, and this is {installed}. --out writes the whole list.",
        release=which,
        count=count,
        version=about.version,
        installed=rg.__version__,
    )
    heading = [msg("Period"), msg("Activity"), msg("Column"), msg("Released"), msg("Rebuilt")]
    rows = result.differences.tail(_MOST_LISTED).itertuples(index=False)
    cells = [
        [in_locale(cell, terminal.language, ".10g" * isinstance(cell, float)) for cell in row]
        for row in rows
    ]
    terminal.table([heading, *cells], text_columns=3)
