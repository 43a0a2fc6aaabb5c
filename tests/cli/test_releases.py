import pandas as pd
import pytest

from regional_gdp.review.releases.archive import csv_member, read_table
from support.commands import agency_files, invoke
from support.releases import rewritten


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setattr("regional_gdp.review.releases.shelf.data_directory", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_release_days(home):
    config, series = agency_files(home)
    given = (config, "--data", series, "--lang", "en")
    assert "no release yet" in invoke("releases", "--lang", "en").output
    assert invoke("run", *given, "--hold").exit_code == 2
    assert invoke("release", *given, "--through", "2024Q2").exit_code == 0
    clash = invoke("release", *given, "--through", "2024Q2")
    assert (clash.exit_code, "--name 2024Q2-2" in clash.output) == (2, True)
    held = invoke("release", *given, "--hold", "--name", "revisão")
    assert "back series is held" in held.output
    assert (home / "out" / "es" / "quarterly.csv").is_file()

    series.unlink()
    config.unlink()
    assert [line.split()[1] for line in invoke("releases", "es").output.splitlines()[1:]] == [
        "2024Q2",
        "revisão",
    ]
    assert invoke("reproduce", "ES", "2024T2").exit_code == 0
    assert invoke("revisions", "ES").exit_code == 0
    assert {path.suffix for path in home.glob("out/es/revisions.*")} == {".csv", ".xlsx", ".html"}

    def nudged(content):
        table = read_table(content)
        table.loc[len(table) - 1, "yoy"] += 1e-4
        return csv_member(table)

    stored = home / "releases" / "es" / "2024Q2.zip"
    sent = rewritten(stored, home / "sent.zip", "figures/quarterly.csv", nudged)
    assert invoke("reproduce", sent, "--out", "again").exit_code == 1
    differences = pd.read_csv(home / "again" / "differences.csv")
    assert differences.iloc[:, :3].to_numpy().tolist() == [["2024Q2", "gdp", "yoy"]]

    stored.write_bytes(b"")
    listed = invoke("releases", "--lang", "en")
    assert (listed.exit_code, "revisão" in listed.output, "damaged" in listed.output) == (2, 1, 1)
