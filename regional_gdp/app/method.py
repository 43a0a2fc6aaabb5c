"""Step 3: proxies or signals, expert adjustments and commentary, tried before they are kept."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from flask import abort, redirect, request

import regional_gdp as rg
from regional_gdp.app.forms import WEIGHT, Field, fields_of, read_form
from regional_gdp.app.jobs import StillWorkingError
from regional_gdp.app.pages import Page, page, tell, workspace
from regional_gdp.common import plugins
from regional_gdp.common.formats import in_locale
from regional_gdp.common.messages import InputError, Progress, Text, msg, msg_in
from regional_gdp.common.nesting import load_json
from regional_gdp.config.adjustments import ExpertAdjustment
from regional_gdp.config.editing import ConfigFile, Keys
from regional_gdp.config.methods import configs_for, proxy_lists
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.text import fold
from regional_gdp.gdp.labels import METHODS

_WHAT_IF = "/method/what-if"
_ADJUSTMENT_LABELS = {
    "quarter": msg("Quarter"),
    "through": msg_in("adjustment", "Through"),
    "yoy": msg_in("adjustment", "Year-on-year rate"),
    "change": msg_in("adjustment", "Shift"),
    "reason": msg_in("adjustment", "Reason"),
}


@dataclass(frozen=True)
class Item:
    """A proxy in one of an activity's lists, or within another proxy."""

    keys: Keys
    words: Text
    depth: int
    weight: float | None
    stands_in: bool  # for the one before it, within one signal
    parts: int  # of a basket


def _file() -> ConfigFile:
    return workspace().draft or workspace().file


def _keys() -> Keys:
    try:
        keys = load_json(request.values["at"], "at")
    except ValueError:
        abort(400)
    if not (isinstance(keys, list) and keys and all(type(key) in (str, int) for key in keys)):
        abort(400)
    return keys


def _try(file: ConfigFile) -> str:
    workspace().draft = file
    return _WHAT_IF


def show() -> Page:
    file = _file()
    config = configs_for(file.config)[0]
    activity = workspace().activity = request.args.get("activity", workspace().activity)
    lists = proxy_lists(config, activity) if activity in config.components else {}
    return page(
        "method",
        config=config,
        activity=activity,
        lists=[(keys, title, list(_items(file.get(keys), keys))) for keys, title in lists.items()],
        sizes={keys: len(file.get(keys) or ()) for keys in lists},
        proxies=_titles(),
        methods=METHODS,
        adjustment=fields_of(ExpertAdjustment, ["activity"]),
        labels=_ADJUSTMENT_LABELS,
        at=json.dumps,
    )


def act() -> str | None:
    file, action = _file(), request.form["action"]
    if action == "method":
        return _try(file.with_value(("method",), request.form["method"]))
    if action == "remove":
        return _try(file.with_value(_keys(), None))
    if action == "up":
        *keys, position = _keys()
        if not isinstance(position, int) or file.get([*keys, position]) is None:
            abort(400)
        return _try(file.with_swapped(keys, position - 1, position))
    if action == "adjust":
        typed = request.form.to_dict()
        for rate in ("set-yoy", "set-change"):
            typed[rate] = typed.get(rate, "").rstrip("% ")
        given = read_form(fields_of(ExpertAdjustment, ["activity"]), typed)
        adjustment = _set({"activity": request.form["activity"]} | given)
        return _try(file.with_value(("adjustments", len(file.config.adjustments)), adjustment))
    quarter, text = str(parse_quarter(request.form["quarter"])), request.form["commentary"].strip()
    text = text.replace("\r\n", "\n")
    if "new" in request.form and quarter in file.config.bulletin.commentary:
        raise InputError.saying(
            "{quarter} already has a commentary. Open that one to change it.", quarter=quarter
        )
    tell(workspace().save((("bulletin", "commentary", quarter), text or None)))
    return None


def _items(node: Any, keys: Keys, depth: int = 0, stands_in: bool = False) -> Iterator[Item]:
    if isinstance(node, list):
        for position, inner in enumerate(node):
            in_signal = position > 0 and isinstance(keys[-1], int)
            yield from _items(inner, (*keys, position), depth, in_signal)
    elif isinstance(node, dict) and "proxy" in node:
        own = {key: value for key, value in node.items() if key != "weight"}
        words = plugins.load("proxies", node["proxy"]).model_validate(own).described()
        yield Item(keys, words, depth, node.get("weight"), stands_in, len(node.get("parts", ())))
        for key, inner in own.items():
            yield from _items(inner, (*keys, key), depth + 1)


def _titles() -> dict[str, Text | None]:
    """Of every installed proxy, in the reader's alphabetical order; a plug-in may have none."""
    found: dict[str, Text | None] = {}
    for name in plugins.names("proxies"):
        title = getattr(plugins.load("proxies", name), "title", None)
        found[name] = title if isinstance(title, Text) else None
    language = workspace().language
    return dict(sorted(found.items(), key=lambda one: fold(in_locale(one[1] or one[0], language))))


def _form() -> tuple[str, dict[str, Any], list[Field]]:
    """The proxy asked for, its present settings, and the fields of those that hold no proxy."""
    keys = _keys()
    present = _file().get(keys)
    present = present if isinstance(present, dict) else {}
    name = request.args.get("proxy") or present.get("proxy", "")
    if name not in plugins.names("proxies"):
        raise InputError.saying("Choose a proxy.")
    if name != present.get("proxy"):
        present = {key: value for key, value in present.items() if key == "weight"}
    nested = [key for key, value in present.items() if any(_items(value, (key,)))]
    fields = fields_of(plugins.load("proxies", name), ["proxy", *nested])
    return name, present, [*[WEIGHT] * ("parts" in keys[-2:-1]), *fields]


def proxy() -> Page:
    name, present, fields = _form()
    at = request.args["at"]
    return page("proxy", name=name, present=present, fields=fields, proxies=_titles(), at=at)


def change_proxy() -> str:
    file, keys = _file(), _keys()
    name, present, fields = _form()
    given = read_form(fields, request.form)
    if not present.keys() - {"proxy", *given}:
        return _try(file.with_value(keys, _set({"proxy": name} | given)))
    for key, value in given.items():  # one by one, which spares the comments among its parts
        file = file.with_value((*keys, key), value) if value != present.get(key) else file
    return _try(file)


def _set(settings: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if value is not None}


def _what_if() -> rg.WhatIf:
    work = workspace()
    before, draft = work.estimate(), _file()

    def compare(progress: Progress) -> rg.WhatIf:
        return rg.what_if(before, draft.config)

    return work.computed(("what if", draft.text), msg("Trying the change"), compare)


def what_if() -> Page:
    if workspace().draft is None:
        return redirect("/method", 303)
    try:
        found = _what_if()
    except rg.RegionalGdpError as error:  # the change can still be discarded, or may be the cure
        tell(error.text, failed=True)
        found = None
    return page("what_if", what_if=found, draft=_file())


def past_errors() -> Page:
    try:
        found = _what_if()
        title = msg("Replaying the past")
        workspace().computed(("errors", _file().text), title, lambda progress: found.errors)
    except StillWorkingError:
        return page("errors", messages=False, what_if=None), 202
    return page("errors", messages=False, what_if=found)


def decide() -> str:
    work = workspace()
    if work.draft and request.form["action"] == "keep":
        tell(msg("Saved in {path}.", path=work.draft.save().path))
    work.draft = None
    return "/method"


PAGES = [
    ("/method", show, act),
    ("/method/proxy", proxy, change_proxy),
    (_WHAT_IF, what_if, decide),
    ("/method/errors", past_errors),
]
