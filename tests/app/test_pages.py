"""What can go wrong in the routine, without a browser."""

import io
import json
import re
import threading
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from pydantic import BaseModel

import regional_gdp as rg
from regional_gdp.app.forms import WEIGHT, fields_of, read_form
from regional_gdp.common import plugins
from support.loopback import Loopback
from support.services import everything

TRADE = json.dumps(["activities", "trade", "volume", 0])
SERIES = b"series;territory;period;value\nwater;ES;2023-01;1\n"


def finished(client, path):
    while (reply := client.get(path, follow_redirects=True)).status_code == 202:
        pass
    return reply


def seen_on(client, path):
    return re.findall('name="seen" value="([^"]+)"', finished(client, path).text)[-1]


def upload(client, name, content):
    return client.post("/data", data={"action": "upload", "files": (io.BytesIO(content), name)})


def test_a_refused_file_gets_the_commands_message_and_replaces_nothing(client, work):
    upload(client, "../../own.csv", SERIES)
    upload(client, "own.csv", b"\x00\x01 nothing")
    assert [path.name for path in work.uploads.iterdir()] == ["own.csv"]
    assert (work.uploads / "own.csv").read_bytes() == SERIES


def test_one_useless_file_does_not_keep_the_others_out(client, work):
    files = [(io.BytesIO(b"hello"), "leia.txt"), (io.BytesIO(SERIES), "own.csv")]
    client.post("/data", data={"action": "upload", "files": files})
    assert ">leia.txt " in finished(client, "/data").text
    assert [path.name for path in work.uploads.iterdir()] == ["own.csv"]


def test_a_file_replaces_its_namesake_only_if_it_has_all_its_periods(client, work):
    longer, other = SERIES + b"water;ES;2023-02;2\n", SERIES.replace(b"water", b"gas")
    for name, content in (("own.csv", SERIES), ("OWN.csv", longer), ("own.csv", other)):
        upload(client, name, content)
    kept = {path.name: path.read_bytes() for path in work.uploads.iterdir()}
    assert kept == {"own.csv": longer, "own_2.csv": other}


def test_a_removed_file_leaves_the_store_and_is_set_aside(client, work):
    client.post("/state", data={"state": "ES"})
    upload(client, "own.csv", SERIES)
    upload(client, "gas.csv", SERIES.replace(b"water", b"gas"))
    work.file.save()
    for name in ("../es.toml", "own.csv", "own.csv"):
        assert client.post("/data", data={"action": "remove", "name": name}).status_code == 303
    assert work.file.path.exists()
    assert [key.series for held in work.snapshot().inputs for key in held.observations.points] == [
        "gas"
    ]
    assert (work.uploads / ".removed" / "own.csv").read_bytes() == SERIES


def test_the_data_page_warns_of_a_change_of_unit_as_check_does(client, work):
    prices = work.snapshot().get("ipca.index", "BR").copy()
    prices[prices.index[-1] + 1] = prices.iloc[-1]  # the file that reaches later is the one used
    slipped = (prices.tail(18) * 1000).combine_first(prices)
    rows = (f"ipca.index;BR;{month};{value:.2f}" for month, value in slipped.items())
    upload(client, "ipca.csv", "\n".join(["series;territory;period;value", *rows]).encode())
    assert "×1000" in finished(client, "/data").text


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


@pytest.mark.parametrize("path", ["/state", f"/method/proxy?at={TRADE}", "/release"])
def test_a_form_does_not_act_on_a_file_that_its_page_did_not_show(client, work, path):
    seen = seen_on(client, path)
    theirs = work.file.with_value(("agency", "name"), "Theirs").save().text
    form = {"seen": seen, "name": "ours", "action": "store"}
    client.post(path, data=form)
    assert (work.file.text, work.draft, rg.list_releases()) == (theirs, None, [])


def test_a_double_click_removes_one_proxy_and_a_stale_page_none(client, work):
    client.post("/state", data={"state": "ES"})
    keys = ["activities", "mining", "volume"]
    form = {"seen": seen_on(client, "/method"), "action": "remove", "at": json.dumps([*keys, 0])}
    assert [client.post("/method", data=form).location for _ in "12"] == ["/method/what-if"] * 2
    assert client.post("/method", data=form | {"at": json.dumps([*keys, 1])}).status_code == 400
    assert work.draft.get(keys) == work.file.get(keys)[1:]


def test_a_double_click_stores_one_release_with_no_complaint(client, work):
    form = {"seen": seen_on(client, "/release"), "action": "store", "name": "one"}
    with ThreadPoolExecutor() as pool:
        replies = pool.map(lambda _: client.post("/release", data=form).status_code, "12")
    assert (list(replies), [one.name for one in work.releases]) == ([303, 303], ["one"])


def test_a_hold_that_was_ticked_but_not_applied_is_not_left_out_of_a_release(client, work):
    client.post("/release", data={"action": "store", "name": "one"})
    form = {"action": "store", "name": "two", "hold": "on"}
    assert 'value="two"' in finished(client, client.post("/release", data=form).location).text
    assert (work.hold, len(work.releases)) == (True, 1)
    client.post("/release", data=form)
    assert [bool(one.manifest.options.hold) for one in work.releases] == [False, True]


def test_a_tab_does_not_keep_a_change_that_it_did_not_show(client, work):
    client.post("/method/proxy", query_string={"at": TRADE}, data={"set-forecast": "1"})
    seen = seen_on(client, "/method/what-if")
    client.post("/method/proxy", query_string={"at": TRADE}, data={"set-forecast": "2"})
    client.post("/method/what-if", data={"seen": seen, "action": "keep"})
    assert not work.file.path.exists()


def test_a_new_commentary_does_not_replace_the_quarters_own(client, work):
    assert 'name="new"' in client.get("/method").text
    for quarter, text in (("2025.II", "First"), ("2025T2", "Second")):
        form = {"action": "comment", "new": "", "quarter": quarter, "commentary": text}
        reply = client.post("/method", data=form)
    assert reply.status_code == 400
    assert work.file.config.bulletin.commentary == {"2025Q2": "First"}


def test_an_adjustment_may_be_typed_as_the_bulletin_prints_it(client, work):
    typed = {"set-quarter": "2025.I", "set-change": "−2,5 %", "set-reason": "Greve"}
    client.post("/method", data={"action": "adjust", "activity": "trade"} | typed)
    assert [(one.quarter, one.change) for one in work.draft.config.adjustments] == [
        ("2025Q1", -2.5)
    ]


def test_what_may_be_a_thousands_mark_is_refused_and_any_number_shown_is_read_back():
    with pytest.raises(rg.InputError, match="weight"):
        WEIGHT.read("1.500")
    for number in (1.125, 0.125, 1500, 1e-05):
        assert WEIGHT.read(WEIGHT.shown(number)) == number


def test_a_match_to_a_series_that_no_proxy_reads_stays_chosen(client, work):
    upload(client, "own.csv", SERIES.replace(b"water", b"chapas"))
    work.save((("aliases", "chapas"), "granite.sawn"))
    assert "<option selected>granite.sawn<" in finished(client, "/data").text


def test_another_states_file_is_not_estimated_under_this_ones_name(client, work):
    (work.folder / "es.toml").write_text('state = "PA"', "utf-8")
    client.post("/state", data={"state": "ES"})
    assert "configuração de PA, e não de ES" in client.get("/review").text
    assert client.post("/state", data={"state": "MT"}).status_code == 303


def test_a_draft_can_be_kept_after_another_step_has_saved(client, work):
    client.post("/method/proxy", query_string={"at": TRADE}, data={"set-forecast": "1"})
    client.post("/state", data={"name": "Instituto"})
    assert client.post("/state", data={"state": "ES"}).status_code == 400
    assert work.file.get(json.loads(TRADE)).get("forecast") is None
    client.post("/method/what-if", data={"action": "keep"})
    saved = rg.load_config(work.file.path)
    assert (saved.agency.name, saved.activities["trade"].volume[0].forecast) == ("Instituto", 1)


def test_an_adopted_series_is_held_from_the_start(stranger, work, tmp_path):
    path = tmp_path / "pib.csv"
    rows = (f"{2020 + n // 4}T{n % 4 + 1};{100 + n}" for n in range(12))
    path.write_text("\n".join(["Trimestre;PIB", *rows]), "utf-8")
    rg.adopt("ES", path, measure="volume_index", name="antiga")
    stranger.get("/?token=secret")
    stranger.post("/state", data={"state": "ES"})
    assert work.hold
    assert "antiga" in finished(stranger, "/release").text
    stranger.post("/state", data={"state": "PA"})
    assert not work.hold


def test_a_part_can_be_added_to_a_basket_and_the_method_changed(client, work):
    client.post("/state", data={"state": "ES"})
    basket = ["activities", "transport", "volume", 0, "parts"]
    before = work.file.get(basket)
    where = {"at": json.dumps([*basket, len(before)]), "proxy": "series"}
    client.post("/method/proxy", query_string=where, data={"set-name": "x", "set-weight": "0,1"})
    assert work.draft.get(basket) == [*before, {"proxy": "series", "weight": 0.1, "name": "x"}]
    client.post("/method", data={"action": "method", "method": "calibrated"})
    assert work.draft.config.method == "calibrated"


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
    assert "pmc.volume" in set(
        pd.read_excel(io.BytesIO(client.get("/data/template").data), 1, engine="calamine").iloc[
            :, 0
        ]
    )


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


def test_a_fetch_from_imitations_is_stopped_and_then_goes_on(
    client, work, shared_data, real_snapshot, tmp_path, monkeypatch
):
    answer, released = everything.handler(shared_data / "inputs", real_snapshot), threading.Event()
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    client.post("/state", data={"state": "ES"})
    with Loopback(lambda request: released.wait() and answer(request)) as server:
        everything.point_everything_at(server.url, tmp_path / "home")
        waiting = client.post("/data", data={"action": "fetch"}, follow_redirects=True)
        client.post("/stop")
        released.set()
        assert (waiting.status_code, "<progress" in waiting.text) == (202, True)
        assert "Interrompido" in finished(client, "/data/fetch").text
        before_stop = len(server.requests)
        client.post("/data", data={"action": "fetch"})
        assert "Estes dados chegam" in finished(client, "/data").text
    assert before_stop < len(server.requests) - before_stop
    assert list(work.snapshot().get("pmc.volume", "ES")) == pytest.approx(
        list(real_snapshot.get("pmc.volume", "ES"))
    )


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
