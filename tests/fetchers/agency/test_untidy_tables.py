import shutil

import pytest

from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import load_files
from regional_gdp_fetchers.agency import read
from support.files import flat, xlsx

WATER = {"agua ES 2023-01": 1200.5, "agua ES 2023-02": 30, "agua ES 2023-03": 40}
BODY = "jan/23;1200,5|fev/23;30|mar/23;40"


def as_text(text):
    return read(Document("own.csv", text.replace("|", "\n").encode()))


def as_workbook(text):
    return read(Document("own.xlsx", xlsx(line.split(";") for line in text.split("|"))))


@pytest.fixture(params=[as_text, as_workbook])
def table(request):
    return request.param


@pytest.mark.parametrize(
    "text",
    [
        f"ES|Total;1270,5|Mês;Água|{BODY}",
        f"ES|;1270,5|Mês;Água|{BODY}",
        f"Cesan - ES;relatório|Total geral;1270,5;99,1|Média;423,5||Mês;Água|{BODY}",
        f"ES|Atualizado em;05/04/2023;por;Ana|Mês;Água|{BODY}",
        f"ES|;dados provisórios;conferir|Mês;Água|{BODY}",
        "ES|Mês;Água;;Total:;1270,5|jan/23;1200,5|fev/23;30|mar/23;40",
        "ES|Mês;Água;Total:;1270,5|jan/23;1200,5|fev/23;30|mar/23;40",
        "ES|Mês;Água|jan/23;1200,5;;Soma;1270,5|fev/23;30;;Média;423,5|mar/23;40",
        "ES|Mês;Água|jan/23;1200,5|fev/23;30;7|mar/23;40",
        "ES|Mês;Água|jan/23;1200,5|fev/23;30;ver ofício|mar/23;40",
        "ES|;Mês;Água|;jan/23;1200,5|rever;fev/23;30|;mar/23;40",
        "Água|;1300,5;130;140|UF;jan/23;fev/23;mar/23|ES;1200,5;30;40",
        "ES|Item;jan/23;fev/23;mar/23|Água;1200,5;30;40;;conferido|;1200,6;31;41",
        "ES|Ano;Mês;Água|2023*;01. Janeiro;1200,5|;02. Fevereiro (p);30|;03. Março¹;40",
    ],
)
def test_stray_cells_and_marks_change_nothing(table, text):
    assert flat(table(text)) == WATER


@pytest.mark.parametrize(
    ("text", "figure"),
    [
        ("ES|Mês;Água|jan/23;7", "2023-01"),
        ("ES|Ano;Água|2023;7", "2023"),
        ("Ano;Mês;UF;Água|2023;1;ES;7", "2023-01"),
        ("Água|UF;2023|ES;7", "2023"),
        ("Água|UF;2023 (¹);Total|ES;7;7", "2023"),
        ("ES|Item;1º trimestre 2023|Água;7", "2023Q1"),
        ("Água (ES)|Ano;Jan|2023;7", "2023-01"),
        ("Água (ES)|Mês;2023|jan;7", "2023-01"),
        ("ES|Data;Água|01/01/2023;7", "2023-01"),
        ("Água;UF;Mês|7;ES;jan/23", "2023-01"),
    ],
)
def test_a_table_of_one_figure(table, text, figure):
    assert flat(table(text)) == {f"agua ES {figure}": 7}


@pytest.mark.parametrize(
    "text", ["ES|Safra;Café|2011/12;5|2012/13 (¹);6", "Café|UF;2011/2012;2012/2013|ES;5;6"]
)
def test_a_season_goes_to_the_year_in_which_it_ends(table, text):
    found = table(text)
    assert flat(found) == {"cafe ES 2012": 5, "cafe ES 2013": 6}
    assert any("crop years" in note.en and note.warning for note in found.notes)


def test_a_month_among_months_is_no_season(table):
    assert flat(table("Mês;a|2011/11;5|2011/12;6")) == {"a * 2011-11": 5, "a * 2011-12": 6}


def test_months_under_an_unreadable_year_do_not_take_the_year_before(table):
    found = table("Ano;Mês;a|2021;nov;0|2022;dez;1|2O23;jan;2|;fev;3|2024;jan;4")
    assert flat(found) == {"a * 2021-11": 0, "a * 2022-12": 1, "a * 2024-01": 4}


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Município;2020;2021|Vitória;1;2", "municipalities"),
        (";2020;2021|Vitória (ES);1;2|Serra (ES);1;2", "municipalities"),
        ("Local;2020;2021|Vitória - ES;1;2|Serra/ES;1;2", "municipalities"),
        ("Cód. IBGE;Nome;UF;Ano;PIB|3205309;Vitória;ES;2020;1", "municipalities"),
        ("ICMS por município|Ano;Vitória;Serra|2020;1;2", "municipalities"),
        ("Ano;UF;t|2020;ES;1|2020;ES;2|2020;ES;3|2021;ES;4|2021;ES;5", "microdata"),
    ],
)
def test_tables_that_are_no_states_series_say_why(table, text, kind):
    found = table(text)
    assert not found.points
    assert not found.contradictions
    assert kind in found.notes[0].en


@pytest.mark.parametrize("name", ["anm_output.csv", "municipalities/tabela6579.csv"])
def test_published_tables_of_no_use_are_skipped_from_a_folder(shared_data, tmp_path, name):
    (folder := tmp_path / "data").mkdir()
    shutil.copy(shared_data / "cases" / name, folder)
    snapshot = load_files([folder])
    assert not snapshot.territories()
    assert [note.warning for note in snapshot.notes] == [True]


def test_values_under_a_bare_unit_are_not_codes_of_municipalities(table):
    found = table("Água, ES|Mês;(m³)|jan/23;3200100|fev/23;3300200|mar/23;3100300")
    assert list(flat(found).values()) == [3200100, 3300200, 3100300]


def test_series_named_with_their_state_are_not_towns(table):
    found = table("Série;2020;2021|Água - ES;1;2|Esgoto - ES;3;4")
    assert sorted(flat(found).values()) == [1, 2, 3, 4]
