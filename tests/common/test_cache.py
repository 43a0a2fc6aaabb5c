"""Caches save time, and never change a result."""

import random
from unittest import mock

import pytest

from regional_gdp.common import cache
from regional_gdp.seasonal import batch
from support.commands import agency_files, invoke
from support.simulated import simulate


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


def test_outputs_are_the_same_without_a_cache_with_one_and_with_a_damaged_one(home, tmp_path):
    config, data = agency_files(tmp_path)

    def outputs():
        assert invoke("run", config, "--data", data, "--out", tmp_path / "out").exit_code == 0
        return {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}

    with cache.bypassed():
        afresh = outputs()
    assert outputs() == afresh
    entries = {path: path.read_bytes() for path in (home / "cache").glob("*/*")}
    assert {"parsed", "x13", "replays"} <= {path.parent.name for path in entries}
    assert outputs() == afresh

    chance, others = random.Random(0), list(entries.values())
    for path, content in entries.items():
        at = chance.randrange(len(content))
        flipped = content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]
        path.write_bytes(chance.choice([b"", content[:at], flipped, chance.choice(others)]))
    assert outputs() == afresh
    assert {path: path.read_bytes() for path in entries} == entries


def test_a_cache_that_cannot_be_written_costs_only_time(home):
    home.write_text("a file, where the folder should be")
    cache.save("x", "key", b"content")
    assert cache.load("x", "key") is None


def test_only_the_series_that_changed_are_adjusted_again(home):
    settings = {"seasonal": {"method": "x11"}, "nominal": "ipca"}
    simulate(**settings)
    other = {"construction": {"volume": [{"proxy": "national"}]}}
    with mock.patch.object(batch, "find_factors", wraps=batch.find_factors) as fitted:
        simulate(**settings)
        assert fitted.call_count == 0
        after = simulate(activities=other, **settings)
    before = simulate(**settings).wide("volume_index")
    moved = (after.wide("volume_index") / before - 1).abs().max() > 1e-9
    assert 0 < fitted.call_count == moved.sum() < len(moved) / 2
