import gzip
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from regional_gdp.data.fetching import transport
from regional_gdp.data.fetching.http import Http, ServiceError
from regional_gdp.data.fetching.settings import NetworkSettings
from regional_gdp.data.service import Service
from support.loopback import Loopback, http_for, in_turn
from support.network_guard import loopback_only

GOOD = (200, [1, 2])
PAGE = "<!DOCTYPE html><html><body>Em manutenção</body></html>"


def source(**options):
    urls = {"main": "https://main.invalid", "spare": "https://spare.invalid"}
    return SimpleNamespace(service=Service(urls, None, None, **options))


def ask(*answers, pause=0.0, settings=None, **options):
    with Loopback(in_turn(*answers)) as server:
        http = http_for(source(pause=pause), server, **settings or {})
        response = error = None
        try:
            response = http.get(http.url("main"), **options)
        except ServiceError as failure:
            error = failure
    return SimpleNamespace(response=response, error=error, slept=http.slept, sent=server.requests)


def test_a_request_says_who_asks_and_its_reply_says_what_was_asked():
    with Loopback(in_turn(GOOD)) as server:
        http = http_for(source(), server)
        reply = http.post(http.url("main"), {"uf": "Pará"}, {"anexo": "Anexo 01"}).reply()
    (request,) = server.requests
    assert request.headers["User-Agent"].startswith("regional-gdp/")
    assert (request.json, request.query) == ({"uf": "Pará"}, {"anexo": "Anexo 01"})
    assert (reply.url, reply.content) == (f"{server.url}/main?anexo=Anexo%2001", b"[1, 2]")
    assert '"uf"' in reply.request


@pytest.mark.parametrize(
    "fault",
    [(503, PAGE), (500, ""), (429, ""), (200, PAGE), (200, ""), (200, "[1,"), None,
     (200, "[1]", {"Content-Length": 99}), (200, gzip.compress(b"[1, 2]")[:-6])],
)  # fmt: skip
def test_a_passing_fault_is_retried_with_back_off(fault):
    outcome = ask(fault, fault, GOOD)
    assert (outcome.response.json(), outcome.slept) == ([1, 2], [2, 4])


def test_retries_are_bounded_and_the_server_is_quoted():
    outcome = ask((503, PAGE))
    assert (len(outcome.sent), outcome.error.status, outcome.error.exit_status) == (4, 503, 3)
    assert "HTTP 503: Em manutenção" in str(outcome.error)
    assert "4 tentativas" in outcome.error.text.pt


@pytest.mark.parametrize("status", [400, 403, 404, 500])
def test_a_refusal_is_not_repeated_and_can_be_accepted(status):
    answer = (status, "Parâmetro inválido\x1b".encode("cp1252"))
    outcome = ask(answer, retry_on_500=False)
    assert len(outcome.sent) == 1 and str(outcome.error).endswith("Parâmetro inválido.")
    assert ask(answer, accept=(status,)).response.status == status


def test_retry_after_is_obeyed_unless_it_is_too_long():
    assert ask((429, "", {"Retry-After": 30}), GOOD).slept == [30]
    assert ask((429, "", {"Retry-After": "soon"}), GOOD).slept == [2]
    for long in (3600, "Fri, 01 Jan 2100 00:00:00 GMT"):
        outcome = ask((429, "", {"Retry-After": long}), GOOD)
        assert (outcome.error.status, outcome.slept) == (429, [])


@pytest.mark.parametrize(
    "page",
    [
        (403, "<!DOCTYPE html><title>Just a moment...</title>"),
        (403, "", {"cf-mitigated": "challenge"}),
        (200, "<html><title>Request Rejected</title>Your support ID is: 1</html>"),
    ],
)
def test_a_firewall_is_named_and_not_asked_again(page):
    outcome = ask(page, accept=(403,), expect="text")
    assert outcome.error.blocked and "firewall" in str(outcome.error) and len(outcome.sent) == 1


@pytest.mark.parametrize("headers", [{}, {"Content-Encoding": "gzip"}])
def test_gzip_is_undone_whether_or_not_it_is_declared(headers):
    assert ask((200, gzip.compress(b"[1, 2]"), headers)).response.content == b"[1, 2]"


def test_a_body_past_the_cap_is_refused(monkeypatch):
    monkeypatch.setattr(transport, "MAX_IN_MEMORY", 1000)
    for body in (b" " * 2000, iter([b" " * 2000]), gzip.compress(b" " * 2000)):
        outcome = ask((200, body))
        assert "larger than" in str(outcome.error) and len(outcome.sent) == 1


def test_a_timeout_is_retried():
    over = threading.Event()
    outcome = ask(lambda _: over.wait() and None, GOOD, settings={"timeout": 0.3})
    over.set()
    assert outcome.response.json() == [1, 2] and outcome.slept[0] == 2


def test_a_body_that_trickles_for_ever_is_given_up():
    over = threading.Event()
    drops = iter(lambda: b"" if over.wait(0.01) else b" ", b"")
    outcome = ask((200, drops), settings={"timeout": 0.1, "retries": 0})
    over.set()
    assert "too long" in str(outcome.error)


def test_the_pause_is_kept_between_threads():
    with Loopback(in_turn(GOOD)) as server, ThreadPoolExecutor(3) as pool:
        http = http_for(source(pause=600), server)
        list(pool.map(http.get, [http.url("main")] * 3))
    assert http.slept == pytest.approx([600, 600], abs=30)


def test_with_no_network_it_gives_up_at_once_and_keeps_no_pause():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        server = SimpleNamespace(url=f"http://127.0.0.1:{closed.getsockname()[1]}")
        http = http_for(source(pause=20), server)
        for said in ("2 attempts.*could not connect", "not tried", "not tried"):
            with pytest.raises(ServiceError, match=said):
                http.get(http.url("main"))
    assert http.slept == [0.5]


def test_a_failed_look_up_is_retried_once(monkeypatch):
    def unknown(*_, **__):
        raise socket.gaierror(socket.EAI_NONAME, "unknown")

    monkeypatch.setattr(socket, "getaddrinfo", unknown)
    outcome = ask(GOOD)
    assert "could not connect" in str(outcome.error) and outcome.slept == [0.5]


def test_a_route_that_keeps_failing_is_dropped_but_its_spare_is_not():
    with Loopback(lambda request: GOOD if "spare" in request.path else (504, "")) as server:
        http = http_for(source(), server)
        for _ in range(5):
            with pytest.raises(ServiceError, match="504"):
                http.get(http.url("main"))
        assert len(server.requests) == 8
        assert http.get(http.url("spare")).status == 200


def test_cancelling_ends_a_wait():
    asked = threading.Event()
    busy = (503, "", {"Retry-After": 170})
    with Loopback(lambda _: asked.set() or busy) as server, ThreadPoolExecutor(1) as pool:
        http = Http(source().service, NetworkSettings())
        waiting = pool.submit(http.get, server.url)
        asked.wait()
        http.cancel()
        assert "cancelled" in str(waiting.exception(timeout=60))
    assert len(server.requests) == 1


def test_a_download_is_whole_and_of_its_kind_and_leaves_nothing_behind(tmp_path):
    whole = b"PK" + bytes(200_000)
    cut = (200, whole[:150_000], {"Content-Length": len(whole)})
    with Loopback(in_turn(cut, (200, PAGE), (200, b"other"), (200, whole), cut)) as server:
        with Http(source().service, NetworkSettings(pause_scale=0), scratch=tmp_path) as http:
            file = http.download(server.url, magic=b"PK").content
            assert file.read_bytes() == whole
            with pytest.raises(ServiceError, match="cut short"):
                http.download(server.url)
            assert list(file.parent.iterdir()) == [file]
        assert not list(tmp_path.iterdir())


def test_a_proxy_gets_the_request_and_its_password_is_never_shown():
    with Loopback(in_turn(GOOD, (407, ""))) as proxy:
        settings = {"proxy": proxy.url.replace("//", "//ana:segredo@")}
        passed, refused = ask(GOOD, settings=settings), ask(GOOD, settings=settings)
    assert passed.response.json() == [1, 2] and not passed.sent
    assert proxy.requests[0].headers["Proxy-Authorization"].startswith("Basic ")
    assert "proxy" in str(refused.error) and "segredo" not in str(refused.error)


def test_the_usual_proxy_variable_is_followed(monkeypatch):
    monkeypatch.setattr(transport, "is_loopback", lambda _: False)
    with Loopback(in_turn(GOOD)) as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        assert not ask(GOOD).sent and len(proxy.requests) == 1


def test_the_suite_is_kept_off_the_network():
    calls = []
    guarded = loopback_only(calls.append, 0)  # around a list, so nothing can be contacted
    guarded(("127.0.0.1", 1))
    for address in ("service.invalid", ("192.0.2.1", 443)):
        with pytest.raises(pytest.fail.Exception):
            guarded(address)
    assert calls == [("127.0.0.1", 1)]
    assert socket.getaddrinfo.guards and socket.socket.connect.guards
