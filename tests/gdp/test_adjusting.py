import html
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.common.messages import as_text
from regional_gdp.data.classification import SECTORS
from regional_gdp.reports.bulletin import bulletin_page
from regional_gdp.reports.seasonal import seasonal_page
from regional_gdp.seasonal import SeasonalOptions, adjust_all
from regional_gdp.seasonal.checks import reasons_for_care, verdict_on
from regional_gdp.seasonal.indirect import Part, from_parts
from regional_gdp.seasonal.significance import qs_test
from support.simulated import simulate
from support.snapshots import series

QUICK = {"method": "moving-average", "test_seasonality": False}
INDIRECT = QUICK | {"totals": "indirect"}


@pytest.fixture(scope="module")
def indirect():
    return simulate(seasonal=INDIRECT)


def seasonal_series(seasons, noise=0.01, seed=0):
    walk = np.exp(np.random.default_rng(seed).normal(0.005, noise, 48).cumsum())
    return series("2010Q1", 100 * walk * np.tile(seasons, 12))


def total_of(*parts):
    """Parts at unchanging prices, each as its values and its adjustment."""
    index = sum(values for values, _ in parts)
    direct = adjust_all({"gdp": index}, SeasonalOptions(**QUICK))["gdp"]
    given = [
        Part(
            as_text(f"part {n}"),
            values.to_numpy(),
            values.to_numpy() * (1 if done else np.nan),
            done,
        )
        for n, (values, done) in enumerate(parts)
    ]
    return from_parts(as_text("gdp"), index, given, direct, headline=True)


def test_an_indirect_total_is_the_laspeyres_mean_of_its_adjusted_activities(indirect):
    adjusted, raw, values = map(
        indirect.wide, ("volume_index_sa", "volume_index", "current_prices")
    )
    means, sums = (table.groupby(table.index.year) for table in (raw, values))
    links = adjusted.loc["2021Q1":"2021Q4"] / means.mean().loc[2020]
    for row, parts in indirect.economy.rows.items():
        weights = sums.sum().loc[2020, list(parts)]
        np.testing.assert_allclose(links[row], links[list(parts)] @ weights / weights.sum())
    gdp = indirect.seasonal["gdp"]
    np.testing.assert_allclose(gdp.adjusted * gdp.factors, raw.gdp)
    pd.testing.assert_series_equal(
        gdp.direct.adjusted, simulate(seasonal=QUICK).seasonal["gdp"].adjusted
    )


def test_a_total_with_its_own_settings_or_with_nothing_adjusted_stays_direct():
    done = simulate(seasonal=INDIRECT | {"series": {"industry": {}, "typo": {}}}).seasonal
    assert (done["industry"].method, done["gdp"].method) == ("moving-average", "indirect")
    assert any("typo" in note.en for note in done["gdp"].notes)
    assert simulate(seasonal=INDIRECT | {"method": "none"}).seasonal["gdp"].method == "none"


def test_only_states_without_a_publication_are_indirect():
    found = [rg.load_config(state).seasonal.totals for state in ("MT", "ES", "PA")]
    assert found == ["indirect", "direct", "direct"]


def test_an_activity_with_no_index_enters_as_it_is_and_its_seasons_are_found():
    plain, loss = seasonal_series([1.1, 0.9, 1, 1]), -seasonal_series([0.1, 0.1, 0.3, 0.1], seed=1)
    done = rg.seasonally_adjust(plain)
    total = total_of((plain, done), (loss, None))
    np.testing.assert_allclose(total.adjusted, done.adjusted + loss)
    assert any(note.kind == "seasonal_parts" and "part 1" in note.en for note in total.notes)
    assert any(note.kind == "seasonal_indirect" and note.warning for note in total.notes)
    assert "seasonality remains" in [reason.en for reason in reasons_for_care(total)]
    assert total_of((plain, done)).diagnostics.tests["qs_adjusted"].p_value > 0.05


def test_doubt_about_the_activity_that_moves_a_total_reaches_the_total():
    calm, wild = (seasonal_series([1.1, 0.9, 1, 1], noise) for noise in (0.002, 0.05))
    sound = [replace(rg.seasonally_adjust(s, **QUICK), method="x11") for s in (calm, wild)]
    doubtful = [replace(one, method="moving-average") for one in sound]
    assert verdict_on(total_of((calm, sound[0]), (wild, doubtful[1]))) == "care"
    assert verdict_on(total_of((calm, doubtful[0]), (wild, sound[1]))) != "care"


def test_qs_is_that_of_x13():
    values = seasonal_series([1.01, 0.99, 1, 1])
    theirs = rg.seasonally_adjust(values, transformation="log", arima="(0 1 0)(1 0 0)")
    expected = theirs.diagnostics.tests["qs_original"].value
    assert expected > 1
    assert qs_test(np.diff(values), 4).value == pytest.approx(expected, abs=1e-3)


def test_a_lone_series_is_adjusted_directly_and_says_so():
    values = seasonal_series([1.1, 0.9, 1, 1])
    done = rg.seasonally_adjust(values, **INDIRECT)
    pd.testing.assert_series_equal(done.adjusted, rg.seasonally_adjust(values, **QUICK).adjusted)
    assert "adjusted directly" in done.notes[-1].en


def test_an_adjusted_series_that_turns_negative_is_a_warning():
    harvests = seasonal_series([3, 0.3, 0.3, 0.4])
    harvests["2016Q1"] = 10
    done = rg.seasonally_adjust(harvests, transformation="none", **QUICK)
    assert done.adjusted.min() < 0
    assert [note.kind for note in done.notes if note.warning] == ["seasonal_negative"]


def test_care_reaches_the_warnings_and_the_bulletin_and_the_page_shows_both_ways(indirect):
    warned = {n.subject for n in indirect.notes if n.kind == "seasonal_care" and n.warning}
    assert warned == {"gdp", *SECTORS}
    bulletin = html.unescape(bulletin_page(indirect, "en").decode())
    assert "Read GDP's change on the previous quarter with care" in bulletin
    assert "with care, in: Agriculture; Industry; Services; GDP." in bulletin
    assert "these totals are chained from them" in bulletin
    assert "Indirect and direct adjustment" in seasonal_page(indirect, "en").decode()


def test_mato_grossos_adjusted_value_added_stays_among_its_sectors(real_snapshot):
    changes = rg.estimate("MT", real_snapshot).wide("qoq_sa").dropna(subset="gdp")
    sectors = changes[list(SECTORS)]
    assert changes.value_added.between(sectors.min(axis=1), sectors.max(axis=1)).mean() > 0.95
