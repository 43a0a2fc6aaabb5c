import pytest

from regional_gdp.data.source import Catalog
from regional_gdp_fetchers.national_accounts import SOURCE, read
from support.publishers import left_out, published, text_file, values, workbook


def table(title, *rows):
    return [
        [title],
        ["Período", "INDÚSTRIA", "", "VA", "Consumo das Famílias", "Variação de Estoques"],
        ["", "Construção", "Total"],
        *rows,
    ]


def test_totals_take_their_sector_and_years_are_skipped():
    found = read(
        workbook(
            {"x": table("VALORES CORRENTES", ["2020.IV", 1, 2, 3, 4, -5], [2020, 9, 9, 9, 9, 9])}
        )
    )
    for item, value in {
        "construction": 1,
        "industry": 2,
        "value_added": 3,
        "inventories": -5,
    }.items():
        assert values(found, f"cnt.{item}.current", "BR") == {"2020Q4": value}


@pytest.mark.parametrize("row", [["2020.V", 1, 2, 3, 4, 5], ["2020.I", "x", 2, 3, 4, 5]])
def test_a_damaged_row_is_left_out(row):
    found = read(workbook({"x": table("VALORES CORRENTES", row, ["2020.II*", 6, 7, 8, 9, 1])}))
    (construction,) = (key.series for key in found.points if "construction" in key.series)
    assert values(found, construction, "BR") == {"2020Q2": 6}
    assert "made_up.xlsx, row 4 (x)" in left_out(found)


def test_only_chained_volumes_may_be_rebased():
    kinds = [Catalog([SOURCE]).spec(f"cnt.gdp.{m}").kind for m in ("volume", "moving_base", "yoy")]
    assert kinds == ["index", "level", "level"]


def test_published_tables_agree_with_one_another(shared_data):
    found = read(published(shared_data / "formats/ibge/Tab_Compl_CNT_1T24.xls"))

    def at(series, quarter="2024Q1"):
        return values(found, f"cnt.{series}", "BR")[quarter]

    assert at("gdp.yoy") == pytest.approx(100 * (at("gdp.volume") / at("gdp.volume", "2023Q1") - 1))
    adjusted = at("trade.volume_sa") / at("trade.volume_sa", "2023Q4")
    assert at("trade.qoq_sa") == pytest.approx(100 * (adjusted - 1))
    parts = ("agriculture", "industry", "services", "taxes")
    assert sum(at(f"{part}.current") for part in parts) == pytest.approx(at("gdp.current"))


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
