"""A drought falls in the quarters of its harvest."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from regional_gdp.config.methods import configs_for
from regional_gdp.data.official import Annual
from regional_gdp.gdp.accounts.missed_harvests import missed_harvests
from regional_gdp.gdp.calibrated.crop_terms import value_added_before
from regional_gdp.gdp.calibrated.gaps import contribution_gap
from regional_gdp.gdp.calibrated.seasons import Harvests
from regional_gdp.gdp.pipeline import economy_of
from regional_gdp.methods.chaining import chain


def seasons(values, slopes=(1, 1), part=1.0):
    """Of two states of one size; the tenth year is the first after the benchmarks."""
    harvests = Harvests(values, np.full(2, part), np.ones(values.shape[:2]), slice(9))
    return harvests.yearly_seasons(np.array(slopes)), harvests.usual_seasons()


@pytest.fixture
def drought():
    values = np.array([[[6.0, 2, 1, 1]] * 11, [[1.0, 1, 4, 4]] * 11])
    values[0, 9:, 0] = 2
    return values


def test_each_state_gets_its_own_harvests_back_from_brazils(drought):
    shapes = drought / drought.mean(axis=2, keepdims=True)
    assert_allclose(shapes.mean(axis=0) * seasons(drought)[0], shapes)


def test_harvests_with_no_coefficient_keep_their_usual_seasons(drought):
    yearly, usual = seasons(drought, slopes=(0, 0))
    assert_allclose(yearly, np.broadcast_to(usual, yearly.shape))


def test_a_year_without_data_keeps_the_last_seasons(drought):
    drought[:, 10] = np.nan
    yearly, _ = seasons(drought, part=0.7)
    assert_allclose(yearly[:, 10], yearly[:, 9])


def test_value_added_moves_with_the_harvests_value_after_the_benchmarks():
    base = np.array([[np.nan, 7, 10, 15, np.nan]])
    assert_allclose(value_added_before(np.array([[-1.0, 40]]), base), [[*[np.nan] * 2, 40, 60, 40]])


def test_a_loss_greater_than_value_added_counts_as_the_widest_step():
    added = np.zeros((5, 1))
    added[0] = -3
    levels, _ = contribution_gap(added, np.ones((5, 1)))
    assert_allclose(levels[0] - levels[1], -0.7)


def test_yield_counts_for_more_than_area_and_the_crops_are_listed_once(real_snapshot):
    economy = economy_of(configs_for("MT", "calibrated")[0], real_snapshot, None)
    pooled = {c.term: c.pooled for c in economy.coefficients}
    assert pooled["crops: yield"] > pooled["crops: area"] > 0
    labels = [c.label for c in economy.components["farming"].choices["volume"].candidates]
    assert labels.count("crops") == 1


def official(*volumes):
    return Annual(np.array(volumes, float), np.array(volumes, float))


def test_a_benchmark_that_stands_apart_falls_on_its_own_years_harvest():
    volume = np.tile([70.0, 10, 10, 10], (6, 1))
    factors = missed_harvests(volume, official(100, 100, 70, 100, 100))
    assert_allclose((volume * factors).sum(axis=1), [100, 100, 70, 100, 100, 100])
    assert_allclose(np.delete(factors, 2, axis=0), 1)
    assert factors[2, 0] < 0.7 < 0.9 < factors[2, 1]


@pytest.mark.parametrize("years", [(100, 110, 150, 160), (100, 100, 100, 60), (100, -5, 100)])
def test_a_trend_the_last_benchmark_and_a_negative_one_are_left_to_benchmarking(years):
    assert_allclose(missed_harvests(np.tile([70.0, 10, 10, 10], (5, 1)), official(*years)), 1)


@pytest.mark.parametrize("method", ["calibrated", "published"])
def test_the_soy_drought_of_2022_in_rio_grande_do_sul_spares_the_wheat(real_snapshot, method):
    economy = economy_of(configs_for("RS", method)[0], real_snapshot, None)
    volume = chain(economy.components["farming"].account.value_added.volume_links)
    row = list(economy.grid.years).index(2022)
    losses = 1 - volume[row] / volume[row - 1]
    assert losses[:2].min() > max(0.3, 2 * losses[2:].max())
