import io
from urllib.parse import urlsplit

import pytest

from regional_gdp.app.server import listen
from regional_gdp.common.messages import InputError


@pytest.mark.parametrize("path", ["/", "/state", "/release/current/run.json", "/?token=wrong"])
def test_nothing_is_served_without_the_token(stranger, path):
    assert stranger.get(path).status_code == 403
    assert stranger.post(path, data={"state": "ES"}).status_code == 403


def test_the_token_becomes_a_cookie_that_scripts_and_other_sites_do_not_get(stranger):
    reply = stranger.get("/?token=secret")
    assert "HttpOnly" in reply.headers["Set-Cookie"]
    assert "SameSite=Strict" in reply.headers["Set-Cookie"]
    assert "secret" not in reply.location
    assert stranger.get("/state").status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org:8000"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:9000"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
    ids=str,
)
def test_another_host_name_or_another_sites_page_is_refused(client, work, headers):
    assert (
        client.post("/state?token=secret", data={"state": "ES"}, headers=headers).status_code == 403
    )
    assert work.state == "demo"


def test_no_file_of_the_disk_is_served(client, work):
    (work.folder / "private.txt").write_text("private", "utf-8")
    for path in ("/private.txt", "/static/private.txt", "/release/stored/..%2F../private.txt"):
        assert client.get(path).status_code == 404


def test_uploads_are_limited(client, work):
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    reply = client.post("/data", data={"action": "upload", "files": (io.BytesIO(b"x" * 2000), "a")})
    assert (reply.status_code, "MB" in reply.text) == (413, True)
    assert not work.uploads.exists()


def test_it_listens_on_loopback_and_names_a_port_in_use(address, work):
    parts = urlsplit(address)
    assert parts.hostname == "127.0.0.1"
    with pytest.raises(InputError, match="--port"):
        listen(work, parts.port, print)
