"""Arguments and options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from regional_gdp.cli import completion
from regional_gdp.common.messages import Text, msg


def argument(metavar: str, text: Text, complete: Callable[..., list[str]] | None = None) -> Any:
    """Typer holds the English of each help text, and `program` looks up its Portuguese."""
    return typer.Argument(metavar=metavar, help=text.en, autocompletion=complete)


def option(metavar: str | None, text: Text, *names: str, **settings: Any) -> Any:
    return typer.Option(*names, metavar=metavar, help=text.en, **settings)


def flag(name: str, text: Text) -> Any:
    return option(None, text, name)


State = Annotated[
    str,
    argument(
        "STATE", msg("ES, pa, 32, all, or the path of a TOML file."), completion.states_files_or_all
    ),
]
ONE_STATE = msg("ES, pa, 32, or the path of a TOML file."), completion.states_or_files
Data = Annotated[
    list[Path] | None,
    option("PATH", msg("A file, folder or zip to read; repeatable. Implies offline.")),
]
Offline = Annotated[bool, flag("--offline", msg("Use the store as it is; fetch nothing."))]
Out = Annotated[Path | None, option("DIR", msg("Where to write. Default: under out/."))]
Method = Annotated[
    Literal["published", "calibrated"] | None,
    option(
        None,
        msg("Default: published for ES and PA, calibrated for the other states."),
        case_sensitive=False,
    ),
]
AsOf = Annotated[str | None, option("YYYY-MM-DD", msg("Use only what had been published by then."))]
Through = Annotated[
    str | None,
    option(
        "QUARTER",
        msg("The last quarter, as 2024Q4. Default: that of the national accounts, or later."),
    ),
]
Hold = Annotated[
    bool,
    flag("--hold", msg("Keep the last release's unadjusted figures until the annual revision.")),
]
Example = Annotated[bool, flag("--example", msg("Run offline, on simulated data."))]
