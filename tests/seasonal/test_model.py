import sys

import numpy as np
import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.seasonal import SeasonalOptions, adjust_all, seasonally_adjust


def model_of(result):
    found = result.diagnostics
    terms = [r.effect for r in found.regressors] + [o.term for o in found.outliers]
    return found.transformation, found.arima, set(terms)


@pytest.mark.parametrize("method", ["x11", "seats"])
@pytest.mark.parametrize("frozen_at", ["2019Q4", "2022Q4"])
def test_frozen_model_is_that_of_the_past_plus_new_outliers(simulate, method, frozen_at):
    series, _ = simulate()
    series["2012Q2"] *= 0.8
    series["2023Q1"] *= 0.8
    then = seasonally_adjust(series[:frozen_at], method)
    now = seasonally_adjust(series, method, frozen_at=frozen_at)
    transformation, arima, terms = model_of(then)
    assert "AO 2012Q2" in terms
    assert model_of(now) == (transformation, arima, terms | {"AO 2023Q1"})
    assert now.diagnostics.frozen_at == frozen_at
    assert now.diagnostics.outliers[0].estimate != then.diagnostics.outliers[0].estimate


def test_freezing_at_the_last_quarter_changes_nothing(simulate):
    series, _ = simulate()
    frozen = seasonally_adjust(series, frozen_at="2023T1")
    assert frozen.adjusted.equals(seasonally_adjust(series).adjusted)


@pytest.mark.parametrize("frozen_at", ["2001Q1", "2009Q4", "2011Q3"])
def test_freezing_too_early_is_told(simulate, frozen_at):
    result = seasonally_adjust(simulate()[0], frozen_at=frozen_at)
    (note,) = result.notes
    assert (result.method, note.warning, result.diagnostics.frozen_at) == ("x11", True, None)


def test_model_and_outliers_by_hand(simulate):
    known = ["ls2015t4", "AO 1999Q1"]
    result = seasonally_adjust(
        simulate()[0], arima="(1,1,0) (0,1,1)", known_outliers=known, outliers=False
    )
    assert result.diagnostics.arima == "(1 1 0)(0 1 1)"
    assert [(o.term, o.origin) for o in result.diagnostics.outliers] == [("LS 2015Q4", "set")]
    assert "AO 1999Q1" in result.notes[0].en


def test_level_shift_proposed_by_ruptures(simulate):
    pytest.importorskip("ruptures")
    series, _ = simulate()
    series["2016Q3":] *= 0.7
    options = {"outliers": False, "propose_level_shifts": True, "transformation": "log"}
    (shift,) = seasonally_adjust(series, **options).diagnostics.outliers
    assert (shift.term, shift.origin) == ("LS 2016Q3", "proposed")
    assert shift.estimate == pytest.approx(np.log(0.7), abs=0.02)


def test_without_ruptures_the_series_is_still_adjusted(simulate, monkeypatch):
    monkeypatch.setitem(sys.modules, "ruptures", None)
    result = seasonally_adjust(simulate()[0], propose_level_shifts=True)
    assert result.method == "x11"
    assert "ruptures is not installed" in result.notes[0].en


@pytest.mark.parametrize("method", ["x11", "seats"])
def test_pseudo_additive_recovers_the_level_of_a_harvest(simulate, method):
    level, _ = simulate(amplitude=0)
    series = level * np.tile([2.0, 1.5, 0.49, 0.01], 15)
    result = seasonally_adjust(series, method, transformation="pseudo-additive")
    assert (result.method, result.diagnostics.transformation) == ("x11", "pseudo-additive")
    assert (result.adjusted / level - 1).abs().mean() < 0.01


def test_pseudo_additive_with_a_quarter_always_zero_says_what_to_do(simulate):
    series = simulate(amplitude=0)[0] * np.tile([2.0, 1.5, 0.5, 0.0], 15)
    (note,) = seasonally_adjust(series, transformation="pseudo-additive").notes
    assert 'transformation = "none"' in note.en


def test_overrides_inherit_and_survive_being_stored(simulate):
    own = {"mining": {"transformation": "none"}, "minning": {"easter": False}}
    options = SeasonalOptions(method="seats", transformation="log", series=own)
    options = SeasonalOptions.model_validate_json(options.model_dump_json())
    results = adjust_all({"mining": simulate()[0], "trade": simulate()[0]}, options)
    assert [(r.method, r.multiplicative) for r in results.values()] == [
        ("seats", False),
        ("seats", True),
    ]
    (warning,) = [note for r in results.values() for note in r.notes if note.warning]
    assert "[seasonal.series.minning]" in warning.en


@pytest.mark.parametrize(
    "options", [{"arima": "011"}, {"frozen_at": "2023"}, {"known_outliers": ["XX 2020Q2"]}]
)
def test_bad_spelling_shows_the_right_one(simulate, options):
    with pytest.raises(InputError, match="write"):
        seasonally_adjust(simulate()[0], **options)


def test_seats_adjusts_every_seasonal_series_of_para(real_snapshot):
    import regional_gdp as rg

    adjustments = rg.estimate("PA", real_snapshot).seasonal.values()
    assert {a.method for a in adjustments if a.diagnostics.seasonal} == {"seats"}
