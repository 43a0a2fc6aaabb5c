"""Finds plug-ins through entry points: the built-in ones just as an agency's own."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any

from regional_gdp.common.messages import InputError

_LOADED: dict[int, tuple[Any, tuple[str, str]]] = {}  # kept alive, so that no id is used again


def names(kind: str) -> list[str]:
    """The installed plug-ins of one kind: proxies, sources, states or examples."""
    return sorted(_installed(kind))


def modules(kind: str) -> list[str]:
    """Where they are defined, without importing them."""
    return [point.module for point in _installed(kind).values()]


@cache
def load(kind: str, name: str) -> Any:
    point = _installed(kind)[name]
    try:
        loaded = point.load()
    except Exception as error:
        raise InputError.saying(
            "The plug-in '{name}' ({value}) cannot be loaded: {error}. Mend it or uninstall it.",
            name=name,
            value=point.value,
            error=error,
        ) from error
    _LOADED[id(loaded)] = loaded, (kind, name)
    return loaded


def name_of(value: object) -> tuple[str, str] | None:
    """What `load` was asked for, if this is what it gave."""
    return _LOADED.get(id(value), (None, None))[1]


@cache
def _installed(kind: str) -> dict[str, EntryPoint]:
    return {point.name: point for point in entry_points(group=f"regional_gdp.{kind}")}
