import pytest

from regional_gdp.data.store.files import Store
from regional_gdp.data.store.reading import store_snapshot
from support.commands import agency_files, invoke


@pytest.fixture(autouse=True)
def empty_store(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))


def plain_file(path, value):
    path.write_text(f"series,territory,period,value\nwater,ES,2023,{value}\n")
    return path


def test_offline_with_an_empty_store_points_to_fetch(tmp_path):
    result = invoke("run", "ES", "--offline", "--out", tmp_path / "out")
    assert result.exit_code == 3
    assert "regional-gdp fetch" in result.stderr
    assert not (tmp_path / "out").exists()


def test_imported_files_give_the_same_gdp_as_data_which_leaves_the_store_alone(tmp_path):
    config, data = agency_files(tmp_path)
    assert invoke("run", config, "--data", data, "--out", tmp_path / "a").exit_code == 0
    assert not Store().root.exists()
    assert invoke("import", data).exit_code == 0
    data.unlink()
    assert invoke("run", config, "--offline", "--out", tmp_path / "b").exit_code == 0
    assert (tmp_path / "a/quarterly.csv").read_bytes() == (
        tmp_path / "b/quarterly.csv"
    ).read_bytes()


def test_one_bad_file_and_nothing_is_imported(tmp_path):
    good, bad = plain_file(tmp_path / "good.csv", 1), plain_file(tmp_path / "bad.csv", "much")
    result = invoke("import", good, bad)
    assert result.exit_code == 2
    assert "bad.csv" in result.stderr
    assert Store().entries() == []


def test_importing_again_replaces_and_forgetting_removes(tmp_path):
    file = tmp_path / "água.csv"
    for value in (1, 2):
        invoke("import", plain_file(file, value))
    assert store_snapshot(Store()).get("water", "ES").tolist() == [2]
    assert invoke("import", "--forget", file).exit_code == 0
    assert store_snapshot(Store()).get("water", "ES") is None
    assert invoke("import", "--forget", file).exit_code == 2
