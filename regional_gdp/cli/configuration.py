"""The `init` and `schema` commands."""

from pathlib import Path
from typing import Annotated

from regional_gdp.cli import completion
from regional_gdp.cli.options import argument, flag, option
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import InputError, msg

_SCHEMA_FILE = "regional-gdp.schema.json"

BuiltInState = Annotated[str, argument("STATE", msg("ES, pa or 32."), completion.states)]
Target = Annotated[
    Path | None, option("PATH", msg("A .toml file, or a folder. Default: ./es.toml."))
]
Force = Annotated[bool, flag("--force", msg("Replace the file if it exists."))]
ToTheLetter = Annotated[
    bool, flag("--literal", msg("IJSN's or Fapespa's method to the letter, for ES or PA."))
]
SchemaTarget = Annotated[
    Path | None, option("PATH", msg("A .json file, or a folder. Default: print it."))
]


def init(
    state: BuiltInState, out: Target = None, force: Force = False, literal: ToTheLetter = False
) -> None:
    with talking() as terminal:
        path = _write(state, out or Path(), force, literal)
        name = f'"{path}"' if " " in str(path) else path
        terminal.say("Wrote {path}. Edit it, then run:", path=path)
        for command in ("fetch", "check", "run"):
            terminal.show(f"  regional-gdp {command} {name}")
        terminal.say("To work from your own files, skip `fetch` and add --data FOLDER.")


def _write(state: str, out: Path, force: bool, literal: bool) -> Path:
    from regional_gdp.config.files import built_in_text, literal_text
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
    text = f"#:schema ./{_SCHEMA_FILE}\n{literal_text(key) if literal else built_in_text(key)}"
    write_files(path.parent, {path.name: text.encode(), _SCHEMA_FILE: schema_text().encode()})
    return path


def schema(out: SchemaTarget = None) -> None:
    from regional_gdp.config.schema import schema_text
    from regional_gdp.reports.folder import write_files

    with talking(answering=out is None) as terminal:
        if out is None:
            terminal.show(schema_text())
            return
        path = out if out.suffix.lower() == ".json" and not out.is_dir() else out / _SCHEMA_FILE
        terminal.written(write_files(path.parent, {path.name: schema_text().encode("ascii")}))
