"""The `supply-use` command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from regional_gdp.cli import completion
from regional_gdp.cli.options import Data, Example, Method, Offline, Out, argument, flag, option
from regional_gdp.cli.terminal import Terminal, talking
from regional_gdp.common.formats import number
from regional_gdp.common.messages import InputError, msg

if TYPE_CHECKING:
    from regional_gdp.other_accounts.supply_use.result import SupplyUse

Base = Annotated[
    list[Path] | None, argument("BASE...", msg("IBGE's tables 1 and 2, or the template filled in."))
]
IndexFiles = Annotated[
    list[Path] | None, option("FILE", msg("A table of indices and known values; repeatable."))
]
Period = Annotated[str | None, option("2022Q1|2022", msg("Default: every period with indices."))]
FeedingState = Annotated[
    str | None,
    option(
        "STATE",
        msg("Feed in the indices of its run."),
        "--state",
        autocompletion=completion.states_or_files,
    ),
]
Trade = Annotated[
    list[Path] | None,
    option("FILE", msg("ComexStat's records, for values and prices; repeatable.")),
]
Template = Annotated[bool, flag("--template", msg("Write base.xlsx and indices.xlsx, to fill in."))]


def supply_use(
    base: Base = None,
    indices: IndexFiles = None,
    period: Period = None,
    state: FeedingState = None,
    method: Method = None,
    trade: Trade = None,
    template: Template = False,
    example: Example = False,
    data: Data = None,
    offline: Offline = False,
    out: Out = None,
) -> None:
    from regional_gdp.api.supply_use import project_supply_use, read_supply_use
    from regional_gdp.common import plugins
    from regional_gdp.reports.folder import write_files
    from regional_gdp.reports.other_accounts.supply_use import supply_use_files
    from regional_gdp.reports.other_accounts.supply_use_template import template_files

    with talking() as terminal:
        _check_options(bool(base), example, template, bool(indices or state or trade))
        folder = out or Path("out", "supply-use-example" if example else "supply-use")
        table, rows = plugins.load("examples", "supply_use")() if example else (None, None)
        if template:
            files = template_files(
                read_supply_use(base) if base else table, rows, terminal.language
            )
            _keep_filled_in([folder / name for name in files])
            terminal.written(write_files(folder, files))
            return
        result = project_supply_use(
            table or base or [],
            rows if example else indices,
            period=period,
            state=state,
            method=method,
            trade=trade,
            data=data or None,
            offline=offline,
        )
        paths = write_files(folder, supply_use_files(result, terminal.language))
        terminal.warn(result.notes)
        _print_last(terminal, result)
        terminal.written(paths)


def _check_options(base: bool, example: bool, template: bool, projecting: bool) -> None:
    if (example and base) or ((example or template) and projecting):
        raise InputError.saying(
            "--example takes no BASE; neither it nor --template takes --indices, --state, --trade."
        )
    if not (base or example or template):
        raise InputError.saying(
            "Give a base table, or try --example, or write one to fill in with --template."
        )


def _keep_filled_in(paths: list[Path]) -> None:
    for path in filter(Path.exists, paths):
        raise InputError.saying(
            "{path} exists, and may hold your work. Move it, or choose another folder with --out.",
            path=path,
        )


def _print_last(terminal: Terminal, result: "SupplyUse") -> None:
    from regional_gdp.reports.other_accounts.supply_use_sheets import MEASURES, component_label

    language, period = terminal.language, result.shown[-1]
    if result.base.simulated:
        terminal.say("SIMULATED DATA: no real state.")
    terminal.say(
        "{period}, in R$ million; indices on the previous year's mean = 100\n", period=period
    )
    measures = [measure for measure in MEASURES if measure != "yoy"]
    table = result.gdp[result.gdp["period"] == str(period)].set_index("component")[measures]
    rows = [
        [component_label(name, language), *(number(figure, language) for figure in figures)]
        for name, figures in table.iterrows()
    ]
    terminal.table([["", *(MEASURES[m] for m in measures)], *rows])
    terminal.say(
        "\nDefaults and notes: {count}, on the workbook's last sheet.", count=len(result.notes)
    )
