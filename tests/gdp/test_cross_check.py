"""The other method's GDP, and the warning beside which it is shown."""

import pytest
from numpy.testing import assert_allclose

import regional_gdp as rg
from regional_gdp.gdp import cross_check
from regional_gdp.gdp.replay import intervals
from regional_gdp.reports.record import run_record
from support.planted import planted_brazil, planted_config
from support.simulated import simulate
from support.snapshots import snapshot_of


def published():
    return rg.estimate(planted_config("BA"), snapshot_of(planted_brazil()), method="published")


def test_it_is_the_other_methods_run_and_is_worked_out_once(monkeypatch):
    method, gdp = published().cross_check
    calibrated = rg.estimate(planted_config("BA"), snapshot_of(planted_brazil()))
    assert method == "calibrated"
    for column in ("current_prices", "yoy"):
        assert_allclose(gdp[column], calibrated.wide(column).gdp)
    monkeypatch.setattr(cross_check, "economies_of", None)
    assert published().cross_check.gdp.equals(gdp)
    other_state = rg.estimate(planted_config("CE"), calibrated.snapshot, method="published")
    expected = rg.estimate(planted_config("CE"), calibrated.snapshot).wide("yoy").gdp
    assert_allclose(other_state.cross_check.gdp.yoy, expected)


def test_one_states_data_give_none():
    assert simulate().cross_check is None


@pytest.mark.parametrize(("error", "is_told"), [(10.0, True), (2.0, False)])
def test_a_large_past_error_is_told_with_the_other_figure(monkeypatch, error, is_told):
    errors = {2020: error, 2021: -error, 2022: error}
    monkeypatch.setattr(intervals, "past_nominal_errors", lambda *_: errors)
    record = run_record(published(), "en")
    told = [note["text"] for note in record["notes"] if note["kind"] == "nominal_error"]
    assert ["10.0% on average" in text for text in told] == [True] * is_told
    assert (record["cross_check"] is not None) == is_told
    if is_told:
        assert min(record["cross_check"]["gdp"]) == "2023Q1"
