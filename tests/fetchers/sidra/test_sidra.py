"""The tables typed here are made up, in SIDRA's layouts."""

import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp.data.source import Catalog
from regional_gdp_fetchers.sidra import SOURCE, read
from regional_gdp_fetchers.sidra.catalogue import tables
from support.files import flat

PIM = "Variável - PIMPF - Número-índice (2022=100) (Número-índice)"
HARVEST = "Variável - Quantidade produzida (Toneladas)"


def download(table, *lines, end="Fonte: IBGE"):
    return read(Document("t.csv", "\n".join([f"Tabela {table} - Título", *lines, end]).encode()))


def published(path):
    return flat(read(Document(path.name, path.read_bytes())))


@pytest.mark.parametrize(
    "layout",
    [
        f"{PIM}\nUnidade da Federação;Mês x Seções\n;maio 2023;\n"
        ";1 Indústria geral;2 Indústrias extrativas\nPará;101,5;-",
        f"{PIM}\nUnidade da Federação - Pará\nMês;Seções\n"
        ";1 Indústria geral;2 Indústrias extrativas\nmai/23;101,5;0",
        f"{PIM}\nMês - maio 2023\nCód.;Unidade da Federação;Seções;\n"
        "15;Pará;1 Indústria geral;101,5\n;;2 Indústrias extrativas;...",
        "Seções - 1 Indústria geral\nUnidade da Federação;Variável x Mês\n"
        ";PIMPF - Número-índice (2022=100)\n;maio 2023\nPará;101.5",
    ],
)
def test_every_layout_gives_the_same_series_and_an_index_is_never_zero(layout):
    assert flat(download(8888, layout)) == {"pim.general PA 2023-05": 101.5}


def test_symbols_municipalities_and_unmapped_categories():
    found = download(
        5457,
        HARVEST,
        "Unidade da Federação e Município;Ano x Produto\n;2022",
        ";Soja (em grão);Abacaxi*;Milho (em grão);Trigo (em grão);Caqui",
        "São Paulo;-;5;X;..;7\nSão Paulo (SP);1;1;1;1;1\nFonte Boa (AM);1;1;1;1;1",
    )
    assert flat(found) == {
        "crops.quantity.soy SP 2022": 0,
        "crops.quantity.pineapple SP 2022": 5,
        "sidra.5457.quantidade_produzida_toneladas.caqui SP 2022": 7,
    }
    assert [note.subject for note in found.notes if "caqui" in note.en] == ["crops.quantity"]


def test_harvests_add_up_only_when_all_are_there():
    found = download(
        6588,
        "Variável - Produção (Toneladas)\nMês - maio 2023\nUnidade da Federação;Produto",
        ";1.15 Milho (1ª Safra);1.16 Milho (2ª Safra)\nPará;3;4\nBahia;5;...",
    )
    sums = {key: value for key, value in flat(found).items() if key.startswith("lspa")}
    assert sums == {"lspa.quantity.maize PA 2023-05": 7}


def test_months_of_a_quarter_stay_apart_from_its_total():
    found = download(
        1092,
        "Variável - Animais abatidos (Cabeças)\nTipo de rebanho - Bois\nTipo de inspeção - Total",
        "Unidade da Federação;Trimestre x Referência temporal\n;2º trimestre 2023",
        ";Total do trimestre;No 2º mês\nPará;30;11",
    )
    assert flat(found) == {"slaughter.steers PA 2023Q2": 30, "slaughter.steers PA 2023-05": 11}


def test_a_metropolitan_ipca_stands_for_its_state_with_a_note():
    found = download(
        7060,
        "Variável - IPCA - Variação mensal (%)\nMês - maio 2023",
        "Região Metropolitana;Geral, grupo\n;2.Habitação\nBelém (PA);0,4",
    )
    assert flat(found) == {"ipca.change.housing PA 2023-05": 0.4}
    assert [note.subject for note in found.notes] == ["ipca.change.housing"]


SOY = HARVEST, "Produto - Soja\nUnidade da Federação;Ano\n;2021;2022"


@pytest.mark.parametrize(
    ("row", "problem", "kept"),
    [
        ("Pará;1", "row 6: this SIDRA table is cut short", {}),
        ("Pará;1;b", "row 6: 'b'", {"crops.quantity.soy PA 2021": 1}),
        ("Amazônia Legal;1;2", "row 6: 'Amazônia Legal'", {}),
    ],
)
def test_a_damaged_row_is_left_out_with_a_warning(row, problem, kept):
    found = download(5457, *SOY, row, "Acre;3;X")
    assert flat(found) == kept | {"crops.quantity.soy AC 2021": 3}
    assert [note.warning for note in found.notes if problem in note.en] == [True]


def test_a_table_with_no_value_is_refused():
    with pytest.raises(InputError, match=r"t\.csv has no value"):
        download(5457, *SOY, "Pará;X;X")


def by_product(table, variable, figures):
    heading = "Ano - 2022\nUnidade da Federação;Produto"
    rows = ";" + ";".join(figures), "Pará;" + ";".join(map(str, figures.values()))
    return download(table, variable, heading, *rows)


@pytest.mark.parametrize("table", [5457, 1613])
def test_liquid_latex_is_not_taken_for_rubber(table):
    figures = {"Borracha (látex líquido)": 5, "Borracha (látex coagulado)": 7}
    found = flat(by_product(table, HARVEST, figures))
    assert found.pop("crops.quantity.rubber PA 2022") == 7
    assert [(key.split(".")[0], value) for key, value in found.items()] == [("sidra", 5)]


def test_two_categories_with_one_name_cost_only_that_series():
    found = by_product(5457, HARVEST, {"Soja (em grão)": 1, "Soja (verde)": 2, "Milho": 3})
    assert flat(found) == {"crops.quantity.maize PA 2022": 3}
    (note,) = found.notes
    assert (note.subject, note.warning) == ("crops.quantity.soy", True)
    assert "'Soja (em grão)' and 'Soja (verde)'" in note.en
    assert not found.contradictions


def fish(total, changed):
    (products,) = tables()[3940].classifications
    species = {c.label: "-" for c in products.categories if 32861 <= c.code <= 32881}
    figures = species | {"Tilápia": 30, "Tambaqui": 12, "Alevinos": 900, "Peixes": total}
    found = by_product(3940, "Variável - Produção da aquicultura", figures | changed)
    return {k: v for k, v in flat(found).items() if k.startswith("aquaculture")}, found.notes


@pytest.mark.parametrize(
    ("total", "changed", "expected"),
    [("...", {}, 42), ("-", {}, 42), (43, {}, 43), (50, {"Carpa": "X"}, 50)],
)
def test_fish_is_its_published_total_or_else_the_sum_of_the_species(total, changed, expected):
    assert fish(total, changed)[0] == {"aquaculture.quantity.fish PA 2022": expected}


@pytest.mark.parametrize("total", ["...", "-"])
def test_a_withheld_species_is_never_taken_for_zero(total):
    figures, notes = fish(total, {"Carpa": "X"})
    assert not figures
    assert [note.subject for note in notes if note.warning] == ["aquaculture.quantity.fish"]
    assert not any(note.concerns("ES") for note in notes if note.warning)


@pytest.mark.parametrize(("table", "suffix"), [(9528, ""), (6450, ".until2021")])
def test_cempres_sections_become_activities_and_its_two_coverages_stay_apart(table, suffix):
    sections = {
        "F Construção": 9,
        "41 Construção de edifícios": 4,
        "P Educação": 2,
        "Q Saúde humana e serviços sociais": 3,
    }
    found = flat(by_product(table, "Variável - Pessoal ocupado assalariado (Pessoas)", sections))
    assert {key: value for key, value in found.items() if key.startswith("cempre")} == {
        f"cempre.stock.construction{suffix} PA 2022": 9,
        f"cempre.stock.private_health_education{suffix} PA 2022": 5,
    }


def test_pnadcs_groups_may_be_in_the_singular():
    employed = "Variável - Pessoas de 14 anos ou mais de idade ocupadas na semana de referência"
    assert flat(by_product(5434, employed, {"Outro serviço": 1, "Serviço doméstico": 2})) == {
        "pnadc.employed.other_services PA 2022": 1,
        "pnadc.employed.domestic PA 2022": 2,
    }


def test_a_missing_source_line_is_a_warning():
    found = download(5457, HARVEST, "Produto - Soja\n;Ano\n;2022\nBrasil;12", end="")
    assert [note.warning for note in found.notes] == [True]


def test_labels_pasted_with_other_spaces_and_dashes():
    found = download(
        5457, HARVEST.replace(" - ", "\xa0— "), "Produto – Soja\n;Ano\n;2022\nBrasil;2"
    )
    assert flat(found) == {"crops.quantity.soy BR 2022": 2}


def test_extinct_states_are_passed_over():
    layout = "Produto - Soja\nUnidade da Federação;Ano\n;1974\nGuanabara;-\nPará;2"
    assert flat(download(5457, HARVEST, layout)) == {"crops.quantity.soy PA 1974": 2}


def test_other_ibge_tables_are_left_alone():
    assert download(1, "Regiões;2021;2022", "Norte;1;2") is None


def test_every_catalogued_series_is_described():
    catalog = Catalog([SOURCE])
    names = {v.series_of(["any"]) for table in tables().values() for v in table.variables}
    assert {name for name in names if catalog.source(name) is None} == set()


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("1612_arroz_br.csv", "crops.planted_area.rice BR 2001", 3171300),
        ("1737_var_mensal.tsv", "ipca.change BR 1980-01", 6.62),
        ("5434_brasil_br.csv", "pnadc.employed BR 2025Q3", 102433),
        ("5457_soja_2022_br.csv", "crops.quantity.soy GO 2022", 15216144),
        ("5906_brasil_202505.xlsx", "pms.volume BR 2025-05", 107.87776),
        ("7060_brasil_subgrupos.xlsx", "ipca.change BR 2020-04", -0.31),
        ("8882_brasil_atividades.xlsx", "pmc.revenue.supermarkets BR 2000-02", 10.82835),
        ("8888_brasil_us.csv", "pim.extractive BR 2002-02", 68.27858),
    ],
)
def test_published_downloads(shared_data, name, key, value):
    assert published(shared_data / "formats" / "sidra" / f"tabela{name}")[key] == value


def test_a_download_saved_again_by_excel_equals_the_workbook(shared_data):
    original = published(shared_data / "inputs" / "ibge" / "tabela8888.xlsx")
    assert published(shared_data / "formats/sidra/tabela8888_resaved_by_excel.csv") == original
    assert min(original.values()) > 0
