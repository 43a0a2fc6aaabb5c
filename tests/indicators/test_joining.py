import numpy as np
import pandas as pd
import pytest

from regional_gdp.indicators.gaps import fill_short_gaps
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import NO_PROXY, join
from regional_gdp.indicators.quarters import to_quarters
from support.snapshots import series

QUARTERS = pd.period_range("2010Q1", "2019Q4", freq="Q")
TREND = pd.Series(1.01 ** np.arange(40), QUARTERS)
TRUTH = TREND * np.tile([0.8, 1.3, 1.0, 0.9], 10)
OTHER_SEASONS = 500 * TREND * np.tile([1.4, 0.7, 0.9, 1.1], 10)


def joined(*indicators, last_benchmark_year=2017):
    wrapped = [i if isinstance(i, Indicator | None) else Indicator(i) for i in indicators]
    return join(wrapped, QUARTERS, last_benchmark_year)


@pytest.mark.parametrize("annual", [False, True])
def test_a_short_proxy_is_extended_without_the_fallbacks_level_or_seasons(annual):
    best = Indicator(TRUTH["2012Q1":"2016Q4"], annual=annual)
    result = joined(best, Indicator(OTHER_SEASONS, observed=0.0))
    np.testing.assert_allclose(result.values, TRUTH)
    assert result.choice.tolist() == [1] * 8 + [0] * 20 + [1] * 12
    assert result.observed.tolist() == [0] * 8 + [1] * 20 + [0] * 12


def test_a_late_rise_is_kept_when_the_next_proxy_takes_over():
    risen = TRUTH * np.where(QUARTERS >= "2018Q2", 1.3, 1)
    np.testing.assert_allclose(joined(risen[:"2018Q3"], OTHER_SEASONS).values, risen)


def test_a_hole_is_bridged_and_the_first_proxy_keeps_its_level():
    holed = TRUTH.drop(QUARTERS[20:24])
    result = joined(holed, OTHER_SEASONS * 1.05 ** np.arange(40))
    np.testing.assert_allclose(result.values, TRUTH)
    assert result.choice[19:25].tolist() == [0, 1, 1, 1, 1, 0]


def test_a_proxy_too_young_for_a_pattern_is_linked_year_on_year():
    young = (OTHER_SEASONS * np.where(QUARTERS.year == 2019, 1.1, 1))["2018Q1":]
    result = joined(young, TRUTH)
    np.testing.assert_allclose(result.values[-4:], 1.1 * TRUTH[-4:])
    assert result.choice[-5:].tolist() == [1, 0, 0, 0, 0]


def test_with_no_proxy_left_the_pattern_and_trend_go_on_and_are_flagged():
    result = joined(None, TRUTH[:"2018Q4"])
    np.testing.assert_allclose(result.values, TRUTH)
    assert (result.choice[-4:] == NO_PROXY).all()
    assert result.forecast.tolist() == [False] * 36 + [True] * 4


def test_nothing_to_join():
    assert joined(None, TRUTH[:0]) is None


def test_a_quarter_that_lacks_a_month_is_left_out():
    assert to_quarters(series("2020-01", [1, 2, 3, 4, 5]), "sum").to_dict() == {
        pd.Period("2020Q1"): 6
    }


def test_bimesters_become_quarters_by_ipeas_rule():
    index = pd.period_range("2020-01", periods=6, freq="2M")
    quarters = to_quarters(pd.Series([10, 20, 30, 40, 50, 60.0], index), "sum")
    assert quarters.tolist() == [20, 40, 65, 85]


def test_a_short_hole_takes_last_years_shape_and_a_long_one_stays():
    truth = series("2020-01", np.tile(np.arange(1, 13) ** 2, 3) * np.repeat([1, 2, 2], 12))
    filled, months = fill_short_gaps(truth.drop(truth.index[[15, 16, 26, 27, 28]]))
    assert [str(month) for month in months] == ["2021-04", "2021-05"]
    pd.testing.assert_series_equal(filled, truth.drop(truth.index[26:29]))


@pytest.mark.parametrize("other", [OTHER_SEASONS, OTHER_SEASONS["2015Q1":]])
def test_a_firm_pattern_passes_the_test_and_its_factors_are_kept(other):
    result = join([Indicator(TRUTH[:"2015Q2"]), Indicator(other)], QUARTERS, 2018, tested=True)
    np.testing.assert_allclose(result.values, TRUTH)
    ratio = TRUTH / OTHER_SEASONS
    np.testing.assert_allclose(result.swaps[22:], (ratio / ratio.shift())[22:])
    assert (result.swaps[:22] == 1).all()


@pytest.mark.parametrize(
    "sizes",
    [
        [1, 1, 1, 1, 1, -1, -1, 1, 1, 1],  # it turns over in two years of five
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    ],
)
def test_a_stand_in_keeps_its_own_changes_where_no_pattern_holds(sizes):
    noise = np.random.default_rng(1).normal(0, 0.01, 40)
    other = TREND * np.exp(np.outer(sizes, [-0.1, 0.1, -0.1, 0.1]).ravel() + noise)
    result = join([Indicator(TREND[:"2018Q4"]), Indicator(other)], QUARTERS, 2017, tested=True)
    np.testing.assert_allclose(result.values[-4:] / result.values[-5], other[-4:] / other.iloc[-5])
