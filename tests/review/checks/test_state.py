from datetime import date

import pytest

import regional_gdp as rg
from regional_gdp.data import breaks
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp.review.checks.coverage import lacking
from regional_gdp.review.checks.report import Fault
from regional_gdp.review.checks.state import NO_BREAK_SEARCH, check_state
from support.simulated import STATE, simulated_config, simulated_series
from support.snapshots import input_of, series, snapshot_of


def checked(series, today=None):
    return check_state(simulated_config(), snapshot_of(series), today)


def test_weights_are_those_of_contas_regionais():
    series = simulated_series()
    report = checked(series)
    statuses = {status.activity: status for status in report.activities}
    trade = series["scr.trade.value_added.current", STATE] / series["scr.gdp.current", STATE]
    assert statuses["trade"].weight == pytest.approx(trade["2022"])
    assert sum(status.weight for status in report.activities) == pytest.approx(1)
    assert (str(statuses["trade"].last), statuses["trade"].observed) == ("2025Q2", 1)
    assert statuses["information"].observed == 0
    assert statuses["forestry_fishing"].last is None
    assert not [note for note in report.warnings if isinstance(note, Fault)]


def test_a_proxy_without_data_is_listed_with_what_it_lacks():
    series = simulated_series()
    del series["electricity.total", STATE]
    report = checked(series)
    (idle,) = [idle for idle in report.idle if idle.activity == "utilities"]
    assert idle.lacks == (("electricity.total", STATE),)
    assert idle.lacks[0] in report.missing
    (status,) = [status for status in report.activities if status.activity == "utilities"]
    assert (status.proxy, status.is_fallback, status.observed) == ("national", True, 0)


@pytest.mark.parametrize(
    "today, expected", [(date(2025, 9, 10), []), (date(2025, 11, 10), [("2025-06", "2025-08")])]
)
def test_staleness_follows_the_publication_lag(today, expected):
    """PMC for July is out in mid-September, and that for August in mid-October."""
    stale = checked(simulated_series(), today).stale
    dates = {(str(s.last), str(s.expected)) for s in stale if s.need.wants("pmc.volume")}
    assert sorted(dates) == expected


def test_faults_are_sought_only_in_what_the_state_reads_even_with_no_estimate():
    series = {key: values for key, values in simulated_series().items() if "scr." not in key[0]}
    series["electricity.total", STATE]["2024-01":] *= 1000
    series["unread", STATE] = series["electricity.total", STATE]
    report = checked(series)
    assert "Contas Regionais" in report.obstacle.en
    assert any(need.wants("scr") for need in report.missing)
    assert [(n.kind, n.subject) for n in report.warnings] == [("unit_change", "electricity.total")]


def test_two_files_that_disagree_on_old_periods():
    series = simulated_series()
    old = {("electricity.total", STATE): series["electricity.total", STATE][:"2018-12"] * 1.2}
    snapshot = Snapshot([input_of(series, "new.csv"), input_of(old, "old.csv")])
    warnings = check_state(simulated_config(), snapshot).warnings
    assert sum("new.csv and old.csv differ" in note.en for note in warnings) == 1


def test_without_ruptures_it_says_so_and_checks_the_rest(monkeypatch):
    monkeypatch.setattr(breaks, "find_spec", lambda name: None)
    series = simulated_series()
    series["electricity.total", STATE]["2024-01":] *= 1000
    warnings = checked(series).warnings
    assert NO_BREAK_SEARCH in warnings
    assert "unit_change" in [note.kind for note in warnings]


@pytest.mark.parametrize("beside", ["ibge", "."])
def test_the_defective_edition_of_epe_trips_it(shared_data, beside):
    (defective,) = (shared_data / "formats" / "epe").glob("*defective.xls")
    snapshot = load_files([shared_data / "inputs" / beside, defective])
    warnings = check_state(rg.load_config("PA"), snapshot).warnings
    assert any(defective.name in note.en and "wrong states" in note.en for note in warnings)


@pytest.mark.parametrize("state", ["ES", "PA"])
def test_sound_data_give_a_short_list(real_snapshot, state):
    report = check_state(rg.load_config(state), real_snapshot)
    assert report.obstacle is None
    assert sum(isinstance(note, Fault) for note in report.warnings) <= 10


@pytest.mark.skipif(not breaks.can_find_breaks(), reason="needs ruptures")
def test_brumadinho_is_a_break_and_the_pandemic_is_none(real_snapshot):
    """The dam burst on 25 January 2019, and mines in Minas Gerais were shut."""
    assert "2019-02" in map(str, breaks.find_breaks(real_snapshot.get("pim.extractive", "MG")))
    surveys = [real_snapshot.get(n, s) for s in STATES for n in ("pmc.volume", "pms.volume")]
    shifts = [breaks.find_breaks(survey) for survey in surveys if survey is not None]
    assert len(shifts) >= len(STATES)
    assert 2020 not in [period.year for periods in shifts for period in periods]


def test_series_are_sorted_by_the_weight_of_the_activities_that_read_them():
    series = simulated_series()
    del series["cement.consumption", STATE]
    series["pim.manufacturing", STATE] = series["pim.manufacturing", STATE][:"2024-03"]
    report = checked(series, date(2025, 1, 1))
    by_name = {one.series: one for one in report.series if one.territory == STATE}
    cement, pim = by_name["cement.consumption"], by_name["pim.manufacturing"]
    assert (cement.missing, cement.late, cement.last) == (True, False, None)
    assert (pim.missing, pim.late, str(pim.last)) == (False, True, "2024-03")
    assert "cimento" in cement.description.pt
    shares = {status.activity: status.weight for status in report.activities}
    assert cement.weight == pytest.approx(shares["construction"])
    weights = [one.weight for one in report.series]
    assert weights == sorted(weights, reverse=True)
    assert {"manufacturing", "construction"} <= {i.activity for i in report.items if i.effect > 0}


def test_series_keep_their_weights_when_no_estimate_can_be_built():
    official = {key: s for key, s in simulated_series().items() if key[0].startswith("scr")}
    config = simulated_config({"construction": {"volume": [{"proxy": "cement"}]}})
    report = rg.check(config, snapshot_of(official))
    assert report.obstacle is not None
    whole = rg.check(config, snapshot_of(simulated_series()))
    assert {(s.series, s.territory): s.weight for s in report.series if s.missing} == pytest.approx(
        {(s.series, s.territory): s.weight for s in whole.series if s.series != "scr"}
    )


@pytest.mark.parametrize("method", ["published", "calibrated"])
def test_with_no_data_at_all_every_series_is_missing(method):
    report = rg.check("ES", snapshot_of({}), method=method)
    assert report.config.method == method
    assert report.series[0].series == "scr"
    assert all(one.missing for one in report.series)


@pytest.mark.parametrize(("year", "has_effect"), [(2016, False), (2024, True)])
def test_zeros_are_always_told_but_only_recent_ones_rank_high(year, has_effect):
    series = simulated_series()
    series["cement.consumption", STATE][f"{year}-02" : f"{year}-07"] = 0
    (item,) = [
        i for i in checked(series).items if isinstance(i.note, Fault) and i.note.kind == "zeros"
    ]
    assert (item.essential, item.effect > 0) == (True, has_effect)


def test_a_closed_survey_does_not_stand_for_the_one_that_followed_it():
    old, new = Need("pmc.volume.base2014", "ES"), Need("pmc.volume", "ES")
    assert lacking([old, new], snapshot_of({tuple(old): series("2020-01", [1, 2])})) == (new,)
