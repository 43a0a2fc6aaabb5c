"""Files that another program has open: really so on Windows, by imitation elsewhere."""

import errno
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from regional_gdp import InputError
from regional_gdp.common import atomic, cache
from regional_gdp.common.home import cache_directory
from regional_gdp.data.service import Reply
from regional_gdp.data.store.files import Store
from regional_gdp.reports.folder import write_files
from regional_gdp.review.releases.shelf import Shelf

RELEASE = Path(__file__).parents[2] / "review" / "releases" / "format-1.zip"


class Holder:
    """Holds files as Excel does, or with `readable=False` as some antiviruses do."""

    def __init__(self, monkeypatch):
        self.held, self.waits, self.lets_go_after = {}, 0, None
        monkeypatch.setattr(atomic, "sleep", self._wait)
        if sys.platform != "win32":
            for method in ("replace", "unlink", "read_bytes"):
                monkeypatch.setattr(Path, method, self._denying(method))

    def hold(self, path, *, waits=None, readable=True):
        handle = None
        if sys.platform == "win32":
            import _winapi as windows

            sharing = 1 if readable else 0  # FILE_SHARE_READ
            handle = windows.CreateFile(
                str(path), windows.GENERIC_READ, sharing, 0, windows.OPEN_EXISTING, 0, 0
            )
        self.held[path], self.lets_go_after = (handle, readable), waits

    def let_go(self):
        for handle, _ in self.held.values():
            if handle is not None:
                sys.modules["_winapi"].CloseHandle(handle)
        self.held.clear()

    def _wait(self, seconds):
        self.waits += 1
        if self.waits == self.lets_go_after:
            self.let_go()

    def _denying(self, method):
        original = getattr(Path, method)

        def call(*paths, **options):
            for path in paths:
                if path in self.held and not (method == "read_bytes" and self.held[path][1]):
                    raise PermissionError(errno.EACCES, "Access is denied", str(paths[0]))
            return original(*paths, **options)

        return call


@pytest.fixture
def holder(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path_factory.mktemp("home")))
    holder = Holder(monkeypatch)
    yield holder
    holder.let_go()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def stored(store, content):
    with store.writing("source"):
        raw = store.keep(Reply("url", content, ""))
        store.record("source", "key", [raw])
    return raw, next(store.root.glob("index/source/*.json"))


def test_a_write_waits_for_a_file_to_be_let_go(holder, tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    holder.hold(tmp_path / "a", waits=3)
    atomic.write_atomically(tmp_path / "a", b"new")
    assert (contents(tmp_path), holder.waits) == ({"a": b"new"}, 3)


def test_a_held_file_that_is_identical_is_accepted_without_waiting(holder, tmp_path):
    (tmp_path / "a").write_bytes(b"same")
    holder.hold(tmp_path / "a")
    atomic.write_atomically(tmp_path / "a", b"same")
    write_files(tmp_path, {"a": b"same", "b": b"new"})
    assert (contents(tmp_path), holder.waits) == ({"a": b"same", "b": b"new"}, 0)


def test_parallel_fetches_keep_the_same_reply(tmp_path):
    store = Store(tmp_path)
    replies = [Reply("url", bytes([n]) * 50_000, "") for n in range(20) for _ in range(8)]
    with ThreadPoolExecutor(8) as pool:
        kept = list(pool.map(store.keep, replies))
    assert [store.content(raw) for raw in kept] == [reply.content for reply in replies]
    assert len(contents(tmp_path / "raw")) == 20


def test_a_store_entry_that_stays_held_is_named_and_kept(holder, tmp_path):
    store = Store(tmp_path)
    _, entry = stored(store, b"first")
    before = contents(entry.parent)
    holder.hold(entry)
    with pytest.raises(InputError, match=f"{entry.name} was denied.*Close"):
        stored(store, b"second")
    with pytest.raises(InputError, match=f"{entry.name} was denied"), store.writing("source"):
        store.forget("source", "key")
    assert contents(entry.parent) == before


@pytest.mark.parametrize("part", ["entry", "content"])
def test_a_held_file_of_the_store_is_not_taken_for_a_damaged_one(holder, tmp_path, part):
    store = Store(tmp_path)
    raw, entry = stored(store, b"first")
    path = entry if part == "entry" else tmp_path / "raw" / raw.sha256

    def read():
        return store.content(store.entry("source", "key").versions[0].files[0])

    holder.hold(path, waits=2, readable=False)
    assert read() == b"first"
    holder.hold(path, readable=False)
    with pytest.raises(InputError, match=f"{path.name} was denied"):
        read()


def test_a_held_cache_entry_is_passed_over(holder):
    cache.save("section", "key", b"old")
    holder.hold(cache_directory() / "section" / "key")
    cache.save("section", "key", b"new")
    assert cache.load("section", "key") == b"old"
    assert list(contents(cache_directory() / "section")) == ["key"]


def test_a_held_draft_of_a_killed_run_does_not_stop_a_release(holder):
    shelf = Shelf("es")
    shelf.folder.mkdir(parents=True)
    (shelf.folder / ".killed.part").write_bytes(b"half")
    holder.hold(shelf.folder / ".killed.part")
    assert shelf.add("one", RELEASE.read_bytes()).path.read_bytes() == RELEASE.read_bytes()


def test_outputs_wait_for_a_file_to_be_let_go(holder, tmp_path):
    write_files(tmp_path, {"a.csv": b"old", "b.xlsx": b"old"})
    holder.hold(tmp_path / "b.xlsx", waits=4)
    write_files(tmp_path, {"a.csv": b"new", "b.xlsx": b"new"})
    assert contents(tmp_path) == {"a.csv": b"new", "b.xlsx": b"new"}


@pytest.mark.parametrize("workbook", [b"new", None])
def test_an_output_open_in_excel_leaves_the_folder_as_it_was(holder, tmp_path, workbook):
    old = {"a.csv": b"old", "b.xlsx": b"old"}
    write_files(tmp_path, old)
    holder.hold(tmp_path / "b.xlsx")
    with pytest.raises(InputError, match=r"b\.xlsx.*Excel"):
        write_files(tmp_path, {"fresh.csv": b"new", "a.csv": b"new", "b.xlsx": workbook})
    assert contents(tmp_path) == old


def test_an_output_that_cannot_be_put_back_is_kept_aside(holder, tmp_path, monkeypatch):
    write_files(tmp_path, {"a.csv": b"old", "b.xlsx": b"old"})
    holder.hold(tmp_path / "b.xlsx")
    first = tmp_path / "a.csv"
    monkeypatch.setattr(atomic, "sleep", lambda _: first in holder.held or holder.hold(first))
    with pytest.raises(InputError, match=r"a\.csv.*mixes two runs.*earlier"):
        write_files(tmp_path, {"a.csv": b"new", "b.xlsx": b"new"})
    assert [path.read_bytes() for path in tmp_path.glob(".writing-*/earlier/a.csv")] == [b"old"]
