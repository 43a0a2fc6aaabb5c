import numpy as np
import pytest
from numpy.testing import assert_allclose
from pydantic import ValidationError

from regional_gdp.common.messages import InputError
from regional_gdp.indicators.context import NoDataError
from regional_gdp_proxies.cattle_price import CattlePrice
from regional_gdp_proxies.livestock import Livestock
from support.farming import growth, run_farming, told
from support.snapshots import series


def run(held, measure="volume", **settings):
    return run_farming(Livestock(**settings), "livestock", held, measure)


def steady(*years):
    return series("2019Q1", np.repeat(years, 4))


HERD = {"slaughter.cattle": steady(10, 20, 20), "milk.acquired": steady(50, 50, 100)}


def test_the_previous_years_values_weigh_the_products():
    held = HERD | {"farm_value.cattle": [3, 1], "farm_value.milk": [1, 1]}
    assert_allclose(growth(run(held)[0]), [1.75, 1.5])


def test_ppm_puts_the_ministrys_values_at_current_prices():
    held = HERD | {"farm_value.cattle": [3, 3], "farm_value.milk": [1, 1]}
    assert_allclose(growth(run(held | {"animal_products.value.milk": [9, 70]})[0]), [1.75, 1.25])


def test_with_ppm_alone_meat_is_the_rest_of_the_official_output():
    result, notes = run(HERD | {"animal_products.value.milk": [30_000, 40_000]})
    assert_allclose(growth(result), [1.7, 1.4])
    assert told(notes, "approximation", "cattle")


def test_configured_weights_choose_and_weigh_the_products():
    held = HERD | {"hides.acquired": steady(1, 3, 3), "slaughter.pigs": steady(1, 9, 1)}
    result, _ = run(held, weights={"cattle": 1, "milk": 2, "hides": 1})
    assert_allclose(growth(result), [1.75, 1.5])


def test_a_minor_product_does_not_stand_for_all_the_configured_weight():
    assert_allclose(run(HERD, weights={"milk": 3, "eggs": 1})[0].observed, 0.75)
    with pytest.raises(NoDataError):
        run(HERD, weights={"milk": 1, "eggs": 3})


def test_cattle_alone_needs_nothing_else():
    assert_allclose(growth(run(HERD, products=["cattle"])[0]), [2, 1])
    needs = Livestock(products=["cattle"]).needs("PA")
    assert [need.series for need in needs] == ["slaughter.cattle", "slaughter.steers"]


def test_steers_bridge_a_withheld_total_without_a_jump():
    total = series("2019Q1", [10, 10, 10, 10, 12, np.nan, 0, 12])
    result, notes = run({"slaughter.cattle": total, "slaughter.steers": steady(5, 6)})
    assert_allclose(result.values, steady(1, 1.2))
    assert told(notes, "steers", "2020Q2–2020Q3")


@pytest.mark.parametrize("absent", [slice(0, 6), slice(5, 7), slice(9, 12)])
def test_a_product_that_comes_or_goes_makes_no_jump(absent):
    eggs = steady(7, 7, 7)
    eggs.iloc[absent] = np.nan
    held = {"slaughter.cattle": steady(9, 9, 9), "eggs.produced": eggs}
    result, notes = run(held, weights={"cattle": 3, "eggs": 1})
    assert_allclose(result.values, np.ones(12))
    assert told(notes, "eggs", "missing")


def test_a_quarter_with_under_half_of_the_weight_is_left_to_the_forecast():
    held = HERD | {"slaughter.cattle": steady(10, 20, 20)[:-1]}
    result, _ = run(held, weights={"cattle": 3, "milk": 1}, forecast=1)
    assert [str(quarter) for quarter in result.forecast] == ["2021Q4"]


def test_a_product_without_a_value_is_left_out_and_told():
    result, notes = run({"slaughter.cattle": steady(1, 2), "eggs.produced": steady(1, 9)})
    assert_allclose(growth(result), [2])
    assert told(notes, "left out", "eggs")


def test_mistakes_are_refused():
    with pytest.raises(NoDataError):
        run({})
    with pytest.raises(InputError):
        run(HERD, "price")
    with pytest.raises(ValidationError):
        Livestock(products=["cattle", "milk"], weights={"cattle": 1})


def test_brazils_cattle_price_continues_the_states_by_growth():
    brazil = {("cattle.price", "BR"): series("2019-01", [100] * 3 + [150] * 3)}
    own = {"cattle.price": series("2019-01", [80] * 3)}
    result, notes = run_farming(CattlePrice(), "livestock", brazil | own, "price")
    assert_allclose([result.values, result.observed], [[80, 120], [1, 0]])
    assert told(notes, "Brazil", "2019Q2")
    result, _ = run_farming(CattlePrice(), "livestock", brazil, "price")
    assert_allclose([result.values, result.observed], [[100, 150], [0, 0]])
    with pytest.raises(NoDataError):
        run_farming(CattlePrice(), "livestock", {}, "price")


@pytest.mark.parametrize("factor", [1.6, 0.6])
def test_a_step_is_a_change_of_coverage_only_while_the_total_is_withheld(factor):
    usual = series("2012Q1", np.tile([8.0, 12, 11, 9], 10))
    stepped = usual * np.where(usual.index >= "2020Q2", factor, 1)
    result, notes = run({"slaughter.steers": stepped}, link_breaks=True)
    assert_allclose(result.values, usual / 10)
    assert told(notes, "coverage", "2020Q2")
    for name, link in (("slaughter.cattle", True), ("slaughter.steers", False)):
        assert_allclose(run({name: stepped}, link_breaks=link)[0].values, stepped / 10)
