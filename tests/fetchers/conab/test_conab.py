import pytest

from regional_gdp.common.messages import InputError
from regional_gdp_fetchers.conab import read
from support.publishers import published, text_file, values

HEADER = "ano_agricola;dsc_safra_previsao;uf;produto;id_produto;area_plantada_mil_ha;producao_mil_t"


def harvests(*lines):
    return read(text_file(HEADER, *lines, encoding="cp1252"))


def test_seasons_are_added_and_rounded_copies_are_not():
    found = harvests(
        "2015/16  ;1ª SAFRA ;PA;MILHO   ;1;2;11",
        "2015/16;1ª SAFRA;PA;MILHO;1;1.5;10.5",
        "2015/16;2ª SAFRA;PA;MILHO;1;1;4",
    )
    assert values(found, "conab.quantity.maize", "PA") == {"2016": 14_500}
    assert values(found, "conab.area.maize", "PA") == {"2016": 2_500}
    assert "2016, the file's last harvest, are a forecast" in found.notes[-1].en


def test_cotton_is_lint_and_seed_on_one_area():
    found = harvests(
        "2015/16;UNICA;MT;ALGODAO EM CAROCO;1;2;10",
        "2015/16;UNICA;MT;ALGODAO EM PLUMA;2;2;4",
        "2015/16;UNICA;MT;CAROCO DE ALGODAO;3;2;6",
    )
    assert values(found, "conab.quantity.cotton", "MT") == {"2016": 10_000}
    assert values(found, "conab.area.cotton", "MT") == {"2016": 2_000}


def test_coffee_is_in_thousand_bags_and_hectares():
    found = harvests(
        "2020;UNICA;ES;CAFE;7090;500;10",
        "2020;UNICA;ES;CAFE;7498;300;5",
        "2020;UNICA;NI;CAFE;7498;;5",
    )
    assert values(found, "conab.quantity.coffee_conilon", "ES") == {"2020": 600}
    assert values(found, "conab.quantity.coffee", "ES") == {"2020": 900}
    assert values(found, "conab.area.coffee", "ES") == {"2020": 800}


def test_from_2021_a_winter_row_is_the_next_years_harvest_with_a_note():
    found = harvests("2020;UNICA;RS;TRIGO;1;1;2", "2021;UNICA;RS;TRIGO;1;1;3")
    assert values(found, "conab.quantity.wheat", "RS") == {"2020": 2_000, "2022": 3_000}
    assert "conab.quantity.wheat" in [note.subject for note in found.notes]


def test_winter_crops_of_doubtful_year_are_left_out_of_the_surveys_with_a_note():
    rows = ("2019;UNICA;RS;TRIGO;1;1;2;12", "2022;UNICA;RS;TRIGO;1;1;3;12")
    found = read(text_file(HEADER + ";id_levantamento", *rows))
    assert values(found, "conab.quantity.wheat", "RS") == {"2019": 2_000}
    assert "conab.quantity.wheat" in [note.subject for note in found.notes]


def test_a_missing_area_does_not_make_the_sum_too_low():
    found = harvests("2015/16;1ª SAFRA;PA;MILHO;1;;10", "2015/16;2ª SAFRA;PA;MILHO;1;1;4")
    assert values(found, "conab.area.maize", "PA") == {}


def test_a_missing_column_is_named():
    with pytest.raises(InputError, match="no column producao_mil_t"):
        read(text_file(HEADER.removesuffix(";producao_mil_t"), "2020;UNICA;ES;CAFE;7090;500"))


def test_a_bad_crop_year_is_named():
    found = harvests("safra;UNICA;RS;SOJA;1;1;2", "2019/20;UNICA;PR;SOJA;1;1;2")
    assert "row 2: 'safra' is not a crop year" in found.notes[-1].en
    assert values(found, "conab.quantity.soy", "PR") == {"2020": 2_000}


def test_a_bad_row_takes_with_it_only_the_sum_that_it_is_part_of():
    found = harvests(
        "2015/16;1ª SAFRA;PA;MILHO;1;1;?",
        "2015/16;2ª SAFRA;PA;MILHO;1;1;4",
        "2016/17;2ª SAFRA;PA;MILHO;1;1;5",
    )
    assert values(found, "conab.quantity.maize", "PA") == {"2017": 5_000}


def test_each_season_is_as_its_last_survey_has_it():
    header = HEADER.replace("dsc_safra_previsao", "safra") + ";id_levantamento"
    rows = [
        "2023/24;1ª SAFRA;PA;MILHO;1;1;10;012",
        "2023/24;1ª SAFRA;PA;MILHO;1;1;90;002",
        "2023/24;2ª SAFRA;PA;MILHO;1;1;30;012",
        "2023/24;2ª SAFRA;PA;MILHO;1;1;4;099",
        "2023/24;UNICA;PA;CANA DE ACUCAR;2;1;7;001",
    ]
    found = read(text_file(header, *rows))
    assert values(found, "conab.quantity.maize", "PA") == {"2024": 14_000}
    assert values(found, "conab.quantity.cane", "PA") == {"2023": 7_000}


def test_a_file_of_unknown_products_says_which():
    (note,) = harvests("2020;UNICA;PA;JUTA;1;1;2").notes
    assert note.warning and "JUTA" in note.en


def test_published_surveys_of_cane(shared_data):
    found = read(published(shared_data / "cases/conab_cane.csv"))
    assert values(found, "conab.quantity.cane", "ES")["2023"] == pytest.approx(2_815_600)


def test_published_maize_equals_the_bulletin_of_september_2023(shared_data):
    found = read(published(shared_data / "inputs/conab/SerieHistoricaGraos.csv"))
    assert values(found, "conab.quantity.maize", "BR")["2023"] == pytest.approx(131.9e6, abs=5e4)


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
