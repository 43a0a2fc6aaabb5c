import numpy as np
import pandas as pd
import pytest
from scipy import stats

import regional_gdp as rg
from regional_gdp.gdp.replay.intervals import half_width
from support.commands import agency_files, invoke
from support.simulated import STATE, annual, simulated_config, simulated_series
from support.snapshots import snapshot_of


@pytest.fixture(scope="module")
def snapshot():
    return snapshot_of(simulated_series())


@pytest.fixture(scope="module")
def comparison(snapshot):
    return rg.compare(simulated_config(), snapshot)


def gdp_rows(comparison, method):
    return comparison.table.query("activity == 'gdp' and method == @method").set_index("year")


def test_a_year_is_scored_as_run_as_of_had_it(comparison, snapshot):
    then = rg.estimate(simulated_config(), snapshot, as_of="2020-03-31", through="2019Q4")
    rows = comparison.table.query("year == 2019 and method == 'published'").set_index("activity")
    np.testing.assert_allclose(rows.estimate, then.wide("year_to_date").iloc[-1][rows.index])
    np.testing.assert_allclose(
        rows.value_estimate, annual(then.wide("current_prices")).iloc[-1][rows.index]
    )
    np.testing.assert_allclose(
        rows.loc["gdp", ["lower", "upper"]].astype(float),
        then.annual.iloc[-1][["lower", "upper"]].astype(float),
    )


@pytest.mark.parametrize(
    ("method", "column", "key"),
    [
        ("published", "official", ("scr.gdp.volume", STATE)),
        ("national", "estimate", ("cnt.gdp.volume", "BR")),
        ("ibcr", "estimate", ("ibcr", STATE)),
    ],
)
def test_the_official_growth_and_the_alternatives(comparison, method, column, key):
    rows = gdp_rows(comparison, method)
    assert rows.index.tolist() == list(range(2013, 2023))
    expected = 100 * annual(simulated_series()[key]).pct_change()
    np.testing.assert_allclose(rows[column], expected[rows.index])
    np.testing.assert_allclose(rows.error, rows.estimate - rows.official)


def test_scores(comparison):
    rows = gdp_rows(comparison, "published")
    score = comparison.scores.query("activity == 'gdp' and method == 'published'").iloc[0]
    assert score.bias == pytest.approx(rows.error.mean())
    assert score.mean_absolute_error == pytest.approx(rows.error.abs().mean())
    assert score.worst_year == rows.error.abs().idxmax()
    assert score.sign_right == (rows.estimate * rows.official > 0).mean()


def test_each_error_is_split_whole(comparison):
    sources = comparison.error_sources
    np.testing.assert_allclose(
        sources.groupby("year").points.sum(), gdp_rows(comparison, "published").error
    )
    trade = comparison.table.query("activity == 'trade' and method == 'published' and year == 2020")
    series = simulated_series()
    weight = (
        series["scr.trade.value_added.current", STATE]["2019"]
        / series["scr.gdp.current", STATE]["2019"]
    )
    points = sources.query("source == 'trade' and year == 2020").points.item()
    assert points == pytest.approx(weight * trade.error.item())


def test_a_wrong_proxy_is_ranked_below_the_right_one(snapshot):
    wrong_first = {
        "mining": {"volume": [{"proxy": "cement"}, {"proxy": "pim_pf", "section": "extractive"}]}
    }
    ranking = rg.compare(simulated_config(wrong_first), snapshot, years="2016-2022").proxies
    mining = ranking.query("activity == 'mining'")
    assert mining[["rank", "proxy", "position"]].to_numpy().tolist() == [
        [1, "pim_pf(extractive)", 2],
        [2, "cement", 1],
    ]


def test_an_interval_uses_only_errors_known_at_the_time():
    errors = {"ES": {2010: 1.0, 2011: -2.0, 2012: 2.0, 2013: 50.0}}
    assert half_width(errors, "ES", 2012) == pytest.approx(stats.t.ppf(0.9, 3) * np.sqrt(3))
    assert np.isnan(half_width(errors, "ES", 2011))


def test_changed_data_are_replayed_again_and_unchanged_data_give_the_same(comparison, snapshot):
    pd.testing.assert_frame_equal(rg.compare(simulated_config(), snapshot).table, comparison.table)
    series = simulated_series()
    series["pmc.volume", STATE]["2022-01":] *= 1.1
    changed = gdp_rows(rg.compare(simulated_config(), snapshot_of(series), years=2022), "published")
    assert changed.estimate[2022] > gdp_rows(comparison, "published").estimate[2022] + 0.5


@pytest.mark.parametrize("years", ["2023", "2001-2015", "2020-2013", "recent"])
def test_years_that_cannot_be_scored(snapshot, years):
    with pytest.raises(rg.InputError, match="-2022"):
        rg.compare(simulated_config(), snapshot, years=years)


def test_the_command(tmp_path):
    config, data = agency_files(tmp_path)
    result = invoke(
        "compare", config, "--data", data, "--years", "2020-2022", "--out", tmp_path / "o"
    )
    assert result.exit_code == 0
    assert {path.suffix for path in (tmp_path / "o").iterdir()} == {".csv", ".xlsx", ".html"}
    header = (tmp_path / "o/comparison.csv").read_text().splitlines()[0]
    assert header.startswith("state,year,activity,method,estimate,official,error")


def test_the_calibrated_method_meets_its_targets_on_real_data(real_snapshot):
    comparison = rg.compare("all", real_snapshot, method="calibrated", years="2013-2022")
    pairs = comparison.head_to_head.set_index(["state", "rival"])
    for key, count, theirs, target in (
        (("all", "national"), 270, 1.67, 1.10),
        (("all", "ibcr"), 91, 0.89, 0.80),
        (("ES", "national"), 10, 2.35, 1.0),
        (("PA", "national"), 10, 2.15, 1.0),
    ):
        assert pairs.years[key] == count
        assert pairs.theirs[key] == pytest.approx(theirs, abs=0.006)
        assert pairs.ours[key] <= target
    assert 0.7 <= comparison.coverage.set_index("state").inside["all"] <= 0.9


def test_two_proxies_with_the_same_fields_do_not_share_their_replays(snapshot):
    def errors_following(series):
        class Own(rg.Proxy):
            def needs(self, state):
                return [rg.Need(series, state)]

            def indicator(self, data):
                return data.quarterly(series)

        config = simulated_config({"trade": {"volume": [Own(), {"proxy": "national"}]}})
        return rg.estimate(config, snapshot).replay_errors

    installed = {"proxy": "series", "name": "cement.consumption"}
    expected = simulated_config({"trade": {"volume": [installed, {"proxy": "national"}]}})
    errors_following("pmc.volume")
    assert errors_following("cement.consumption") == rg.estimate(expected, snapshot).replay_errors
