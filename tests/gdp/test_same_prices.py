import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.data.classification import SECTORS
from regional_gdp.reports.bulletin import bulletin_page
from support.simulated import simulate


@pytest.fixture(scope="module")
def mato_grosso(real_snapshot):
    unadjusted = {"seasonal": rg.load_config("MT").seasonal.model_copy(update={"method": "none"})}
    return rg.estimate(
        rg.load_config("MT").model_copy(update=unadjusted), real_snapshot, through="2022Q4"
    )


@pytest.mark.parametrize("weights", ["roll-forward", "last-benchmark"])
def test_a_total_at_the_same_prices_is_the_weighted_mean_of_its_activities(weights):
    estimate = simulate(weights=weights)
    yoy, same, effect, values = map(
        estimate.wide, ("yoy", "yoy_same_prices", "yoy_weights_effect", "previous_year_prices")
    )
    for row, parts in estimate.economy.rows.items():
        before = (values / (1 + yoy / 100))[list(parts)].sum(axis=1)
        np.testing.assert_allclose(same[row], 100 * (values[row] / before - 1), atol=1e-9)
    np.testing.assert_allclose(same + effect, yoy, atol=1e-12)
    assert (effect[list(estimate.economy.components)] == 0).all().all()
    assert effect.gdp.abs().max() > 0.01


def test_the_change_of_weights_leaves_the_year_alone():
    estimate = simulate()
    values = estimate.wide("previous_year_prices").gdp["2020Q1":"2020Q4"]
    before = values / (1 + estimate.wide("yoy_same_prices").gdp[values.index] / 100)
    assert before.sum() == pytest.approx(
        estimate.wide("current_prices").gdp["2019Q1":"2019Q4"].sum()
    )


def test_mato_grosso_at_the_same_prices_lies_among_its_parts(mato_grosso):
    yoy, same = (mato_grosso.wide(name).loc["2022Q4"] for name in ("yoy", "yoy_same_prices"))
    parts = [*SECTORS, "taxes"]
    assert yoy.gdp < yoy[parts].min()
    assert same[parts].min() < same.gdp < same[parts].max()


def test_the_bulletin_tells_of_a_large_change_of_weights(mato_grosso):
    same = mato_grosso.wide("yoy_same_prices").gdp["2022Q4"]
    page = bulletin_page(mato_grosso, "en").decode()
    assert f"GDP: with both quarters at the prices of 2021, the change would be {same:.1f}%" in page
