"""Files nested past the limit are refused by name, and those within it are read."""

import json
import zipfile

import pytest

from regional_gdp import InputError
from regional_gdp.common.nesting import MAX_DEPTH, load_json, load_toml
from regional_gdp.config.files import load_config
from regional_gdp.data.fetching.settings import load_settings
from regional_gdp.review.releases.release import Release
from support.commands import invoke

SHAPES = {
    "lists": lambda n: "x = " + "[" * n + "]" * n,
    "tables": lambda n: "x = " + "{a=" * n + "1" + "}" * n,
    "dotted key": lambda n: "a." * n + "b = 1",
    "quoted key": lambda n: '"a" . ' * n + "b = 1",
    "heading": lambda n: "[" + "a." * (n - 1) + "b]",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_toml_is_read_up_to_the_limit(shape):
    assert load_toml(SHAPES[shape](MAX_DEPTH - 1), "a.toml")
    for depth in (MAX_DEPTH, 300, 100_000):
        with pytest.raises(InputError, match=r"a\.toml has .* nested"):
            load_toml(SHAPES[shape](depth), "a.toml")


def test_json_is_read_up_to_the_limit():
    text = "[" * MAX_DEPTH + "]" * MAX_DEPTH
    assert load_json(text, "a.json") == json.loads(text)
    for deep in (f"[{text}]", "[" * 100_000):
        with pytest.raises(InputError, match=r"a\.json has .* nested"):
            load_json(deep, "a.json")


def test_a_deep_configuration_ends_with_status_2(tmp_path):
    (tmp_path / "deep.toml").write_text('state = "ES"\n' + SHAPES["lists"](5000), "utf-8")
    result = invoke("check", str(tmp_path / "deep.toml"))
    assert result.exit_code == 2
    assert "deep.toml" in result.output


def test_a_number_too_long_for_python_is_bad_toml(tmp_path):
    (tmp_path / "long.toml").write_text("x = " + "9" * 5000, "utf-8")
    with pytest.raises(InputError, match=r"long\.toml.*not valid TOML"):
        load_config(tmp_path / "long.toml")


def test_deep_network_settings_are_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    (tmp_path / "network.toml").write_text(SHAPES["tables"](5000), "utf-8")
    with pytest.raises(InputError, match=r"network\.toml has .* nested"):
        load_settings()


def test_a_deep_manifest_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "one.zip", "w") as archive:
        archive.writestr("manifest.json", "[" * 100_000)
    with pytest.raises(InputError, match=r"one\.zip has .* nested"):
        Release.at(tmp_path / "one.zip")


@pytest.mark.parametrize(
    "start", ['[{"NC":"x","NN":"x","V":', '{"value":[{"SERCODIGO":"x","VALDATA":"x","VALVALOR":']
)
def test_a_deep_reply_saved_from_a_service_is_refused(tmp_path, start):
    (tmp_path / "reply.json").write_text(start + "[" * 100_000, "utf-8")
    result = invoke("import", str(tmp_path / "reply.json"), "--lang", "en")
    assert result.exit_code == 2
    assert "reply.json has lists or tables nested" in " ".join(result.output.split())
