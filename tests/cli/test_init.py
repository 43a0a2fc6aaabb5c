from pathlib import Path

import pytest

import regional_gdp as rg
from regional_gdp.config.files import built_in_text
from support.commands import invoke


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("state", ["ES", "32", "espirito santo"])
def test_it_writes_the_built_in_configuration_with_its_comments(state):
    result = invoke("init", state)
    assert result.exit_code == 0
    assert Path("es.toml").read_text(
        encoding="utf-8"
    ) == "#:schema ./regional-gdp.schema.json\n" + built_in_text("ES")
    assert rg.load_config("es.toml") == rg.load_config("ES")
    assert "regional-gdp check es.toml" in result.stdout


@pytest.mark.parametrize("out, written", [("a b/x.toml", "a b/x.toml"), ("a b", "a b/pa.toml")])
def test_out_is_a_file_or_a_folder(out, written):
    result = invoke("init", "PA", "--out", out)
    assert rg.load_config(written).state == "PA"
    assert Path("a b", "regional-gdp.schema.json").read_text("ascii") in invoke("schema").stdout
    assert f'regional-gdp run "{Path(written)}"' in result.stdout


def test_it_overwrites_only_with_force():
    Path("es.toml").write_bytes(b"# mine")
    refused = invoke("init", "ES")
    assert (refused.exit_code, Path("es.toml").read_bytes()) == (2, b"# mine")
    assert "--force" in refused.stderr
    assert invoke("init", "ES", "--force").exit_code == 0
    assert rg.load_config("es.toml").state == "ES"


@pytest.mark.parametrize("state", ["XX", "BR", "../es"])
def test_what_is_no_state_is_refused(state):
    assert invoke("init", state).exit_code == 2
    assert not list(Path().iterdir())


@pytest.mark.parametrize("state", ["ES", "PA"])
def test_literal_writes_the_agencys_method_without_our_departures(state):
    assert invoke("init", state, "--literal", "--out", "x.toml").exit_code == 0
    config = rg.load_config("x.toml")
    # Nothing may come back from the built-in file, which a file of the user's inherits from.
    assert config.model_dump() == rg.load_config(state, literal=True).model_dump()
    assert (config.denton_ending, config.price_base) == ("free", "plain")
    settings = config.model_dump_json()
    for departure in ("inferred", "link_breaks", "spread_miss", "smooth"):
        assert f'"{departure}":true' not in settings
    assert '"unmeasured":"constant"' not in settings


def test_literal_names_the_states_that_have_such_a_method():
    result = invoke("init", "BA", "--literal")
    assert result.exit_code == 2
    assert "PA, ES" in " ".join(result.stderr.split())
    assert not list(Path().iterdir())
