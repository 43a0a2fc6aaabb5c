import numpy as np
import pytest

from regional_gdp.data.official import Annual
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.fitting import Departures, fit_flow
from regional_gdp.gdp.accounts.production import Drivers, production_account
from regional_gdp.methods.chaining import chain, moving_base
from regional_gdp.methods.choices import BENCHMARK_METHODS

random = np.random.default_rng(0)
VOLUME, PRICE = np.exp(random.normal(0.02, 0.02, (2, 40)).cumsum(axis=1)).reshape(2, 10, 4)
CURRENT = 100 * (VOLUME * PRICE).sum(axis=1)[:8] * random.uniform(0.97, 1.03, 8)
GROWTH = moving_base(VOLUME).mean(axis=1)[1:8] * random.uniform(0.98, 1.02, 7)
ANNUAL = Annual(CURRENT, np.array([CURRENT[0], *CURRENT[:-1] * GROWTH]))


@pytest.mark.parametrize("method", BENCHMARK_METHODS)
def test_every_method(method):
    flow = fit_flow(VOLUME, PRICE, ANNUAL, method)
    np.testing.assert_allclose(flow.current[:8].sum(axis=1), ANNUAL[0])
    if method == "none":
        np.testing.assert_allclose(flow.volume_links[1:], moving_base(VOLUME)[1:])
    else:
        np.testing.assert_allclose(flow.previous_prices[:8].sum(axis=1), ANNUAL[1])

    # From the last benchmarked quarter on, there is no step against the indicators.
    for ratios in (chain(flow.volume_links) / VOLUME, flow.current / (VOLUME * PRICE)):
        np.testing.assert_allclose(ratios[8:], ratios[7, 3])

    other_units_and_fewer_years = fit_flow(VOLUME[:9] * 1e7, PRICE[:9] / 300, ANNUAL, method)
    np.testing.assert_allclose(other_units_and_fewer_years.current, flow.current[:9], rtol=1e-7)
    np.testing.assert_allclose(
        other_units_and_fewer_years.previous_prices, flow.previous_prices[:9], rtol=1e-7
    )


@pytest.mark.parametrize(
    ("method", "totals", "reason"),
    [
        ("denton-additive", [900, 9, 900, 9], "zero or negative"),
        ("cholette-dagum", [900, 9, 900, 9], "zero or negative"),
        ("chow-lin", [100, 110, 120], "at least 4 years"),
        ("fernandez", [140, 130, 120, 110, 100], "slope"),
    ],
)
def test_a_method_that_cannot_serve_gives_way_to_denton(method, totals, reason):
    table = Annual(*np.array([totals, totals], dtype=float))
    arguments = Drivers(VOLUME, PRICE), None, Benchmark(table, table, np.full(len(totals), True))
    notes = []
    found, _ = production_account(*arguments, method, notes=notes)
    expected, _ = production_account(*arguments, "denton", notes=notes)
    np.testing.assert_array_equal(
        found.value_added.previous_prices, expected.value_added.previous_prices
    )
    assert (found.value_added.current > 0).all()
    (note,) = notes
    assert reason in note.en
    assert method in note.pt


def test_a_method_that_leaves_negative_consumption_gives_way_too():
    consumption = Annual(*np.tile([30, 0.1], (2, 4)))
    annual, notes = Benchmark(ANNUAL, consumption, np.full(8, True)), []
    production_account(Drivers(VOLUME, PRICE), None, annual, "denton-additive", notes)
    assert "intermediate consumption" in notes[0].en


def test_without_departures_the_fit_is_plain_denton_and_fapespas_formulas():
    from statsmodels.tsa.interp.denton import dentonm

    flow = fit_flow(VOLUME, PRICE, ANNUAL, "denton", Departures(False, False, False))
    totals = np.cumprod([1, *GROWTH])
    expected = dentonm(VOLUME[:8].ravel(), totals, freq="aq").reshape(8, 4)
    np.testing.assert_allclose(flow.volume_links[1:8], moving_base(expected)[1:])
    np.testing.assert_allclose(flow.volume_links[8:], moving_base(VOLUME)[8:])
    np.testing.assert_allclose(flow.price_links[8:], moving_base(PRICE)[8:])


@pytest.mark.parametrize("positive", [True, False])
def test_denton_may_be_left_to_go_below_zero(positive):
    values, flat = np.array([100, 100, 1, 100.0]), np.ones((4, 4))
    flow = fit_flow(flat, flat, Annual(values, values), "denton", Departures(positive=positive))
    assert (flow.current.min() > 0) == positive
