import os
import subprocess
import sys

import pytest

from regional_gdp.common import cache
from regional_gdp.data.files import loading, parsing
from regional_gdp.data.files.loading import load_files
from support.files import flat, zipped

HEADER = "series,territory,period,value\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(loading, "_WORTH_SHARING", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    (folder := tmp_path / "dados do mês").mkdir()
    (folder / "a.csv").write_text(HEADER + "a,ES,2023,1\n")
    (folder / "b.csv").write_text(HEADER + "b,ES,2023,2\nb,XX,2024,3\n")
    (folder / "c.xlsx").write_bytes(b"a failed download")
    (folder / "d.csv").write_text(HEADER)
    (folder / "e.zip").write_bytes(zipped({"e.csv": (HEADER + "e,ES,2023,5\n").encode()}))
    return folder


@pytest.fixture
def started(monkeypatch):
    processes, popen = [], subprocess.Popen

    def start(*arguments, **options):
        processes.append(popen(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return processes


def contents(snapshot):
    inputs = [(i.origin, flat(i.observations), i.observations.notes) for i in snapshot.inputs]
    return inputs, snapshot.notes


def test_its_work_is_used_and_changes_nothing(folder, started, monkeypatch):
    with cache.bypassed():
        alone = load_files([folder])
    assert not started
    read_here, read = [], parsing._read

    def slow_read(document, *others):
        assert started[0].wait(120) == 0
        read_here.append(document.name)
        return read(document, *others)

    monkeypatch.setattr(parsing, "_read", slow_read)
    assert contents(load_files([folder])) == contents(alone)
    assert read_here == [str(folder / "a.csv"), str(folder / "d.csv")]  # an error is not cached
    assert len(started) == 1


def test_it_is_not_started_for_known_files_or_small_ones(folder, started, monkeypatch):
    (folder / "d.csv").unlink()
    with monkeypatch.context() as patch:
        patch.setattr(loading, "_WORTH_SHARING", 2**20)
        load_files([folder])
    load_files([folder])
    assert not started


def test_an_interruption_ends_it(folder, started):
    def interrupt(stage, done, total):
        if done == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        load_files([folder], interrupt)
    assert started[0].returncode is not None


@pytest.mark.parametrize("program", [None, "python-that-is-gone"])
def test_files_are_read_without_a_python_to_start(folder, started, monkeypatch, program):
    monkeypatch.setattr(sys, "executable", program and str(folder.parent / program))
    assert len(load_files([folder]).inputs) == 3
    assert not started


def test_a_program_that_embeds_python_is_not_started_again(folder, monkeypatch):
    monkeypatch.setattr(sys, "executable", "qgis.exe")
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("it was started"))
    assert len(load_files([folder]).inputs) == 3
