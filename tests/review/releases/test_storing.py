import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from pathlib import Path

import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.api import releases as api
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.source import Catalog
from regional_gdp.review.releases.inputs import read_snapshot, snapshot_members
from regional_gdp.review.releases.shelf import Shelf, checked_name
from support.releases import QUICK, data, release, with_manifest
from support.simulated import STATE, simulated_config
from support.snapshots import input_of, series

# Simulated. Never make it again: it stands for the releases that agencies have stored.
FORMAT_1 = Path(__file__).with_name("format-1.zip")


def test_a_release_of_format_1_still_opens_and_reproduces():
    stored = api.open_release(FORMAT_1)
    assert (stored.manifest.format, stored.manifest.simulated) == (1, True)
    assert {"quarterly.csv", "annual.csv", "run.json"} <= set(stored.outputs)
    assert str(stored.as_back_series().last_quarter) == stored.manifest.last_quarter
    result = api.reproduce(FORMAT_1)
    assert result.same, result.differences
    assert result.compared > 1000


def test_a_release_is_named_after_its_last_quarter_and_never_overwritten():
    first = release()
    content = first.path.read_bytes()
    assert first.name == "2024Q2"
    for name in (None, "2024q2", "2024T2"):
        with pytest.raises(rg.InputError, match=r"--name 2024.2-2"):
            release(name, data(revised=True))
    assert first.path.read_bytes() == content
    assert [one.name for one in api.list_releases(STATE)] == ["2024Q2"]


def test_of_many_writers_at_once_one_wins():
    shelf, content = Shelf("es"), FORMAT_1.read_bytes()
    shelf.folder.mkdir(parents=True)
    (shelf.folder / ".killed.part").write_bytes(content[:100])
    assert shelf.contents() == ([], [])
    with ThreadPoolExecutor(6) as pool:
        tries = [pool.submit(shelf.add, name, content) for name in "aAaAaA"]
    assert sum(one.exception() is None for one in tries) == 1
    assert [p.read_bytes() for p in shelf.folder.iterdir() if p.name != ".lock"] == [content]


def test_a_failed_write_leaves_no_release(monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(rg.InputError, match="No space left"):
        Shelf("es").add("a", FORMAT_1.read_bytes())
    assert Shelf("es").contents() == ([], [])


@pytest.mark.parametrize(
    "name", ["", "../a", "a/b", "a:b", "NUL", "com1.x", "a.", "a.zip", "a" * 61]
)
def test_names_must_suit_windows(name):
    with pytest.raises(rg.InputError, match="cannot name"):
        checked_name(name)


def test_a_newer_format_says_so(tmp_path):
    with pytest.raises(rg.InputError, match=r"format 3.*Upgrade"):
        api.open_release(with_manifest(FORMAT_1, tmp_path / "new.zip", format=3))


@pytest.mark.parametrize("harm", ["cut", "flipped", "edited", "dropped", "text"])
def test_damage_is_named(tmp_path, harm):
    path, content = tmp_path / "bad.zip", bytearray(FORMAT_1.read_bytes())
    content[len(content) // 2] ^= harm == "flipped"
    path.write_bytes({"cut": content[:-200], "text": b"hello"}.get(harm, content))
    if harm in ("edited", "dropped"):
        with zipfile.ZipFile(FORMAT_1) as old, zipfile.ZipFile(path, "w") as new:
            for name in old.namelist():
                if name != "inputs/observations.csv":
                    new.writestr(name, old.read(name))
                elif harm == "edited":
                    new.writestr(name, old.read(name).replace(b"7", b"8"))
    with pytest.raises(rg.InputError, match=r"bad\.zip is damaged"):
        api.reproduce(path)


def test_a_snapshot_comes_back_with_its_history_notes_and_lags():
    own = {("pim.general", "ES"): series("2019-01", [0.1 + 0.2, 1e-300, 1 / 3])}
    own["NA", "ES"] = series("2019Q1", [1, 2])
    first = replace(input_of(own, "ação.csv"), retrieved="2020-01-01T00:00:00+00:00")
    others = {("pim.general", "SP"): series("2019-01", [5])}
    latest = input_of({("pim.general", "ES"): series("2019-01", [7, 8, 9])} | others)

    class History:
        def on(self, day):
            return [first] if day.year == 2020 else None

    note, day = rg.Note("a", "b", "kind", "x", True), date(2020, 3, 31)
    snapshot = Snapshot([latest], [note], history=History())
    back = read_snapshot(snapshot_members(snapshot, {"ES"}, [day]))
    assert (back.territories(), back.notes) == (["ES"], (note,))
    assert back.get("pim.general", "ES").tolist() == [7, 8, 9]
    assert back.as_of(day).digest == snapshot.as_of(day).digest
    assert back.as_of(day).inputs[0].origin == "ação.csv"
    assert back.catalog.spec("pim.general") == snapshot.catalog.spec("pim.general")


def test_a_dated_release_reproduces_without_its_sources_or_its_logo(tmp_path, monkeypatch):
    logo = tmp_path / "logo.svg"
    logo.write_text('<svg xmlns="http://www.w3.org/2000/svg"/>', encoding="utf-8")
    config = simulated_config(**QUICK, agency={"name": "Instituto", "logo": logo})
    stored = api.release(config, data(), as_of="2024-03-31")
    sent = shutil.move(stored.path, tmp_path / "sent.zip")
    logo.unlink()
    monkeypatch.setattr("regional_gdp.data.snapshot.Catalog", lambda _: Catalog(()))
    result = api.reproduce(sent)
    assert result.same
    pd.testing.assert_frame_equal(result.release.quarterly, result.estimate.quarterly)
    assert result.files["quarterly.csv"] == result.release.outputs["quarterly.csv"]
    assert (result.release.config_with_logo(tmp_path).agency.logo).read_bytes().startswith(b"<svg")


def test_reproducing_reads_no_earlier_cache(monkeypatch):
    from regional_gdp.common import cache

    stored, load, read = release(), cache.load, []
    monkeypatch.setattr(cache, "load", lambda *key: read.append(load(*key)) or read[-1])
    assert api.reproduce(stored).same
    assert read and not any(read)
    release("again")
    assert any(read)


def test_releases_are_ordered_by_their_day_and_not_by_their_last_quarter():
    release("first")
    release("shorter", through="2023Q4")
    api.release(simulated_config(**QUICK), data(), name="dated", as_of="2024-03-31")
    assert [one.name for one in api.list_releases()] == ["dated", "first", "shorter"]
