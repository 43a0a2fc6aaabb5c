import hashlib
import json
import subprocess
import sys
import threading
from datetime import UTC, datetime, timedelta

import pytest

import regional_gdp as rg
from regional_gdp.data.fetching.outcomes import failure_notes
from regional_gdp.data.fetching.update import probe_services, update_store
from regional_gdp.data.store.files import Store
from regional_gdp.data.store.reading import store_snapshot
from support import toy_source as toy
from support.loopback import Loopback


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    (tmp_path / "network.toml").write_text("pause_scale = 0\nretries = 1")
    return Store()


@pytest.fixture
def server(monkeypatch):
    with Loopback(toy.serving("1 2")) as running:
        toy.install(monkeypatch.setattr, toy.toy_source(running.url))
        yield running


def statuses(store, **options):
    return {outcome.status for outcome in update_store(store, toy.NEEDS, **options)}


def stored(store, state="ES"):
    return store_snapshot(store).get("toy", state).tolist()


def test_a_reply_is_kept_untouched_with_its_origin(store, server):
    assert statuses(store) == {"updated"}
    (version,) = store.entry("toy", "ES").versions
    (raw,) = version.files
    assert store.content(raw) == b'"ES=1 2"'
    assert (raw.url, raw.sha256) == (f"{server.url}/ES", hashlib.sha256(b'"ES=1 2"').hexdigest())
    assert datetime.now(UTC) - version.retrieved < timedelta(hours=1)


def test_only_what_is_stale_is_fetched_again(store, server):
    statuses(store)
    files = store.entry("toy", "PA").versions[0].files
    store.record("toy", "PA", files, now=datetime.now(UTC) - timedelta(days=2))
    server.requests.clear()
    assert statuses(store) == {"fresh", "unchanged"}
    assert [request.path for request in server.requests] == ["/PA"]


def test_a_revision_is_a_new_version_and_the_old_one_stays(store, server):
    statuses(store)
    server.handler = toy.serving("1 3 4")
    statuses(store, force=True)
    assert stored(store) == [1, 3, 4]
    assert store_snapshot(store).earlier.get("toy", "ES").tolist() == [1, 2]


@pytest.mark.parametrize(
    "fault",
    [lambda _: (503, "busy"), lambda _: (200, '"other"'), toy.serving(""), toy.serving("x")],
    ids=["down", "wrong data", "empty", "unreadable"],
)
def test_a_failing_source_leaves_the_last_good_copy_and_says_so(store, server, fault):
    statuses(store)
    server.handler = fault
    (note,) = failure_notes(update_store(store, toy.NEEDS, force=True))
    assert note.warning
    assert f"last good copy, of {datetime.now(UTC).date()}" in note.en
    assert stored(store) == [1, 2]


def test_damaged_contents_fall_back_and_are_fetched_again(store, server, tmp_path):
    statuses(store)
    server.handler = toy.serving("5 6")
    statuses(store, force=True)
    (store.root / "raw" / store.entry("toy", "ES").versions[-1].files[0].sha256).write_text("x")
    (tmp_path / "cache").rename(tmp_path / "cleared")
    snapshot = store_snapshot(store)
    assert snapshot.get("toy", "ES").tolist() == [1, 2]
    assert "damaged" in snapshot.notes[0].en
    statuses(store)
    assert stored(store) == [5, 6]


def test_a_store_from_a_newer_version_is_refused(store, server):
    statuses(store)
    path = next(store.root.glob("index/*/*.json"))
    path.write_text(json.dumps({"format": 99}))
    with pytest.raises(rg.InputError, match="newer"):
        store_snapshot(store)


def test_heavy_sources_only_on_request(store, server, monkeypatch):
    toy.install(monkeypatch.setattr, toy.toy_source(server.url, heavy=True))
    assert statuses(store) == set()
    assert statuses(store, heavy=["toy"]) == {"updated"}
    with pytest.raises(rg.InputError, match="optional sources are toy"):
        statuses(store, heavy=["other"])


def test_sources_are_fetched_in_parallel(store, server, monkeypatch):
    toy.install(monkeypatch.setattr, *(toy.toy_source(server.url, name) for name in "ab"))
    both = threading.Barrier(2, timeout=20)
    server.handler = lambda request: (both.wait(), toy.serving("1")(request))[1]
    assert statuses(store) == {"updated"}


def test_probes_tell_which_sources_work(store, server):
    assert [probe.error for probe in probe_services()] == [None]
    server.handler = lambda _: (404, "gone")
    assert "404" in probe_services()[0].error.en


def fetch_process(server):
    return subprocess.Popen([sys.executable, toy.__file__, server.url], stdout=subprocess.PIPE)


def test_a_fetch_killed_halfway_leaves_the_store_whole(store, server):
    halfway, killed = threading.Event(), threading.Event()

    def stalling():
        yield b'"SP=1'
        halfway.set()
        killed.wait(60)

    whole = server.handler
    server.handler = lambda request: (200, stalling()) if "SP" in request.path else whole(request)
    with fetch_process(server) as process:
        assert halfway.wait(60)
        process.kill()
    killed.set()
    assert store_snapshot(store).territories() == ["ES", "PA"]
    server.handler = whole
    assert [o.status for o in update_store(store, toy.NEEDS)] == ["fresh"] * 2 + ["updated"] * 2
    assert stored(store, "SP") == [1, 2]


def test_two_fetches_at_once_share_the_work(store, server):
    processes = [fetch_process(server) for _ in range(2)]
    printed = b" ".join(process.communicate()[0] for process in processes).split()
    assert sorted(printed) == [b"fresh"] * 4 + [b"updated"] * 4
    assert len(server.requests) == 4
    assert [stored(store, state) for state in toy.STATES] == [[1, 2]] * 4
