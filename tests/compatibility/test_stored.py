"""What users stored with a released version opens whole."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from support.commands import invoke

RELEASED = Path(__file__).with_name("0.1.0")
UNADJUSTED = ["volume_index", "current_prices", "previous_year_prices", "yoy", "contribution_yoy"]
FIGURES = [*UNADJUSTED, "volume_index_sa", "qoq_sa", "year_to_date", "four_quarters"]


def assert_same(now, then, columns):
    assert now[["quarter", "activity"]].values.tolist() == (
        then[["quarter", "activity"]].values.tolist()
    )
    np.testing.assert_allclose(now[columns], then[columns], rtol=1e-7, atol=1e-6)


def test_the_store_gives_the_figures_that_it_gave(stored_home):
    estimate = rg.estimate(RELEASED / "es.toml", offline=True)
    assert_same(estimate.quarterly, pd.read_csv(stored_home.parent / "quarterly.csv"), FIGURES)
    assert {held.source for held in estimate.snapshot.inputs} == {"bcb", "plain"}
    assert not [note for note in estimate.notes if note.kind == "store"]


def test_the_store_keeps_the_version_before_the_last(stored_home):
    snapshot = rg.estimate(RELEASED / "es.toml", offline=True).snapshot
    now, before = (s.get("pim.manufacturing", "ES") for s in (snapshot, snapshot.earlier))
    np.testing.assert_allclose((now / before)["2024":], 1.05)


@pytest.mark.parametrize("state", ["es", "pa", "mt"])
def test_what_init_wrote_still_loads(state, stored_home):
    config = rg.load_config(stored_home.parent / "init" / f"{state}.toml")
    assert config.state == state.upper()
    assert config.method == ("calibrated" if state == "mt" else "published")


def test_a_short_file_still_inherits():
    config = rg.load_config(RELEASED / "short.toml")
    assert (config.method, config.start) == ("calibrated", 2018)
    assert config.seasonal.method == "moving-average"


@pytest.mark.parametrize(("state", "name"), [("ES", "2024Q2"), ("ES", "2024Q4"), ("MT", "2025Q2")])
def test_a_release_opens_and_gives_its_figures_again(state, name, stored_home):
    release = rg.open_release(state, name)
    assert release.manifest.version == "0.1.0"
    assert {"bulletin.html", "tables.xlsx", "quarterly.csv", "run.json"} <= set(release.outputs)
    assert_same(rg.reproduce(release).estimate.quarterly, release.quarterly, FIGURES)


def test_a_new_release_holds_an_old_one_and_explains_its_revisions(stored_home, tmp_path):
    old = rg.open_release("ES")
    arguments = (RELEASED / "es.toml", "--offline", "--hold", "--out", tmp_path / "out")
    assert invoke("release", *arguments).exit_code == 0
    assert [one.name for one in rg.list_releases("ES")] == ["2024Q2", "2024Q4", "2025Q2"]
    new = rg.open_release("ES").quarterly
    assert_same(new[new.quarter <= "2024Q4"], old.quarterly, UNADJUSTED)
    table = rg.revisions("ES").table
    assert table[table.measure == "yoy"].change.abs().max() == 0
    assert table.other.abs().max() < 1e-6


def test_revisions_between_old_releases_find_the_planted_cause(stored_home):
    """Manufacturing's survey was lifted by 5% from 2024, and the second release held that out."""
    table = rg.revisions("ES", "2024Q2", "2024Q4").table.set_index(
        ["quarter", "activity", "measure"]
    )
    row = table.loc["2024Q1", "manufacturing", "volume_index"]
    assert row.source_data / row.old == pytest.approx(0.05)
    assert row.held == pytest.approx(-row.source_data)
    assert table.other.abs().max() < 1e-6
