"""A configuration with some of its settings changed."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from regional_gdp.common.messages import InputError
from regional_gdp.common.nesting import MAX_DEPTH, too_deep
from regional_gdp.config import inheritance
from regional_gdp.config.files import validated
from regional_gdp.config.model import Config
from regional_gdp.config.naming import key_in
from regional_gdp.indicators.proxy import Proxy

Changes = Mapping[str, Any]
_NAME = "changes"  # stands where a message would name the file
_STEP = re.compile(r"([^\[\]]+)((?:\[\d+\])*)")


def changed(config: Config, changes: Changes) -> Config:
    """Tables are merged key by key; a list, a proxy or a value is replaced; None removes it."""
    before = dict(config)
    settings = _merged(config, changes, "", 0)
    result = validated(settings, _NAME, Path())
    notes = inheritance.notes_on(dict(result), {"method": result.method}, before, _NAME)
    return result.with_notes([*config.notes, *notes])


def touches(changes: Changes, key: str) -> bool:
    return any(_steps(name, "")[0] == key for name in changes)


def _merged(setting: Any, changes: Changes, place: str, depth: int) -> dict[str, Any]:
    table = _as_table(setting, place)
    for key, value in changes.items():
        table = _set(table, _steps(key, place), value, place, depth)
    return table


def _set(setting: Any, steps: list[str | int], value: Any, place: str, depth: int) -> Any:
    if depth > MAX_DEPTH:
        raise too_deep(_NAME)
    if not steps:
        if not isinstance(value, Mapping):
            return value
        is_table = isinstance(setting, BaseModel | Mapping) and "proxy" not in value
        return _merged(setting if is_table else None, value, place, depth)
    step, *rest = steps
    removing = value is None and not rest
    if isinstance(step, int):
        items, place = (
            list(setting) if isinstance(setting, list | tuple) else [],
            f"{place}[{step}]",
        )
        if not 1 <= step <= len(items):
            raise InputError.saying(
                "changes: there is no {place}. Items are counted from 1; to add one, give the "
                "whole list.",
                place=place,
            )
        new = [] if removing else [_set(items[step - 1], rest, value, place, depth + 1)]
        return [*items[: step - 1], *new, *items[step:]]
    table = _as_table(setting, place)
    step = key_in(place, step, table)
    place = f"{place}.{step}".lstrip(".")
    if not removing:
        return table | {step: _set(table.get(step), rest, value, place, depth + 1)}
    if step not in table:
        raise InputError.saying(
            "changes: {place} is not set, so it cannot be removed. Check its spelling.", place=place
        )
    return {key: kept for key, kept in table.items() if key != step}


def _as_table(setting: Any, place: str) -> dict[str, Any]:
    """Only what was set, as in a file. What is inside stays as it is, an agency's classes too."""
    if isinstance(setting, Proxy):
        return setting.model_dump(exclude_unset=True)
    if isinstance(setting, BaseModel):
        return {key: value for key, value in setting if key in setting.model_fields_set}
    if setting is None or isinstance(setting, Mapping):
        return dict(setting or {})
    raise InputError.saying(
        "changes: {place} has no settings under it. Give its whole value or, in a list, name an "
        "item, as in volume[1].",
        place=place,
    )


def _steps(key: object, place: str) -> list[str | int]:
    steps: list[str | int] = []
    for part in str(key).split("."):
        if not (found := _STEP.fullmatch(part.strip())):
            raise InputError.saying(
                "changes: '{key}' is not a key. Write it as activities.mining.volume[1].forecast.",
                key=f"{place}.{key}" if place else key,
            )
        steps += [found[1], *map(int, re.findall(r"\d+", found[2]))]
    return steps
