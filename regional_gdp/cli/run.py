"""The `run` and `demo` commands."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

import regional_gdp as rg
from regional_gdp.cli.options import AsOf, Data, Hold, Method, Offline, Out, State, Through
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.ranked import print_ranked, warn_in_order
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number, quarter_name
from regional_gdp.common.messages import Text, joined, msg
from regional_gdp.data.classification import GDP, TOTALS

if TYPE_CHECKING:
    from regional_gdp.gdp.estimate import Estimate
    from regional_gdp.gdp.states import Estimates
    from regional_gdp.review.ranking import Item

_FIRST_FINDINGS = 3
_RATES = {
    "yoy": msg("Year on year"),
    "qoq_sa": msg("On quarter, s.a."),
    "year_to_date": msg("Year to date"),
    "four_quarters": msg("4 quarters"),
}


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
    from regional_gdp.cli.head_start import head_start

    options = {"method": method, "as_of": as_of, "through": through, "hold": hold}
    with talking() as terminal, head_start(state):
        result = estimated(state, data, offline=offline, replays=True, **options)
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
    from regional_gdp.reports.comparison import comparison_files

    with talking() as terminal:
        estimate = rg.demo()
        comparison = comparison_files(
            rg.compare(estimate.config, estimate.snapshot), terminal.language
        )
        _deliver(terminal, estimate, out or Path("out", "demo"), comparison)


def _deliver(terminal: Terminal, estimate: Estimate, folder: Path, more: dict[str, bytes]) -> None:
    from regional_gdp.gdp.replay.intervals import past_replays
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.outputs import run_files

    with progress_bars() as advance:
        past_replays(estimate.config, estimate.snapshot, advance)  # the files need them next
    paths = write_files(folder, run_files(estimate, terminal.language) | more)
    checklist = rg.checklist(estimate)
    warn_in_order(terminal, checklist.notes)
    _print_headline(terminal, estimate)
    print_ranked(terminal, checklist.findings[:_FIRST_FINDINGS])
    terminal.written(paths)


def _deliver_all(terminal: Terminal, estimates: Estimates, folder: Path) -> None:
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.outputs import states_files

    paths = write_files(folder, states_files(estimates, terminal.language))
    warn_in_order(terminal, _notes_of_all(estimates))
    _print_states(terminal, estimates)
    terminal.written([*(path for path in paths if path.parent == folder), folder / "<uf>"])
    for state, error in estimates.failures.items():
        terminal.complain(
            msg("{state} was not estimated. {reason}", state=state, reason=error.text)
        )
    if estimates.failures:
        raise typer.Exit(max(error.exit_status for error in estimates.failures.values()))


def _notes_of_all(estimates: Estimates) -> tuple[Item, ...]:
    """Each note once, with the states that have it, by its largest effect on any one's GDP."""
    from regional_gdp.review.ranking import Stakes, in_order

    by_note: dict[rg.Note, dict[str, Item]] = {}
    for state, estimate in estimates.items():
        for item in map(Stakes(estimate).item, estimate.all_notes):
            by_note.setdefault(item.note, {})[state] = item
    items = []
    for note, states in by_note.items():
        where = "" if len(states) == len(estimates) else f"[{', '.join(states)}] "
        told = joined([where, note], "").as_note(note.kind, note.subject, note.warning)
        items.append(replace(in_order(states.values())[0], note=told))
    return in_order(items)


def _print_headline(terminal: Terminal, estimate: Estimate) -> None:
    from regional_gdp.gdp.labels import STATUSES

    language, config = terminal.language, estimate.config
    last = estimate.quarters[-1]
    rows = estimate.quarterly[estimate.quarterly.quarter == str(last)].set_index("activity")
    gdp = rows.loc[GDP]
    terminal.say(
        "{state}, {when} ({status}): volume, %",
        state=config.name,
        when=quarter_name(last, language),
        status=STATUSES[gdp.status],
    )
    lines = [
        [config.label(row, language), *(number(rows.at[row, r], language) for r in _RATES)]
        for row in TOTALS
    ]
    terminal.table([["", *_RATES.values()], *lines])
    terminal.say(
        "\nGDP at current prices: R$ {value} million. Contas Regionais end in "
        "{year}.\n{share:.0%} of the quarter rests on the state's own data; review.html has "
        "{count} notes.",
        value=number(gdp.current_prices, language),
        year=estimate.economy.benchmark_years[-1],
        share=gdp.observed_share,
        count=len(estimate.all_notes),
    )
    _print_cross_check(terminal, estimate)
    if not math.isnan(gdp.yoy_lower):
        terminal.say(
            "GDP year on year: {growth}% (80% interval once benchmarked: {lower} to {upper}).",
            growth=number(gdp.yoy, language),
            lower=number(gdp.yoy_lower, language),
            upper=number(gdp.yoy_upper, language),
        )
    for row in estimate.annual.dropna(subset="lower").itertuples():
        growth, lower, upper = (number(x, language) for x in (row.growth, row.lower, row.upper))
        terminal.say(
            "Growth in {year}: {growth}% (80% interval: {lower} to {upper}).",
            year=row.year,
            growth=growth,
            lower=lower,
            upper=upper,
        )


def _print_cross_check(terminal: Terminal, estimate: Estimate) -> None:
    from regional_gdp.gdp.labels import METHODS

    if not estimate.nominal_doubt or not (other := estimate.cross_check):
        return
    quarter = other.gdp.index[-1]
    theirs, ours = other.gdp.loc[quarter], estimate.wide("current_prices").at[quarter, GDP]
    terminal.say(
        "As a cross-check, the other method ({method}) gives {quarter} a GDP of R$ {value} million "
        "({gap:+.1%} from this one), and {growth}% year on year.",
        method=METHODS[other.method],
        quarter=quarter,
        value=number(theirs.current_prices, terminal.language),
        gap=theirs.current_prices / ours - 1,
        growth=number(theirs.yoy, terminal.language),
    )


def _print_states(terminal: Terminal, estimates: Estimates) -> None:
    language = terminal.language
    rows: list[list[Text | str]] = [[msg("State"), msg("Method"), msg("Quarter"), *_RATES.values()]]
    for state, estimate in estimates.items():
        gdp = estimate.quarterly.iloc[-1]
        rates = (number(gdp[rate], language) for rate in _RATES)
        rows.append([state, estimate.config.method, gdp.quarter, *rates])
    terminal.say("GDP volume, %")
    terminal.table(rows, text_columns=3)
