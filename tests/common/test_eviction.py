"""The cache stays within its limit, and deletes nothing but its own entries."""

import os
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pytest

from regional_gdp.common import cache, eviction
from regional_gdp.data.reply import Reply
from regional_gdp.data.store.files import Store

LIMIT, DAY = 400_000, 24 * 3600
CONTENT = bytes(8000)  # with its checksum, two blocks


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    monkeypatch.setattr(eviction, "LIMIT", LIMIT)
    return tmp_path / "cache"


def key(number):
    return cache.key_of(str(number))


def aged(path, days):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    os.utime(path, (time.time() - days * DAY,) * 2)
    return path


def size(folder):
    return sum(path.stat().st_size for path in folder.glob("*/*"))


def test_the_entries_used_longest_ago_make_room(folder):
    for number in range(200):
        cache.save(f"section{number % 3}", key(number), CONTENT)
        aged(folder / f"section{number % 3}" / key(number), 1 - number / 1000)
        assert cache.load("section0", key(0)) == CONTENT
        assert size(folder) <= LIMIT
    kept = [n for n in range(1, 200) if cache.load(f"section{n % 3}", key(n))]
    assert kept == list(range(kept[0], 200))
    assert size(folder) > 0.8 * LIMIT


def test_what_older_code_or_a_killed_run_left_goes_even_under_the_limit(folder):
    names = (key(1), f"{key(2)}-total", ".0123456789ab.part")
    old = [aged(folder / "former" / name, eviction.IDLE_DAYS + 1) for name in names]
    last_quarters = aged(folder / "parsed" / key(3), 95)
    tally = aged(folder / "written-20000", 1)
    cache.save("x13", key(4), b"new")
    assert not any(path.exists() for path in [*old, tally])
    assert last_quarters.exists()


def test_reading_never_sweeps_and_writing_seldom_does():
    with mock.patch.object(eviction, "_sweep") as sweeps:
        cache.load("x13", key(0))
        assert sweeps.call_count == 0
        for number in range(5):
            cache.save("x13", key(number), b"small")
        assert sweeps.call_count == 1


def test_nothing_else_is_deleted(folder, tmp_path):
    Store().keep(Reply("address", b"figures"))
    (raw,) = (Store().root / "raw").iterdir()
    others = [raw, tmp_path / "releases" / key(1), folder / "logs" / "crash.txt", folder / key(2)]
    for path in others:
        aged(path, 1000)
    if sys.platform != "win32":  # where a link needs privileges
        (folder / "linked").symlink_to(raw.parent)
    cache.save("x13", key(3), CONTENT)
    assert all(path.exists() for path in others)


def test_an_entry_that_is_held_open_stays_and_the_others_go(folder, monkeypatch):
    held, free = (aged(folder / "x13" / key(days), days) for days in (500, 600))
    unlink = Path.unlink

    def denying(path):
        if path.name == held.name:
            raise PermissionError(13, "Access is denied")
        unlink(path)

    monkeypatch.setattr(Path, "unlink", denying)
    cache.save("x13", key(1), CONTENT)
    assert (held.exists(), free.exists(), cache.load("x13", key(1))) == (True, False, CONTENT)


def test_processes_that_write_and_sweep_at_once_read_the_right_entry_or_none(folder):
    script = f"""
import random
from regional_gdp.common import cache, eviction
eviction.LIMIT = {LIMIT}
for number in random.choices(range(150), k=400):
    key, content = cache.key_of(str(number)), bytes([number]) * 8000
    assert cache.load("x13", key) in (None, content)
    cache.save("x13", key, content)
"""
    processes = [subprocess.Popen([sys.executable, "-c", script]) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert size(folder) < 1.25 * LIMIT  # of the 3 × LIMIT that they wrote
