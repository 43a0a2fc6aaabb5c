import numpy as np
import pandas as pd
import pytest

from regional_gdp import InputError
from regional_gdp.other_accounts.supply_use.trade import (
    trade_price_indices,
    unit_value_indices,
)
from support.snapshots import series

QUARTER = pd.Period("2024Q1")
RATES = series("2023-01", [5] * 12 + [6] * 12)
ORE = {"26": "ore"}


def indices(*rows, products=ORE):
    """Rows of month, NCM code, kilograms and dollars."""
    records = pd.DataFrame(rows, columns=["month", "ncm", "kg", "usd"])
    records["month"] = pd.PeriodIndex(records.month, freq="M")
    return unit_value_indices(records, products, QUARTER, RATES)


def traded(code, before, now, kg=10):
    return [("2023-06", code, 10, 10 * before), ("2024-02", code, kg, kg * now)]


def test_paasche_in_reais():
    found = indices(*traded(26011100, 2, 3, kg=30), *traded(26030000, 5, 4)).loc["ore"]
    assert found.price_index == pytest.approx((30 * 3 + 10 * 4) / (30 * 2 + 10 * 5) * 6 / 5)
    assert (found.value, found.previous_year_value) == pytest.approx((130 * 6e-6, 70 * 5e-6))


def test_an_odd_record_and_a_new_code_count_in_the_value_but_not_in_the_price():
    odd = [
        ("2024-03", 26011100, 1, 900),
        ("2024-03", 26011100, 0, 50),
        ("2024-01", 26030000, 1, 70),
    ]
    found = indices(*traded(26011100, 2, 3) * 5, *odd).loc["ore"]
    assert found.price_index == pytest.approx(1.5 * 1.2)
    assert found.value == pytest.approx((150 + 1020) * 6e-6)


def test_an_odd_price_relative_is_dropped():
    usual = [row for code in range(5) for row in traded(26010000 + code, 2, 3)]
    found = indices(*usual, *traded(26090000, 2, 80)).loc["ore"]
    assert (found.price_index, found.codes) == pytest.approx((1.8, 5))


def test_the_longest_prefix_wins_and_what_has_no_product_is_told():
    rows = [*traded(9011110, 1, 1), *traded(9041100, 1, 2), *traded(72071200, 1, 1)]
    found = indices(*rows, products={"09": "spices", "09.01": "coffee"})
    assert found.price_index.to_dict() == pytest.approx({"coffee": 1.2, "spices": 2.4})
    assert "25.0%" in found.attrs["notes"][0].en


def bulk_file(path, months, dollars, costs=""):
    header = "CO_ANO;CO_MES;CO_NCM;SG_UF_NCM;KG_LIQUIDO;VL_FOB" + ";VL_FRETE;VL_SEGURO" * bool(
        costs
    )
    rows = [
        f'{month.year};{month.month};"26011100";{state};10;{value}{costs}'
        for month in months
        for state, value in (("ES", dollars), ("PA", 777))
    ]
    path.write_text("\n".join([header, *rows]))
    return path


def test_files_give_one_states_imports_at_cif_values(tmp_path):
    last_year = bulk_file(tmp_path / "a.csv", RATES.index[:12], 17, ";2;1")
    this_year = bulk_file(tmp_path / "b.csv", RATES.index[12:], 27, ";2;1")
    found = trade_price_indices([last_year, this_year], ORE, QUARTER, RATES, "ES", "imports")
    assert found.price_index["ore"] == pytest.approx(1.5 * 1.2)
    assert trade_price_indices([last_year, this_year], ORE, QUARTER, RATES, "ES", "exports").empty
    for files, rates, message in (
        ([this_year], RATES, "lack 2023-01–2023-12"),
        ([last_year, this_year, this_year], RATES, "count twice"),
        ([last_year, this_year], RATES[:13], "exchange rate.*2024-02"),
    ):
        with pytest.raises(InputError, match=message):
            trade_price_indices(files, ORE, QUARTER, rates, "ES", "imports")


def test_soy_export_prices_follow_the_world_price(shared_data, real_snapshot):
    files, rates = (
        sorted((shared_data / "inputs/comexstat").iterdir()),
        real_snapshot.get("usd.rate", "BR"),
    )
    found = trade_price_indices(files, {"1201": "soy"}, pd.Period("2024"), rates)
    world = real_snapshot.get("commodity.soy", "BR") * rates
    np.testing.assert_allclose(
        found.price_index, world["2024"].mean() / world["2023"].mean(), rtol=0.1
    )
