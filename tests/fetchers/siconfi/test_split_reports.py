import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.store.files import Store
from regional_gdp.data.store.importing import import_files
from regional_gdp.data.store.reading import store_snapshot
from support.files import zipped

HEADER = "exercicio;periodo;cod_ibge;anexo;coluna;cod_conta;valor\n"
TO_DATE = "DESPESAS LIQUIDADAS ATÉ O BIMESTRE (h)"
ROWS = [
    f"2023;2;32;RREO-Anexo 01;{TO_DATE};PessoalEEncargosSociais;250\n",
    f"2023;3;32;RREO-Anexo 01;{TO_DATE};PessoalEEncargosSociais;420\n",
    f"2023;1;32;RREO-Anexo 01;{TO_DATE};PessoalEEncargosSociais;100\n",
    f"2023;1;32;RREO-Anexo 04;{TO_DATE};RREO4ResultadoRPPSFinanceiro;-30\n",
    f"2023;1;32;RREO-Anexo 04;{TO_DATE};ResultadoInativosMilitares;-12\n",
    "2023;;32;DCA-Anexo I-D;Despesas Liquidadas;DO3.1.90.11.00.00;500\n",
    "2023;;32;DCA-Anexo I-D;Despesas Liquidadas;DO3.1.00.00.00.00;900\n",
    "2023;;32;DCA-Anexo I-D;Despesas Liquidadas;DO3.1.90.12.00.00;60\n",
]


def written(folder, rows):
    folder.mkdir()
    for number, row in enumerate(rows):
        (folder / f"{number}.csv").write_text(HEADER + row, encoding="utf-8")
    return sorted(folder.iterdir())


def in_a_folder(files, tmp_path):
    return load_files([files[0].parent])


def each_named(files, tmp_path):
    return load_files(files[::-1])


def in_a_zip(files, tmp_path):
    (tmp_path / "all.zip").write_bytes(zipped({file.name: file.read_bytes() for file in files}))
    return load_files([tmp_path / "all.zip"])


def imported_one_by_one(files, tmp_path):
    for file in files:
        import_files([file])
    return store_snapshot(Store())


WAYS = [in_a_folder, each_named, in_a_zip, imported_one_by_one]


@pytest.fixture(autouse=True)
def empty_store(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))


@pytest.mark.parametrize("load", WAYS)
def test_a_file_for_each_row_gives_the_whole_reports(load, tmp_path):
    files = written(tmp_path / "data", ROWS)
    for snapshot in (load(files, tmp_path), load(files, tmp_path)):  # the second is cached
        assert snapshot.get("spending.personnel", "ES").tolist() == [100, 150, 170]
        assert snapshot.get("spending.pension_deficit", "ES").tolist() == [42]
        assert snapshot.get("annual_spending.personnel.wages", "ES").tolist() == [560]
        assert not snapshot.notes
        assert not [note for held in snapshot.inputs for note in held.observations.notes]


@pytest.mark.parametrize("load", WAYS)
def test_two_recorded_replies_give_the_last_bimester(load, shared_data, tmp_path):
    snapshot = load(sorted((shared_data / "cases/siconfi_two_replies").iterdir()), tmp_path)
    assert snapshot.get("spending.personnel", "RJ")["2025-11"] == 12_706_535_840.27


def test_a_piece_that_nothing_completes_is_refused_if_named_and_else_noted(tmp_path):
    files = written(tmp_path / "data", [ROWS[1], ROWS[2].replace(";32;", ";15;")])
    with pytest.raises(InputError, match="bimester before"):
        load_files(files)
    assert "0.csv gives no figure" in load_files([tmp_path / "data"]).notes[-1].en


def test_of_two_filings_the_later_given_is_used_with_a_warning(tmp_path):
    snapshot = load_files(written(tmp_path / "data", [ROWS[2], ROWS[2].replace("100", "101")]))
    assert snapshot.get("spending.personnel", "ES").tolist() == [101]
    assert "differ on one report" in snapshot.notes_on("spending.personnel", "ES")[0].en
