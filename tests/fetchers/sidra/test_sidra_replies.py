"""API replies saved as files. Those typed here are made up."""

import csv
import json

import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp_fetchers.sidra import read
from regional_gdp_fetchers.sidra.catalogue import agree
from support.files import flat, xlsx
from support.publishers import left_out

HEADER = "NC;NN;V;D1C;D1N;D2C;D2N;D3C;D3N;D4C;D4N"
SOY = "3;Unidade da Federação;12,5;15;Pará;2023;2023;214;Quantidade produzida;40124;Soja (em grão)"


def saved(text):
    return read(Document("r", text.encode()))


def agregados(variable, period, *categories):
    place = {"id": "15", "nivel": {"id": "N3"}, "nome": "Pará"}
    result = {
        "classificacoes": [{"categoria": category} for category in categories],
        "series": [{"localidade": place, "serie": {period: "7.125"}}],
    }
    return json.dumps([{"id": variable[0], "variavel": variable[1], "resultados": [result]}])


def recorded(shared_data, name):
    return read(Document(name, (shared_data / "formats" / "replies" / name).read_bytes()))


@pytest.mark.parametrize(
    ("variable", "period", "category", "key"),
    [
        (("216", "Área colhida"), "2023", {"40124": "Soja"}, "crops.area.soy PA 2023"),
        (("216", "Área colhida"), "2023", {"2713": "Soja"}, "crops.area.soy PA 2023"),
        (("216", "Área colhida"), "202303", {"39443": "1.17 Soja"}, "lspa.area.soy PA 2023-03"),
        (
            ("4090", "Pessoas de 14 anos ou mais, ocupadas na semana de referência"),
            "202303",
            {"47949": "Construção"},
            "pnadc.employed.construction PA 2023Q3",
        ),
    ],
)
def test_the_table_is_inferred_from_the_codes(variable, period, category, key):
    assert flat(saved(agregados(variable, period, category))) == {key: 7.125}


def test_pigs_and_chickens_cannot_be_told_apart():
    totals = {"115236": "Total do trimestre"}, {"118225": "Total"}
    with pytest.raises(InputError, match="1093 or 1094"):
        saved(agregados(("284", "Animais abatidos"), "202303", *totals))


def test_a_reply_without_its_header_row_as_text_or_workbook():
    rows = [["Soja no Pará"], HEADER.lower().split(";"), SOY.split(";")]
    expected = {"crops.quantity.soy PA 2023": 12.5}
    assert flat(saved(f"{HEADER}\n{SOY}")) == flat(read(Document("r", xlsx(rows)))) == expected


@pytest.mark.parametrize(
    "text",
    ['[{"NC": "3", "V": "1', '[{"NC": "3", "V": "1", "D1C": "15"}]'],
)
def test_a_damaged_reply_is_refused(text):
    with pytest.raises(InputError, match="cut short"):
        saved(text)


@pytest.mark.parametrize("text", ["[]", '[{"data": "01/01/2023", "valor": "1"}]', "a;b\n1;2"])
def test_other_files_are_left_alone(text):
    assert saved(text) is None


def test_a_row_that_is_cut_short_is_left_out():
    found = saved(f"{HEADER}\n{SOY}\n{SOY[:40]}")
    assert flat(found) == {"crops.quantity.soy PA 2023": 12.5}
    assert "row 3" in found.notes[0].en


def harvest(categories):
    """PAM's reply, in which each crop's figure is its code."""
    rows = ([*SOY.replace("12,5", code).split(";")[:-2], code, label] for code, label in categories)
    body = [dict(zip(HEADER.split(";"), row, strict=True)) for row in rows]
    url = "https://apisidra.ibge.gov.br/values/t/5457/n3/15"
    return read(Document("r", json.dumps(body).encode(), url=url))


def test_a_lookalike_with_another_code_is_left_out_and_the_pinned_crop_is_kept():
    found = harvest([("40137", "Borracha (látex coagulado)"), ("49999", "Borracha (em placas)")])
    assert flat(found) == {"crops.quantity.rubber PA 2023": 40137}
    assert [note.warning for note in found.notes if "49999" in note.en] == [True]


def test_all_of_pams_categories_in_one_reply(shared_data):
    path = shared_data / "formats" / "replies" / "sidra_c782_categories.csv"
    _, *categories = csv.reader(path.read_text(encoding="utf-8").splitlines())
    found = harvest(categories)
    figures = flat(found)
    assert sorted(figures.values()) == sorted(int(code) for code, _ in categories)
    assert figures["crops.quantity.rubber PA 2023"] == 40137
    assert figures["crops.quantity.cotton PA 2023"] == 40099
    assert not [note.en for note in found.notes if note.warning]


@pytest.mark.parametrize(
    "labels",
    [
        ("Café (em grão) Arábica", "Café (em grão) Canephora"),
        ("Milho (1ª Safra)", "Milho (2ª Safra)"),
        ("Camarão", "Larvas e pós-larvas de camarão"),
        (
            "Índice de volume no comércio varejista",
            "Índice de volume no comércio varejista ampliado",
        ),
    ],
)
def test_labels_of_different_series_do_not_agree(labels):
    assert not agree(*labels)


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("sidra_1086_milk.csv", "milk.price BR 2025Q3", 2.57),
        ("sidra_1086_milk.csv", "milk.acquired BR 2025Q3", 7009022000),
        ("sidra_1092_slaughter.csv", "slaughter.cattle BR 2025Q3", 11278984),
        ("sidra_7524_eggs.csv", "eggs.produced BR 2025Q3", 1236668),
        ("sidra_1618_lspa.csv", "lspa.quantity.soy BR 2025-11", 165957783),
        ("sidra_5457_soja_uf_2023.csv", "crops.quantity.soy PA 2023", 3156487),
    ],
)
def test_recorded_replies(shared_data, name, key, value):
    assert flat(recorded(shared_data, name))[key] == value


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("agregados_1612_localidades_N3.json", "describes a table"),
        ("agregados_1612_metadados.json", "describes a table"),
        ("agregados_1612_periodos.json", "describes a table"),
        ("agregados_1612_values.json", "no value of a known series"),
        ("sidra_1612_values_with_header.json", "no value of a known series"),
        ("sidra_1612_municipalities.json", "no value for a state"),
        ("sidra_error_400_limit.txt", "excedeu o limite"),
    ],
)
def test_replies_with_nothing_to_use_get_a_note(shared_data, name, reason):
    found = recorded(shared_data, name)
    assert not found.points
    assert reason in found.notes[0].en


SOY_ITEM = dict(zip(HEADER.split(";"), SOY.replace(",", ".").split(";"), strict=True))
HARVESTED = agregados(("216", "Área colhida"), "2023", {"2713": "Soja"})


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (f"{HEADER}\n{SOY}\n{SOY[:40]}", 12.5),
        (f"{HEADER}\n{SOY}\nx{SOY}", 12.5),
        (json.dumps([SOY_ITEM, {"NC": "3"}, None]), 12.5),
        (HARVESTED[:-1] + ', {"id": "214"}]', 7.125),
    ],
)
def test_a_damaged_entry_of_a_reply_is_left_out(text, value):
    found = saved(text)
    assert [list(points.values) for points in found.points.values()] == [[value]]
    assert "cut short" in left_out(found)
