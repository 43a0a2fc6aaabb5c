"""The `init` command."""

from pathlib import Path
from typing import Annotated

from regional_gdp.cli import completion
from regional_gdp.cli.options import argument, flag, option
from regional_gdp.cli.schema import SCHEMA_FILE
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import InputError

BuiltInState = Annotated[
    str, argument("STATE", "ES, pa or 32.", "O estado: ES, pa ou 32.", completion.states)
]
Target = Annotated[
    Path | None,
    option(
        "PATH",
        "A .toml file, or a folder. Default: ./es.toml.",
        "Um arquivo .toml ou uma pasta. Padrão: ./es.toml.",
    ),
]
Force = Annotated[
    bool, flag("--force", "Replace the file if it exists.", "Substitui o arquivo, se já existir.")
]


def init(state: BuiltInState, out: Target = None, force: Force = False) -> None:
    """Write a state's built-in configuration, to be edited."""
    with talking() as terminal:
        path = _write(state, out or Path(), force)
        name = f'"{path}"' if " " in str(path) else path
        terminal.say(f"Wrote {path}. Edit it, then run:", f"Gravado {path}. Edite-o e depois rode:")
        for command in ("fetch", "check", "run"):
            terminal.say(f"  regional-gdp {command} {name}")
        terminal.say(
            "To work from your own files, skip `fetch` and add --data FOLDER.",
            "Para usar seus próprios arquivos, pule o `fetch` e acrescente --data PASTA.",
        )


def _write(state: str, out: Path, force: bool) -> Path:
    from regional_gdp.config.files import built_in_text
    from regional_gdp.config.schema import schema_text
    from regional_gdp.data.territories import STATES, find_territory
    from regional_gdp.reports.folder import write_files

    key = find_territory(state)
    if key not in STATES:
        raise InputError.saying(
            "'{state}' is not a state. Give its letters (ES), IBGE code (32) or name.", state=state
        )
    is_file = out.is_file() or (out.suffix.lower() == ".toml" and not out.is_dir())
    path = out if is_file else out / f"{key.lower()}.toml"
    if path.exists() and not force:
        raise InputError.saying(
            "{path} already exists. Choose another name with --out, or replace it with --force.",
            path=path,
        )
    text = f"#:schema ./{SCHEMA_FILE}\n{built_in_text(key)}"
    write_files(path.parent, {path.name: text.encode(), SCHEMA_FILE: schema_text().encode()})
    return path
