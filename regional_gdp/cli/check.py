"""The `check` command."""

from pathlib import Path
from typing import Annotated

import typer

from regional_gdp.cli.options import ONE_STATE, Data, argument, flag
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.messages import InputError, SourceUnavailableError

OptionalState = Annotated[str | None, argument("STATE", *ONE_STATE)]
Online = Annotated[
    bool,
    flag(
        "--online",
        "Send each source one small request; STATE is optional.",
        "Faz uma pequena consulta a cada fonte; STATE é opcional.",
    ),
]


def check(state: OptionalState = None, data: Data = None, online: Online = False) -> None:
    """Show what is wrong, missing or stale in a state's data. Nothing is fetched."""
    with talking(answering=True) as terminal:
        if state is None and (data or not online):
            raise InputError.saying(
                "Name a state, as in `regional-gdp check ES`, or give --online alone."
            )
        can_estimate = state is None or _check_data(terminal, state, data or [])
        all_answer = not online or _check_services(terminal)
        if not (can_estimate and all_answer):
            raise typer.Exit(SourceUnavailableError.exit_status)


def _check_data(terminal: Terminal, state: str, data: list[Path]) -> bool:
    from regional_gdp.cli.findings import print_report
    from regional_gdp.config.methods import configs_for, is_all
    from regional_gdp.data.inputs import load_data
    from regional_gdp.data.snapshot import Snapshot
    from regional_gdp.review.checks.state import check_state

    if is_all(state):
        raise InputError.saying("Check one state at a time.")
    (config,) = configs_for(state)
    try:
        snapshot = load_data([], data or None, offline=True)
    except SourceUnavailableError as error:
        terminal.complain(error.text)
        snapshot = Snapshot([])
    report = check_state(config, snapshot)
    print_report(terminal, report, config, snapshot.catalog)
    if report.obstacle:
        terminal.complain(report.obstacle)
    return report.obstacle is None


def _check_services(terminal: Terminal) -> bool:
    from regional_gdp.common.formats import number
    from regional_gdp.data.fetching.update import probe_services

    probes = probe_services()
    rows = [[terminal.pick("Source", "Fonte"), terminal.pick("Result", "Resultado"), "s"]]
    for probe in probes:
        failure = ("restricted", "restrita") if probe.restricted else ("FAILS", "FALHA")
        result = terminal.pick(*failure) if probe.error else "ok"
        rows.append([probe.source, result, number(probe.seconds, terminal.language)])
    terminal.table(rows, text_columns=2)
    for probe in probes:
        if probe.error:
            terminal.say(f"{probe.source}: {probe.error.in_language(terminal.language)}")
    working = sum(probe.error is None for probe in probes)
    terminal.say(
        f"{working} of {len(probes)} sources answer.",
        f"{working} de {len(probes)} fontes respondem.",
    )
    return all(probe.error is None or probe.restricted for probe in probes)
