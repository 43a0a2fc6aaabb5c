import errno
import subprocess
import sys
from pathlib import Path

import pytest

from regional_gdp import InputError
from regional_gdp.reports.folder import write_files

NEW = {"fresh.csv": b"new", "a.csv": b"new", "b.xlsx": b"new"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_replaces_the_outputs_and_leaves_other_files(tmp_path):
    write_files(tmp_path, {"a.csv": b"old", "mine.txt": b"mine"})
    write_files(tmp_path, NEW)
    assert contents(tmp_path) == NEW | {"mine.txt": b"mine"}


@pytest.mark.parametrize(
    ("method", "name", "failure", "raised", "words"),
    [
        ("replace", "b.xlsx", PermissionError(errno.EACCES, "denied"), InputError, "b.xlsx.*Excel"),
        ("write_bytes", "new2", OSError(errno.ENOSPC, "full"), InputError, "disk is full"),
        ("replace", "new2", KeyboardInterrupt("stop"), KeyboardInterrupt, "stop"),
    ],
)
def test_a_failure_leaves_the_earlier_outputs(
    tmp_path, monkeypatch, method, name, failure, raised, words
):
    old = {"a.csv": b"old", "b.xlsx": b"old"}
    write_files(tmp_path, old)
    original = getattr(Path, method)

    def failing(path, argument):
        if path.name == name:
            raise failure
        return original(path, argument)

    monkeypatch.setattr(Path, method, failing)
    with pytest.raises(raised, match=words):
        write_files(tmp_path, NEW)
    assert contents(tmp_path) == old


WRITER = """
import sys
from pathlib import Path
from regional_gdp.reports import folder

move = folder.move
def pausing(source, target):
    if target.name == "b.xlsx":
        print("paused", flush=True)
        sys.stdin.readline()
    move(source, target)
folder.move = pausing
folder.write_files(Path(sys.argv[1]), {"a.csv": b"theirs", "b.xlsx": b"theirs"})
"""


@pytest.fixture
def midway(tmp_path):
    """Another run, which has replaced a.csv and moved b.xlsx aside."""
    write_files(tmp_path, {"a.csv": b"old", "b.xlsx": b"old"})
    command = [sys.executable, "-c", WRITER, str(tmp_path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        assert run.stdout.readline().strip() == b"paused"
        yield run


@pytest.mark.parametrize("edited", [False, True])
def test_the_next_run_undoes_a_killed_one_but_not_a_later_edit(tmp_path, midway, edited):
    midway.kill()
    midway.wait()
    if edited:
        (tmp_path / "a.csv").write_bytes(b"mine")
    write_files(tmp_path, {"c.csv": b"new"})
    kept = b"mine" if edited else b"old"
    assert contents(tmp_path) == {"a.csv": kept, "b.xlsx": b"old", "c.csv": b"new"}


def test_a_run_that_is_still_writing_is_left_alone(tmp_path, midway):
    write_files(tmp_path, {"c.csv": b"new"})
    midway.communicate(b"\n")
    assert contents(tmp_path) == {"a.csv": b"theirs", "b.xlsx": b"theirs", "c.csv": b"new"}
