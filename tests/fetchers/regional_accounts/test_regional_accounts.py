import re
import zipfile

import pytest

from regional_gdp.data.files.document import Document
from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.regional_accounts import read
from support.publishers import published, text_file, values, workbook

HEADER = [
    "ANO",
    "VALOR DO ANO ANTERIOR",
    "ÍNDICE DE VOLUME",
    "VALOR A PREÇOS DO ANO ANTERIOR",
    "ÍNDICE DE PREÇO",
    "VALOR A PREÇO CORRENTE",
]


def account(value_added=66, activity="Construção", header=HEADER):
    rows = [["CONTAS REGIONAIS DO BRASIL"]]
    for title, first, volume, current in [
        ("Valor Bruto da Produção", 100, 105, 110),
        ("Consumo intermediário", 40, 42, 44),
        ("Valor Adicionado Bruto", 60, 63, value_added),
    ]:
        rows += [[f"{title} 2010-2011"], ["Santa catarina"], [activity], header]
        rows += [
            [2010, "", "", "", "", first],
            [2011, first, 1.05, volume, current / volume, current],
            [],
        ]
    return rows


def special(title):
    return workbook(
        {
            "x": [
                [f"Tabela 3 - {title}, segundo Brasil, Grandes Regiões - 2010-2011"],
                ["", 2010, 2011],
                ["   Norte", 100, 104],
                ["Fonte: IBGE"],
            ]
        }
    )


def test_place_and_activity_come_from_the_titles_wherever_the_table_stands():
    found = read(workbook({"Tabela21.1": [[], *[["", *row] for row in account()]]}))
    assert values(found, "scr.construction.output.current", "SC") == {"2010": 100, "2011": 110}
    assert values(found, "scr.construction.value_added.previous_prices", "SC") == {"2011": 63}


def test_value_columns_are_found_under_the_wrong_headings_of_para():
    header = [*HEADER[:3], HEADER[1], HEADER[4], HEADER[1]]
    found = read(workbook({"x": account(header=header)}))
    assert values(found, "scr.construction.consumption.current", "SC") == {"2010": 40, "2011": 44}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (account(value_added=80), r"row 21 \(x\): in 2011, output less"),
        (account()[:15], "valor adicionado bruto' is missing"),
        (account()[:-2], "in 2011, output less"),
    ],
)
def test_what_is_damaged_in_an_account_is_left_out_and_named(rows, message):
    found = read(workbook({"x": rows, "y": account(activity="Comércio")}))
    assert re.search(message, found.notes[0].en)
    assert "2011" not in values(found, "scr.construction.output.current", "SC")
    assert values(found, "scr.trade.output.current", "SC") == {"2010": 100, "2011": 110}


def test_the_volume_of_gdp_is_not_that_of_value_added():
    gdp = read(special("Série encadeada do volume do Produto Interno Bruto"))
    assert values(gdp, "scr.gdp.volume", "NORTE") == {"2010": 100, "2011": 104}
    assert read(special("Série encadeada do volume do valor adicionado bruto")).points == {}


def test_published_gdp(shared_data):
    folder = shared_data / "inputs/ibge/Especiais_2002_2022_xls"
    tables = [read(published(path)) for path in sorted(folder.iterdir())]
    assert [bool(table.points) for table in tables] == [1, 0, 1, 1, 0, 0, 0]
    for state, value, growth in [("ES", 182_548.6, -1.70), ("PA", 236_141.9, -0.69)]:
        volume = values(tables[2], "scr.gdp.volume", state)
        assert values(tables[0], "scr.gdp.current", state)["2022"] == pytest.approx(value, abs=0.05)
        assert 100 * (volume["2022"] / volume["2021"] - 1) == pytest.approx(growth, abs=0.005)


def test_activities_add_up_in_every_state_and_both_editions(shared_data):
    folder = shared_data / "inputs/ibge"
    documents = [published(path) for path in (folder / "Conta_da_Producao_2002_2022_xls").iterdir()]
    with zipfile.ZipFile(folder / "Conta_da_Producao_2010_2021_xls.zip") as archive:
        documents += [
            Document(n, archive.read(n)) for n in archive.namelist() if n.endswith(".xls")
        ]
    seen = []
    for document in documents:
        points = read(document).points
        seen.append(next(iter(points)).territory)
        for ending in {key.series.split(".", 2)[2] for key in points}:
            parts = {k.series: p.values for k, p in points.items() if k.series.endswith(ending)}
            total = parts.pop(f"scr.total.{ending}")
            assert sum(parts.values()) == pytest.approx(total, rel=1e-9)
    assert all(seen.count(state) == 2 for state in STATES)


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
