import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.methods.benchmarking import METHODS
from support.snapshots import series

INDICATOR = series("2010Q1", 100 + np.arange(24) + np.tile([0, 5, 9, 2], 6))
ANNUAL = series("2010", [430, 470, 465, 500, 540, 530])


def changed(values, period, value):
    return values.mask(values.index == period, value)


def test_negative_quarters_are_named_with_a_remedy_that_works():
    flat, annual = series("2010Q1", [1] * 12), series("2010", [900, 9, 900])
    with pytest.warns(
        UserWarning, match="negative values in 2011Q2–2011Q3.*'growth' or 'pro-rata'"
    ):
        found = rg.benchmark(flat, annual)
    assert found.index[found < 0].astype(str).tolist() == ["2011Q2", "2011Q3"]
    for remedy in ("growth", "pro-rata"):
        found = rg.benchmark(flat, annual, remedy)
        assert (found > 0).all()
        np.testing.assert_allclose(found.groupby(found.index.asfreq("Y")).sum(), annual)


@pytest.mark.parametrize("method", METHODS)
def test_years_that_the_indicator_does_not_cover_are_named(method):
    with pytest.raises(rg.InputError, match=r"whole of 2010–2011, 2015\. .* to 2012–2014"):
        rg.benchmark(INDICATOR["2011Q2":"2015Q3"], ANNUAL, method)


@pytest.mark.parametrize(
    ("indicator", "annual", "options", "message"),
    [
        (INDICATOR, series("1990", [1, 2]), {}, r"\(1990–1991\) have no whole year"),
        (changed(INDICATOR, "2012Q3", np.nan), ANNUAL, {}, "indicator has no .* 2012Q3"),
        (changed(INDICATOR, "2012Q3", np.inf), ANNUAL, {}, "indicator has no .* 2012Q3"),
        (INDICATOR.drop(pd.Period("2012Q3")), ANNUAL, {}, "indicator has no .* 2012Q3"),
        (INDICATOR, ANNUAL.drop(pd.Period("2013")), {}, "annual series has no .* 2013"),
        (INDICATOR, ANNUAL * np.nan, {}, "no values"),
        (changed(INDICATOR, "2014Q1", 0), ANNUAL, {}, "zero or negative values in 2014Q1"),
        (INDICATOR, changed(ANNUAL, "2011", -1), {"method": "growth"}, "values in 2011"),
        (INDICATOR, ANNUAL[:3], {"method": "chow-lin"}, "at least 4 years .* has 3"),
        (INDICATOR * 0 + 7, ANNUAL, {"method": "fernandez"}, "same every year"),
        (pd.concat([INDICATOR] * 2, axis=1), ANNUAL, {"method": "litterman"}, "repeats"),
        (pd.concat([INDICATOR] * 2, axis=1), ANNUAL, {}, "one indicator"),
        (ANNUAL, INDICATOR, {}, "quarterly or monthly indicator first"),
        (INDICATOR, ANNUAL.reset_index(drop=True), {}, "by year"),
        (INDICATOR, ANNUAL.tolist(), {}, "PeriodIndex"),
        (INDICATOR.astype(str) + " t", ANNUAL, {}, "other than numbers"),
        (INDICATOR, ANNUAL, {"method": "spline"}, "Choose a method"),
        (INDICATOR, ANNUAL, {"rho": 0.5}, "takes no `rho`"),
        (INDICATOR, ANNUAL, {"method": "chow-lin", "rho": 1}, "rho < 1"),
        (INDICATOR, ANNUAL, {"method": "cholette-dagum", "bias": 1.02}, "True or False"),
    ],
)
def test_bad_input_gets_a_plain_message(indicator, annual, options, message):
    with pytest.raises(rg.InputError, match=message):
        rg.benchmark(indicator, annual, **options)


@pytest.mark.parametrize("method", METHODS)
def test_order_empty_ends_and_year_numbers_change_nothing(method):
    padded = INDICATOR.reindex(pd.period_range("2009Q3", "2016Q2", freq="Q"))[::-1]
    numbered = ANNUAL.set_axis(ANNUAL.index.year).reindex(range(2017, 2005, -1))
    expected = rg.benchmark(INDICATOR, ANNUAL, method).reindex(padded.index)
    pd.testing.assert_series_equal(rg.benchmark(padded, numbered, method), expected)


@pytest.mark.parametrize("method", METHODS)
def test_an_indicator_that_meets_the_totals_is_left_alone(method):
    found = rg.benchmark(INDICATOR, INDICATOR.groupby(INDICATOR.index.asfreq("Y")).sum(), method)
    np.testing.assert_allclose(found, INDICATOR, rtol=1e-10)


@pytest.mark.filterwarnings("error")
def test_additive_methods_take_values_of_any_sign():
    found = rg.benchmark(INDICATOR - 110, ANNUAL - 480, "denton-additive")
    np.testing.assert_allclose(found.groupby(found.index.asfreq("Y")).sum(), ANNUAL - 480)


def test_growth_on_wild_inputs_gives_a_positive_answer_or_a_message():
    for seed in range(40):
        random = np.random.default_rng(seed)
        indicator = series("2010Q1", random.lognormal(0, 1.5, 40))
        annual = series("2010", random.lognormal(0, 1.5, 10))
        try:
            found = rg.benchmark(indicator, annual, "growth")
        except rg.InputError as error:
            assert "did not converge" in str(error)
        else:
            assert (found > 0).all()
            np.testing.assert_allclose(
                found.groupby(found.index.asfreq("Y")).sum(), annual, rtol=1e-9
            )
