"""Finds and reads a configuration."""

import codecs
import re
import tomllib
from importlib import resources
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError
from regional_gdp.common.nesting import load_toml
from regional_gdp.config import inheritance
from regional_gdp.config.model import ActivityConfig, Config
from regional_gdp.config.naming import with_keys
from regional_gdp.config.problems import config_error
from regional_gdp.data.territories import STATES, find_territory
from regional_gdp.seasonal import SeasonalOptions

StateSpec = str | int | PathLike[str] | Config


def load_config(state: StateSpec, *, literal: bool = False) -> Config:
    """From a state's letters, code or name, or the path of a TOML file.

    `literal` gives the method that the state's agency has published, to the letter.
    """
    if literal:
        return parse_config(literal_text(state), "literal.toml")
    if isinstance(state, Config):
        return state
    key = find_territory(str(state))
    if key in STATES:
        return parse_config(built_in_text(key), f"{key.lower()}.toml")
    path = Path(str(state))
    if path.suffix.lower() != ".toml" and not path.is_file():
        raise InputError.saying(
            "'{state}' is neither a state nor a TOML file. Give a state's letters (ES), its IBGE "
            "code (32), or the path of a configuration.",
            state=state,
        )
    return config_from(parse_toml(read_text(path), str(path)), path)


def config_from(own: dict[str, Any], path: Path) -> Config:
    """From the settings of the file at `path`, which need not have been saved."""
    own, built_in = beside_built_in(own, path)
    settings = completed(own, built_in)
    config = validated(settings, str(path), path.parent)
    return config.with_notes(
        inheritance.notes_on(settings, own, built_in, path.name) if built_in else ()
    )


def beside_built_in(own: dict[str, Any], path: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """A file's settings with activities by their keys, and its state's; a made-up one has none."""
    key = find_territory(str(own.get("state")))
    if key not in STATES or own.get("simulated"):
        return own, {}
    built_in = tomllib.loads(built_in_text(key))
    try:
        own = with_keys(own, built_in["activities"])
    except InputError as error:
        raise InputError.saying("{file}: {problem}.", file=path, problem=error.text) from None
    if "calibration" in own:
        built_in.setdefault("calibration", tomllib.loads(default_text(key))["calibration"])
    return own, built_in


def completed(own: dict[str, Any], built_in: dict[str, Any]) -> dict[str, Any]:
    return inheritance.completed(own, inheritance.inheritable(own, built_in)) if built_in else own


def example_text() -> str:
    """The simulated state's."""
    return _installed_text("example.toml")


def built_in_text(state: str) -> str:
    """The state's own file if it has one, and else the default."""
    return _installed_text(f"{state.lower()}.toml") or default_text(state)


def literal_text(state: StateSpec) -> str:
    key = find_territory(str(state))
    if key in STATES and (text := _literal_text(key)):
        return text
    raise InputError.saying(
        "Only these states have a published method to follow to the letter: {states}. Name one of "
        "them, or leave out --literal.",
        states=", ".join(filter(_literal_text, STATES)),
    )


def _literal_text(state: str) -> str:
    return _installed_text(f"{state.lower()}-literal.toml")


def default_text(state: str) -> str:
    return _installed_text("default.toml").replace('state = "XX"', f'state = "{state}"')


def _installed_text(file_name: str) -> str:
    for name in plugins.names("states"):
        file = resources.files(plugins.load("states", name)) / file_name
        if file.is_file():
            return file.read_text(encoding="utf-8")
    return ""


def parse_config(text: str, file_name: str) -> Config:
    return validated(parse_toml(text, file_name), file_name, None)


def validated(settings: dict[str, Any], file_name: str, folder: Path | None) -> Config:
    try:
        return Config.model_validate(settings, context={"folder": folder})
    except ValidationError as error:
        keys = [*Config.model_fields, *ActivityConfig.model_fields, *SeasonalOptions.model_fields]
        raise config_error(file_name, error, keys) from None


def parse_toml(text: str, file_name: str) -> dict[str, Any]:
    try:
        return load_toml(text, file_name)
    except InputError:
        raise
    except ValueError as error:
        found = re.search(r"line (\d+)", str(error))
        line = int(found[1]) if found else max(len(text.splitlines()), 1)
        raise InputError.saying(
            "{file_name}, line {line}: not valid TOML ({error}). Check the quotes, brackets and "
            "commas there; decimals take a point.",
            file_name=file_name,
            line=line,
            error=error,
        ) from None


def read_text(path: Path) -> str:
    """In any encoding that Notepad saves."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError.saying(
            "{path} cannot be read ({strerror}). Check the path.",
            path=path,
            strerror=error.strerror,
        ) from None
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
