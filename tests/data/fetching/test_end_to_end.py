"""`regional-gdp run ES` with no files, against imitations of the services."""

import json

import pandas as pd
import pytest

import regional_gdp as rg
from support.commands import invoke
from support.loopback import Loopback
from support.services import everything
from support.simulated import write_plain_file


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


def test_fetching_gives_the_same_gdp_as_the_files(shared_data, real_snapshot, home, tmp_path):
    # What no service has is imported, as `check` tells an agency to.
    no_service = {
        (name, territory): real_snapshot.get(name, territory)
        for territory in real_snapshot.territories()
        for prefix in ("port", "farm_value", "pnadc.employed.old_weights")
        for name in real_snapshot.names(prefix, territory)
    }
    # The files are by month of care, so they have the January 2008 that a fetch drops.
    for state in ("ES", "PA"):
        for name in real_snapshot.names("hospital", state):
            no_service[name, state] = real_snapshot.get(name, state)[:"2008-01"]
    by_file = shared_data / "inputs" / "confaz"
    rg.import_files([by_file, write_plain_file(tmp_path / "own.csv", no_service)])
    with Loopback(everything.handler(shared_data / "inputs", real_snapshot)) as server:
        everything.point_everything_at(server.url, home)
        for state in ("ES", "PA"):
            result = invoke("run", state, "--out", tmp_path / state, "--lang", "en")
            assert result.exit_code == 0, result.stderr
            pd.testing.assert_frame_equal(
                pd.read_csv(tmp_path / state / "quarterly.csv").select_dtypes("number"),
                rg.estimate(state, real_snapshot).quarterly.select_dtypes("number"),
                rtol=1e-6,
                atol=1e-6,
            )

        server.handler = lambda _: (503, "down")
        assert invoke("fetch", "ES", "--force").exit_code == 3
        assert invoke("run", "ES", "--out", tmp_path / "down").exit_code == 0
    before, after = (tmp_path / name / "quarterly.csv" for name in ("ES", "down"))
    assert before.read_bytes() == after.read_bytes()
    record = json.loads((tmp_path / "ES/run.json").read_bytes())
    assert all(held["retrieved"] for held in record["inputs"])


def test_with_every_service_down_and_an_empty_store(home, tmp_path):
    with Loopback(lambda _: (503, "down")) as server:
        everything.point_everything_at(server.url, home)
        result = invoke("run", "ES", "--out", tmp_path / "out", "--lang", "en")
        online = invoke("check", "--online", "--lang", "en")
    assert (result.exit_code, online.exit_code) == (3, 3)
    assert "regional-gdp fetch" in result.stderr
    assert "503" in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_misspelt_base_url_is_refused(home, monkeypatch):
    with Loopback(lambda _: (503, "down")) as server:
        everything.point_everything_at(server.url, home)
        monkeypatch.setenv("REGIONAL_GDP_URL_SIDRAA", server.url)
        with pytest.raises(rg.InputError, match="sidraa"):
            rg.fetch("ES")
