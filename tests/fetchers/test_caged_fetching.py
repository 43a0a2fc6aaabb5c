"""`fetch --with caged`, from made-up archives on an FTP server on this machine."""

import datetime
import sys

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import regional_gdp as rg
from regional_gdp.data.fetching.update import probe_services, update_store
from regional_gdp.data.service import Need
from regional_gdp.data.store.files import Store
from regional_gdp.data.store.reading import store_snapshot
from regional_gdp_fetchers.labour_ministry import months
from support.commands import invoke
from support.loopback import Loopback
from support.loopback_ftp import LoopbackFtp
from support.services import everything
from support.services.labour_ministry import archive, microdata, publish
from support.simulated import simulated_config, simulated_series, write_plain_file
from support.snapshots import series, snapshot_of

NEEDS = [Need("caged.balance.construction", "ES")]


@pytest.fixture
def web(tmp_path, monkeypatch):
    """Every service over HTTP, all down."""
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    with Loopback(lambda _: (404, "not here")) as server:
        everything.point_everything_at(server.url, tmp_path / "home")
        yield server


@pytest.fixture
def ftp(web, tmp_path, monkeypatch):
    """In June 2020, with four months out. Each month's balance in construction is its number."""
    planned = months.downloads
    monkeypatch.setattr(months, "downloads", lambda _: planned(datetime.date(2020, 6, 15)))
    for number in range(1, 5):
        month, encoding = f"2020{number:02d}", ("utf-8", "latin-1")[number % 2]
        text = microdata(month, {(32, "F"): number, (32, "G"): -7, (15, "F"): 500})
        publish(tmp_path / "ftp", month, text, encoding)
    with LoopbackFtp(tmp_path / "ftp") as server:
        monkeypatch.setenv("REGIONAL_GDP_URL_CAGED", f"{server.url}/NOVO%20CAGED")
        yield server


def fetch(**options):
    outcomes = update_store(Store(), NEEDS, heavy=["caged"], **options)
    return {o.key: o.reason.en for o in outcomes if o.status == "failed" and not o.optional}


def held(name="caged.balance.construction"):
    return list(store_snapshot(Store()).get(name, "ES"))


def test_only_on_request_and_only_totals_are_kept(ftp):
    assert (update_store(Store(), NEEDS), ftp.retrieved) == ([], [])
    assert fetch() == {}
    assert (held(), held("caged.balance")) == ([1, 2, 3, 4], [-6, -5, -4, -3])
    kept = [path for path in Store().root.rglob("*") if path.parent.name == "raw"]
    assert [len(path.read_bytes().splitlines()) for path in kept] == [1 + 3 * 2] * 4
    assert not list(Store().root.glob("scratch/*/*"))


def test_months_at_hand_are_not_downloaded_again_unless_forced(ftp):
    fetch()
    ftp.retrieved.clear()
    fetch()
    assert ftp.retrieved == ["CAGEDMOV202005.7z"]
    publish(ftp.folder, "202002", microdata("202002", {(32, "F"): 20}))
    fetch(force=True)
    assert held() == [1, 20, 3, 4]


def test_an_interrupted_fetch_keeps_the_months_it_finished(ftp):
    def stop_after_three(_, done, __):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fetch(progress=stop_after_three)
    assert held() == [3, 4]
    ftp.retrieved.clear()
    fetch()
    assert (held(), len(ftp.retrieved)) == ([1, 2, 3, 4], 3)


FEBRUARY = microdata("202002", {(32, "F"): 2}).encode()
WHOLE = archive(month=FEBRUARY)


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (WHOLE[:-20], "is damaged"),
        (WHOLE[:20], "is damaged"),
        (WHOLE[:60] + bytes(9) + WHOLE[69:], "is damaged"),
        (archive(one=FEBRUARY, two=FEBRUARY), "one month's file"),
        (archive(month=FEBRUARY[:-16]), "cut short"),
        (archive(month=FEBRUARY.replace(b"202002", b"202003")), r"its name says (2020-02)"),
        (archive(month=FEBRUARY.replace(b";0\r", b";1\r")), "its name says (CAGEDMOV)"),
        (archive(month=b"a;b\n1;2\n"), "not laid out"),
        (archive(month=b"x" * 99_999), "not laid out"),
        (b"<html>Moved</html>", "not the file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_archive_costs_only_its_month(ftp, content, told):
    next(ftp.folder.rglob("CAGEDMOV202002.7z")).write_bytes(content)
    assert told in fetch()["202002"]
    assert held() == [1, 3, 4]


def test_without_py7zr_nothing_is_downloaded_and_the_fix_is_named(ftp, monkeypatch):
    monkeypatch.setitem(sys.modules, "py7zr", None)
    result = invoke("fetch", "ES", "--with", "caged", "--lang", "en")
    assert (result.exit_code, ftp.retrieved) == (3, [])
    assert "pip install py7zr" in " ".join(result.stderr.split())


def test_the_probe_lists_a_folder(ftp):
    assert [probe.source for probe in probe_services() if not probe.error] == ["labour_ministry"]
    assert ftp.retrieved == []


def test_an_estimate_follows_fetched_jobs_and_hospital_days(web, tmp_path, monkeypatch):
    span = pd.period_range("2021-01", "2024-12", freq="M")
    jobs = pd.Series([500 + n + n * n // 9 for n in range(49)], span.insert(0, span[0] - 1))
    days = pd.Series([900 + 7 * n for n in range(48)], span)
    for month, balance in jobs.diff().dropna().items():
        name = month.strftime("%Y%m")
        publish(tmp_path / "ftp", name, microdata(name, {(32, "F"): int(balance)}))
    stock = {("cempre.stock.construction", "ES"): series("2022", [jobs["2022-12"]])}
    rg.import_files([write_plain_file(tmp_path / "state.csv", simulated_series("ES"))])
    web.handler = everything.handler(tmp_path, snapshot_of(stock | {("hospital.days", "ES"): days}))
    first = {
        "construction": {"proxy": "formal_jobs", "activity": "construction"},
        "public_administration": {"proxy": "hospital", "item": "days"},
    }
    activities = {name: {"volume": [proxy, {"proxy": "national"}]} for name, proxy in first.items()}
    config = simulated_config(activities, state="ES")
    with LoopbackFtp(tmp_path / "ftp") as ftp:
        monkeypatch.setenv("REGIONAL_GDP_URL_CAGED", f"{ftp.url}/NOVO%20CAGED")
        rg.fetch(config, heavy=["caged"])

    estimate = rg.estimate(config, offline=True)
    volumes = estimate.wide("previous_year_prices").loc["2024Q1":"2024Q4"]
    for name, monthly in zip(first, (jobs, days), strict=True):
        quarters = monthly.to_numpy()[-12:].reshape(4, 3).sum(axis=1)
        assert_allclose(volumes[name] / volumes[name].sum(), quarters / quarters.sum(), rtol=1e-9)
    assert any("stands in for rais.stock" in note.en for note in estimate.notes)
