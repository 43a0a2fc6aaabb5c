import re

import pandas as pd
import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.parsing import parse
from regional_gdp.data.service import Need
from regional_gdp_fetchers.bcb import SOURCE
from support.files import flat, xlsx
from support.loopback import Loopback, fetched, http_for, in_turn
from support.publishers import left_out, values
from support.services import bcb
from support.snapshots import series, snapshot_of

DATA = {
    ("usd.rate", "BR"): series("2023-01", [5.201, 5.172, 5.212]),
    ("ibcr", "ES"): series("2023-01", [101, 102, 103]),
    ("ibcr.adjusted", "ES"): series("2023-01", [104, 105, 106]),
    ("ibcr", "PA"): series("2023-01", [91, 92, 93]),
    ("sgs.14063", "ES"): series("2023-01", [7, 8, 9]),
    ("sgs.22099", "BR"): series("2023Q1", [1, 2, 3]),
}
SERVICE = bcb.handler(snapshot_of(DATA))
DOLLAR = Need("usd.rate", "BR")


def fetch(need, *answers):
    with Loopback(in_turn(*answers)) as server:
        return fetched(SOURCE, [need], server)


@pytest.mark.parametrize("key", DATA)
def test_each_series_comes_back_as_it_is_served(key):
    assert fetch(Need(*key), SERVICE).get(*key).to_dict() == DATA[key].to_dict()


def test_only_what_is_needed_and_known_is_planned():
    needs = [Need("ibcr", "PA"), Need("ibcr", "PA"), Need("ibcr", "AC"), Need("sgs", "BR")]
    planned = [(download.key, download.optional) for download in SOURCE.service.plan(needs)]
    assert planned == [("ibcr/PA", False), ("ibcr.adjusted/PA", True)]


def test_each_of_the_ibcrs_thirteen_states_is_planned():
    states = ["AM", "BA", "CE", "ES", "GO", "MG", "PA", "PE", "PR", "RJ", "RS", "SC", "SP"]
    keys = {download.key for download in SOURCE.service.plan([Need("ibcr", s) for s in states])}
    assert keys == {f"{name}/{state}" for name in ("ibcr", "ibcr.adjusted") for state in states}


def test_another_states_code_is_refused():
    with pytest.raises(SourceUnavailableError, match="of ES, not of PA"):
        fetch(Need("sgs.14063", "PA"), SERVICE)


@pytest.mark.parametrize("empty_status", [200, 404])
def test_a_daily_series_comes_in_windows(empty_status):
    days = pd.bdate_range("2009-03-20", "2021-06-10")
    rates = pd.Series(days.day + days.year / 8, days)
    snapshot = fetch(Need("sgs.1", "BR"), bcb.handler(snapshot_of({}), {1: rates}, empty_status))
    whole_months = rates.groupby(days.to_period("M")).mean()["2009-04":"2021-05"]
    assert snapshot.get("sgs.1", "BR").to_dict() == pytest.approx(whole_months.to_dict())
    assert "mean" in snapshot.notes_on("sgs.1", "BR")[0].en


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ((400, bcb.TOO_MANY), "deve ser 20"),
        ((200, bcb.TOO_MANY), "deve ser 20"),
        ((504, {"error": "Tempo esgotado"}), "Tempo esgotado"),
        ((406, bcb.WINDOW), "10 anos"),
        ((200, bcb.NOT_FOUND), "no values"),
        ((200, []), "no values"),
    ],
)
def test_both_error_bodies_are_shown(answer, said):
    with pytest.raises(SourceUnavailableError, match=said):
        fetch(DOLLAR, answer)


def test_an_xml_page_is_retried_and_the_series_named():
    page = (200, '<?xml version="1.0"?><html><body>Requisição inválida</body></html>')
    assert len(fetch(DOLLAR, page, SERVICE).get(*DOLLAR)) == 3
    with pytest.raises(SourceUnavailableError, match=r"sgs\.3698.*Requisição inválida"):
        fetch(DOLLAR, page)


def test_a_bare_404_is_not_an_empty_window():
    assert SOURCE.service.urls["sgs"].startswith("https://")
    with pytest.raises(SourceUnavailableError, match="HTTP 404"):
        fetch(Need("sgs.1", "BR"), (406, bcb.WINDOW), (404, "Not Found"), SERVICE)


def test_the_probe_is_one_small_request():
    with Loopback(SERVICE) as server:
        SOURCE.service.probe(http_for(SOURCE, server))
    assert [request.path for request in server.requests] == ["/sgs/bcdata.sgs.3698/dados/ultimos/1"]


def test_the_recorded_replies(shared_data):
    replies = shared_data / "formats" / "replies"
    content = (replies / "sgs_433_2023_2024.json").read_bytes()
    ipca = fetch(Need("sgs.433", "BR"), (200, content)).get("sgs.433", "BR")
    assert (1 + ipca["2023":"2023"] / 100).prod() == pytest.approx(1.0462, abs=1e-4)  # IBGE's
    assert flat(parse("sgs_433_2023.json", content).observations)["sgs.433 BR 2023-06"] == -0.08
    with pytest.raises(InputError, match="code in its name"):
        SOURCE.read(Document("dados.json", content))
    with pytest.raises(SourceUnavailableError, match="máxima de valores deve ser 20"):
        fetch(DOLLAR, (400, (replies / "sgs_error_400_ultimos.json").read_bytes()))


def test_the_real_export(shared_data):
    content = (shared_data / "formats" / "bcb" / "sgs_export_es.csv").read_bytes()
    values = flat(parse("export.csv", content).observations)
    assert values["ibcr.adjusted ES 2003-01"] == 104.13
    assert values["sgs.28308 ES 2004-01"] == 95.01 and "sgs.28308 ES 2003-12" not in values


TITLES = [
    "Data",
    "99901 - Índice de Atividade Econômica Regional - Bahia - com ajuste sazonal - Índice",
    "99902 - Saldo de crédito - R$ (milhões)",
]


@pytest.mark.parametrize(
    "content",
    [
        f"{';'.join(TITLES)}\n01/2023;99,5 ;-\n02/2023;98,0 ;12.345\nFonte;BCB;BCB".encode(
            "cp1252"
        ),
        f"Consulta\n\n{','.join(TITLES).upper()}\njan/23,99.5,\nfev/23,98.0,12345\n".encode(),
        xlsx([TITLES, ["01/2023", 99.5, "-"], ["02/2023", 98, 12345]]),
    ],
    ids=["as exported", "saved again", "workbook"],
)
def test_a_made_up_export_is_named_by_its_titles(content):
    assert flat(SOURCE.read(Document("export", content))) == {
        "ibcr.adjusted BA 2023-01": 99.5,
        "ibcr.adjusted BA 2023-02": 98,
        "sgs.99901 BA 2023-01": 99.5,
        "sgs.99901 BA 2023-02": 98,
        "sgs.99902 BR 2023-02": 12345,
    }


@pytest.mark.parametrize(
    "row", ["03/2023;abc;1", "13/2023;1;1", "03/2023;1;1;5", "03/2023;1;1\n03/2023;2;1"]
)
def test_a_bad_row_of_an_export_is_left_out(row):
    text = f"Data;99901 - a - u;99902 - b - u\n01/2023;1;1\n02/2023;2;1\n{row}"
    found = SOURCE.read(Document("export.csv", text.encode()))
    assert values(found, "sgs.99901", "BR") == {"2023-01": 1, "2023-02": 2}
    assert re.search(r"export\.csv, row [45]", left_out(found))


def test_an_export_without_values_is_refused():
    with pytest.raises(InputError, match="no dated values"):
        SOURCE.read(Document("export.csv", f"{';'.join(TITLES)}\n;1;1".encode()))
