import json
from datetime import date

import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.files.document import Document
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.siconfi import SOURCE, api
from regional_gdp_fetchers.siconfi.entities import ENTITIES
from support.loopback import Loopback, http_for, in_turn
from support.services import siconfi as fake
from support.snapshots import series, snapshot_of
from support.yearly import fetched_on

TODAY = date(2016, 5, 10)
PERSONNEL = [Need("spending.personnel", "ES")]
FLOWS = series("2015-01", [10, 11, 12, 13, 14, 20, 15], "2M")
MADE_UP = snapshot_of({("spending.personnel", "ES"): FLOWS})
TABLE = "exercicio;periodo;cod_ibge;anexo;coluna;cod_conta;valor\n" + "".join(
    f"2023;{period};32;RREO-Anexo 01;DESPESAS LIQUIDADAS {column};PessoalEEncargosSociais;{value}\n"
    for period, column, value in [
        (1, "ATÉ O BIMESTRE (h)", "100.5"),
        (2, "ATÉ O BIMESTRE (h)", "250.5"),
        (2, "NO BIMESTRE", "120"),
        (4, "ATÉ O BIMESTRE (h)", "600"),
    ]
)


def fetch(handler, needs=PERSONNEL, today=TODAY):
    with Loopback(handler) as server:
        return *fetched_on(today, SOURCE, needs, server), server.requests


def read(content):
    content = content.encode() if isinstance(content, str) else content
    return Snapshot([Input("a.csv", "", "siconfi", SOURCE.read(Document("a.csv", content)))])


def test_bimesters_a_second_apart_and_an_unfiled_one_is_not_zero():
    snapshot, failures, slept, requests = fetch(fake.handler(MADE_UP))
    assert snapshot.get("spending.personnel", "ES").equals(FLOWS)
    assert (failures, len(requests), len(slept)) == ({}, 8, 7)
    assert min(slept) > 0.5


def test_pages_are_turned_by_offset_and_not_by_links():
    snapshot, _, _, requests = fetch(fake.handler(MADE_UP, page_size=2))
    assert snapshot.get("spending.personnel", "ES").equals(FLOWS)
    assert {r.query.get("offset") for r in requests} == {None, "2", "4"}
    assert {r.path for r in requests} == {"/api/rreo"}


def test_a_502_page_is_tried_again():
    snapshot, *_ = fetch(in_turn(fake.BAD_GATEWAY, fake.handler(MADE_UP)))
    assert snapshot.get("spending.personnel", "ES").equals(FLOWS)


@pytest.mark.parametrize(("territory", "lost"), [("ES", [2]), ("BR", [2, 3])])
def test_a_missing_report_never_puts_two_bimesters_in_one(territory, lost):
    """The Union's early reports have no usable column for the bimester alone."""
    handler = fake.handler(
        snapshot_of({("spending.personnel", territory): FLOWS.drop(FLOWS.index[2])})
    )
    snapshot, *_ = fetch(handler, [Need("spending.personnel", territory)])
    assert snapshot.get("spending.personnel", territory).equals(FLOWS.drop(FLOWS.index[lost]))
    assert "2015B4" in snapshot.notes_on("spending.personnel", territory)[0].en


@pytest.mark.parametrize("field", ["cod_ibge", "exercicio", "periodo"])
def test_another_report_is_refused(field):
    def handler(request):
        status, page = fake.handler(MADE_UP)(request)
        return status, page | {"items": [item | {field: 29} for item in page["items"]]}

    snapshot, failures, *_ = fetch(handler)
    assert not snapshot.inputs
    assert "another report" in failures["32/RREO-Anexo 01/2015"]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((200, {"items": [], "hasMore": False}), "may not have been filed"),
        ((200, {"items": [], "hasMore": True, "limit": 0}), "without end"),
        ((200, {"message": "?"}), "unknown layout"),
        ((400, {"code": "BadRequest"}), "400"),
    ],
)
def test_useless_answers_fail_the_download_and_the_probe(answer, message):
    assert message in fetch(in_turn(answer))[1]["32/RREO-Anexo 01/2015"]
    with Loopback(in_turn(answer)) as server, pytest.raises(SourceUnavailableError, match=message):
        SOURCE.service.probe(http_for(SOURCE, server))


def test_one_request_brings_a_year_of_icms():
    icms = series("2014-03", range(1, 27))
    handler = fake.handler(snapshot_of({("icms.siconfi", "PA"): icms}))
    snapshot, _, _, requests = fetch(handler, [Need("icms.siconfi", "PA")])
    assert snapshot.get("icms.siconfi", "PA").equals(icms)
    assert len(requests) == 3


def test_municipal_spending_is_the_capitals_and_says_so():
    name = "spending.municipal.other_current"
    snapshot, *_ = fetch(fake.handler(snapshot_of({(name, "ES"): FLOWS})), [Need(name, "ES")])
    assert snapshot.names("spending", "ES") == [name]
    assert snapshot.get(name, "ES").equals(FLOWS)
    assert "capital alone" in snapshot.notes_on(name, "ES")[0].en
    assert {e.territory for e in ENTITIES.values() if e.municipality} == set(STATES) - {"DF"}


def test_closed_years_are_kept_for_long():
    assert [d.max_age_days for d in api.plan(PERSONNEL, date(2017, 5, 1))] == [1, 1, 304]
    assert api.plan([Need("icms.confaz", "ES"), Need("icms.siconfi", "BR")]) == []


@pytest.mark.parametrize("territory", ["ES", "PA", "BR"])
def test_fetching_gives_back_the_real_series(real_snapshot, territory):
    names = real_snapshot.names("spending", territory) + real_snapshot.names(
        "icms.siconfi", territory
    )
    needs = [Need(name, territory) for name in names]
    snapshot, *_ = fetch(fake.handler(real_snapshot), needs, date(2026, 6, 15))
    assert "spending.personnel" in names
    for name in names:
        assert snapshot.get(name, territory).equals(real_snapshot.get(name, territory))


@pytest.mark.parametrize(
    ("file", "name", "state", "count", "rounding"),
    [
        ("rgf_2023_q3_uf32", "spending.active_staff", "ES", 12, 0.5),
        ("rreo_2015_b1_uf15", "icms.siconfi", "PA", 12, 0.5),
        ("rreo_2015_b1_uf15", "spending.personnel", "PA", 1, 500),
        ("rreo_2026_b2_uf32", "icms.siconfi", "ES", 12, 0.5),
    ],
)
def test_recorded_rows_match_the_series(
    shared_data, real_snapshot, file, name, state, count, rounding
):
    ours = read((shared_data / f"formats/siconfi/{file}.csv").read_bytes()).get(name, state)
    assert len(ours) == count
    assert list(ours) == pytest.approx(
        list(real_snapshot.get(name, state)[ours.index]), abs=rounding
    )


def as_json(table):
    header, *rows = (line.split(";") for line in table.splitlines())
    items = [dict(zip(header, row, strict=True)) | {"valor": float(row[-1])} for row in rows]
    return json.dumps({"items": items, "hasMore": False})


@pytest.mark.parametrize(
    "content", [TABLE, TABLE.replace(".", ",").upper().encode("cp1252"), as_json(TABLE)]
)
def test_files_are_differenced_and_doubts_are_noted(content):
    snapshot = read(content)
    assert snapshot.get("spending.personnel", "ES").tolist() == [100.5, 150]
    assert not any(n.concerns("PA") for n in snapshot.notes_on("spending.personnel", "ES"))
    assert [n.kind for n in snapshot.notes_on("spending.personnel", "ES")] == [
        "disagreement",
        "left_out",
    ]


@pytest.mark.parametrize(
    "content", [TABLE.replace(";32;", ";9905002;"), '{"items":[],"hasMore":false}']
)
def test_a_file_with_nothing_to_use_says_so(content):
    observations = read(content).inputs[0].observations
    assert not observations.points
    assert "is not used" in observations.notes[0].en


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TABLE.replace("4;32;RREO-Anexo 01", "7;32;RREO-Anexo 04"), "row 5: its year, period"),
        (TABLE.replace("cod_ibge", "ente"), "no column cod_ibge"),
        (as_json(TABLE)[:-30], "not a whole Siconfi reply"),
    ],
)
def test_damaged_files(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "message", "values"),
    [
        (TABLE.replace("2023;4", "2023;1"), "row 5: an earlier row", [120]),
        (TABLE.replace("2023;4", "2023;7"), "row 5: its year, period", [100.5, 150]),
        (TABLE.replace("600", "muito"), "row 5: 'muito'", [100.5, 150]),
    ],
)
def test_a_bad_row_is_left_out_and_named(content, message, values):
    found = SOURCE.read(Document("a.csv", content.encode()))
    assert [list(points.values) for points in found.points.values()] == [values]
    assert message in found.notes[-1].en
