import io
from dataclasses import replace

import numpy as np
import openpyxl
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

import regional_gdp as rg
from regional_gdp.gdp.replay.intervals import quarter_half_width
from regional_gdp.gdp.replay.replays import Replayed
from regional_gdp.reports.bulletin import bulletin_page
from regional_gdp.reports.comparison import comparison_files
from regional_gdp.review.comparison.quarters import bias_test
from support.simulated import simulated_config, simulated_series
from support.snapshots import snapshot_of


@pytest.fixture(scope="module")
def snapshot():
    return snapshot_of(simulated_series())


@pytest.fixture(scope="module")
def comparison(snapshot):
    return rg.compare(simulated_config(), snapshot, years="2020-2022")


@pytest.fixture(scope="module")
def today(snapshot):
    return rg.estimate(simulated_config(), snapshot)


@pytest.mark.parametrize(("quarter", "day"), [("2021Q1", "2021-06-14"), ("2021Q3", "2021-12-14")])
def test_a_quarter_is_scored_as_a_run_had_it_75_days_later(comparison, snapshot, quarter, day):
    row = comparison.quarters.set_index("quarter").loc[quarter]
    then = rg.estimate(simulated_config(), snapshot, as_of=day).quarterly.iloc[-1]
    assert (row.as_of, then.quarter) == (day, quarter)
    assert [row.estimate, row.lower, row.upper] == pytest.approx(
        [then.yoy, then.yoy_lower, then.yoy_upper]
    )


def test_it_is_set_against_todays_figure_and_so_is_brazils_rate(comparison, today):
    rows = comparison.quarters
    quarters = pd.period_range("2020Q1", "2022Q4", freq="Q")
    brazil = 100 * simulated_series()["cnt.gdp.volume", "BR"].pct_change(4)[quarters]
    np.testing.assert_allclose(rows.benchmarked, today.wide("yoy").gdp[quarters])
    np.testing.assert_allclose(rows.error, rows.estimate - rows.benchmarked)
    np.testing.assert_allclose(rows.national_error + rows.benchmarked, brazil)
    score = comparison.quarter_scores.iloc[0]
    assert score.mean_absolute_error == pytest.approx(rows.error.abs().mean())
    assert score.inside == (rows.error.abs() <= rows.upper - rows.estimate).mean()


def test_only_estimated_gdp_has_an_interval(today):
    table = today.quarterly
    estimated = (table.activity == "gdp") & (table.status != "benchmarked")
    assert estimated.any()
    assert ((table.yoy_lower < table.yoy) & (table.yoy < table.yoy_upper)).equals(estimated)
    lower, upper = (f"{today.wide(c).gdp.iloc[-1]:.1f}%" for c in ("yoy_lower", "yoy_upper"))
    assert f"from {lower} to {upper}".replace("-", "−") in bulletin_page(today, "en").decode()


def test_an_interval_counts_each_known_year_once():
    def year_of(year, *rates):
        return {f"{year}Q{quarter}": rate for quarter, rate in enumerate(rates, 1)}

    first = {2010: (1, 1, 1, 1), 2011: (4, 0, 0, 0), 2012: (2, -2, 2, -2), 2013: (50, 50, 50, 50)}
    replays = {y: Replayed({}, {}, y - 2, yoy=year_of(y, *rates)) for y, rates in first.items()}
    final = {quarter: 0.0 for one in replays.values() for quarter in one.yoy}
    expected = stats.t.ppf(0.9, 3) * np.sqrt(3)
    assert quarter_half_width(replays, final, 2012) == pytest.approx(expected)
    assert np.isnan(quarter_half_width(replays, final, 2011))


def test_the_test_of_bias_is_that_of_statsmodels_and_copies_of_a_state_add_nothing():
    random = np.random.default_rng(0)
    years = pd.Series(np.repeat(np.arange(8), 4)[1:])
    errors = pd.Series(0.5 + random.normal(size=8)[years] + random.normal(size=len(years)))
    fit = sm.OLS(errors.to_numpy(), np.ones(len(errors))).fit(
        cov_type="cluster", cov_kwds={"groups": years.to_numpy()}, use_t=True
    )
    expected = pytest.approx((fit.params[0], fit.bse[0], fit.pvalues[0]))
    assert bias_test(errors, years) == expected
    assert bias_test(*(pd.concat([s] * 27, ignore_index=True) for s in (errors, years))) == expected
    assert np.isnan(bias_test(errors[years < 2], years[years < 2])[2])


def test_the_files_hold_every_quarter_and_say_what_is_measured(comparison):
    files = comparison_files(comparison, "en")
    written = pd.read_csv(io.BytesIO(files["comparison_quarters.csv"]))
    pd.testing.assert_frame_equal(written, comparison.quarters)
    sheet = openpyxl.load_workbook(io.BytesIO(files["comparison.xlsx"]))["Each quarter"]
    first = [row[2] for row in sheet.values if row[0] in comparison.configs]
    assert first == pytest.approx(list(written.estimate))
    assert "measures revision, not truth" in files["comparison.html"].decode()


def test_a_quarter_that_could_not_be_replayed_is_counted_apart(comparison):
    rows = comparison.quarters.copy()
    rows.loc[0, ["estimate", "error", "lower", "upper"]] = np.nan
    failed = replace(comparison, _replay_quarters=lambda: rows)
    assert failed.quarter_scores.quarters.item() == 11
    assert "are left out: 1." in comparison_files(failed, "en")["comparison.html"].decode()
