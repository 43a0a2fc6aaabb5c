import numpy as np
import pytest

from regional_gdp import NoDataError
from regional_gdp_proxies.elasticity import Elasticity
from regional_gdp_proxies.trend import Trend
from support.snapshots import context_of, series

JOBS = np.array([100, 104, 101, 110, 108, 120.0])


def context(volumes):
    """Benchmarks for 2017 to 2022 at unchanging prices, and jobs to 2023."""
    official = series("2017", volumes)
    return context_of(
        {
            ("scr.trade.value_added.current", "ES"): official,
            ("scr.trade.value_added.previous_prices", "ES"): official,
            ("jobs", "ES"): series("2017Q1", np.repeat([*JOBS, 132], 4)),
        }
    )


def growth_in_2023(proxy, data):
    values = data.evaluate(proxy).values
    return values["2023Q1"] / values["2022Q1"]


def following_jobs(**settings):
    return Elasticity(of={"proxy": "series", "name": "jobs"}, **settings)


def test_elasticity_and_trend_are_recovered():
    data = context(JOBS**0.5 * 1.02 ** np.arange(6))
    assert growth_in_2023(following_jobs(), data) == pytest.approx(1.1**0.5 * 1.02)
    assert "0.50" in data.notes[-1].en


def test_a_set_elasticity_leaves_only_a_productivity_trend():
    data = context(JOBS * 1.03 ** np.arange(6))
    assert growth_in_2023(following_jobs(elasticity=1), data) == pytest.approx(1.1 * 1.03)


@pytest.mark.parametrize(("elasticity", "points"), [(1, [10]), (0.5, []), (0, [])])
def test_a_baskets_parts_are_not_credited_with_growth_that_was_scaled_away(elasticity, points):
    basket = {"proxy": "basket", "parts": [{"proxy": "series", "name": "jobs", "weight": 1}]}
    found = context(JOBS).evaluate(Elasticity(of=basket, elasticity=elasticity))
    parts = found.ingredients(found.values.index[-1]) if found.ingredients else []
    assert [part.effect for part in parts] == pytest.approx(points)


def test_a_proxy_that_moves_the_wrong_way_does_not_count_as_observed():
    assert context(1e4 / JOBS).evaluate(following_jobs()).observed == 0


def test_only_what_the_proxy_explains_counts_as_observed():
    volumes = JOBS**0.5 * np.array([1, 1.03, 1, 0.98, 1.02, 1])
    correlation = np.corrcoef(np.diff(np.log([JOBS, volumes])))[0, 1]
    assert context(volumes).evaluate(following_jobs()).observed == pytest.approx(correlation**2)


def test_too_few_years_to_fit_on():
    with pytest.raises(NoDataError):
        context(JOBS[:3]).evaluate(following_jobs())


def test_trend_is_the_median_growth_unless_given():
    data = context(100 * np.cumprod([1, 1.02, 0.8, 1.02, 1.3, 1.02]))
    assert growth_in_2023(Trend(), data) == pytest.approx(1.02)
    assert growth_in_2023(Trend(rate=5), data) == pytest.approx(1.05)
