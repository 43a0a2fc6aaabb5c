import hashlib
import json
import os
import subprocess
import sys
import zipfile

import pandas as pd
import pytest

from support.commands import agency_files, invoke
from support.simulated import simulated_brazil, write_plain_file


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return agency_files(tmp_path_factory.mktemp("agency"))


def test_run_writes_the_table_and_the_record(files, tmp_path):
    config, data = files
    result = invoke("run", config, "--data", data, "--out", tmp_path, "--lang", "en")
    assert result.exit_code == 0
    last = pd.read_csv(tmp_path / "quarterly.csv").iloc[-1]
    assert last[["state", "quarter", "activity"]].tolist() == ["ES", "2025Q2", "gdp"]
    assert f"{last.yoy:.1f}" in result.stdout
    assert str(tmp_path / "quarterly.csv") in result.stdout
    record = json.loads((tmp_path / "run.json").read_bytes())
    assert record["inputs"][0]["sha256"] == hashlib.sha256(data.read_bytes()).hexdigest()
    assert record["configuration"]["activities"]["trade"]["volume"][0]["proxy"] == "pmc"
    assert {"fallback", "filled_gap", "forecast"} <= {note["kind"] for note in record["notes"]}


def test_demo_on_a_windows_console_says_everywhere_that_it_is_simulated(tmp_path):
    out = tmp_path / "saída da demonstração"
    done = subprocess.run(
        [sys.executable, "-m", "regional_gdp", "demo", "--out", out],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert done.returncode == 0, done.stderr
    assert b"SIMULA" in done.stdout
    for file in out.iterdir():
        if zipfile.is_zipfile(file):
            with zipfile.ZipFile(file) as parts:
                assert any(b"SIMULA" in parts.read(name) for name in parts.namelist())
        else:
            assert b"SIMULA" in file.read_bytes()


@pytest.mark.parametrize("fault", ["state", "toml", "workbook", "path"])
def test_bad_input_is_named_and_nothing_is_written(files, tmp_path, fault):
    config, data = files
    toml, workbook = tmp_path / "broken.toml", tmp_path / "damaged.xlsx"
    toml.write_text("state = [")
    workbook.write_bytes(b"PK\x03\x04" + bytes(200))
    arguments, culprit = {
        "state": (["XX", "--data", data], "XX"),
        "toml": ([toml, "--data", data], toml.name),
        "workbook": ([config, "--data", data, "--data", workbook], workbook.name),
        "path": ([config, "--data", tmp_path / "absent"], "absent"),
    }[fault]
    result = invoke("run", *arguments, "--out", tmp_path / "out")
    assert result.exit_code == 2
    assert culprit in result.stderr
    assert not (tmp_path / "out").exists()


def test_run_all_keeps_the_states_that_work(tmp_path):
    wanted = ("SP", "RJ", "MG", "BA", "PR", "BR")
    some = {key: values for key, values in simulated_brazil().items() if key[1] in wanted}
    data = write_plain_file(tmp_path / "series.csv", some)
    result = invoke("run", "all", "--data", data, "--out", tmp_path / "out", "--lang", "en")
    assert result.exit_code == 3
    assert "AC was not estimated" in result.stderr
    assert set(pd.read_csv(tmp_path / "out/quarterly.csv").state) == set(wanted) - {"BR"}
    assert (tmp_path / "out/sp/run.json").is_file()
    assert len(json.loads((tmp_path / "out/run.json").read_bytes())["failures"]) == 22
