import dataclasses
import json

import numpy as np
import pandas as pd
import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.seasonal import SeasonalOptions, adjust_all, seasonally_adjust

METHODS = ["x11", "seats", "moving-average"]
NATIONAL = """agriculture mining manufacturing utilities construction industry trade transport
    information finance real_estate other_services public_administration services value_added gdp
    household_consumption government_consumption fixed_investment exports imports""".split()  # noqa: SIM905


def test_growth_of_brazils_gdp_is_close_to_ibges(real_snapshot):
    ours = seasonally_adjust(real_snapshot.get("cnt.gdp.volume", "BR")).adjusted
    published = real_snapshot.get("cnt.gdp.volume_sa", "BR")
    gaps = 100 * (ours.pct_change() - published.pct_change()).dropna().abs()
    assert len(gaps) > 100
    assert gaps.mean() < 0.05


def test_median_gap_to_ibge_across_the_national_workbook(real_snapshot):
    series = {item: real_snapshot.get(f"cnt.{item}.volume", "BR") for item in NATIONAL}
    gaps = []
    for item, ours in adjust_all(series, SeasonalOptions()).items():
        published = real_snapshot.get(f"cnt.{item}.volume_sa", "BR")
        gaps.append(100 * (ours.adjusted.pct_change() - published.pct_change()).abs().mean())
    assert len(gaps) == 21
    assert np.median(gaps) < 0.05


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("freq", "periods"), [("Q", 60), ("M", 96)])
def test_known_factors_are_recovered(simulate, method, freq, periods):
    series, factors = simulate(periods, freq)
    result = seasonally_adjust(series, method, transformation="log")
    assert (result.method, result.multiplicative, result.notes) == (method, True, ())
    assert (result.factors - factors).abs().mean() < 0.003
    np.testing.assert_allclose(result.adjusted * result.factors, series, rtol=1e-12)


@pytest.mark.parametrize("method", METHODS)
def test_series_that_crosses_zero_is_adjusted_additively(simulate, method):
    level, _ = simulate(amplitude=0)
    seasons = np.tile([8.0, -3.0, 1.0, -6.0], 15)
    series = level - 115 + seasons
    result = seasonally_adjust(series, method, transformation="log")
    assert (result.method, result.multiplicative) == (method, False)
    assert [note.kind for note in result.notes] == ["seasonal_additive"]
    assert (result.factors - seasons).abs().mean() < 0.3
    np.testing.assert_allclose(result.adjusted + result.factors, series, atol=1e-10)


def test_moving_average_splits_a_line_from_its_seasons_exactly():
    line = 50 + 2.0 * np.arange(13)
    index = pd.period_range("2020Q3", periods=13, freq="Q")
    series = pd.Series(line + np.resize([5, -1, 3, -7], 13), index)
    result = seasonally_adjust(series, "moving-average", transformation="none")
    np.testing.assert_allclose(result.adjusted, line)


@pytest.mark.parametrize(("freq", "period"), [("Q", "2012Q2"), ("M", "2012-04")])
def test_outlier_stays_in_the_series_and_out_of_the_factors(simulate, freq, period):
    series, factors = simulate(80, freq)
    series[period] *= 0.7
    result = seasonally_adjust(series, transformation="log")
    found = {(o.kind, o.period): o.estimate for o in result.diagnostics.outliers}
    assert found["AO", period] == pytest.approx(np.log(0.7), abs=0.02)
    assert result.factors[period] == pytest.approx(factors[period], abs=0.01)
    assert json.loads(json.dumps(dataclasses.asdict(result.diagnostics)))["arima"].startswith("(")


@pytest.mark.parametrize("method", METHODS)
def test_series_without_seasons_is_left_alone(simulate, method):
    series, _ = simulate(amplitude=0)
    result = seasonally_adjust(series, method)
    pd.testing.assert_series_equal(result.adjusted, series)
    assert (result.method, result.diagnostics.seasonal) == ("none", False)
    assert [note.kind for note in result.notes] == ["not_seasonal"]


def test_the_test_for_seasonality_can_be_waived(simulate):
    assert seasonally_adjust(simulate(amplitude=0)[0], test_seasonality=False).method == "x11"


def test_empty_ends_and_row_order_change_nothing(simulate):
    series, _ = simulate()
    padded = series.reindex(pd.period_range("2007Q1", "2024Q4", freq="Q"))[::-1]
    expected = seasonally_adjust(series).adjusted.reindex(padded.index)
    pd.testing.assert_series_equal(seasonally_adjust(padded).adjusted, expected)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda s: s.to_timestamp(), "to_period"),
        (lambda s: s.to_frame(), "pandas Series"),
        (lambda s: s.set_axis(s.index.asfreq("Y")), "quarters or months"),
        (lambda s: pd.concat([s, s.iloc[:1]]), "2008Q2 more than once"),
        (lambda s: s.drop(s.index[4]), "no value for 2009Q2"),
        (lambda s: s.mask(s.index == "2009Q2"), "no value for 2009Q2"),
        (lambda s: s.mask(s.index == "2009Q2", np.inf), "no value for 2009Q2"),
        (lambda s: s.astype(object).mask(s.index == "2009Q2", "1,5"), "'1,5' for 2009Q2"),
    ],
)
def test_bad_series_is_refused(simulate, spoil, message):
    with pytest.raises(InputError, match=message):
        seasonally_adjust(spoil(simulate()[0]))


@pytest.mark.parametrize(
    ("options", "message"),
    [({"method": "x12"}, "'x12'.*'seats'"), ({"ester": 1}, "easter"), ({"timeout": 0}, "than 0")],
)
def test_bad_option_is_refused(simulate, options, message):
    with pytest.raises(InputError, match=message):
        seasonally_adjust(simulate()[0], **options)


def test_odd_series_do_not_stop_the_others(simulate):
    series, _ = simulate()
    holed = series.mask(series.index == "2010Q4")
    given = {"good": series, "holed": holed, "empty": series * np.nan, "zero": series * 0}
    results = adjust_all(given, SeasonalOptions(), "ES")
    assert [result.method for result in results.values()] == ["x11", "x11", "none", "none"]
    notes = [n for r in results.values() for n in r.notes if n.kind != "seasonal_calendar"]
    assert [note.subject for note in notes] == list(given)[1:]
    assert all(note.subject in note.en and note.subject in note.pt for note in notes)
    expected = seasonally_adjust(series["2011Q1":]).adjusted.reindex(series.index)
    pd.testing.assert_series_equal(results["holed"].adjusted, expected)


def test_method_none_gives_the_series_back_whole(simulate):
    series, _ = simulate()
    series["2010Q4"] = np.nan
    result = adjust_all({"holed": series}, SeasonalOptions(method="none"), None)["holed"]
    pd.testing.assert_series_equal(result.adjusted, series)
    assert result.notes == ()
