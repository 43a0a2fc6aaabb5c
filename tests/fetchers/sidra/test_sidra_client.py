"""The services and their figures are made up, but for the last test."""

import json

import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.service import Need
from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.sidra import SOURCE, client
from regional_gdp_fetchers.sidra.catalogue import tables
from regional_gdp_fetchers.sidra.planning import offers, plan
from support.loopback import Loopback, fetched, http_for
from support.services.sidra import CLOUDFLARE, REJECTED, handler
from support.snapshots import series, snapshot_of

DATA = {
    ("pms.volume", "ES"): series("2023-01", [101.23456, 99.5, 103.00001, 98, 97, 96, 95]),
    ("pms.volume", "PA"): series("2023-01", [90.1, 91.2, 92.3]),
    ("pms.volume.transport", "ES"): series("2023-01", [80.5, 81.5]),
    ("milk.acquired", "ES"): series("2023Q2", [5000, 7000]),
    ("crops.quantity.soy", "PA"): series("2021", [0, 12]),
    ("crops.quantity.cotton", "PA"): series("2021", [3, 4]),
    ("lspa.quantity.maize", "PA"): series("2023-01", [30, 40]),
    ("lspa.quantity.soy", "PA"): series("2023-01", [1, 2]),
    ("ipca.change.rent", "PA"): series("2006-01", [(i % 7 - 2) / 10 for i in range(180)]),
    ("ipca.change.rent", "ES"): series("2014-01", [0.5] * 80),
    ("ipca.change.rent", "DF"): series("2020-01", [0.25]),
    ("aquaculture.quantity.fish", "PA"): series("2022", [70, 80, 90]),
    ("cempre.stock.construction", "ES"): series("2022", [500, 520]),
    ("cempre.stock.construction.until2021", "ES"): series("2020", [400, 410]),
    ("cempre.stock.utilities", "ES"): series("2022", [50, 52]),
    ("population.census", "ES"): series("2022", [3_800_000]),
}
NEEDS = [Need(*key) for key in DATA]
PMS = [Need("pms.volume", "ES")]
either_route = pytest.mark.parametrize("refusal", [None, CLOUDFLARE], ids=["sidra", "agregados"])


def fetch(needs, data=DATA, edit=None, **behaviour):
    """`edit` rewrites the text of each of SIDRA's replies."""
    serve = handler(snapshot_of(data), **behaviour)

    def edited(request):
        status, body = serve(request)
        return status, edit(json.dumps(body, ensure_ascii=False)) if status == 200 else body

    with Loopback(edited if edit else serve) as server:
        return fetched(SOURCE, needs, server), [request.path for request in server.requests]


def replacing(old, new):
    return lambda text: text.replace(old, new)


def assert_holds(snapshot, data):
    for key, expected in data.items():
        assert snapshot.get(*key).to_dict() == pytest.approx(expected.to_dict(), rel=1e-14), key


@either_route
def test_months_quarters_years_capitals_and_sums_come_back_with_every_decimal(refusal):
    assert_holds(fetch(NEEDS, refusal=refusal)[0], DATA)


def test_every_catalogued_series_can_be_fetched():
    start = {"M": "2022-01", "Q": "2022Q1", "Y": "2022"}
    data = {
        (offer.series, "BR"): series(start[table.frequency], [2000.0])
        for table in tables().values()
        for offer in offers(table.number)
        if 1 in table.levels and not (table.number == 6588 and offer.series.endswith("coffee"))
    }
    assert_holds(fetch([Need(spec.name, "BR") for spec in SOURCE.series], data)[0], data)


def test_only_what_is_needed_is_asked_for():
    needs = [Need("slaughter.pigs", "ES"), Need("pms.volume.transport", "ES"), Need("oil", "ES")]
    assert fetch([*needs, Need("ipp.general", "ES")])[1] == [
        "/sidra/values/t/8693/n3/32/p/all/v/7167/c11046/56726/c12355/106876/d/m",
        "/sidra/values/t/1093/n3/32/p/all/v/284/c12716/115236/c12529/118225/d/m",
    ]


def test_keys_are_stable_and_a_new_need_is_not_hidden_by_a_fresh_copy():
    def keys(needs):
        return [download.key for download in plan(needs)]

    assert keys(NEEDS) == keys(NEEDS[::-1])
    assert len(set(keys(NEEDS))) == len(keys(NEEDS))
    assert keys([Need("herd.cattle", "ES")]) != keys([Need("herd.pigs", "ES")])


@either_route
def test_all_states_take_one_download_for_each_table(refusal):
    needs = [Need("pms.volume", state) for state in STATES]
    assert len(plan(needs)) == len(plan(PMS))
    snapshot, _ = fetch(needs, refusal=refusal)
    assert_holds(snapshot, {key: DATA[key] for key in DATA if key[0].startswith("pms")})


@either_route
def test_a_request_over_the_limit_is_split_and_never_repeated(refusal):
    snapshot, paths = fetch([Need("ipca.change.rent", "PA")], limit=25, refusal=refusal)
    assert_holds(snapshot, {("ipca.change.rent", "PA"): DATA["ipca.change.rent", "PA"]})
    assert len(snapshot.inputs) >= 180 / 25
    assert len(paths) == len(set(paths))


def test_a_long_url_is_split_without_parting_a_sum(monkeypatch):
    monkeypatch.setattr(client, "LONGEST_PATH", 100)
    snapshot, paths = fetch([Need("lspa.quantity", "PA")])
    assert_holds(snapshot, {key: DATA[key] for key in DATA if key[0].startswith("lspa")})
    assert len(paths) > 1
    assert max(len(path.removeprefix("/sidra")) for path in paths) <= 100


@either_route
def test_a_table_that_does_not_cover_the_state_is_no_error(refusal):
    snapshot, _ = fetch([Need("pms.volume.transport", "PA")], refusal=refusal)
    assert not snapshot.inputs


@either_route
def test_a_reply_without_rows_is_no_error(refusal):
    snapshot, _ = fetch([Need("eggs.produced", "ES")], refusal=refusal)
    assert [held.observations.points for held in snapshot.inputs] == [{}]


def test_after_cloudflare_the_rest_comes_from_agregados_and_says_so():
    snapshot, paths = fetch(NEEDS, refusal=CLOUDFLARE)
    assert sum(path.startswith("/sidra") for path in paths) == 1
    assert "Agregados" in snapshot.notes_on("pms.volume", "ES")[0].en


@pytest.mark.parametrize("refusal", [REJECTED, (503, "Unavailable"), (200, {"message": "?"})])
def test_a_firewall_page_or_an_outage_is_never_taken_for_data(refusal):
    snapshot, _ = fetch(NEEDS, refusal=refusal)
    assert_holds(snapshot, DATA)
    assert all("/agregados/" in held.origin for held in snapshot.inputs)


def test_when_both_routes_refuse_the_message_points_to_the_site():
    with (
        Loopback(lambda request: CLOUDFLARE) as server,
        pytest.raises(SourceUnavailableError, match=r"SIDRA: .*Agregados: .*tabela/5906"),
    ):
        fetched(SOURCE, PMS, server)


def test_a_bad_parameter_shows_the_servers_words():
    with pytest.raises(SourceUnavailableError, match="5906: Parâmetro V"):
        fetch(PMS, refusal=(400, "Parâmetro V (Variável) com código 7167 inexistente na tabela"))


@pytest.mark.parametrize(("symbol", "first"), [("-", 0), ("X", None), ("..", None), ("...", None)])
def test_only_the_dash_is_zero(symbol, first):
    snapshot, _ = fetch(
        [Need("milk.acquired", "ES")], edit=replacing('"V": "5"', f'"V": "{symbol}"')
    )
    assert snapshot.get("milk.acquired", "ES").get("2023Q2") == first


def test_columns_are_found_by_label_in_any_order():
    def renumbered(text):
        return text.replace('"D1', '"D9').replace('"D3', '"D1').replace('"D9', '"D3')

    def reordered(text):
        return json.dumps(json.loads(renumbered(text)), sort_keys=True)

    assert_holds(fetch(NEEDS, edit=reordered)[0], DATA)


def test_a_negative_value_is_kept_with_a_warning():
    data = {("crops.value.soy", "PA"): series("2021", [-5, 12])}
    snapshot, _ = fetch([Need("crops.value.soy", "PA")], data)
    assert_holds(snapshot, data)
    assert [note.warning for note in snapshot.notes_on("crops.value.soy", "PA")] == [True]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "de volume de",
            "de receita nominal de",
            "receita nominal.* where 56726 'Índice de volume",
        ),
        ("Número-índice", "Número-índice com ajuste sazonal", "sazonal' where 7167"),
        ('"32", "D1N": "Espírito Santo"', '"29", "D1N": "Bahia"', "29 'Bahia', which was not"),
        ("Espírito Santo", "Bahia", "32 is not IBGE's code for 'Bahia'"),
        ('"56726"', '"56725"', "56725 .*not asked for"),
    ],
)
def test_a_reply_on_something_else_is_refused(old, new, message):
    with pytest.raises((InputError, SourceUnavailableError), match=message):
        fetch(PMS, edit=replacing(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("março 2023", "3º trimestre 2023", "period 202303"), ("103.00001", "n/d", "'n/d'")],
)
def test_a_bad_row_costs_only_its_own_figure(old, new, message):
    snapshot, _ = fetch(PMS, edit=replacing(old, new))
    assert_holds(snapshot, {("pms.volume", "ES"): DATA["pms.volume", "ES"].drop("2023-03")})
    assert message in snapshot.notes_on("pms.volume", "ES")[0].en


def test_another_unit_is_refused():
    with pytest.raises(InputError, match=r"'Litros' where .*'Mil litros'"):
        fetch([Need("milk.acquired", "ES")], edit=replacing("Mil litros", "Litros"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("PMS - Número-índice", "Número índice (2022=100)"),
        ("Índice de volume de serviços", "1. INDICE DO VOLUME DOS SERVICOS PRESTADOS"),
    ],
)
def test_harmless_wording_is_accepted(old, new):
    snapshot, _ = fetch(PMS, edit=replacing(old, new))
    assert snapshot.get("pms.volume", "ES").iloc[0] == 101.23456


@pytest.mark.parametrize("need", ["crops", "crops.quantity.persimmon", "sidra.5457"])
def test_a_crop_that_the_catalogue_lacks_is_kept_and_reported(need):
    def persimmon(text):
        return text.replace("Algodão herbáceo", "Caqui").replace("40099", "40142")

    snapshot, _ = fetch([Need(need, "PA")], edit=persimmon)
    assert snapshot.get("sidra.5457.quantidade_produzida.caqui", "PA").tolist() == [3, 4]
    assert "caqui" in snapshot.notes_on("crops.quantity.soy", "PA")[0].en


@either_route
def test_the_probe_is_one_small_request(refusal):
    data = snapshot_of({("ipca.index", "BR"): series("2022-01", [6153.09])})
    with Loopback(handler(data, refusal=refusal)) as server, http_for(SOURCE, server) as http:
        SOURCE.service.probe(http)
    assert len(server.requests) == (2 if refusal else 1)


@either_route
def test_the_published_series_come_back_unchanged(real_snapshot, refusal):
    held = {
        (name, territory)
        for territory in ("ES", "PA", "BR")
        for spec in SOURCE.series
        for name in real_snapshot.names(spec.name, territory)
    }
    with Loopback(handler(real_snapshot, refusal=refusal)) as server:
        snapshot = fetched(SOURCE, [Need(*key) for key in held], server)
    missing = {key for key in held if snapshot.get(*key) is None}
    assert {name for name, _ in missing} == {"pnadc.employed.old_weights"}
    assert_holds(snapshot, {key: real_snapshot.get(*key) for key in held - missing})
