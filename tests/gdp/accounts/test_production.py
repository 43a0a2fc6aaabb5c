import numpy as np
import pytest

from regional_gdp.data.official import Annual
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.fitting import fit_flow
from regional_gdp.gdp.accounts.production import Drivers, production_account
from regional_gdp.gdp.accounts.splitting import Growth, complete_split


def steady(*levels):
    return np.repeat(np.array(levels, dtype=float), 4).reshape(-1, 4)


def benchmark(value_added, consumption):
    """Two benchmark years without growth or inflation."""
    flat = (Annual(*np.full((2, 2), value)) for value in (value_added, consumption))
    return Benchmark(*flat, np.full(2, True))


def test_later_quarters_follow_the_published_formula():
    volume = np.array([[9, 10, 11, 10], [10, 12, 12, 14], [12, 13, 15, 14], [14, 15, 15, 18.0]])
    flow = fit_flow(
        volume, steady(1, 1.1, 1.21, 1.21), Annual(*np.array([[400, 500], [400, 420.0]])), "denton"
    )
    np.testing.assert_allclose(flow.previous_prices[2], 500 / 4 * volume[2] / volume[1].mean())
    np.testing.assert_allclose(flow.current[2], flow.previous_prices[2] * 1.1)
    np.testing.assert_allclose(
        flow.previous_prices[3], flow.current[2].mean() * volume[3] / volume[2].mean()
    )


def test_prices_that_halve_put_no_step_in_the_volume():
    annual = Annual(*np.array([[400, 200, 400.0], [400, 400, 200]]))
    flow = fit_flow(steady(1, 1, 1), steady(1, 1, 1), annual, "denton")
    np.testing.assert_allclose(flow.volume_links, 1)


def test_violent_benchmarks_leave_every_quarter_positive():
    annual = Annual(*np.array([[900, 9, 900, 9.0], [900, 9, 900, 9]]))
    flow = fit_flow(steady(1, 1, 1, 1), steady(1, 1, 1, 1), annual, "denton")
    assert (flow.previous_prices > 0).all()
    np.testing.assert_allclose(flow.current.sum(axis=1), annual[0])


def test_double_deflation():
    output = Drivers(steady(1, 1, 1.1), steady(1, 1, 1.2))
    consumption = Drivers(steady(1, 1, 1.05), steady(1, 1, 1))
    account, given_up = production_account(output, consumption, benchmark(160.0, 240.0), "denton")
    np.testing.assert_allclose(account.value_added.previous_prices[2], 100 * 1.1 - 60 * 1.05)
    np.testing.assert_allclose(account.value_added.current[2], 100 * 1.1 * 1.2 - 60 * 1.05)
    assert not given_up.any()


def test_double_deflation_that_wipes_out_value_added_is_given_up():
    flat = steady(1, 1, 1)
    account, given_up = production_account(
        Drivers(flat, steady(1, 1, 0.5)), Drivers(flat, flat), benchmark(160.0, 240.0), "denton"
    )
    assert given_up.any(axis=1).tolist() == [False, False, True]
    np.testing.assert_allclose(account.value_added.current[2], 20)


def test_negative_official_value_added_is_kept():
    drivers = Drivers(steady(1, 1, 2), steady(1, 1, 1))
    account, _ = production_account(drivers, None, benchmark(-40.0, 240.0), "denton")
    np.testing.assert_allclose(account.value_added.current, steady(-10, -10, -20))
    assert np.isnan(account.value_added.volume_links).all()


def test_an_unsplit_year_follows_each_part_and_meets_the_total():
    whole = Annual(*np.array([[100, 132.0], [100, 120]]))
    parts = {name: Annual(*np.array([[50, np.nan], [50, np.nan]])) for name in "ab"}
    growth = {"a": Growth(np.array([1, 2.0]), np.ones(2)), "b": Growth(np.ones(2), np.ones(2))}
    done = complete_split(whole, parts, growth)
    assert np.array(done["a"])[:, 1] == pytest.approx([88, 80])
    assert np.array(done["b"])[:, 1] == pytest.approx([44, 40])


def test_in_an_unsplit_year_a_part_whose_price_rises_gains_value_but_not_volume():
    whole = Annual(*np.array([[100, 125.0], [100, 100]]))
    parts = {name: Annual(*np.array([[50, np.nan], [50, np.nan]])) for name in "ab"}
    growth = {"a": Growth(np.ones(2), np.array([1, 1.5])), "b": Growth(np.ones(2), np.ones(2))}
    done = complete_split(whole, parts, growth)
    assert np.array(done["a"])[:, 1] == pytest.approx([75, 50])
    assert np.array(done["b"])[:, 1] == pytest.approx([50, 50])
