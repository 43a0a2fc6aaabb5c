import json
import tomllib
from importlib import resources

import pytest
from jsonschema import Draft7Validator

from regional_gdp.common import plugins
from regional_gdp.config.schema import config_schema
from regional_gdp.indicators.proxy import Proxy
from support.commands import invoke

BUILT_IN = [f for f in resources.files("regional_gdp_states").iterdir() if f.name.endswith(".toml")]


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(invoke("schema", "--quiet").stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def trade(proxy):
    return tomllib.loads(f'state = "ES"\n[activities.trade]\nvolume = [{proxy}]')


def basket(part):
    return f'{{ proxy = "basket", parts = [{part}] }}'


@pytest.mark.parametrize("file", BUILT_IN, ids=lambda file: file.name)
def test_the_built_in_files_are_valid(validator, file):
    validator.validate(tomllib.loads(file.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "settings",
    [
        {"state": 32},
        {"state": "ES", "seasonal": {"carnaval_window": [3, 1]}},
        trade('{ proxy = "formal_jobs", activity = "trade" }'),
        trade(basket('{ proxy = "pmc", weight = 1 }')),
    ],
)
def test_a_short_file_is_valid(validator, settings):
    validator.validate(settings)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"state": "ES", "strat": 2012},
        {"state": "ES", "seasonal": {"method": "x12"}},
        {"state": "ES", "seasonal": {"carnaval_window": [3, 99]}},
        trade('{ proxy = "pcm" }'),
        trade('{ proxy = "pmc", min_weight = 0.5 }'),
        trade('{ proxy = "pmc", weight = 1 }'),
        trade(basket('{ proxy = "pmc" }')),
        trade(basket('{ proxy = "pmc", weight = 1, colour = 1 }')),
        trade('{ proxy = "series", name = "a.b", deflator = { proxy = "ipca", colour = 1 } }'),
    ],
)
def test_a_wrong_key_or_value_is_not(validator, settings):
    assert not validator.is_valid(settings)


class Own(Proxy):
    rate: float


def test_an_agencys_own_proxy_is_covered(monkeypatch):
    monkeypatch.setattr(plugins, "names", lambda kind: ["own"])
    monkeypatch.setattr(plugins, "load", lambda kind, name: Own)
    validator = Draft7Validator(config_schema())
    assert validator.is_valid(trade('{ proxy = "own", rate = 1.5 }'))
    assert not validator.is_valid(trade('{ proxy = "own", rate = "high" }'))


@pytest.mark.parametrize("out, file", [("a.json", "a.json"), ("b", "b/regional-gdp.schema.json")])
def test_out_is_a_file_or_a_folder(validator, tmp_path, out, file):
    assert invoke("schema", "--out", tmp_path / out).exit_code == 0
    assert json.loads((tmp_path / file).read_bytes()) == validator.schema
