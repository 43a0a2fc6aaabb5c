"""The publishers of whole files, over HTTP: made-up files first, then the published ones."""

import io
import zipfile
from importlib import import_module

import pytest
import xlsxwriter
from pandas.testing import assert_series_equal

from regional_gdp.common.messages import InputError, RegionalGdpError, SourceUnavailableError
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.files.parsing import parse_reply
from regional_gdp.data.service import Need
from regional_gdp.data.territories import STATES
from support.files import xlsx, zipped
from support.loopback import Loopback, fetched, http_for, in_turn
from support.services import anp, epe, world_bank
from support.services.file_sites import NOT_FOUND, folder_of, page, site

OIL = """\ufeffANO;MÊS;GRANDE REGIÃO;UNIDADE DA FEDERAÇÃO;PRODUTO;LOCALIZAÇÃO;PRODUÇÃO
2026;JAN;REGIÃO SUDESTE;ESPÍRITO SANTO;PETRÓLEO;MAR;4,5
2026;JAN;REGIÃO SUDESTE;ESPÍRITO SANTO;PETRÓLEO;TERRA;2,5
2026;FEV;REGIÃO SUDESTE;ESPÍRITO SANTO;PETRÓLEO;MAR;0"""
SALES = "ANO;MÊS;UNIDADE DA FEDERAÇÃO;PRODUTO;VENDAS\n2026;JAN;PARÁ;ÓLEO DIESEL;7"
HARVEST = """ano_agricola;dsc_safra_previsao;uf;produto;id_produto;area_plantada_mil_ha;\
producao_mil_t\n2020;UNICA;ES;{};7090;0.007;1"""
PRICES = xlsx(
    [
        ["World Bank Commodity Price Data (The Pink Sheet)"],
        ["monthly prices in nominal US dollars"],
        ["", "Gold"],
        ["", "($/troy oz)"],
        *(["1960M01", "…"], ["1960M02", ".."], ["1960M03", 7]),
    ]
)
CEMENT = [["CONSUMO MENSAL DE CIMENTO"], [2024], ["", "JAN", "FEV", "TOTAL"], ["PARÁ", 7, 0, 7]]
QUARTERS = [["VALORES CORRENTES"], ["Período", "PIB", "Consumo das Famílias"], [], ["2020.I", 7, 1]]


def open_data(shared_strings_count):
    """The sheet by state trails the national one by a month."""
    content = io.BytesIO()
    header = ["Data", "UF", "Sistema", "Classe", "TipoConsumidor", "Consumo", "Consumidores"]
    rows = [[20240101, "PA", "Norte", "Rural", m, v, 1] for m, v in [("Cativo", 3), ("Livre", 4)]]
    sheets = {
        "CONSUMO E NUMCONS SAM": [["Data", "Regiao", *header[2:]], [20240201, *rows[0][1:]]],
        "CONSUMO E NUMCONS SAM UF": [header, *rows],
        "SETOR INDUSTRIAL POR UF": [["Data", "UF", "SetorIndustrial", "Consumo"], rows[0][:4]],
    }
    with xlsxwriter.Workbook(content) as book:
        for name, table in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(table):
                sheet.write_row(index, 0, row)
    with zipfile.ZipFile(content) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    start, rest = parts["xl/sharedStrings.xml"].split(b" count=", 1)
    counts = f' count="{shared_strings_count}" uniqueCount="{shared_strings_count}"'.encode()
    return zipped(parts | {"xl/sharedStrings.xml": start + counts + rest[rest.index(b">") :]})


FILES = {
    "anp/producao-petroleo.csv": OIL,
    "anp/vendas.csv": SALES,
    "cbic/x.xlsx": xlsx(CEMENT),
    "conab/SerieHistoricaCafe.txt": HARVEST.format("CAFE"),
    "conab/SerieHistoricaGraos.txt": HARVEST.format("SOJA"),
    "epe/x.xlsx": open_data(4294967295),
    "ibge/Tab_Compl_CNT.zip": zipped({"Tab_Compl_CNT_1T20.xls": xlsx(QUARTERS)}),
    "world-bank/x.xlsx": PRICES,
}
CASES = [  # each of these series is a single 7
    ("anp", Need("oil.production", "ES")),
    ("anp", Need("fuel.diesel", "PA")),
    ("cbic", Need("cement.consumption", "PA")),
    ("conab", Need("conab.area.soy", "ES")),
    ("epe", Need("electricity.total", "PA")),
    ("national_accounts", Need("cnt.gdp.current", "BR")),
    ("world_bank", Need("commodity.gold", "BR")),
]
NEEDS = dict(reversed(CASES))


def source(name):
    return import_module(f"regional_gdp_fetchers.{name}").SOURCE


def fake(name, folder):
    return import_module(f"support.services.{name}").handler(folder)


def figures(name, handler, need=None):
    need = need or NEEDS[name]
    with Loopback(handler) as server:
        return list(fetched(source(name), [need], server).get(*need))


@pytest.mark.parametrize(("name", "need"), CASES)
def test_each_file_is_found_and_read(tmp_path, name, need):
    assert figures(name, fake(name, folder_of(tmp_path, FILES)), need) == [7]


@pytest.mark.parametrize("name", NEEDS)
def test_a_probe_tells_a_working_site_from_an_outage_page(tmp_path, name):
    probe = source(name).service.probe
    with Loopback(fake(name, folder_of(tmp_path, FILES))) as server:
        probe(http_for(source(name), server))
    with Loopback(in_turn((200, page("/")))) as server, pytest.raises(SourceUnavailableError):
        probe(http_for(source(name), server))


@pytest.mark.parametrize("name", NEEDS)
@pytest.mark.parametrize("body", [page(), "a;b\n1;2", PRICES[:500]], ids=["page", "other", "cut"])
def test_something_else_in_place_of_the_file_is_refused(tmp_path, name, body):
    real = fake(name, folder_of(tmp_path, FILES))
    downloads = source(name).service.plan([NEEDS[name]])
    with (
        Loopback(lambda request: (200, body) if "." in request.path else real(request)) as server,
        http_for(source(name), server) as http,
        pytest.raises(RegionalGdpError),
    ):
        [parse_reply(source(name), reply) for one in downloads for reply in one.get(http)]


@pytest.mark.parametrize("name", [*NEEDS, "regional_accounts", "anac", "ons"])
def test_nothing_is_planned_for_others_series(name):
    others = [Need("electricity.generation", "PA")] * (name != "ons")
    assert source(name).service.plan([Need("pim", "PA"), *others]) == []


@pytest.mark.parametrize("span", ["", "-1997-2025"])
def test_anp_names_are_tried_when_its_page_is_gone(span):
    assert figures("anp", site({anp.OIL.replace(".csv", f"{span}.csv"): OIL})) == [7]


def test_anp_is_followed_to_the_latest_name_on_its_page():
    old, new = (f"/site/new/producao-petroleo-m3-1997-{year}.csv" for year in (2098, 2099))
    stale = OIL.replace("4,5", "1")
    contents = {anp.PRODUCTION_PAGE: page(old, new), old: stale, anp.OIL: stale, new: OIL}
    assert figures("anp", site(contents)) == [7]


def test_an_outage_of_anp_does_not_lead_to_an_older_file():
    older = site({anp.OIL.replace(".csv", "-1997-2025.csv"): OIL})
    with pytest.raises(SourceUnavailableError, match="503"):
        figures("anp", lambda request: (503, "") if request.path == anp.OIL else older(request))


@pytest.mark.parametrize("body", [OIL.replace("PETRÓLEO", "LGN"), OIL.splitlines()[0]])
def test_another_product_or_an_empty_file_from_anp_is_refused(body):
    with pytest.raises(InputError, match=r"oil\.production"):
        figures("anp", site({anp.OIL: body}))


@pytest.mark.parametrize("count", [0, -1, 2**32 - 1, 2**64 - 1])
def test_epe_survives_a_corrupt_count_of_shared_strings_and_a_lost_page(count):
    assert figures("epe", site({epe.FILE: open_data(count)})) == [7]


@pytest.mark.parametrize(
    "answer", [NOT_FOUND, (503, ""), (200, page()), (200, page(f"gone/{world_bank.NAME}"))]
)
def test_the_world_banks_known_address_is_a_spare(answer):
    spare = site({f"/spare/{world_bank.NAME}": PRICES})
    assert figures("world_bank", lambda r: answer if r.path == "/page" else spare(r)) == [7]


@pytest.mark.parametrize(
    ("name", "files", "prefixes"),
    [
        ("regional_accounts", "ibge/*_xls*", ["scr"]),
        ("national_accounts", "ibge/Tab_Compl*", ["cnt"]),
        ("anp", "anp", ["oil", "fuel"]),
        ("epe", "epe", ["electricity"]),
        ("cbic", "cbic", ["cement"]),
        ("conab", "conab", ["conab"]),
        ("world_bank", "world-bank", ["commodity"]),
    ],
)
def test_published_files_give_the_same_series_fetched_as_loaded(shared_data, name, files, prefixes):
    loaded = load_files(sorted((shared_data / "inputs").glob(files)))
    with Loopback(fake(name, shared_data / "inputs")) as server:
        served = fetched(source(name), [Need(prefix, "ES") for prefix in prefixes], server)
    assert served.territories() == loaded.territories() != []
    for territory in loaded.territories():
        assert served.names("", territory) == loaded.names("", territory)
        for series in loaded.names("", territory):
            ours, theirs = (s.merged(series, territory).points for s in (served, loaded))
            assert [a.tolist() for a in ours] == [a.tolist() for a in theirs], series


@pytest.mark.parametrize(("name", "prefix"), [("anp", "fuel"), ("epe", "electricity")])
def test_fakes_can_also_serve_what_plain_files_add(shared_data, name, prefix):
    inputs = shared_data / "inputs"
    loaded = load_files([inputs / name, inputs / "series" / f"{prefix}.csv"])
    with Loopback({"anp": anp, "epe": epe}[name].handler(inputs, loaded)) as server:
        served = fetched(source(name), [Need(prefix, "ES")], server)
    for state in STATES:
        for series in loaded.names(prefix, state):
            assert_series_equal(served.get(series, state), loaded.get(series, state))
