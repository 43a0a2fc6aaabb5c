"""The report of `check`, on the terminal."""

from collections.abc import Iterable

from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.formats import number, quarter_name
from regional_gdp.config import Config
from regional_gdp.data.service import Need
from regional_gdp.data.source import Catalog, Source
from regional_gdp.review.checks.report import Report

_LABEL_WIDTH = 38
_NAMES_SHOWN = 4  # of one family of series


def print_report(terminal: Terminal, report: Report, config: Config, catalog: Catalog) -> None:
    if report.activities:
        _activities(terminal, report, config)
        _idle(terminal, report, config)
    _missing(terminal, report, config.state, catalog)
    _stale(terminal, report, config.state)
    count = len(report.warnings)
    terminal.say(f"\nWarnings: {count}", f"\nAvisos: {count}")
    for note in report.warnings:
        terminal.say(f"  - {note.in_language(terminal.language)}")


def _activities(terminal: Terminal, report: Report, config: Config) -> None:
    language, year = terminal.language, report.benchmark_year
    terminal.say(f"{config.name}, {quarter_name(report.quarter, language)}")
    headings = terminal.pick(
        f"Activity|Volume proxy|Own data to|% of GDP ({year})|% observed",
        f"Atividade|Proxy de volume|Dado próprio até|% do PIB ({year})|% observado",
    )
    rows = [
        [
            config.label(status.activity, language),
            _short(status.proxy) + " *" * status.is_fallback,
            str(status.last or "-"),
            number(100 * status.weight, language),
            number(100 * status.observed, language, 0),
        ]
        for status in report.activities
    ]
    terminal.table([headings.split("|"), *rows], text_columns=3)
    if any(status.is_fallback for status in report.activities):
        terminal.say("  * not the first of its list", "  * não é a primeira da lista")


def _short(label: str) -> str:
    return label if len(label) <= _LABEL_WIDTH else label[: _LABEL_WIDTH - 3] + "..."


def _idle(terminal: Terminal, report: Report, config: Config) -> None:
    if report.idle:
        terminal.say("\nProxies with no data:", "\nProxies sem dados:")
    for idle in report.idle:
        why = idle.why.in_language(terminal.language) if idle.why else ""
        lacks = _listed(idle.lacks, config.state) or why
        terminal.say(f"  {idle.activity}.{idle.role}, {idle.proxy}: {lacks}")


def _missing(terminal: Terminal, report: Report, state: str, catalog: Catalog) -> None:
    by_source: dict[str, list[Need]] = {}
    for need in report.missing:
        source = catalog.source(need.series)
        by_source.setdefault(source.name if source else "", []).append(need)
    if by_source:
        terminal.say("\nMissing series, by source:", "\nSéries que faltam, por fonte:")
    for _, needs in sorted(by_source.items()):
        source = catalog.source(needs[0].series)
        publisher = source.publisher if source else terminal.pick("Your own", "Dados próprios")
        terminal.say(f"  {publisher}: {_listed(needs, state)}")
        terminal.say(f"    -> {_how_to_get(terminal, source)}")


def _how_to_get(terminal: Terminal, source: Source | None) -> str:
    ways = []
    if source and source.service:
        heavy = f" --with {source.service.called(source.name)}" if source.service.heavy else ""
        ways.append(f"`regional-gdp fetch {terminal.pick('STATE', 'UF')}{heavy}`")
    if source and source.where:
        ways.append(source.where.in_language(terminal.language))
    return terminal.pick("; or: ", "; ou: ").join(ways) or terminal.pick(
        "Give a table with the columns series, territory, period and value, by --data or `import`.",
        "Informe uma tabela com as colunas série, território, período e valor, com --data ou "
        "`import`.",
    )


def _stale(terminal: Terminal, report: Report, state: str) -> None:
    by_dates: dict[tuple[str, str], list[Need]] = {}
    for stale in report.stale:
        by_dates.setdefault((str(stale.last), str(stale.expected)), []).append(stale.need)
    if by_dates:
        terminal.say("\nStale series:", "\nSéries desatualizadas:")
    for (last, expected), needs in sorted(by_dates.items()):
        terminal.say(
            f"  up to {last}, but {expected} should be out: {_listed(needs, state)}",
            f"  até {last}, mas {expected} já deve ter saído: {_listed(needs, state)}",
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
