"""A user's file that changes nothing gets a warning."""

import pytest

import regional_gdp as rg
from regional_gdp.data.near_names import near_name
from regional_gdp.data.snapshot import Snapshot
from support.simulated import simulated_config, simulated_series
from support.snapshots import input_of

WATER = {
    "utilities": {"volume": [{"proxy": "series", "name": "water.billed"}, {"proxy": "energy"}]}
}


def warnings_with(name, territory, activities=WATER, months=slice(None)):
    series = simulated_series("ES")
    own = input_of({(name, territory): series["electricity.total", "ES"][months]}, "mine.csv")
    config = simulated_config(activities, state="ES", simulated=False)
    estimate = rg.estimate(config, Snapshot([input_of(series), own]))
    return [note.en for note in estimate.notes if note.kind == "unused_file" and note.warning]


@pytest.mark.parametrize(
    ("name", "territory"), [("water.biled", "ES"), ("water.biled", "PA"), ("agua_faturada", "*")]
)
def test_a_near_match_is_offered(name, territory):
    (warning,) = warnings_with(name, territory)
    assert "mine.csv" in warning
    assert name in warning
    assert "Did you mean water.billed (ES)?" in warning


@pytest.mark.parametrize("name", ["water.billed", "undeclared"])
def test_the_right_name_in_another_state_is_no_misspelling(name):
    proxies = [{"proxy": "series", "name": name}, {"proxy": "energy"}]
    (warning,) = warnings_with(name, "PA", {"utilities": {"volume": proxies}})
    assert f"It has no rows of {name} (ES)" in warning
    assert "Did you mean" not in warning


def test_a_file_that_is_used_gets_none():
    assert warnings_with("water.billed", "ES") == []


def test_a_series_that_nothing_asks_for():
    (warning,) = warnings_with("tourists", "ES")
    assert "mine.csv (tourists, ES)" in warning


def test_a_series_behind_a_proxy_that_lacks_nothing():
    behind = {"utilities": {"volume": WATER["utilities"]["volume"][::-1]}}
    (warning,) = warnings_with("water.billed", "ES", behind)
    assert "another comes first" in warning


def test_a_file_that_another_supersedes():
    (warning,) = warnings_with("pms.volume", "ES", months=slice("2015", "2016"))
    assert "test has all of its periods" in warning


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("consumo_de_cimento", "cement.consumption"),
        ("preco_do_cimento", "cement.price"),
        ("volume_de_esgoto_faturado", "sewage.billed"),
        ("turistas", None),
    ],
)
def test_portuguese_headings_find_their_series(heading, name):
    assert near_name(heading, ["cement.consumption", "cement.price", "sewage.billed"]) == name


@pytest.mark.parametrize("name", ["misspelt", "wrong_state", "portuguese_heading"])
def test_a_file_that_changes_nothing_is_told_with_the_series_it_may_mean(name, shared_data):
    estimate = rg.estimate("ES", [shared_data / "inputs", shared_data / "cases" / f"{name}.csv"])
    (warning,) = [note for note in estimate.notes if f"{name}.csv changes nothing" in note.en]
    assert warning.warning
    assert "water.billed (ES)" in warning.en
