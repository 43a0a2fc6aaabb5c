"""The `check` command."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import regional_gdp as rg
from regional_gdp.cli.options import ONE_STATE, Data, Method, argument, flag
from regional_gdp.cli.ranked import print_ranked
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import in_locale, number, quarter_name
from regional_gdp.common.messages import InputError, SourceUnavailableError, msg, msg_in
from regional_gdp.data.classification import GDP

if TYPE_CHECKING:
    from regional_gdp.config import Config
    from regional_gdp.data.periods import Period
    from regional_gdp.data.service import Need
    from regional_gdp.data.source import Catalog, Source
    from regional_gdp.review.checks.report import Report, SeriesStatus

OptionalState = Annotated[str | None, argument("STATE", *ONE_STATE)]
Online = Annotated[
    bool, flag("--online", msg("Send each source one small request; STATE is optional."))
]
_LABEL_WIDTH = 48
_FIRST_ITEMS = 6
_NAMES_SHOWN = 4  # of one family of series


def check(
    state: OptionalState = None, data: Data = None, online: Online = False, method: Method = None
) -> None:
    with talking(answering=True) as terminal:
        if state is None and (data or method or not online):
            raise InputError.saying(
                "Name a state, as in `regional-gdp check ES`, or give --online alone."
            )
        can_estimate = state is None or _check_data(terminal, state, data, method)
        all_answer = not online or _check_services(terminal)
        if not (can_estimate and all_answer):
            raise typer.Exit(SourceUnavailableError.exit_status)


def _check_data(
    terminal: Terminal, state: str, data: list[Path] | None, method: str | None
) -> bool:
    report = rg.check(state, data or None, method=method)
    print_report(terminal, report)
    if report.obstacle:
        terminal.complain(report.obstacle)
    return report.obstacle is None


def _check_services(terminal: Terminal) -> bool:
    from regional_gdp.data.fetching.update import probe_services

    probes = probe_services()
    rows = [[terminal.pick("Source"), terminal.pick("Result"), "s"]]
    for probe in probes:
        failure = msg_in("source", "restricted") if probe.restricted else msg("FAILS")
        result = terminal.pick(failure) if probe.error else "ok"
        rows.append([probe.source, result, number(probe.seconds, terminal.language)])
    terminal.table(rows, text_columns=2)
    for probe in probes:
        if probe.error:
            terminal.show(f"{probe.source}: {terminal.pick(probe.error)}")
    working = sum(probe.error is None for probe in probes)
    terminal.say("{working} of {count} sources answer.", working=working, count=len(probes))
    return all(probe.error is None or probe.restricted for probe in probes)


def print_report(terminal: Terminal, report: Report) -> None:
    from regional_gdp.review.checks.priorities import DATA_GAP
    from regional_gdp.review.ranking import shortlist

    config, language = report.config, terminal.language
    if report.quarter is not None:
        terminal.show(f"{config.name}, {quarter_name(report.quarter, language)}")
    terminal.say(
        "Series needed: {count}; missing: {missing}; late: {late}. Warnings: {warnings}.",
        count=len(report.series),
        missing=len(report.missing),
        late=len(report.stale),
        warnings=len(report.warnings),
    )
    first, rest = shortlist(report.items, len(report.items) if terminal.verbose else _FIRST_ITEMS)
    print_ranked(terminal, first)
    wanted = [one for one in report.series if one.missing]
    if report.activities and not terminal.verbose:
        told = {item.activity or GDP for item in first if item.note.kind == DATA_GAP}
        wanted = [one for one in wanted if told.intersection(one.activities or [GDP])]
    _missing(terminal, wanted, config.state, report.catalog)
    if not terminal.verbose:
        terminal.say(
            "\nOthers, of less effect: {count}. --verbose lists all, with every proxy and series.",
            count=len(rest),
        )
        return
    _stale(terminal, report, config.state)
    if report.activities:
        terminal.show("")
        _activities(terminal, report, config)
        _idle(terminal, report, config)


def _activities(terminal: Terminal, report: Report, config: Config) -> None:
    language, year = terminal.language, report.benchmark_year
    headings = [msg("Activity"), msg("Volume proxy"), msg("Own data to")]
    headings += [msg("% of GDP ({year})", year=year), msg("% observed")]
    rows = [
        [
            config.label(status.activity, language),
            _short(terminal.pick(status.description)) + " *" * status.is_fallback,
            in_locale(status.last or "-", language),
            number(100 * status.weight, language),
            number(100 * status.observed, language, 0),
        ]
        for status in report.activities
    ]
    terminal.table([headings, *rows], text_columns=3)
    if any(status.is_fallback for status in report.activities):
        terminal.say("  * not the first of its list")


def _short(label: str) -> str:
    return label if len(label) <= _LABEL_WIDTH else label[: _LABEL_WIDTH - 3] + "..."


def _idle(terminal: Terminal, report: Report, config: Config) -> None:
    from regional_gdp.indicators.choices import ROLES

    if report.idle:
        terminal.say("\nProxies with no data:")
    for idle in report.idle:
        why = idle.why.in_language(terminal.language) if idle.why else ""
        lacks = _listed(idle.lacks, config.state) or why
        where = (
            f"{config.label(idle.activity, terminal.language)} ({terminal.pick(ROLES[idle.role])})"
        )
        terminal.show(f"  {where}, {terminal.pick(idle.description)}: {lacks}")


def _missing(terminal: Terminal, series: list[SeriesStatus], state: str, catalog: Catalog) -> None:
    """The source of the heaviest series comes first."""
    from regional_gdp.data.service import Need

    by_source: dict[str, list[Need]] = {}
    for need in (Need(one.series, one.territory) for one in series):
        source = catalog.source(need.series)
        by_source.setdefault(source.name if source else "", []).append(need)
    if by_source:
        terminal.say("\nMissing series, by source:")
    for needs in by_source.values():
        source = catalog.source(needs[0].series)
        publisher = source.publisher if source else terminal.pick("Your own")
        terminal.show(f"  {publisher}: {_listed(needs, state)}")
        terminal.show(f"    -> {_how_to_get(terminal, source)}")


def _how_to_get(terminal: Terminal, source: Source | None) -> str:
    ways = []
    if source and source.service:
        heavy = f" --with {source.service.called(source.name)}" if source.service.heavy else ""
        ways.append(terminal.pick("`regional-gdp fetch STATE{options}`", options=heavy))
    if source and source.where:
        ways.append(source.where.in_language(terminal.language))
    return terminal.pick("; or: ").join(ways) or terminal.pick(
        "Give a table with the columns series, territory, period and value, by --data or `import`."
    )


def _stale(terminal: Terminal, report: Report, state: str) -> None:
    by_dates: dict[tuple[Period, Period], list[Need]] = {}
    for stale in report.stale:
        by_dates.setdefault((stale.last, stale.expected), []).append(stale.need)
    if by_dates:
        terminal.say("\nStale series:")
    for (last, expected), needs in sorted(by_dates.items(), key=lambda item: [*map(str, item[0])]):
        terminal.say(
            "  up to {last}, but {expected} should be out: {series}",
            last=last,
            expected=expected,
            series=_listed(needs, state),
        )


def _listed(needs: Iterable[Need], state: str) -> str:
    """'pmc.volume, usd.rate (BR), exports.kg.* [12]'."""
    families: dict[tuple[str, str], list[str]] = {}
    for series, territory in needs:
        families.setdefault((series.rpartition(".")[0] or series, territory), []).append(series)
    return ", ".join(
        name if territory == state else f"{name} ({territory})"
        for (family, territory), names in families.items()
        for name in (names if len(names) <= _NAMES_SHOWN else [f"{family}.* [{len(names)}]"])
    )
