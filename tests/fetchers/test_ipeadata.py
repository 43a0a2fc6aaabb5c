"""Every reply here is made up."""

import json

import pandas as pd
import pytest

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.files.parsing import parse
from regional_gdp.data.service import Need
from regional_gdp_fetchers.ipeadata import SOURCE
from support.files import flat
from support.loopback import Loopback, fetched, http_for, in_turn
from support.services import ipeadata
from support.snapshots import series, snapshot_of

KEYS = [
    *((f"funcex.{name}", "BR") for name in ("exports", "imports", "metal_ores", "farming")),
    ("ipa.index", "BR"),
    ("cattle.price", "BR"),
    ("icms.ipeadata", "ES"),
    ("icms.ipeadata", "PA"),
    ("ipeadata.admisnc", "ES"),
    ("ipeadata.admisnc", "PA"),
]
DATA = {key: series("2016-12", [n + 1, n + 2, n + 3, n + 4]) * 500 for n, key in enumerate(KEYS)}
DATA["ipeadata.popul", "ES"] = series("2020", [1, 2, 3])
SNAPSHOT = snapshot_of(DATA)


def replies(key, handler):
    with Loopback(handler) as server:
        (download,) = SOURCE.service.plan([Need(*key)])
        return download.get(http_for(SOURCE, server))


def test_levels_nulls_summer_time_and_multiples_leave_each_series_as_it_was():
    with Loopback(ipeadata.handler(SNAPSHOT)) as server:
        snapshot = fetched(SOURCE, [Need(*key) for key in DATA], server)
    for key, values in DATA.items():
        assert snapshot.get(*key).to_dict() == values.to_dict()
    assert not any(request.query for request in server.requests)
    assert "Paraná" in snapshot.notes_on("cattle.price", "BR")[0].pt


@pytest.mark.parametrize(
    ("key", "metadata", "said"),
    [
        (("ipeadata.nothing", "BR"), {}, "does not know the code NOTHING"),
        (("ipeadata.admisnc", "BA"), {}, "no values"),
        (("icms.ipeadata", "BA"), {}, "no values"),
        (("icms.ipeadata", "ES"), {"SERNOME": "ICMS - Bahia"}, "Bahia"),
        (("icms.ipeadata", "ES"), {"MULNOME": "centavos"}, "unknown unit"),
        (("funcex.farming", "BR"), {"SERNOME": "Exportações - agro - quantum - índice"}, "quantum"),
        (("ipa.index", "BR"), {"PERNOME": "Anual"}, "Anual"),
    ],
)
def test_a_code_is_checked_against_the_services_own_labels(key, metadata, said):
    with pytest.raises(SourceUnavailableError, match=said):
        replies(key, ipeadata.handler(SNAPSHOT, **metadata))


def test_values_of_another_series_are_refused():
    other = (200, {"value": [{"SERCODIGO": "X", "VALDATA": "2020-01-01", "VALVALOR": 1}]})
    with pytest.raises(SourceUnavailableError, match="another series"):
        replies(("ipa.index", "BR"), in_turn(ipeadata.handler(SNAPSHOT), other))


def test_a_reply_saved_by_hand_is_read():
    (reply,) = replies(("ipeadata.admisnc", "ES"), ipeadata.handler(SNAPSHOT))
    values = flat(parse("saved.json", reply.content).observations)
    assert len(values) == 8 and values["ipeadata.admisnc PA 2016-12"] == 5000


def test_an_outage_is_soon_given_up_and_the_spare_icms_is_not_missed():
    with Loopback(in_turn((504, "Gateway Timeout"))) as server:
        snapshot = fetched(SOURCE, [Need("icms", uf) for uf in ("ES", "PA", "BA", "MG")], server)
    assert not snapshot.inputs and len(server.requests) == 8


def test_the_probe_asks_for_metadata_only():
    with Loopback(ipeadata.handler(SNAPSHOT)) as server:
        SOURCE.service.probe(http_for(SOURCE, server))
    assert [r.path for r in server.requests] == ["/ipeadata/Metadados('FUNCEX12_XPT12')"]


def test_a_daily_mean_is_not_made_without_a_day_that_cannot_be_read():
    days = pd.date_range("2023-01-01", "2023-02-28")
    rows = [{"SERCODIGO": "ANY", "VALDATA": day.isoformat(), "VALVALOR": 2} for day in days]
    rows[9]["VALVALOR"] = "2x"
    found = parse("daily.json", json.dumps({"value": rows}).encode()).observations
    assert flat(found) == {"ipeadata.any BR 2023-02": 2}
    assert any(note.warning and "row 10" in note.en for note in found.notes)
