"""Arguments and options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from regional_gdp.cli import completion
from regional_gdp.cli.wording import both


def argument(
    metavar: str, en: str, pt: str, complete: Callable[..., list[str]] | None = None
) -> Any:
    return typer.Argument(metavar=metavar, help=both(en, pt), autocompletion=complete)


def option(metavar: str | None, en: str, pt: str, *names: str, **settings: Any) -> Any:
    return typer.Option(*names, metavar=metavar, help=both(en, pt), **settings)


def flag(name: str, en: str, pt: str) -> Any:
    return typer.Option(name, help=both(en, pt))


State = Annotated[
    str,
    argument(
        "STATE",
        "ES, pa, 32, all, or the path of a TOML file.",
        "O estado: ES, pa, 32, all (todos) ou o caminho de um arquivo TOML.",
        completion.states_files_or_all,
    ),
]
ONE_STATE = (
    "ES, pa, 32, or the path of a TOML file.",
    "O estado: ES, pa, 32 ou o caminho de um arquivo TOML.",
    completion.states_or_files,
)
Data = Annotated[
    list[Path] | None,
    option(
        "PATH",
        "A file, folder or zip to read; repeatable. Implies offline.",
        "Arquivo, pasta ou zip a ler; pode ser repetida. Nada é baixado.",
    ),
]
Offline = Annotated[
    bool,
    flag(
        "--offline",
        "Use the store as it is; fetch nothing.",
        "Usa a base local como está; nada é baixado.",
    ),
]
Out = Annotated[
    Path | None,
    option("DIR", "Where to write. Default: under out/.", "Onde gravar. Padrão: dentro de out/."),
]
Method = Annotated[
    Literal["published", "calibrated"] | None,
    option(
        None,
        "Default: published for ES and PA, calibrated for the other states.",
        "Padrão: published para ES e PA, calibrated para os demais estados.",
        case_sensitive=False,
    ),
]
AsOf = Annotated[
    str | None,
    option(
        "YYYY-MM-DD",
        "Use only what had been published by then.",
        "Usa só o que havia sido publicado até essa data.",
    ),
]
Through = Annotated[
    str | None,
    option(
        "QUARTER",
        "The last quarter, as 2024Q4. Default: that of the national accounts, or later.",
        "O último trimestre, como 2024T4. Padrão: o das contas nacionais, ou posterior.",
    ),
]
Hold = Annotated[
    bool,
    flag(
        "--hold",
        "Keep the last release's unadjusted figures until the annual revision.",
        "Mantém os números sem ajuste sazonal da última divulgação até a revisão anual.",
    ),
]
Example = Annotated[
    bool,
    flag("--example", "Run offline, on simulated data.", "Roda sem rede, com dados simulados."),
]
