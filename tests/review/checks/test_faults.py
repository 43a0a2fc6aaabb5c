import sys

import numpy as np
import pytest

from regional_gdp.data.breaks import find_breaks
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Need
from regional_gdp.review.checks.faults import faults_in
from support.snapshots import series, snapshot_of

needs_ruptures = pytest.mark.skipif(sys.version_info >= (3, 14), reason="ruptures is not built")


def monthly(seed=0):
    """2010 to 2024, with strong seasons, growth, a wandering level and noise."""
    random, month = np.random.default_rng(seed), np.arange(180)
    logs = 0.3 * np.sin(month * np.pi / 6) + 0.003 * month + random.normal(0, 0.02, 180)
    return series("2010-01", 100 * np.exp(logs + random.normal(0, 0.005, 180).cumsum()))


def found(values, name="fuel.diesel", earlier=None):
    snapshot = snapshot_of({(name, "ES"): values})
    if earlier is not None:
        snapshot.earlier = snapshot_of({(name, "ES"): earlier})
    return [(f.kind, str(f.period)) for f in faults_in(snapshot, Need(name, "ES"), 2010)]


@pytest.mark.parametrize("seed", range(10))
def test_seasons_growth_and_a_pandemic_are_no_faults(seed):
    values = monthly(seed)
    values["2020-04":"2020-09"] *= np.array([0.5, 0.55, 0.65, 0.75, 0.85, 0.9])
    assert found(values) == []


@needs_ruptures
@pytest.mark.parametrize("ratio", [0.7, 1.4, 3])
@pytest.mark.parametrize("year, month", [(2012, 3), (2017, 1), (2024, 6)])
def test_a_planted_break_is_found_in_its_month(ratio, year, month):
    values = monthly(year)
    values[f"{year}-{month:02d}" :] *= ratio
    assert find_breaks(values) == [Period("M", year, month)]
    assert found(values) == [("break", f"{year}-{month:02d}")]


@needs_ruptures
def test_a_break_in_quarters_with_a_hole():
    values = monthly().groupby(lambda month: month.asfreq("Q")).sum()
    values["2019Q2":] *= 0.7
    assert find_breaks(values.drop(values.index[10:13])) == [Period("Q", 2019, 2)]


def test_a_change_across_a_hole_of_years_is_no_break():
    values = monthly()
    values["2017-01":] *= 0.6
    assert find_breaks(values.drop(values["2014-03":"2016-12"].index)) == []


@needs_ruptures
def test_a_census_breaks_population_but_a_step_in_a_harvest_is_no_break():
    values = series("2008", 3e6 * 1.01 ** np.arange(17))
    values["2022":] *= 0.93
    assert found(values, "population") == [("break", "2022")]
    assert found(values, "crops.quantity.coffee") == []


@pytest.mark.parametrize("values", [[], [5], [5] * 60, [0] * 60, [3, -2] * 30])
def test_short_flat_and_signed_series_have_no_breaks(values):
    assert find_breaks(series("2010-01", values)) == []


@pytest.mark.parametrize("factor", [10, 60, 1000, 1 / 60, 1 / 1000, 1e6])
@pytest.mark.parametrize("start", ["2016-05", "2024-12"])
def test_a_change_of_unit_is_told_once_even_in_the_last_month(factor, start):
    values = monthly()
    values[start:] *= factor
    assert found(values) == [("unit_change", start)]


def test_a_change_of_unit_in_an_annual_series():
    values = series("2015", [510, 620, 480, 700, 650, 590 * 60, 640 * 60])
    assert found(values, "crops.quantity.coffee") == [("unit_change", "2020")]


def test_a_run_of_zeros():
    values = monthly()
    values["2024-10":] = 0
    assert found(values) == [("zeros", "2024-10")]


def test_zeros_out_of_season_or_before_a_series_begins_are_no_faults():
    values = monthly()
    values[values.index.month <= 4] = 0
    values[:"2012-12"] = 0
    assert found(values) == []


def test_only_large_revisions_to_old_periods_are_told():
    earlier, values = monthly()[:-1], monthly() * 1.01
    values["2024-06":] *= 1.08
    assert found(values, earlier=earlier) == []
    values["2015-03"] *= 1.2
    assert found(values, earlier=earlier) == [("revision", "2015-03")]


def test_a_new_base_is_no_revision_of_an_index_but_is_of_a_flow():
    assert found(monthly() * 0.8, "pmc.volume", earlier=monthly()) == []
    assert [kind for kind, _ in found(monthly() * 0.8, earlier=monthly())] == ["revision"]
