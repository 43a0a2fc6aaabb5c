import pytest

from regional_gdp_fetchers.conab import read
from support.publishers import published, values, workbook


def table(crop, series="Produção", unit="Em mil toneladas", harvests=("2010/11", "2011/12")):
    top = [[], [f"{crop} - BRASIL"], [f"Série Histórica de {series}"], [unit]]
    rows = [["NORTE", 9, 9], ["PA", 2, 3], ["Cerrado", 1, 1], ["ES", "-", "?"], ["Fonte: Conab"]]
    return [*top, ["REGIÃO/UF", *harvests], *rows]


@pytest.mark.parametrize(
    ("rows", "series", "expected"),
    [
        (table("SOJA"), "quantity.soy", {"2011": 2000, "2012": 3000}),
        (table("MILHO TOTAL (1ª E 2ª SAFRAS)"), "quantity.maize", {"2011": 2000, "2012": 3000}),
        (table("CANA-DE-AÇÚCAR"), "quantity.cane", {"2010": 2000, "2011": 3000}),
        (table("SOJA", "Área Plantada", "Em mil hectares"), "area.soy", {"2011": 2e3, "2012": 3e3}),
        (
            table("TRIGO", harvests=(2019, "2020 Previsão (¹)")),
            "quantity.wheat",
            {"2019": 2000, "2020": 3000},
        ),
        (
            table("CAFÉ ARÁBICA", unit="Em mil sacas beneficiadas", harvests=(2019, "2020 (¹)")),
            "quantity.coffee_arabica",
            {"2019": 120, "2020": 180},
        ),
        (
            table("ALGODÃO", "Produção de Algodão em Caroço"),
            "quantity.cotton",
            {"2011": 2000, "2012": 3000},
        ),
    ],
)
def test_a_whole_crop_is_read_in_tonnes_by_year_of_harvest(rows, series, expected):
    found = read(workbook({"x": rows}))
    assert values(found, f"conab.{series}", "PA") == expected
    assert {key.territory for key in found.points} == {"PA"}
    assert "'?' is not a number" in found.notes[-1].en


@pytest.mark.parametrize(
    "rows",
    [
        table("MILHO 2ª SAFRA"),
        table("ARROZ IRRIGADO"),
        table("FEIJÃO CORES TOTAL"),
        table("ALGODÃO", "Produção de Algodão em Pluma"),
        table("CANA-DE-AÇÚCAR", "Produção de Açúcar"),
        table("GRÃOS"),
        table("SOJA", unit="Em bushels"),
    ],
)
def test_what_is_not_one_whole_crop_is_skipped_with_a_warning(rows):
    found = read(workbook({"x": rows}))
    assert not found.points
    assert found.notes[0].warning


def test_published_conilon_without_the_range_of_its_forecast(shared_data):
    found = read(published(shared_data / "cases/conab_conilon_history.xls"))
    tonnes = values(found, "conab.quantity.coffee_conilon", "ES")
    assert (tonnes["2018"], tonnes["2019"]) == pytest.approx((8_988 * 60, 10_496 * 60))
    assert max(tonnes) == "2019"


def test_the_published_total_of_grains_is_skipped(shared_data):
    found = read(published(shared_data / "cases/conab_grains_history.xls"))
    assert not found.points
    assert found.notes[0].warning
