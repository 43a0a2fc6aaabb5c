"""The command line: thin commands over the public API. Heavy imports wait until one runs."""

import gc
import sys
from collections.abc import Callable
from typing import Annotated

import typer

import regional_gdp as rg
from regional_gdp.cli import (
    adopt,
    check,
    compare,
    configuration,
    explain,
    government,
    income,
    releases,
    run,
    store,
    supply_use,
    template,
    what_if,
)
from regional_gdp.cli.browser import app_
from regional_gdp.cli.options import option
from regional_gdp.cli.program import Command, Program
from regional_gdp.cli.terminal import (
    LANGUAGE_VARIABLE,
    QUIET,
    VERBOSE,
    Terminal,
    mode_of,
    tolerate_any_console,
    write,
)
from regional_gdp.common import setting_help
from regional_gdp.common.messages import Language, Text, msg

# A run holds many small objects and few cycles; Python's default spends a tenth of it collecting.
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000
_COMMANDS: dict[Callable[..., None], Text] = {
    app_: msg("Do the quarter's whole routine in the browser."),
    run.demo: msg("Run the whole job offline, on a simulated state."),
    run.run: msg("Estimate a state's quarterly GDP."),
    compare.compare: msg("Replay past years, and score them against Contas Regionais."),
    what_if.what_if: msg("Set two configurations, or two sets of data, side by side."),
    explain.explain: msg("Trace one figure, from its source files to its contribution to GDP."),
    configuration.init: msg("Write a state's built-in configuration, to be edited."),
    configuration.schema: msg("Give the JSON Schema with which editors complete the TOML file."),
    check.check: msg("Show what is wrong, missing or stale in a state's data. Nothing is fetched."),
    store.fetch: msg("Fill the store from the services."),
    store.import_: msg("Fill the store from files."),
    template.template: msg("Write an Excel template for the series that are missing or late."),
    releases.release: msg("Run, and store the run for good with its configuration and data."),
    adopt.adopt: msg("Store the series that the agency has published, to continue from it."),
    releases.releases: msg("List the stored releases."),
    releases.reproduce: msg("Rebuild a release from its own data, and confirm its figures."),
    releases.revisions: msg("Explain what changed between two releases, and why."),
    government.government: msg("Estimate quarterly government consumption, for a state or Brazil."),
    supply_use.supply_use: msg(
        "Project and balance a supply-use table: GDP from production and from demand."
    ),
    income.income: msg(
        "From GDP to national income, saving and net lending, and the financial account."
    ),
}

app = typer.Typer(
    cls=Program,
    help=msg("Quarterly GDP for Brazilian states.").en,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command, _help in _COMMANDS.items():
    _name = _command.__name__.strip("_").replace("_", "-")
    app.command(_name, cls=Command, help=_help.en)(_command)


def _show_version(asked: bool) -> None:
    if asked:
        write(f"regional-gdp {rg.__version__}")
        raise typer.Exit


@app.callback()
def _common_options(
    lang: Annotated[
        Language,
        option(
            None,
            msg("Of help, messages and reports. Default: REGIONAL_GDP_LANG, or pt."),
            envvar=LANGUAGE_VARIABLE,
            case_sensitive=False,
            expose_value=False,
        ),
    ] = "pt",
    quiet: Annotated[
        bool, option(None, msg("Only errors and warnings."), *QUIET, expose_value=False)
    ] = False,
    verbose: Annotated[
        bool, option(None, msg("Show every note."), *VERBOSE, expose_value=False)
    ] = False,
    version: Annotated[
        bool,
        option(
            None,
            msg("Show the version."),
            "--version",
            callback=_show_version,
            is_eager=True,
        ),
    ] = False,
) -> None:
    """Declared for help, completion and checking; `mode_of` reads their values."""


def main() -> None:
    tolerate_any_console()
    setting_help.wanted = not {"app", "init", "schema"}.isdisjoint(sys.argv)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        app(prog_name="regional-gdp")
    except Exception as error:
        from regional_gdp.cli.crash import report_crash

        report_crash(Terminal(*mode_of(sys.argv[1:])), error)
        sys.exit(1)
    finally:
        gc.freeze()  # or Python walks every object once more on its way out
