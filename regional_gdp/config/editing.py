"""Changes a configuration file from a program, keeping its comments and others' changes."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from regional_gdp.common.atomic import denied, write_atomically
from regional_gdp.common.messages import InputError
from regional_gdp.config.files import beside_built_in, completed, config_from, parse_toml, read_text
from regional_gdp.config.model import Config
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.text import series_name

Keys = Sequence[str | int]  # a place in the file: ("activities", "trade", "volume", 0)
# How many keys lead to what a file gives whole, in place of the built-in one.
_GIVEN_WHOLE = {"activities": 2, "taxes": 1, "calibration": 4, "consumer_prices": 1}
_SPELT_FREELY: dict[Keys, Callable[[str], str]] = {
    ("aliases",): series_name,
    ("bulletin", "commentary"): lambda quarter: str(parse_quarter(quarter)),
}


@dataclass(frozen=True)
class ConfigFile:
    """A TOML file as it would be saved. Each change gives a new one, and is checked at once."""

    path: Path
    text: str
    on_disk: str | None  # what the file held when it was opened; None if there was none

    @classmethod
    def open(cls, path: str | PathLike[str], default: str = "") -> ConfigFile:
        """`default` is the text of a file that does not exist yet."""
        text = read_text(Path(path)) if Path(path).exists() else None
        return cls(Path(path), default if text is None else text, text)

    @cached_property
    def config(self) -> Config:
        return config_from(parse_toml(self.text, str(self.path)), self.path)

    @cached_property
    def settings(self) -> dict[str, Any]:
        """As plain data, with what the file inherits."""
        own = parse_toml(self.text, str(self.path))
        if self.config.method == "calibrated":  # which has signals even if the file names none
            own.setdefault("calibration", {})
        return completed(*beside_built_in(own, self.path))

    def get(self, keys: Keys) -> Any:
        """None where nothing is set."""
        return _at(self.settings, keys)

    def with_value(self, keys: Keys, value: Any) -> ConfigFile:
        """None removes the key or the item. An index past the end of a list appends to it."""
        return self._changed(keys, lambda document, at, wrap: _put(document, at, value, wrap))

    def with_swapped(self, keys: Keys, one: int, other: int) -> ConfigFile:
        """Two items of a list change places, each with the comments above and beside it."""

        def swap(document: Any, at: Keys, wrap: Callable[[Any], Any]) -> None:
            items = _at(document, at)
            if type(items).__name__ == "Array":
                _at(document, at[:-1])[at[-1]] = _swapped(items, one, other)
            else:
                items[one], items[other] = items[other], items[one]

        return self._changed(keys, swap)

    def save(self) -> ConfigFile:
        """Refuses if the file has been changed, made or removed since it was opened."""
        if ConfigFile.open(self.path).on_disk != self.on_disk:
            raise InputError.saying(
                "{path} has been changed by someone else since it was opened, so nothing was "
                "saved. Open it again, and repeat your change.",
                path=self.path,
            )
        try:
            write_atomically(self.path, self.text.encode())
        except OSError as error:
            raise denied(self.path, error) from None
        return replace(self, on_disk=self.text)

    def _changed(self, keys: Keys, change: Callable[[Any, Keys, Any], None]) -> ConfigFile:
        """The change is made to plain data too, which shows whether the text came out right."""
        import tomlkit

        plain = parse_toml(self.text, str(self.path))
        document = tomlkit.parse(self.text.replace("\r\n", "\n"))
        for target, wrap in ((plain, lambda value: value), (document, inline)):
            self._spell_out(target, keys, wrap)
            change(target, self._as_written(keys), wrap)
        ending = "\r\n" if "\r\n" in self.text else "\n"
        changed = replace(self, text=tomlkit.dumps(document).replace("\n", ending))
        if parse_toml(changed.text, str(self.path)) != plain:
            raise InputError.saying(
                "{path} is laid out in a way that cannot be changed from here. Edit {key} in a "
                "text editor.",
                path=self.path,
                key=".".join(map(str, keys)),
            )
        _ = changed.config
        return changed

    def _spell_out(self, document: Any, keys: Keys, wrap: Callable[[Any], Any]) -> None:
        """What is inherited is written down before a part of it is changed."""
        whole = keys[: _GIVEN_WHOLE.get(str(keys[0]), 0)]
        found = self.get(whole) if whole else None
        places = [(*whole, key) for key in found] if isinstance(found, dict) else [tuple(whole)]
        for place in places if found is not None else ():
            if _at(document, self._as_written(place)) is None:
                _put(document, self._as_written(place), deepcopy(self.get(place)), wrap)

    def _as_written(self, keys: Keys) -> Keys:
        """The file may call an activity by its Portuguese name, and 2026Q1 `2026T1`."""
        own: Any = parse_toml(self.text, str(self.path))
        keyed: Any = beside_built_in(own, self.path)[0]
        written: list[str | int] = []
        for key in keys:
            if isinstance(own, dict) and (standard := _SPELT_FREELY.get(tuple(written))):
                keyed = {standard(name): value for name, value in own.items()}
            known = isinstance(keyed, dict) and key in keyed and key not in own
            written.append(dict(zip(keyed, own, strict=True))[key] if known else key)
            own, keyed = _at(own, written[-1:]), _at(keyed, [key])
        return written


def _at(node: Any, keys: Sequence[Any]) -> Any:
    for key in keys:
        if not isinstance(node, list if isinstance(key, int) else dict):
            return None
        try:
            node = node[key]
        except LookupError:
            return None
    return node


def _put(node: Any, keys: Keys, value: Any, wrap: Callable[[Any], Any]) -> None:
    key, *inner = keys
    exists = _at(node, [key]) is not None
    if inner and exists:
        _put(node[key], inner, value, wrap)
    elif value is None:
        if exists:
            del node[key]
    elif inner and isinstance(inner[0], int):
        # A list of tables at the top of the file is written as [[name]].
        node[key] = [value] if key == "adjustments" else wrap([value])
    elif inner:
        node[key] = {}
        _put(node[key], inner, value, wrap)
    elif isinstance(key, int) and not exists:
        node.append(value if type(node).__name__ == "AoT" else wrap(value))
    else:
        node[key] = wrap(value)


def _swapped(items: Any, one: int, other: int) -> Any:
    """tomlkit would leave each comment in its place, where it would describe the wrong item."""
    import tomlkit

    written = [tomlkit.item(items[position]).as_string() for position in (one, other)]
    items[one], items[other] = "<swap 0>", "<swap 1>"
    mark = r'"<swap ([01])>"'
    own_line = re.compile(rf"^((?:[ \t]*#.*\n)*)([ \t]*{mark}[ \t]*,?)([ \t]*(?:#.*)?)$", re.M)
    text = items.as_string()
    if len(lines := {found[3]: found for found in own_line.finditer(text)}) == 2:
        partner = {"0": lines["1"], "1": lines["0"]}
        text = own_line.sub(lambda old: partner[old[3]][1] + old[2] + partner[old[3]][4], text)
    return tomlkit.array(re.sub(mark, lambda found: written[1 - int(found[1])], text))


def inline(value: Any) -> Any:
    """As TOML on one line."""
    import tomlkit

    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: inline(item) for key, item in value.items()})
        return table
    if isinstance(value, list):
        items = tomlkit.array()
        items.extend(map(inline, value))
        return items
    return value
