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

if TYPE_CHECKING:
    from regional_gdp.review.releases.reproducing import Reproduction

_DIFFERENT, _MOST_LISTED = 1, 20

Name = Annotated[
    str | None,
    option(
        "NAME",
        "Default: the last quarter, as 2024Q4.",
        "Padrão: o último trimestre, como 2024Q4.",
        "--name",
    ),
]
AnyState = Annotated[
    str | None,
    argument("STATE", "Default: every state.", "Padrão: todos os estados.", completion.states),
]
StateOrPath = Annotated[
    str,
    argument(
        "STATE",
        "A state, its TOML file, or a release's zip file.",
        "Um estado, seu arquivo TOML ou o zip de uma divulgação.",
        completion.states_or_files,
    ),
]
Which = Annotated[
    str | None,
    argument(
        "RELEASE",
        "A release's name or path. Default: the last release.",
        "Nome ou caminho de uma divulgação. Padrão: a última.",
    ),
]
Earlier = Annotated[
    str | None,
    argument(
        "EARLIER",
        "A release's name or path. Default: the last but one.",
        "Nome ou caminho de uma divulgação. Padrão: a penúltima.",
    ),
]
Rebuilt = Annotated[
    Path | None, option("DIR", "Write the rebuilt outputs here.", "Grava aqui as saídas refeitas.")
]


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
    """Run, and store the run for good with its configuration and data."""
    from regional_gdp.api.releases import check_name, store_releases

    with talking() as terminal:
        check_name(state, name)
        result = estimated(
            state, data, offline=offline, method=method, as_of=as_of, through=through, hold=hold
        )
        for one in store_releases(result, name, through, terminal.language):
            terminal.say(
                f"Release {one.name} is stored in {one.path}",
                f"Divulgação {one.name} guardada em {one.path}",
            )
        deliver(terminal, result, out)


def releases(state: AnyState = None) -> None:
    """List the stored releases."""
    from regional_gdp.api.releases import shelves_of

    with talking(answering=True) as terminal:
        heading = terminal.pick(
            "State;Name;Stored;Last quarter;Contas Regionais;Method;Held;File",
            "UF;Nome;Guardada em;Último trimestre;Contas Regionais;Método;Série mantida;Arquivo",
        ).split(";")
        rows, faults = [], []
        for found, damaged in (shelf.contents() for shelf in shelves_of(state)):
            faults += damaged
            for one in found:
                about = one.manifest
                when = f"{about.created.astimezone():%Y-%m-%d %H:%M}"
                span = about.last_quarter, str(about.last_benchmark_year)
                held = terminal.pick("yes", "sim") if about.held else "-"
                rows.append([about.state, one.name, when, *span, about.method, held, str(one.path)])
        if rows:
            terminal.table([heading, *rows], text_columns=len(heading))
        elif not faults:
            terminal.say(
                "There is no release yet. Make one with `regional-gdp release STATE`.",
                "Ainda não há divulgações. Crie uma com `regional-gdp release UF`.",
            )
        for fault in faults:
            terminal.complain(fault.text)
        if faults:
            raise typer.Exit(faults[0].exit_status)


def reproduce(state: StateOrPath, name: Which = None, out: Rebuilt = None) -> None:
    """Rebuild a release from its own data, and confirm its figures."""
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
    """Explain what changed between two releases, and why."""
    from regional_gdp.api.releases import revisions
    from regional_gdp.common.formats import number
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
        table = view.by_quarter("yoy")
        terminal.say(f"{view.name}: {result.old.name} -> {result.new.name}. {table.title}")
        cells = [
            [c if isinstance(c, str) else number(c or 0, terminal.language, 2) for c in r]
            for r in table.rows
        ]
        terminal.table([[column.heading for column in table.columns], *cells])
        terminal.say("\n" + view.mean_absolute_revision())
        terminal.written(paths)


def _print_verdict(terminal: Terminal, result: Reproduction) -> None:
    from regional_gdp.review.releases.reproducing import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE

    about, count = result.release.manifest, len(result.differences)
    which, limits = f"{about.name} ({about.state})", (ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE)
    if columns := ", ".join(result.not_compared):
        terminal.say(
            f"Made by regional-gdp {about.version}, which defined these columns otherwise; they "
            f"are not compared: {columns}.",
            f"Feita pelo regional-gdp {about.version}, que definia estas colunas de outro modo; "
            f"elas não são comparadas: {columns}.",
        )
    if result.same:
        terminal.say(
            f"Release {which} is reproduced: all {result.compared} figures agree, within "
            f"{limits[0]:g} plus {limits[1]:g} of their size.",
            f"A divulgação {which} foi reproduzida: os {result.compared} números conferem, com "
            f"tolerância de {limits[0]:g} mais {limits[1]:g} do valor.",
        )
        return
    terminal.say(
        f"Release {which} is NOT reproduced: {count} figures differ. It was made by regional-gdp "
        f"{about.version}, and this is {rg.__version__}. --out writes the whole list.",
        f"A divulgação {which} NÃO foi reproduzida: {count} números diferem. Ela foi feita pelo "
        f"regional-gdp {about.version}, e este é o {rg.__version__}. --out grava a lista completa.",
    )
    heading = terminal.pick(
        "Period;Activity;Column;Released;Rebuilt", "Período;Atividade;Coluna;Divulgado;Refeito"
    )
    rows = result.differences.tail(_MOST_LISTED).itertuples(index=False)
    cells = [[f"{c:.10g}" if isinstance(c, float) else str(c) for c in row] for row in rows]
    terminal.table([heading.split(";"), *cells], text_columns=3)
