"""On made-up files: no published one is at hand."""

import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.service import Need
from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.anac import SOURCE, read
from regional_gdp_fetchers.anac.airports import STATE_OF_AIRPORT
from support.loopback import Loopback, fetched, http_for, in_turn
from support.publishers import left_out, values
from support.services.anac import HEADER, NAME, handler, statistics
from support.services.file_sites import folder_of

ROWS = (
    "AAA;2024;1;SBVT;ES;SBBE;PA;100;5;1000;2,5",
    "AAA;2024;1;KMIA;;SBBE;PA;40;;;6",
    "AAA;2024;1;SBBE;PA;SNXX;PA;7;0;10;1",
    "AAA;2024;2;SBBE;PA;SBVT;ES;90;0;500;2,5",
)
WHOLE = statistics(*ROWS)
PARA = {"2024-01": 105 + 40 + 2 * 7, "2024-02": 90}
NEEDS = [Need("air.passengers", "PA")]


def test_flights_count_at_both_of_their_airports():
    found = read(Document(NAME, WHOLE))
    assert values(found, "air.passengers", "PA") == PARA
    assert values(found, "air.cargo", "ES") == {"2024-01": 1000, "2024-02": 500}
    assert found.notes == ()


def test_without_the_state_columns_main_airports_are_told_by_code():
    found = read(Document(NAME, statistics(*ROWS, header=HEADER.replace("_UF", "_X"))))
    assert values(found, "air.passengers", "PA") == PARA | {"2024-01": 105 + 40 + 7}
    assert "ICAO" in found.notes[0].en
    assert set(STATE_OF_AIRPORT.values()) == set(STATES)


@pytest.mark.parametrize("updated", ["2024-03-05", "2024-02-20", "2025-06-20"])
def test_a_month_still_being_reported_or_cut_is_left_out_of_a_users_file(updated):
    found = read(Document(NAME, statistics(*ROWS, updated=updated)))
    assert list(values(found, "air.passengers", "PA")) == ["2024-01"]
    assert "2024-02" in found.notes[0].en


def test_a_users_file_in_another_dress(tmp_path):
    text = "\n".join([HEADER.replace("MES", "Mês"), *ROWS]).replace(";", "|")
    snapshot = load_files([folder_of(tmp_path, {"x.csv": text.encode("cp1252")})])
    assert list(snapshot.get("air.passengers", "PA")) == list(PARA.values())


@pytest.mark.parametrize(
    ("old", "new"), [(";90;", ";x;"), (";2;", ";13;"), (";90;", ";9;0;"), ("AAA", '"AAA')]
)
def test_a_damaged_row_costs_only_its_month(old, new):
    damaged = ROWS[3].replace(old, new)
    found = read(Document(NAME, "\n".join([HEADER, *ROWS, damaged, ROWS[3]]).encode()))
    assert values(found, "air.passengers", "PA") == {"2024-01": PARA["2024-01"]}
    assert "row 6" in left_out(found)


def test_an_undated_row_among_months_out_of_order_costs_them_all():
    found = read(Document(NAME, statistics(ROWS[0], ROWS[3], ROWS[1], "AAA;?", ROWS[2])))
    assert not found.points
    assert "row 6" in left_out(found)


def test_a_cut_download_is_tried_again_at_its_encoded_address(tmp_path):
    cut = 200, WHOLE[:-30], {"Content-Length": len(WHOLE)}
    with Loopback(in_turn(cut, handler(folder_of(tmp_path, {f"anac/{NAME}": WHOLE})))) as server:
        assert list(fetched(SOURCE, NEEDS, server).get(*NEEDS[0])) == list(PARA.values())
        SOURCE.service.probe(http_for(SOURCE, server))
    assert "Voos%20e%20opera%C3%A7%C3%B5es%20a%C3%A9reas" in server.requests[0].target


@pytest.mark.parametrize(
    "answer",
    [
        (200, WHOLE[:-30], {"Content-Length": len(WHOLE)}),
        (200, WHOLE[:-30]),
        (200, statistics(*ROWS, updated="2025-06-20")),
    ],
    ids=["short of its length", "in mid-row", "between rows"],
)
def test_a_download_that_stays_cut_is_refused(answer):
    refused = pytest.raises((InputError, SourceUnavailableError), match="cut short")
    with Loopback(in_turn(answer)) as server, refused:
        fetched(SOURCE, NEEDS, server)
