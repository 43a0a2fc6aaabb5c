import pytest

from regional_gdp_fetchers.world_bank import SOURCE, read
from support.publishers import left_out, published, text_file, values, workbook


def prices(unit="($/dmtu)", month="2020M02"):
    return workbook(
        {
            "x": [
                ["World Bank Commodity Price Data (The Pink Sheet)"],
                ["monthly prices in nominal US dollars"],
                ["", "Lead", "Beef **", "Iron ore, cfr spot"],
                ["", "($/mt)", "($/kg)", unit],
                ["", "LEAD", "BEEF", "IRON"],
                ["2020M01", 1, "…", 90.5],
                [month, 1, 4.5, 88],
            ]
        }
    )


def test_prices_are_found_by_name():
    found = read(prices())
    assert values(found, "commodity.iron_ore", "BR") == {"2020-01": 90.5, "2020-02": 88}
    assert values(found, "commodity.beef", "BR") == {"2020-02": 4.5}


@pytest.mark.parametrize(
    ("change", "row", "kept"),
    [({"unit": "(cents/dmtu)"}, 4, [4.5]), ({"month": "2020M13"}, 7, [90.5])],
)
def test_another_unit_or_a_bad_month_is_left_out(change, row, kept):
    found = read(prices(**change))
    assert [value for points in found.points.values() for value in points.values] == kept
    assert f"row {row}" in left_out(found)


def test_the_published_sheet_has_every_declared_series(shared_data):
    found = read(published(shared_data / "inputs/world-bank/CMO-Historical-Data-Monthly.xlsx"))
    assert {key.series for key in found.points} == {spec.name for spec in SOURCE.series}
    assert max(values(found, "commodity.oil", "BR")) == "2025-11"


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
