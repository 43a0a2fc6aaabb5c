import json
from datetime import date

import pandas as pd
import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.files.document import Document
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.comexstat import SOURCE, api, bulk
from regional_gdp_fetchers.comexstat.products import product_of
from support.files import flat
from support.loopback import Loopback, http_for, in_turn
from support.services import comexstat as fake
from support.snapshots import series, snapshot_of
from support.yearly import fetched_on

TODAY = date(2011, 4, 20)
ES = [Need("exports.kg.coffee", "ES"), Need("exports.usd", "ES")]
COFFEE = [5, 0, *range(3, 15)]  # January 2010 to February 2011
MADE_UP = snapshot_of(
    {
        ("exports.kg.coffee", "ES"): series("2010-01", COFFEE),
        ("exports.kg.coffee", "BA"): series("2010-01", [999] * 14),
    }
)
HEADER = "CO_ANO;CO_MES;CO_NCM;CO_UNID;CO_PAIS;SG_UF_NCM;CO_VIA;CO_URF;QT_ESTAT;KG_LIQUIDO;VL_FOB\n"
BULK = HEADER + (
    '"2024";"01";"09011110";"21";"160";"ES";"01";"0727600";77;1500;30\n'
    '"2024";"01";"09011190";"21";"249";"ES";"01";"0727600";77;500;10\n'
    '"2024";"01";"09012100";"10";"249";"ES";"01";"0727600";77;9;9\n'
    '"2024";"02";"12019000";"21";"160";"PA";"01";"0217800";77;700;20\n'
    '"2024";"02";"12019000";"21";"160";"ND";"01";"0217800";77;1;1\n'
)
GROUPED = BULK.replace("1500", "1.500").replace("2024", "2.024")


def fetch(handler, needs=ES, today=TODAY):
    with Loopback(handler) as server:
        return *fetched_on(today, SOURCE, needs, server), server.requests


def read(text, encoding="utf-8", name="EXP_2024.csv"):
    observations = SOURCE.read(Document(name, text.encode(encoding)))
    return Snapshot([Input(name, "", "comexstat", observations)])


def test_one_paused_request_a_year_up_to_the_last_closed_month():
    snapshot, failures, slept, requests = fetch(fake.handler(MADE_UP))
    assert not failures
    assert snapshot.get("exports.kg.coffee", "ES").tolist() == COFFEE
    assert snapshot.get("exports.kg.soy", "ES").tolist() == [0] * 14
    assert [r.json and r.json["period"] for r in requests] == [
        None,
        {"from": "2011-01", "to": "2011-02"},
        {"from": "2010-01", "to": "2010-12"},
    ]
    assert len(slept) == 2
    assert min(slept) > 16


def test_a_year_not_yet_published_is_not_asked_for():
    _, failures, _, requests = fetch(fake.handler(MADE_UP), today=date(2012, 1, 3))
    assert (failures, len(requests)) == ({}, 3)


def test_ibges_code_brings_bahia_which_is_refused():
    def with_ibges_code(request):
        if request.json:
            request.json["filters"][1]["values"] = ["32"]
        return fake.handler(MADE_UP)(request)

    snapshot, failures, _, _ = fetch(with_ibges_code)
    assert not snapshot.inputs
    assert "Bahia" in failures["ES/2010"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: [], "not taken for zero"),
        (lambda rows: [rows[0] | {"coNcm": "87032100"}], "87032100"),
        (lambda rows: [rows[0] | {"year": "2009"}], "2009"),
        (lambda rows: [{"year": "2010"}], "unknown layout"),
    ],
)
def test_empty_and_wrong_replies_are_refused(change, message):
    def handler(request):
        status, body = fake.handler(MADE_UP)(request)
        return (
            fake.answer({"list": change(body["data"]["list"])}) if request.json else (status, body)
        )

    snapshot, failures, _, _ = fetch(handler)
    assert not snapshot.inputs
    assert message in failures["ES/2010"]


def test_429_is_waited_out_for_over_a_minute():
    good = fake.handler(MADE_UP)
    snapshot, _, slept, _ = fetch(in_turn(good, *[fake.TOO_MANY_REQUESTS] * 3, good))
    assert snapshot.get("exports.kg.coffee", "ES").tolist() == COFFEE
    assert max(slept) > 60


def test_the_services_own_words_are_shown():
    bad = 400, {"error": {"code": 400, "message": "Filtro inválido"}}
    assert "Filtro inválido" in fetch(in_turn(fake.handler(MADE_UP), bad))[1]["ES/2010"]


def test_probe():
    with Loopback(in_turn(fake.handler(MADE_UP), fake.answer({}))) as server:
        SOURCE.service.probe(http_for(SOURCE, server))
        with pytest.raises(SourceUnavailableError, match="which month"):
            SOURCE.service.probe(http_for(SOURCE, server))


def test_closed_years_are_kept_but_not_a_copy_from_before_they_closed():
    ages = {d.key: d.max_age_days for d in api.plan(ES, date(2026, 3, 11))}
    assert [ages[f"ES/{year}"] for year in (2026, 2025, 2024)] == [1, 10, 365]
    assert api.plan([Need("pim", "ES"), Need("exports.kg.acai", "PA")]) == []
    assert len(api.plan([Need("exports", state) for state in STATES], TODAY)) == 2


def test_state_codes_are_those_of_the_recorded_list(shared_data):
    recorded = shared_data / "formats/replies/comexstat_general_filter_state.json"
    codes = {s["text"]: int(s["id"]) for s in json.loads(recorded.read_bytes())["data"][0]}
    assert {key: codes[state.name] for key, state in STATES.items()} == api.STATE_CODES


@pytest.mark.parametrize("territories", [("ES", "PA"), ("ES", "SP", "MT", "BR")])
def test_fetching_gives_back_the_real_series(real_snapshot, territories):
    needs = [Need("exports", territory) for territory in territories]
    snapshot, failures, _, _ = fetch(fake.handler(real_snapshot), needs, date(2026, 6, 1))
    assert all(int(key[-4:]) < 2023 for key in failures)
    for territory in territories:
        names = real_snapshot.names("exports", territory)
        assert "exports.kg.coffee" in names
        for name in names:
            assert snapshot.get(name, territory).equals(real_snapshot.get(name, territory))


def test_real_files_against_a_plain_sum(shared_data, real_snapshot):
    rows = pd.read_csv(shared_data / "inputs/comexstat/EXP_2024.csv")
    coffee = rows[rows.CO_NCM == 9011110]
    by_month = coffee[coffee.SG_UF_NCM == "ES"].groupby("CO_MES").KG_LIQUIDO.sum()
    assert real_snapshot.get("exports.kg.coffee", "ES")["2024":"2024"].tolist() == list(by_month)
    assert real_snapshot.get("exports.usd.coffee", "BR")["2024":"2024"].sum() == coffee.VL_FOB.sum()
    assert str(real_snapshot.get("exports.kg.soy", "PA").index[-1]) == "2025-06"
    assert real_snapshot.get("exports.kg.iron_ore", "PA") is None


def test_recorded_replies_are_read_or_explained(shared_data):
    paths = list((shared_data / "formats/replies").glob("comexstat_*"))
    assert paths
    for path in paths:
        observations = SOURCE.read(Document(path.name, path.read_bytes()))
        assert bool(observations.points) == (path.suffix == ".csv") != bool(observations.notes)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (BULK, "utf-8-sig"),
        (BULK.replace(";", "\t").replace("\n", "\r\n"), "utf-16"),
        (BULK.replace('"0', "").replace('"', "").replace(";", ",").lower(), "utf-8"),
        (
            f"Exportações\n\n{GROUPED};;\nFonte: MDIC\n",
            "cp1252",
        ),
    ],
)
def test_bulk_file_covers_only_what_it_mentions(text, encoding):
    snapshot = read(text, encoding)
    assert snapshot.territories() == ["ES", "PA"]
    assert snapshot.names("exports.kg", "ES") == ["exports.kg.coffee", "exports.kg.soy"]
    assert snapshot.get("exports.kg.coffee", "ES").tolist() == [2000, 0]
    assert snapshot.get("exports.usd.soy", "PA").tolist() == [0, 20]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BULK[:-8], "row 6: its cells"),
        (BULK.replace("KG_LIQUIDO", "KG"), "row 1: KG_LIQUIDO"),
        (HEADER, "no rows"),
    ],
)
def test_damaged_bulk_files(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message", "coffee"),
    [
        (BULK.replace("1500", "1,5E+11"), "row 2: '1,5E", {"2024-02": 0}),
        (BULK.replace('"ES"', "32", 1), "row 2: '32'", {"2024-02": 0}),
        (BULK.replace('"02"', '"13"'), "row 5: '13/2024'", {"2024-01": 2000}),
        (BULK.replace("09011190", "0901"), "row 3: '0901'", {"2024-02": 0}),
        (BULK.replace('"2024"', "#N/A", 1), "row 2: '01/#N/A'", {}),
        (BULK + BULK, "row 8: it repeats", {"2024-02": 0}),
    ],
)
def test_a_bad_shipment_takes_out_the_sums_that_it_may_belong_to(text, message, coffee):
    found = SOURCE.read(Document("EXP.csv", text.encode()))
    name = "exports.kg.coffee ES "
    assert {k.removeprefix(name): v for k, v in flat(found).items() if name in k} == coffee
    assert message in found.notes[0].en


def test_a_file_that_excel_cut_short_is_refused(monkeypatch):
    monkeypatch.setattr(bulk, "_EXCEL_ROWS", 6)
    with pytest.raises(InputError, match="Excel"):
        read(BULK)


@pytest.mark.parametrize(
    ("text", "name"), [(BULK.replace("VL_FOB", "VL_FOB;VL_FRETE"), "a.csv"), (BULK, "IMP_2015.csv")]
)
def test_imports_are_not_taken_for_exports(text, name):
    observations = read(text, name=name).inputs[0].observations
    assert not observations.points
    assert "imports" in observations.notes[0].en


def test_products():
    assert {ncm: product_of(ncm) for ncm in fake.NCM.values()} == {
        ncm: product for product, ncm in fake.NCM.items()
    }
    assert product_of("07134090") is None  # lentils
