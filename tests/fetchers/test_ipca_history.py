import pytest

from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import load_files
from regional_gdp_fetchers.ipca_history import read
from support.files import flat, xlsx

PAGE = [
    ["SÉRIE HISTÓRICA DO IPCA"],
    ["ANO", "MÊS", "NÚMERO ÍNDICE", "(%)"],
    ["", "", "(DEZ 93 = 100)", "NO", 3],
    ["", "", "", "MÊS", "MESES"],
]
ROWS = [*PAGE, [2001, "NOV", 100, 1, 9], ["", "DEZ", 102, 2, 9], *PAGE, [2002, "JAN", 51, -50, 9]]


def read_rows(rows):
    return read(Document("f.xlsx", xlsx(rows)))


def test_the_index_and_its_monthly_change_run_on_across_pages():
    assert flat(read_rows(ROWS)) == {
        f"ipca.{name} BR {month}": value
        for name, values in (("index", [100, 102, 51]), ("change", [1, 2, -50]))
        for month, value in zip(["2001-11", "2001-12", "2002-01"], values, strict=True)
    }


def test_a_january_without_its_year_is_left_out():
    found = read_rows([*ROWS[:-1], ["", "JAN", 51, -50, 9]])
    assert len(flat(found)) == 4
    assert "row 11" in found.notes[0].en


@pytest.mark.parametrize("name", ["INPC", "IPCA-15", "IPCA - 15", "IPCA-E"])
def test_another_index_is_not_taken_for_the_ipca(name):
    found = read_rows([[f"SÉRIE HISTÓRICA DO {name}"], *ROWS[1:6]])
    assert not found.points
    assert name in found.notes[0].en


def test_ibges_workbook(shared_data):
    (held,) = load_files([shared_data / "cases/ipca_history.xls"]).inputs
    values = flat(held.observations)
    assert (values["ipca.index BR 1994-01"], values["ipca.index BR 2019-12"]) == (141.31, 5320.25)
    assert (len(values), held.observations.notes) == (2 * 26 * 12, ())
