from dataclasses import replace
from datetime import UTC, date, datetime

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.data.observations import Observations, Points
from regional_gdp.data.periods import MONTHS_IN
from regional_gdp.data.service import Reply
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.store.files import IMPORTED, Store
from regional_gdp.data.store.reading import store_snapshot
from support.simulated import simulated_brazil
from support.snapshots import series, snapshot_of


@pytest.mark.parametrize(
    ("day", "last"), [("2021-03-31", 2018), ("2021-10-31", 2018), ("2021-11-30", 2019)]
)
def test_contas_regionais_are_known_from_november_two_years_on(day, last):
    snapshot = snapshot_of({("scr.gdp.current", "ES"): series("2015", [1] * 8)})
    assert (
        snapshot.as_of(date.fromisoformat(day)).get("scr.gdp.current", "ES").index[-1].year == last
    )


def test_a_period_is_out_on_the_day_that_its_lag_ends():
    snapshot = snapshot_of({("own", "ES"): series("2021-01", [1, 2, 3])})  # 60 days by default
    assert snapshot.as_of(date(2021, 3, 31)).get("own", "ES") is None
    assert snapshot.as_of(date(2021, 4, 1)).get("own", "ES").tolist() == [1]


def scrambled_after(snapshot, day):
    """Worked out apart from the product's own cut."""
    random, inputs = np.random.default_rng(0), []
    for held in snapshot.inputs:
        points = {}
        for key, (months, values) in held.observations.points.items():
            ends = (months + MONTHS_IN[key.frequency]).astype("datetime64[M]").astype(
                "datetime64[D]"
            ) - 1
            later = ends + snapshot.catalog.spec(key.series).lag_days > np.datetime64(day)
            points[key] = Points(
                months, values * np.where(later, random.uniform(0.2, 5, len(values)), 1)
            )
        inputs.append(replace(held, observations=Observations(points)))
    return Snapshot(inputs)


@pytest.mark.parametrize(
    ("data", "state", "method"),
    [
        ("simulated", "ES", "published"),
        ("simulated", "MT", "calibrated"),
        ("real", "ES", "published"),
        ("real", "PA", "published"),
        ("real", "MT", "calibrated"),
    ],
)
def test_nothing_sees_later_data(request, data, state, method):
    real = data == "real"
    snapshot = request.getfixturevalue("real_snapshot") if real else snapshot_of(simulated_brazil())
    config = rg.load_config(state if real else "MT").model_copy(update={"state": state})
    honest, scrambled = (
        rg.estimate(config, one, method=method, as_of="2019-03-31", through="2018Q4")
        for one in (snapshot, scrambled_after(snapshot, "2019-03-31"))
    )
    assert honest.economy.benchmark_years[-1] == 2016
    pd.testing.assert_frame_equal(honest.quarterly, scrambled.quarterly, check_exact=True)
    pd.testing.assert_frame_equal(honest.annual, scrambled.annual, check_exact=True)


def test_a_real_earlier_vintage_is_used_as_it_stood(tmp_path):
    store = Store(tmp_path)
    for day, values in (
        (datetime(2021, 3, 5, tzinfo=UTC), [1, 2]),
        (datetime(2022, 1, 1, tzinfo=UTC), [7, 8, 9]),
    ):
        rows = "".join(f"own,ES,2021-0{n},{value}\n" for n, value in enumerate(values, start=1))
        raw = store.keep(Reply("own.csv", f"series,territory,period,value\n{rows}".encode()))
        store.record(IMPORTED, "own.csv", [raw], now=day)
    snapshot = store_snapshot(store)
    assert snapshot.get("own", "ES").tolist() == [7, 8, 9]
    assert snapshot.as_of(date(2021, 3, 31)).get("own", "ES").tolist() == [1, 2]
    assert snapshot.as_of(date(2021, 3, 1)).get("own", "ES") is None


def test_a_correction_reaches_the_days_before_the_file_was_first_imported(tmp_path):
    store = Store(tmp_path)
    for day, value in ((5, 1000), (6, 1)):
        content = f"series,territory,period,value\nown,ES,2014-01,{value}\n".encode()
        now = datetime(2026, 3, day, tzinfo=UTC)
        store.record(IMPORTED, "own.csv", [store.keep(Reply("own.csv", content))], now=now)
    snapshot = store_snapshot(store)
    assert snapshot.as_of(date(2015, 3, 31)).get("own", "ES").tolist() == [1]
    assert snapshot.as_of(date(2026, 3, 5)).get("own", "ES").tolist() == [1000]


@pytest.mark.parametrize("day", ["31/03/2021", "2021-02-30", "2021"])
def test_a_bad_date(day):
    with pytest.raises(rg.InputError, match="2021-03-31"):
        rg.estimate("ES", snapshot_of({}), as_of=day)
