"""The command line: thin commands over the public API. Heavy imports wait until one runs."""

import gc
import inspect
import sys
from collections.abc import Callable
from typing import Annotated

import typer

import regional_gdp as rg
from regional_gdp.cli import (
    check,
    compare,
    explain,
    government,
    income,
    init,
    releases,
    run,
    schema,
    store,
    supply_use,
)
from regional_gdp.cli.console import tolerate_any_console, write
from regional_gdp.cli.mode import LANGUAGE_VARIABLE, QUIET, VERBOSE, mode_of
from regional_gdp.cli.options import option
from regional_gdp.cli.program import Command, Program
from regional_gdp.cli.terminal import Terminal
from regional_gdp.cli.wording import both
from regional_gdp.common.messages import Language

# Each one's docstring is its English help.
# A run holds many small objects and few cycles; Python's default spends a tenth of it collecting.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_COMMANDS: dict[Callable[..., None], str] = {
    run.demo: "Faz todo o trabalho sem rede, em um estado simulado.",
    run.run: "Estima o PIB trimestral de um estado.",
    compare.compare: "Refaz anos passados e os compara às Contas Regionais.",
    explain.explain: "Rastreia um número, dos arquivos de origem até o PIB.",
    init.init: "Grava a configuração padrão de um estado, para editar.",
    schema.schema: "Gera o JSON Schema com que os editores completam o TOML.",
    check.check: "Mostra dados errados, ausentes ou atrasados. Nada é baixado.",
    store.fetch: "Baixa os dados das fontes para a base local.",
    store.import_: "Importa arquivos para a base local.",
    releases.release: "Estima e guarda a divulgação, com configuração e dados.",
    releases.releases: "Lista as divulgações guardadas.",
    releases.reproduce: "Refaz uma divulgação com os dados dela e confere os números.",
    releases.revisions: "Explica o que mudou entre duas divulgações, e por quê.",
    government.government: "Estima o consumo do governo, de um estado ou do Brasil.",
    supply_use.supply_use: "Projeta e equilibra uma tabela de recursos e usos.",
    income.income: "Do PIB à renda nacional, à poupança e à conta financeira.",
}

app = typer.Typer(
    cls=Program,
    help=both("Quarterly GDP for Brazilian states.", "PIB trimestral dos estados brasileiros."),
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command, _portuguese in _COMMANDS.items():
    _name = _command.__name__.strip("_").replace("_", "-")
    app.command(_name, cls=Command, help=both(inspect.getdoc(_command) or "", _portuguese))(
        _command
    )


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
            f"Of help, messages and reports. Default: {LANGUAGE_VARIABLE}, or pt.",
            f"Idioma da ajuda, das mensagens e dos relatórios. Padrão: {LANGUAGE_VARIABLE} ou pt. "
            "For English: --lang en.",
            envvar=LANGUAGE_VARIABLE,
            case_sensitive=False,
            expose_value=False,
        ),
    ] = "pt",
    quiet: Annotated[
        bool,
        option(None, "Only errors and warnings.", "Só erros e avisos.", *QUIET, expose_value=False),
    ] = False,
    verbose: Annotated[
        bool,
        option(None, "Show every note.", "Mostra todas as notas.", *VERBOSE, expose_value=False),
    ] = False,
    version: Annotated[
        bool,
        option(
            None,
            "Show the version.",
            "Mostra a versão.",
            "--version",
            callback=_show_version,
            is_eager=True,
        ),
    ] = False,
) -> None:
    """Declared for help, completion and checking; `mode_of` reads their values."""


def main() -> None:
    tolerate_any_console()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        app(prog_name="regional-gdp")
    except Exception as error:
        from regional_gdp.cli.crash import report_crash

        report_crash(Terminal(*mode_of(sys.argv[1:])), error)
        sys.exit(1)
    finally:
        gc.freeze()  # or Python walks every object once more on its way out
