"""What can go wrong in the routine, without a browser."""

import io
import json
import threading
import tomllib

import pytest
from pydantic import BaseModel

import regional_gdp as rg
from regional_gdp.app.forms import fields_of, read_form
from regional_gdp.common import plugins

TRADE = json.dumps(["activities", "trade", "volume", 0])
SERIES = b"series;territory;period;value\nwater;ES;2023-01;1\n"


def finished(client, path):
    while (reply := client.get(path, follow_redirects=True)).status_code == 202:
        pass
    return reply


def upload(client, name, content):
    return client.post("/data", data={"action": "upload", "files": (io.BytesIO(content), name)})


def test_a_refused_file_gets_the_commands_message_and_replaces_nothing(client, work):
    upload(client, "../../own.csv", SERIES)
    upload(client, "own.csv", b"\x00\x01 nothing")
    assert [path.name for path in work.uploads.iterdir()] == ["own.csv"]
    assert (work.uploads / "own.csv").read_bytes() == SERIES


def test_a_bad_setting_is_told_and_stays_in_its_field(client, work):
    reply = client.post("/method/proxy", query_string={"at": TRADE}, data={"set-forecast": "9"})
    assert reply.status_code == 400
    assert "forecast" in reply.text
    assert 'value="9"' in reply.text
    assert work.draft is None


def test_a_change_made_outside_is_never_overwritten_and_ours_is_not_lost(client, work):
    client.post("/method/proxy", query_string={"at": TRADE}, data={"set-forecast": "1"})
    theirs = work.file.text + "# by hand\n"
    work.file.path.write_text(theirs, "utf-8")
    client.post("/method/what-if", data={"action": "keep"})
    assert work.file.path.read_text("utf-8") == theirs
    assert tomllib.loads(work.draft.text)["activities"]["trade"]["volume"][0]["forecast"] == 1


def test_a_broken_file_is_named_and_another_state_can_still_be_chosen(client, work):
    work.file.path.write_text("state = ", "utf-8")
    assert "demo.toml" in client.get("/method").text
    assert client.get("/state").status_code == 200


def test_users_text_stays_text(client):
    client.post("/state", data={"name": "<script>alert(1)</script>"})
    assert "<script>" not in client.get("/state").text


def test_a_bad_logo_is_refused_and_leaves_no_file(client, work):
    reply = client.post("/state", data={"name": "A", "logo": (io.BytesIO(b"no"), "logo.png")})
    assert (reply.status_code, list(work.folder.iterdir())) == (400, [])


def test_an_empty_store_shows_what_is_missing(client):
    client.post("/state", data={"state": "ES"})
    reply = finished(client, "/data")
    assert reply.status_code == 200
    assert "pmc.volume" in reply.text


def test_a_fetch_shows_its_progress_and_can_be_stopped(client, monkeypatch):
    def endless(config, heavy, progress):
        while True:
            progress("sidra", 3, 7)
            threading.Event().wait(0.01)

    monkeypatch.setattr("regional_gdp.api.gdp.fetch", endless)
    client.post("/state", data={"state": "ES"})
    assert "3/7" in client.post("/data", data={"action": "fetch"}, follow_redirects=True).text
    client.post("/stop", data={"back": "/data/fetch"})
    assert "Interrompido" in finished(client, "/data/fetch").text
    assert finished(client, "/data").status_code == 200


def test_a_plug_ins_form_comes_from_its_typed_settings():
    class Own(BaseModel):
        share: float = 0.5
        products: tuple[str, ...] = ()
        broad: bool = False
        years: int | None = None
        table: dict[str, float] = {}

    typed = {"share": "0,25", "products": "soy; maize", "broad": "true", "table": "{ a = 1 }"}
    given = read_form(fields_of(Own), {f"set-{name}": text for name, text in typed.items()})
    expected = {"share": 0.25, "products": ["soy", "maize"], "broad": True, "table": {"a": 1}}
    assert given == expected | {"years": None}
    with pytest.raises(rg.InputError, match="share"):
        read_form(fields_of(Own), {"set-share": "1.000,5"})


def test_every_installed_proxy_has_a_form(client):
    for name in plugins.names("proxies"):
        reply = client.get("/method/proxy", query_string={"at": TRADE, "proxy": name})
        assert (name, reply.status_code) == (name, 200)
