"""Forms made from typed settings, and back."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import tomlkit
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from regional_gdp.common.messages import InputError, Text, msg, msg_in
from regional_gdp.common.nesting import load_toml
from regional_gdp.config.editing import inline

Kind = Literal["choice", "truth", "whole", "number", "text", "words", "toml"]
_KINDS: dict[Any, Kind] = {bool: "truth", int: "whole", float: "number", str: "text"}
_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d\d?)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")  # to a Brazilian, 1.500 is 1500


@dataclass(frozen=True)
class Field:
    name: str
    kind: Kind
    help: Text | None
    default: Any
    required: bool
    choices: tuple[Any, ...] = ()

    def shown(self, value: Any) -> str:
        """As it is typed; a setting that is left out is empty."""
        if value is None:
            return ""
        if self.kind == "words":
            return ", ".join(value)
        if self.kind in ("toml", "truth"):
            return tomlkit.item(inline(value)).as_string()
        doubtful = self.kind == "number" and _MAYBE_THOUSANDS.fullmatch(str(value))
        return f"{value}0" if doubtful else str(value)

    def read(self, typed: str) -> Any:
        """None if it was left empty. Whether the value is allowed is the model's to say."""
        text = typed.strip()
        if not text or self.kind == "text":
            return text or None
        if self.kind == "choice":
            return next((choice for choice in self.choices if str(choice) == text), text)
        if self.kind == "words":
            return [word.strip() for word in re.split("[,;]", text) if word.strip()]
        plain = text.replace("−", "-")
        is_number = _NUMBER.fullmatch(plain) and not _MAYBE_THOUSANDS.fullmatch(plain)
        if self.kind in ("whole", "number") and is_number:
            number = float(plain.replace(",", "."))
            return int(number) if number.is_integer() else number
        if self.kind in ("toml", "truth"):
            try:
                return load_toml(f"value = {text}", self.name)["value"]
            except ValueError:
                pass
        raise InputError.saying(
            "{name}: '{text}' cannot be read. Write it as the field's help says, and numbers with "
            "no thousands mark.",
            name=self.name,
            text=text,
        )


WEIGHT = Field("weight", "number", msg("Its weight in the basket."), None, required=True)


def fields_of(model: type[BaseModel], without: Collection[str] = ()) -> list[Field]:
    """A model's own settings come before those that it inherits."""
    found = [_field(name, info) for name, info in model.model_fields.items() if name not in without]
    return sorted(found, key=lambda field: field.name == "forecast")


def read_form(fields: list[Field], form: Mapping[str, str]) -> dict[str, Any]:
    return {field.name: field.read(form.get(f"set-{field.name}", "")) for field in fields}


def help_of(info: FieldInfo) -> str:
    """Without the manual's links."""
    return re.sub(r"\[([^]]+)]\([^)]+\)", r"\1", " ".join((info.description or "").split()))


def _field(name: str, info: FieldInfo) -> Field:
    annotation = _bare(info.annotation)
    kind, origin = _KINDS.get(annotation, "toml"), get_origin(annotation)
    if origin is Literal:
        kind = "choice"
    elif origin in (tuple, list) and _is_word(_bare(get_args(annotation)[0])):
        kind = "words"
    simple = not info.is_required() and kind != "toml"
    default = info.get_default(call_default_factory=True) if simple else None
    # The catalogue has the built-in proxies' descriptions; a plug-in's stays as it is.
    described = msg_in("setting", help_of(info)) if help_of(info) else None
    choices = get_args(annotation) if kind == "choice" else ()
    return Field(name, kind, described, default, info.is_required(), choices)


def _bare(annotation: Any) -> Any:
    """Without its constraints, and without `| None`."""
    if get_origin(annotation) is Annotated:
        return _bare(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        kinds = [kind for kind in get_args(annotation) if kind is not NoneType]
        return _bare(kinds[0]) if len(kinds) == 1 else annotation
    return annotation


def _is_word(annotation: Any) -> bool:
    return annotation is str or get_origin(annotation) is Literal
