"""What a reader of the manual has at hand, on made-up data and with no way out to a network."""

import shutil

import openpyxl
import pytest

import regional_gdp as rg
from regional_gdp_states import government_example, income_example
from support.loopback import Loopback
from support.services import everything
from support.simulated import simulated_series, write_plain_file


def income_flows():
    """All but GDP, which comes from the run."""
    territory, snapshot = income_example.example()
    names = [n for prefix in ("income", "bop") for n in snapshot.names(prefix, territory)]
    flows = {(n, "ES"): snapshot.get(n, territory) for n in names if n != "income.gdp"}
    return flows | {("usd.rate", "BR"): snapshot.get("usd.rate", "BR")}


def budget_reports():
    def in_bimesters(values):
        return values.set_axis([f"{p.year}B{(p.month + 1) // 2}" for p in values.index])

    published = government_example.published().items()
    return {key: in_bimesters(s) if s.index.freqstr == "2M" else s for key, s in published}


def write_agencys_series(path):
    book = openpyxl.Workbook()
    book.active.append(["Índice de volume sem ajuste sazonal"])
    book.active.append(["Trimestre", "PIB"])
    for step in range(24):
        book.active.append([f"{2018 + step // 4}T{step % 4 + 1}", 100 + step / 2])
    book.save(path)


@pytest.fixture(scope="session")
def readers_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reader")
    state = simulated_series("ES")
    files = {
        "inputs/series.csv": state,
        "dados/series.csv": state,
        "my-files/budgets.csv": state | budget_reports(),
        "flows.csv": income_flows(),
    }
    for name, series in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        write_plain_file(folder / name, series)
    write_agencys_series(folder / "pib.xlsx")
    without_x13 = 'state = "ES"\n[seasonal]\nmethod = "moving-average"\n'  # for speed
    (folder / "es.toml").write_text(without_x13, encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def readers_home(tmp_path_factory):
    return tmp_path_factory.mktemp("readers-home")


@pytest.fixture
def desk(readers_files, readers_home, tmp_path, monkeypatch):
    """A working folder, a store filled by import, and services that are all down.

    Only the caches outlive a page.
    """
    shutil.copytree(readers_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(readers_home))
    for kept in ("store", "releases"):
        shutil.rmtree(readers_home / kept, ignore_errors=True)
    with Loopback(lambda _: (404, "not here")) as server:
        everything.point_everything_at(server.url, readers_home)
        rg.import_files([tmp_path / "inputs"])
        yield tmp_path
