import pytest

from regional_gdp_fetchers.anp import read
from support.publishers import left_out, published, text_file, values

PRODUCTION = "ANO;MÊS;GRANDE REGIÃO;UNIDADE DA FEDERAÇÃO;PRODUTO;LOCALIZAÇÃO;PRODUÇÃO"
JANUARY = "2025;JAN;REGIÃO SUDESTE;ESPÍRITO SANTO;PETRÓLEO;MAR;10,5"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252"])
def test_land_and_sea_are_added_once_and_unpublished_months_dropped(encoding):
    land, february = (
        JANUARY.replace("MAR;10,5", "TERRA;2"),
        JANUARY.replace("JAN", "FEV").replace("10,5", "0"),
    )
    found = read(text_file(PRODUCTION, JANUARY, land, land, february, encoding=encoding))
    assert values(found, "oil.production", "ES") == {"2025-01": 12.5}
    assert values(found, "oil.production", "BR") == {}


def test_a_year_may_be_written_as_a_decimal():
    found = read(text_file(PRODUCTION, JANUARY.replace("2025", "2025.0")))
    assert values(found, "oil.production", "ES") == {"2025-01": 10.5}


def test_gas_is_not_oil():
    found = read(text_file(PRODUCTION, JANUARY.replace("PETRÓLEO", "GÁS NATURAL")))
    assert [key.series for key in found.points] == ["gas.production"]


@pytest.mark.parametrize(
    "lines",
    [
        [
            "ANO;MÊS;GRANDE REGIÃO;UNIDADE DA FEDERAÇÃO;PRODUTO;VENDAS",
            "2020;DEZ;REGIÃO NORTE;PARÁ;ÓLEO DIESEL;7",
        ],
        [
            "ANO;MÊS;UNIDADE DA FEDERAÇÃO;PRODUTO;SEGMENTO;VENDAS",
            "2020;DEZ;PARÁ;ÓLEO DIESEL;TRR;3",
            "2020;DEZ;PARÁ;ÓLEO DIESEL;POSTO REVENDEDOR;4",
        ],
    ],
)
def test_both_layouts_of_sales(lines):
    assert values(read(text_file(*lines)), "fuel.diesel", "PA") == {"2020-12": 7}


@pytest.mark.parametrize(
    ("old", "new"),
    [("10,5", "x"), ("10,5", ""), ("FEV", "XYZ"), ("SANTO", ""), ("MAR;", "TERRA;")],
)
def test_a_sum_that_lacks_a_damaged_row_is_left_out(old, new):
    january = [JANUARY.replace("MAR;10,5", "TERRA;2"), JANUARY]
    land, sea = (row.replace("JAN", "FEV") for row in january)
    found = read(text_file(PRODUCTION, *january, land, sea.replace(old, new)))
    assert values(found, "oil.production", "ES") == {"2025-01": 12.5}
    assert "row 5" in left_out(found)


def test_published_production_ends_with_the_last_published_month(shared_data):
    found = read(published(shared_data / "inputs/anp/producao-petroleo-m3-1997-2025.csv"))
    assert max(values(found, "oil.production", "ES")) == "2025-06"


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
