import json
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from scipy import stats

import regional_gdp as rg
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.replay.intervals import NATIONAL_REVISION, half_width, quarter_half_width
from regional_gdp.gdp.replay.replays import Replayed
from regional_gdp.reports.record import as_json, run_record
from regional_gdp.review.releases.inputs import read_snapshot, snapshot_members
from support.simulated import simulated_config, simulated_series
from support.snapshots import input_of, series

GDP, TAXES = ("cnt.gdp.volume", "BR"), ("cnt.taxes.volume", "BR")


def workbook(data, origin):
    return replace(input_of(data, origin), source="national_accounts")


OLD = workbook({GDP: series("2018Q1", [1, 2, 3, 4])}, "old")
NEW = workbook({GDP: series("2018Q1", [5] * 8), TAXES: series("2018Q1", [5] * 8)}, "new")


@pytest.mark.parametrize("retrieved", ["", "2026-01-05T10:00:00"])
@pytest.mark.parametrize(
    ("day", "values", "true"),
    [
        ("2019-03-02", [5] * 3, False),
        ("2019-03-03", [1, 2, 3, 4], True),
        ("2019-05-31", [1, 2, 3, 4], True),
        ("2019-06-01", [5] * 5, False),
        ("2020-03-31", [5] * 8, True),
    ],
)
def test_a_day_has_its_own_workbook_or_else_todays(day, values, true, retrieved):
    today = Snapshot([replace(held, retrieved=retrieved) for held in (NEW, OLD)])
    for snapshot in (today, read_snapshot(snapshot_members(today, {"BR"}, []))):
        assert snapshot.get(*GDP).tolist() == [5] * 8 and not snapshot.notes_on(*GDP)
        past = snapshot.as_of(date.fromisoformat(day))
        assert (past.get(*GDP).tolist(), past.has_true_vintage) == (values, true)


def test_nothing_later_is_spliced_into_the_workbook_of_the_day():
    table = input_of({GDP: series("2017Q1", [9] * 16)})
    past = Snapshot([OLD, NEW, table]).as_of(date(2019, 3, 31))
    assert past.get(*GDP).tolist() == [1, 2, 3, 4] and past.get(*TAXES) is None


def test_intervals_add_the_national_revision_to_late_years_alone():
    years = (2010, 2011, 2012)
    expected = stats.t.ppf(0.9, 3) * np.sqrt(1 + NATIONAL_REVISION**2 / 3)
    errors = {"ES": dict.fromkeys(years, 1.0)}
    assert half_width(errors, "ES", 2012, {2011}) == pytest.approx(expected)
    first = {f"{year}Q{quarter}": 1.0 for year in years for quarter in range(1, 5)}
    replays = {y: Replayed({}, {}, y - 2, yoy=first, late_vintage=y == 2011) for y in years}
    assert quarter_half_width(replays, dict.fromkeys(first, 0.0), 2012) == pytest.approx(expected)


def test_outputs_name_the_years_that_had_a_true_vintage():
    data = simulated_series()
    national = {key: one for key, one in data.items() if key[0].startswith("cnt.")}
    old = {key: one[:"2018Q4"] for key, one in national.items()}
    rest = input_of({key: one for key, one in data.items() if key not in national})
    snapshot = Snapshot([rest, workbook(national, "new"), workbook(old, "old")])
    comparison = rg.compare(simulated_config(), snapshot, years="2018-2020")
    assert set(comparison.table.query("true_vintage").year) == {2018}
    (note,) = (note.en for note in comparison.notes if note.kind == "late_vintages")
    assert "of the day for 2018." in note and "For 2019" in note
    record = run_record(rg.estimate(simulated_config(), snapshot), "en")
    assert json.loads(as_json(record))["true_vintage_years"] == [2018]
