import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.fetching.http import Http, ServiceError
from regional_gdp.data.fetching.settings import NetworkSettings, load_settings
from regional_gdp.data.service import Service
from support.loopback_ftp import LoopbackFtp

MADE_UP = bytes(range(256)) * 1000


@pytest.fixture
def server(tmp_path):
    (tmp_path / "a folder").mkdir()
    (tmp_path / "a folder" / "file").write_bytes(MADE_UP)
    with LoopbackFtp(tmp_path) as server:
        server.file = f"{server.url}/a%20folder/file"
        yield server


def client(**settings):
    return Http(Service({}, list, print), NetworkSettings(**settings), lambda _: None)


def answer(line):
    return lambda connection, *_: connection.respond(line)


def half(connection, _):
    connection.push_dtp_data(MADE_UP[:999], cmd="RETR")


def test_a_file_comes_whole_and_a_folder_is_listed(server):
    with client() as http:
        assert http.download(server.file).content.read_bytes() == MADE_UP
        assert http.get(f"{server.url}/a%20folder/", expect="text").text.split() == ["file"]


def test_a_server_need_not_tell_sizes(server):
    server.mishaps["SIZE"] = [answer("502 Not implemented.")]
    assert client().get(server.file, expect="file").content == MADE_UP


@pytest.mark.parametrize(
    ("mishap", "told"),
    [
        (half, "cut short"),
        (lambda connection, _: connection.close(), "cut short"),
        (answer("421 Too many users."), "answered FTP 421 Too many users"),
    ],
)
def test_a_passing_fault_is_retried_and_a_lasting_one_is_told(server, mishap, told):
    server.mishaps["RETR"] = [mishap] * 3
    with client(retries=1) as http:
        with pytest.raises(ServiceError, match=rf"file \(2 attempts\): .*{told}"):
            http.download(server.file)
        assert http.download(server.file).content.read_bytes() == MADE_UP


def test_a_silent_server_times_out(server):
    server.mishaps["RETR"] = [lambda *_: None]
    with pytest.raises(ServiceError, match="took too long"):
        client(timeout=0.5, retries=0).get(server.file, expect="file")


def test_a_missing_file_is_asked_for_once(server):
    with pytest.raises(ServiceError, match="FTP 550") as caught:
        client().get(f"{server.url}/other", expect="file")
    assert (caught.value.status, server.retrieved) == (404, ["other"])


def test_a_refused_login_is_not_repeated_for_every_file_nor_its_password_shown(server):
    server.mishaps["PASS"] = [answer("530 Login incorrect.")] * 2
    http, url = client(), server.file.replace("//", "//ana:secret@")
    for told in ("FTP 530", "not tried"):
        with pytest.raises(ServiceError, match=told) as caught:
            http.get(url, expect="file")
        assert "secret" not in str(caught.value)


def test_a_server_that_is_gone_says_that_ftp_needs_a_way_out(tmp_path):
    with LoopbackFtp(tmp_path) as server:
        pass
    with pytest.raises(ServiceError, match="FTP does not go through a proxy"):
        client().get(f"{server.url}/file", expect="file")


def test_a_base_url_may_be_ftp_but_not_the_proxy(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    (tmp_path / "network.toml").write_text("[urls]\ncaged = 'ftp://127.0.0.1/x'")
    assert load_settings().urls == {"caged": "ftp://127.0.0.1/x"}
    (tmp_path / "network.toml").write_text("proxy = 'ftp://127.0.0.1'")
    with pytest.raises(InputError, match="https:// or http://"):
        load_settings()
