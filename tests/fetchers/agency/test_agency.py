import datetime
import io
import re

import openpyxl
import pytest

from regional_gdp.data.files.document import Document
from regional_gdp_fetchers.agency import read
from support.files import flat, xlsx
from support.publishers import left_out

WATER = {"agua ES 2022-12": 10, "agua ES 2023-01": 1200.5, "agua ES 2023-02": 30}


def read_text(text):
    return read(Document("own.csv", text.replace("|", "\n").encode("cp1252")))


def told(found):
    return " ".join(note.en for note in found.notes)


@pytest.mark.parametrize(
    "text",
    [
        "Cesan - ES||Mês;Água (m³)|dez/22;10|jan/23;1.200,5|fev/23*;30|Total;1.240,5|Fonte: Cesan",
        "Espírito Santo|Mês;Água|;m³|nov/22;...|dez/22;10|2022;10|jan/23;1200,5|fev/23;30",
        "Espírito Santo|Item;dez/22;jan/23;fev/23;Total|Água;10;1200,5;30;9|Total;10;1200,5;30;9",
        "Água|UF;12/2022;01/2023;02/2023;Var. %|32;10;1200,5;30;1|Total;1;1;1;1",
        "Água|Data;ES;Total|01/12/2022;10;1|01/01/2023;1200,5;1|01/02/2023;30;1",
        "Água (ES)|Ano;Jan;Fev;Dez;Total|2022;;;10;10|2023;1200,5;30;;1230,5",
        "Água (ES)|Mês;2022;2023|Janeiro;;1200,5|Fevereiro;;30|Dezembro;10;|Total;10;1230,5",
        "Água (ES)|;2022;2023|jan;;1200,5|fev;;30|dez;10;",
        "ANO;MÊS;UF;ÁGUA|2022;12;ES;10|2023;1;ES;1200,5|;2;;30",
        "Água (ES)|Período;Valor|2022;10|dez;10|2023;|jan;1200,5|fev;30",
        "ES|serie,periodo,valor|Água,2022-12,10|Água,2023-01,1200.5|Água,2023-02,30",
        "Água|uf;data;valor;obs|ES;202212;10;|ES;202301;1200,5;revisto|ES;202302;30;",
        "ES|Mês;Água;Situação|dez/22;10;final|jan/23;1200,5;final|fev/23;30;provisório",
        "Água 2022-2023|UF;dez/22;jan/23;fev/23|ES;10;1200,5;30",
        "Água|;2022;2023;|UF;dez;jan;fev|ES;10;1200,5;30",
        "Água (ES)|Ano;1;2;3;4;5;6;7;8;9;10;11;12|2022;;;;;;;;;;;;10|2023;1200,5;30",
        "ES|Mês;Água;Revisão|12/2022;10;05/03/2023|01/2023;1200,5;05/03/2023|02/2023;30;06/03/2023",
    ],
)
def test_every_layout_gives_the_same_series(text):
    assert flat(read_text(text)) == WATER


def test_values_that_look_like_years_are_values():
    found = read_text("ano;water.billed|2020;2021|2021;2022")
    assert flat(found) == {"water.billed * 2020": 2021, "water.billed * 2021": 2022}


def test_quarters_by_number():
    found = read_text("Ano;Trimestre;a|2023;1;5|2023;2º;6")
    assert flat(found) == {"a * 2023Q1": 5, "a * 2023Q2": 6}


@pytest.mark.parametrize(
    ("title", "territory"),
    [
        ("Dados para o PIB", "*"),
        ("ESTADO DO PARA EM NUMEROS", "PA"),
        ("Mato Grosso do Sul", "MS"),
        ("Pará e Bahia", "*"),
    ],
)
def test_the_title_gives_the_state(title, territory):
    assert f"a {territory} 2020" in flat(read_text(f"{title}|ano;a|2020;1|2021;2"))


def test_sheets_give_the_state_the_year_or_the_name():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Leia-me"])
    for name, heading in (("PA 2023", "Gás"), ("Esgoto", "Valor")):
        sheet = book.create_sheet(name)
        year = "" if "2023" in name else "/2020"
        for row in (["Mês", heading], [f"jan{year}", 1], [f"fev{year}", "#DIV/0!"]):
            sheet.append(row)
    book.save(content)
    found = read(Document("f", content.getvalue()))
    assert flat(found) == {"gas PA 2023-01": 1, "esgoto * 2020-01": 1}
    assert "formula error are taken as missing values (B3)" in told(found)
    assert "these sheets: Sheet" in told(found)


def test_dates_across_a_workbook():
    rows = [["", datetime.date(2023, 1, 1), datetime.date(2023, 2, 1)], ["a", 1.234, 2]]
    assert flat(read(Document("f", xlsx(rows)))) == {"a * 2023-01": 1.234, "a * 2023-02": 2}


def test_a_dash_is_zero_only_in_a_table_from_ibge():
    text = "ano;a|2019;X|2020;-|2021;2"
    own, copied = read_text(text), read_text(text + "|Fonte: IBGE")
    assert flat(own) == {"a * 2021": 2}
    assert flat(copied) == {"a * 2020": 0, "a * 2021": 2}
    assert "as missing" in told(own)
    assert "as zero" in told(copied)


@pytest.mark.parametrize(
    ("text", "problem", "kept"),
    [
        ("mes;a|jan/23;1|fev/23;2|mra/23;3", "row 4: .*not a period", [1, 2]),
        ("mes;a|jan/23;1|fev/23;2|mar/23;3O", "row 4: .*not a number", [1, 2]),
        ("mes;a|jan/23;1|fev/23;2|jan/23;3", "row 4: .*Keep one", [2]),
        ("mes,a|jan/23,1|fev/23,2,5", "row 3: .*do not match", [1]),
        ("mes;a|jan;1|fev;2", "row 2: .*year is not given", []),
        ("mes;ES;Prá|jan/23;1;2|fev/23;3;4", "row 1: 'Prá' is not a state", [1, 3]),
        ("uf;2020;2021|ES;1;2|Prá;3;4", "row 3: 'Prá' is not a state", [1, 2]),
        ("item;2020;2021|a;1;2|item;2022;2023|a;3;4", "row 3: another table", [1, 2]),
        ("data;competencia;a|02/2023;01/2023;1|03/2023;03/2023;2", "row 2: two columns", [2]),
    ],
)
def test_doubtful_cells_are_left_out_with_their_row(text, problem, kept):
    found = read_text(text)
    assert list(flat(found).values()) == kept
    assert re.search(f"own.csv, {problem}", told(found))


def test_a_number_that_could_be_read_two_ways_is_left_out_with_its_row():
    found = read_text("mes;a|jan/23;1|fev/23;1.234")
    assert list(flat(found).values()) == [1]
    assert re.search("own.csv, row 3: .*thousands or decimals", left_out(found))


@pytest.mark.parametrize(
    "text",
    [
        "series,territory,period,value|a,ES,2020,1|a,ES,2021,2",
        "Tabela 5457 - Área|UF;2020;2021|Pará;1;2",
        "nome;ramal|Protocolo;2020|Arquivo;2021",
        "Erro 500, tente em 2024",
        "",
    ],
)
def test_other_files_are_left_alone(text):
    assert read_text(text) is None


def test_an_analysts_workbook_equals_a_direct_reading(shared_data):
    path = shared_data / "formats" / "agency" / "para_icms_ipva_itcd.xlsx"
    header, *rows = openpyxl.load_workbook(path, data_only=True).active.values
    expected = {
        f"{name.lower()} * {row[0]:%Y-%m}": value
        for row in rows
        if row[0]
        for name, value in zip(header[1:4], row[1:4], strict=True)
    }
    assert flat(read(Document(path.name, path.read_bytes()))) == expected
