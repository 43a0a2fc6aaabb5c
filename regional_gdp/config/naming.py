"""Puts each activity's key where a configuration gives another of its names."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError
from regional_gdp.data.activity_names import STANDARD, Labels, activity_key

Table = dict[str, Any]
KEY = re.compile(r"[a-z][a-z0-9_]*")


def with_keys(settings: Table, inherited: Mapping[str, Any] | None = None) -> Table:
    """`inherited` are the activities that these settings add to. Faults are left to the model."""
    settings, labels = dict(settings), _labels(inherited)
    if isinstance(given := settings.get("activities"), dict):

        def own_key(name: str) -> str:
            is_new = KEY.fullmatch(name) and _has(given[name], "includes")
            return name if is_new else activity_key(name, {**STANDARD, **labels})

        settings["activities"] = {
            name: _changed(activity, "includes", partial(_each, activity_key))
            for name, activity in _rekeyed("activities", own_key, given).items()
        }
        labels |= _labels(settings["activities"])
    rows = {**STANDARD, **labels}
    for table, name, among in (
        ("seasonal", "series", rows),
        ("calibration", "signals", _without(STANDARD, "farming")),
        ("calibration", "own", _without(STANDARD, "agriculture")),
    ):
        rekey = partial(_rekeyed, f"{table}.{name}", partial(activity_key, among=among))
        settings = _changed(settings, table, partial(_changed, key=name, change=rekey))
    component = partial(_each, partial(activity_key, among=_without(rows, "agriculture", labels)))
    if isinstance(adjustments := settings.get("adjustments"), list | tuple):
        settings["adjustments"] = [_changed(one, "activity", component) for one in adjustments]
    return {key: _in_proxies(value, labels) for key, value in settings.items()}


def key_in(place: str, typed: str, table: Table) -> str:
    """The entry that a name means, if the table at `place` is by activity."""
    by_activity = place in (
        "activities",
        "seasonal.series",
        "calibration.signals",
        "calibration.own",
    )
    return activity_key(typed, _labels(table)) if by_activity else typed


def _labels(activities: Mapping[str, Any] | None) -> dict[str, str]:
    return {
        name: str(one.get("label", "") if isinstance(one, dict) else getattr(one, "label", ""))
        for name, one in (activities or {}).items()
    }


def _without(labels: Labels, twin: str, own: Labels | None = None) -> Labels:
    """Leaves the twin's names to the other one, if the state has it."""
    if own is not None and "farming" not in own:
        return labels
    return {key: label for key, label in labels.items() if key != twin}


def _has(table: Any, key: str) -> bool:
    return key in table if isinstance(table, dict) else bool(getattr(table, key, None))


def _changed(table: Any, key: str, change: Callable[[Any], Any]) -> Any:
    return table | {key: change(table[key])} if isinstance(table, dict) and key in table else table


def _each(key_of: Callable[[str], str], names: Any) -> Any:
    if isinstance(names, list | tuple):
        return [_each(key_of, name) for name in names]
    return key_of(names) if isinstance(names, str) else names


def _rekeyed(place: str, key_of: Callable[[str], str], table: Any) -> Any:
    if not isinstance(table, dict):
        return table
    typed: dict[str, str] = {}
    for name in table:
        if (first := typed.setdefault(_each(key_of, name), name)) != name:
            raise InputError.saying(
                "{place}: '{first}' and '{second}' are the same activity; keep one of the two",
                place=place,
                first=first,
                second=name,
            )
    return {key: table[name] for key, name in typed.items()}


def _in_proxies(setting: Any, labels: Labels) -> Any:
    if isinstance(setting, list):
        return [_in_proxies(inner, labels) for inner in setting]
    if not isinstance(setting, dict):
        return setting
    table = {key: _in_proxies(inner, labels) for key, inner in setting.items()}
    for key in table.keys() & {"activity", "activities"}:
        if isinstance(name := table.get("proxy"), str) and name in plugins.names("proxies"):
            key_of = partial(plugins.load("proxies", name).key_of_activity, own=labels)
            table[key] = _each(key_of, table[key])
    return table
