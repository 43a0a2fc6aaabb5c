"""What the installed version offers to programs, as a set of facts that must stay true."""

import inspect
import json
from dataclasses import fields, is_dataclass
from importlib.metadata import entry_points

import typer.main
from pydantic import BaseModel

import regional_gdp as rg
from regional_gdp.cli import app

_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)


def signature_facts(name, function):
    """Each parameter's name, position and plain default. `required` facts may not be added."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        what = f"{name}({parameter.name})"
        yield what
        if parameter.kind in _POSITIONAL:
            yield f"{what} at {position}"
        if isinstance(parameter.default, str | int | float | tuple | None):
            yield f"{what} = {parameter.default!r}"
        elif parameter.default is parameter.empty and "VAR" not in parameter.kind.name:
            yield f"{what} required"


def python_facts():
    # Results are made by the package, so only the classes that programs make have signatures.
    made_by_programs = [
        "Collector",
        "Document",
        "Download",
        "Indicator",
        "InputError",
        "Need",
        "NoDataError",
        "Note",
        "Observations",
        "Period",
        "RegionalGdpError",
        "Reply",
        "SeriesSpec",
        "Service",
        "Source",
        "SourceUnavailableError",
        "Text",
    ]
    for name in rg.__all__:
        thing = getattr(rg, name)
        yield name
        if inspect.isfunction(thing) or name in made_by_programs:
            yield from signature_facts(name, thing)
        if not inspect.isclass(thing):
            continue
        for base in thing.__mro__[1:]:
            if base.__name__ in rg.__all__ or base.__module__ in ("builtins", "collections.abc"):
                yield f"{name} is {base.__name__}"
        ours = [base for base in thing.__mro__ if base.__module__.startswith("regional_gdp")]
        members = {member for base in ours for member in vars(base)}
        members |= {field.name for field in fields(thing)} if is_dataclass(thing) else set()
        members |= set(thing.model_fields) if issubclass(thing, BaseModel) else set()
        for member in members:
            if not member.startswith(("_", "model_")):
                yield f"{name}.{member}"
                if inspect.isfunction(method := getattr(thing, member, None)):
                    yield from signature_facts(f"{name}.{member}", method)


def command_facts():
    program = typer.main.get_command(app)
    for name, command in {"regional-gdp": program, **program.commands}.items():
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        yield name
        for position, argument in enumerate(arguments):
            yield f"{name} <{position}>" + "..." * (argument.nargs == -1)
            if argument.required:
                yield f"{name} <{position}> required"
        for option in (p for p in command.params if p not in arguments):
            for flag in option.opts:
                yield f"{name} {flag}" + " VALUE" * (not option.is_flag) + "..." * option.multiple
                if option.required:
                    yield f"{name} {flag} required"


def key_facts(schema, node, path):
    """Each key of a JSON Schema, with its plain default and its choices."""
    if "$ref" in node:
        node = schema["$defs"][node["$ref"].rpartition("/")[2]] | node
    if "proxy" in node.get("properties", {}) and "[" in path:
        return  # proxies are listed on their own
    for choice in node.get("enum", [node["const"]] if "const" in node else []):
        yield f"{path} may be {choice!r}"
    if isinstance(node.get("default"), str | int | float):
        yield f"{path} = {node['default']!r}"
    for key, inner in node.get("properties", {}).items():
        yield f"{path}.{key}"
        if key in node.get("required", ()):
            yield f"{path}.{key} required"
        yield from key_facts(schema, inner, f"{path}.{key}")
    for inner in node.get("anyOf", ()):
        if "$ref" not in inner or "proxy" not in _properties(schema, inner):
            yield from key_facts(schema, inner, path)
    for kind in ("items", "additionalProperties"):
        if isinstance(node.get(kind), dict):
            yield from key_facts(schema, node[kind], f"{path}[]")


def _properties(schema, node):
    return schema["$defs"][node["$ref"].rpartition("/")[2]].get("properties", {})


def configuration_facts():
    models = {"config": rg.Config}
    models |= {p.name: p.load() for p in entry_points(group="regional_gdp.proxies")}
    for name, model in models.items():
        schema = model.model_json_schema()
        yield name
        yield from key_facts(schema, schema, name)
    for point in entry_points(group="regional_gdp.sources"):
        yield f"source {point.name}"
        yield from (f"series {spec.name}" for spec in point.load().series)


def output_facts(command, folder):
    """Each file that a command wrote, with its CSV columns or JSON keys."""
    for path in folder.iterdir():
        what = f"{command}: {path.name}"
        yield what
        if path.suffix == ".csv":
            header = path.read_text(encoding="utf-8").partition("\n")[0]
            yield from (f"{what} {column}" for column in header.strip().split(","))
        elif path.suffix == ".json":
            for key, value in json.loads(path.read_bytes()).items():
                yield f"{what} {key}"
                if isinstance(value, list) and value and isinstance(value[0], dict):
                    yield from (f"{what} {key}[].{inner}" for inner in value[0])
