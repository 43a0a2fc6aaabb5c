"""The JSON Schema of a state's TOML file, with which editors complete and check it."""

import json
from typing import Any

from pydantic import AliasChoices
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from regional_gdp.common import plugins
from regional_gdp.config.model import Config
from regional_gdp.data.classification import FINEST, SPLITS
from regional_gdp.data.territories import STATES
from regional_gdp.indicators.proxy import Proxy

Schema = dict[str, Any]
_DRAFT = "http://json-schema.org/draft-07/schema#"  # the newest that TOML editors all read
_REFERENCE = "#/definitions/{model}"


def schema_text() -> str:
    """In ASCII, so that it survives any console and any redirection."""
    return json.dumps(config_schema(), indent=1)


def config_schema() -> Schema:
    """Covers every installed proxy. Rules that span several keys are left to `check`."""
    installed = {name: plugins.load("proxies", name) for name in plugins.names("proxies")}
    models: list[Any] = [Config, Proxy, *installed.values()]
    references, found = models_json_schema(
        [(model, "validation") for model in models],
        ref_template=_REFERENCE,
        schema_generator=_ForToml,
    )
    definitions = found["$defs"]
    names = {model: references[model, "validation"]["$ref"].split("/")[-1] for model in models}
    proxies = [_named(name, definitions[names[model]]) for name, model in installed.items()]
    any_proxy = _REFERENCE.format(model=names[Proxy])
    for name, table in definitions.items():
        if table.get("properties", {}).get("proxy", {}).get("$ref") == any_proxy:
            definitions[name] = {"oneOf": [*(_merged(table, proxy) for proxy in proxies), table]}
    definitions[names[Proxy]] = {"oneOf": proxies}
    return {"$schema": _DRAFT, **_file(definitions.pop(names[Config])), "definitions": definitions}


def _named(name: str, table: Schema) -> Schema:
    key = {"const": name, "description": table.get("description", name)}
    return table | {
        "title": name,
        "properties": table["properties"] | {"proxy": key},
        "required": sorted({"proxy", *table.get("required", [])}),
    }


def _merged(holder: Schema, proxy: Schema) -> Schema:
    """A table that holds a `proxy`, as a basket's part does, is written in one with it."""
    return proxy | {
        "properties": holder["properties"] | proxy["properties"],
        "required": sorted({*holder.get("required", []), *proxy["required"]}),
    }


def _file(config: Schema) -> Schema:
    """What a file leaves out comes from its state's built-in one."""
    state, activities = config["properties"]["state"], config["properties"]["activities"]
    state |= {"type": ["string", "integer"], "examples": list(STATES)}
    activities["properties"] = dict.fromkeys((*FINEST, *SPLITS), activities["additionalProperties"])
    return config | {"title": "regional-gdp", "required": ["state"]}


class _ForToml(GenerateJsonSchema):
    def nullable_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])  # TOML has no null: the key is left out

    def default_schema(self, schema: Any) -> Schema:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if (key, value) != ("default", None)}

    def function_before_schema(self, schema: Any) -> Schema:
        """A list that is prepared before it is checked may be written as its only item."""
        found = super().function_before_schema(schema)
        return {"anyOf": [found["items"], found]} if isinstance(found.get("items"), dict) else found

    def model_schema(self, schema: Any) -> Schema:
        """Pydantic lists only the first spelling of a key."""
        found = super().model_schema(schema)
        for field in schema["cls"].model_fields.values():
            if isinstance(field.validation_alias, AliasChoices):
                first, *others = field.validation_alias.choices
                found["properties"] |= dict.fromkeys(others, found["properties"][first])
        return found

    def tuple_schema(self, schema: Any) -> Schema:
        found = super().tuple_schema(schema)
        return {"items" if key == "prefixItems" else key: value for key, value in found.items()}

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> Schema:
        return {}  # a plug-in's own type: anything goes
