"""The `run` and `demo` commands."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

import regional_gdp as rg
from regional_gdp.cli.options import AsOf, Data, Hold, Method, Offline, Out, State, Through
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.messages import msg

if TYPE_CHECKING:
    from regional_gdp.gdp.estimate import Estimate
    from regional_gdp.gdp.states import Estimates


def run(
    state: State,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
    method: Method = None,
    as_of: AsOf = None,
    through: Through = None,
    hold: Hold = False,
) -> None:
    """Estimate a state's quarterly GDP."""
    with talking() as terminal:
        result = estimated(
            state, data, offline=offline, method=method, as_of=as_of, through=through, hold=hold
        )
        deliver(terminal, result, out)


def estimated(state: str, data: list[Path] | None, **options: Any) -> Estimate | Estimates:
    with progress_bars() as advance:
        return rg.estimate(state, data or None, progress=advance, **options)


def deliver(terminal: Terminal, result: Estimate | Estimates, out: Path | None) -> None:
    from regional_gdp.gdp.states import Estimates

    if isinstance(result, Estimates):
        _deliver_all(terminal, result, out or Path("out", "all"))
    else:
        _deliver(terminal, result, out or Path("out", result.config.state.lower()), {})


def demo(out: Out = None) -> None:
    """Run the whole job offline, on a simulated state."""
    from regional_gdp.reports.comparison import comparison_files

    with talking() as terminal:
        estimate = rg.demo()
        comparison = comparison_files(
            rg.compare(estimate.config, estimate.snapshot), terminal.language
        )
        _deliver(terminal, estimate, out or Path("out", "demo"), comparison)


def _deliver(terminal: Terminal, estimate: Estimate, folder: Path, more: dict[str, bytes]) -> None:
    from regional_gdp.cli.headline import print_headline
    from regional_gdp.gdp.replay.intervals import past_errors
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.outputs import run_files

    with progress_bars() as advance:
        past_errors(estimate.config, estimate.snapshot, advance)  # the files need them next
    paths = write_files(folder, run_files(estimate, terminal.language) | more)
    terminal.warn(estimate.notes)
    print_headline(terminal, estimate)
    terminal.written(paths)


def _deliver_all(terminal: Terminal, estimates: Estimates, folder: Path) -> None:
    from regional_gdp.cli.headline import print_states
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.outputs import states_files

    paths = write_files(folder, states_files(estimates, terminal.language))
    states_by_note: dict[rg.Note, list[str]] = {}
    for state, estimate in estimates.items():
        for note in estimate.notes:
            states_by_note.setdefault(note, []).append(state)
    for note, states in states_by_note.items():
        where = "" if len(states) == len(estimates) else f"[{', '.join(states)}] "
        terminal.warn([replace(note, en=where + note.en, pt=where + note.pt)])
    print_states(terminal, estimates)
    terminal.written([*(path for path in paths if path.parent == folder), folder / "<uf>"])
    for state, error in estimates.failures.items():
        terminal.complain(
            msg("{state} was not estimated. {reason}", state=state, reason=error.text)
        )
    if estimates.failures:
        raise typer.Exit(max(error.exit_status for error in estimates.failures.values()))
