import pytest

from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp_fetchers.confaz import read
from support.publishers import published, text_file, values, workbook

SECTORS = [
    "primario",
    "secundario",
    "terciario",
    "energia",
    "combustiveis",
    "divida_ativa",
    "outras",
]
HEADER = ["id_uf", "co_periodo", *(f"va_icms_{name}" for name in [*SECTORS, "total"]), "ipva"]
JANUARY = ["ES", 202201, 1, 2, 3, 4, 5, 6, 7, 28, 9]


def bulletin(*rows, header=HEADER):
    return read(workbook({"arrecadacao por setor ": [["ICMS"], header, *rows]}))


def test_empty_repeated_rows_are_not_figures():
    found = bulletin(JANUARY, ["ES", 202202], ["ES", 202202, *[0] * 9])
    assert values(found, "icms.confaz", "ES") == {"2022-01": 28}
    assert values(found, "icms.confaz.fuel", "ES") == {"2022-01": 5}


def test_shifted_headings_are_read_where_the_sectors_add_up():
    found = bulletin(JANUARY, header=[*HEADER[:2], "id_usuario", *HEADER[2:]])
    assert values(found, "icms.confaz", "ES") == {"2022-01": 28}
    assert values(found, "icms.confaz.fuel", "ES") == {"2022-01": 5}
    assert "out of line" in found.notes[0].en


def test_headings_that_no_position_proves_cost_only_their_own_sheet():
    shifted = [[*HEADER[:5], "id_usuario", *HEADER[5:]], JANUARY]
    found = read(workbook({"setor": shifted, "CNAE": [BY_CNAE, *cnae_rows([100])]}))
    assert values(found, "icms.confaz", "ES") == {}
    assert values(found, "icms.confaz_cnae", "ES") == {"2024-01": 100}
    assert found.notes[0].warning and "do not add up" in found.notes[0].en


def test_a_month_that_does_not_add_up_keeps_only_its_total():
    found = bulletin(JANUARY, ["PA", 202201, *[1] * 7, 50])
    assert values(found, "icms.confaz", "PA") == {"2022-01": 50}
    assert values(found, "icms.confaz.fuel", "PA") == {}
    assert "of PA do not add up to total ICMS in 2022-01" in found.notes[0].en


def test_the_published_bulletin_has_every_month(shared_data):
    found = read(published(shared_data / "inputs/confaz/20220503_dados-abertos.xls"))
    months = values(found, "icms.confaz", "ES")
    assert (min(months), max(months), len(months)) == ("1997-01", "2022-03", 25 * 12 + 3)


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None


BY_CNAE = [
    "id_uf",
    "UF",
    "PERÍODO ",
    "Seção: C - INDÚSTRIAS DE TRANSFORMAÇÃO",
    "Divisão: 10 - ALIMENTOS",
    "Seção: ZZ - TOTAL ICMS ARRECADADO DO CNAE NÃO IDENTIFICADO",
    "TOTAL SEÇÕES/ICMS",
    "TOTAL SEÇÕES/ICMS + OUTROS TRIBUTOS",
]


def cnae_rows(totals, state="ES"):
    return [[8, state, 202400 + m, 0.9 * t, 1, 0.1 * t, t, 2 * t] for m, t in enumerate(totals, 1)]


def test_the_sheet_by_cnae_has_series_of_its_own_and_doubled_rows_count_once():
    sheets = {"setor": [HEADER, JANUARY], "CNAE": [BY_CNAE, *cnae_rows([100, 110]) * 2]}
    found = read(workbook(sheets))
    assert values(found, "icms.confaz", "ES") == {"2022-01": 28}
    assert values(found, "icms.confaz_cnae", "ES") == {"2024-01": 100, "2024-02": 110}
    assert values(found, "icms.confaz_cnae.c", "ES") == {"2024-01": 90, "2024-02": 99}


def test_zero_and_partial_months_are_missing_with_a_warning():
    found = bulletin(*cnae_rows([100, 0, 75, 2, 110, 60, 105, 100, 0]), header=BY_CNAE)
    assert list(values(found, "icms.confaz_cnae", "ES").values()) == [100, 75, 110, 105, 100]
    (note,) = found.notes
    assert note.warning and "in 2024-02, 2024-04, 2024-06, where" in note.en


def test_a_warning_reaches_only_those_who_use_that_states_series():
    rows = [*cnae_rows([100, 0, 100], "SC"), *cnae_rows([100, 100, 100], "MT")]
    snapshot = Snapshot([Input("a", "", "confaz", bulletin(*rows, header=BY_CNAE))])
    assert snapshot.notes_on("icms.confaz_cnae", "MT") == []
    (note,) = snapshot.notes_on("icms.confaz_cnae", "SC")
    assert "of SC is taken as missing in 2024-02" in note.en


def test_the_published_sheet_by_cnae(shared_data):
    found = read(published(shared_data / "cases/confaz_by_cnae.xlsx"))
    es, pa = (values(found, "icms.confaz_cnae", state) for state in ("ES", "PA"))
    assert (es["2024-01"], pa["2024-01"]) == pytest.approx((1_799_700_926.73, 2_050_944_631.04))
    assert max(es) == "2025-11"


def test_the_workbook_of_2026_gives_both_sheets(shared_data):
    found = read(published(shared_data / "current/confaz/20260623_dados-abertos.xlsx"))
    older = read(published(shared_data / "inputs/confaz/20220503_dados-abertos.xls"))
    for name in ("icms.confaz", "icms.confaz.retail", "icms.confaz.fuel"):
        months = values(found, name, "ES")
        assert max(months) == "2023-12"
        assert months["2015-06"] == pytest.approx(values(older, name, "ES")["2015-06"])
    every = set(values(found, "icms.confaz_cnae", "AC"))
    missing = {s: every - set(values(found, "icms.confaz_cnae", s)) for s in ("SC", "BA", "RS")}
    assert missing == {
        "SC": {"2024-12", "2025-01", "2025-07", "2025-10"},
        "BA": {"2024-12"},
        "RS": set(),
    }
