"""Espírito Santo and Pará, on the published data."""

import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.data.official import official_values
from support.simulated import annual, assert_adds_up

IBGE_2022 = {"ES": (-1.70, 182_548.6), "PA": (-0.69, 236_141.9)}


@pytest.fixture(scope="module", params=list(IBGE_2022))
def estimate(request, real_snapshot):
    return rg.estimate(request.param, real_snapshot)


def test_span(estimate):
    assert str(estimate.quarters[0]) == "2010Q1"
    assert str(estimate.quarters[-1]) >= "2023Q3"
    assert (
        estimate.figures.loc[:, :"observed_share"].query("quarter > '2010Q1'").notna().all().all()
    )


def test_2022_is_ibges(estimate):
    growth, value = IBGE_2022[estimate.config.state]
    assert estimate.wide("four_quarters").gdp["2022Q4"] == pytest.approx(growth, abs=0.005)
    assert annual(estimate.wide("current_prices")).gdp[2022] == pytest.approx(value, abs=0.05)


def test_every_activity_meets_contas_regionais_in_every_year(estimate, real_snapshot):
    values, volumes = annual(estimate.wide("current_prices")), annual(estimate.wide("volume_index"))
    config = estimate.config
    for row in [*config.components, "agriculture", "gdp"]:
        includes = config.includes(row) if row in config.components else [row]
        official = official_values(real_snapshot, config.state, includes)
        official = official.set_axis(official.index.year).loc[2010:]
        assert len(official) >= 12
        np.testing.assert_allclose(values[row][official.index], official.current, rtol=1e-8)
        growth = (official.previous_prices / official.current.shift()).dropna()
        ours = volumes[row] / volumes[row].shift()
        np.testing.assert_allclose(ours[growth.index], growth, rtol=1e-8)


def test_adds_up(estimate):
    assert_adds_up(estimate)


def test_most_of_gdp_rests_on_the_states_own_data(estimate):
    assert estimate.wide("observed_share").gdp["2018Q1":"2022Q4"].mean() >= 0.6


def test_mining_has_no_step_between_years(estimate, real_snapshot):
    survey = real_snapshot.get("pim.extractive", estimate.config.state).resample("Q").mean()
    drift = np.log(estimate.wide("volume_index").mining / survey).dropna().diff().abs()
    first = drift.index.quarter == 1
    assert drift[first].mean() < 2 * drift[~first].mean()
    assert drift["2023Q1"] == pytest.approx(0, abs=1e-12)


def test_runs_with_only_the_newest_edition(estimate, real_snapshot):
    inputs = [held for held in real_snapshot.inputs if "2010_2021" not in held.origin]
    unsplit = rg.estimate(estimate.config, type(real_snapshot)(inputs), through="2022Q4")
    assert_adds_up(unsplit)
    assert set(unsplit.wide("benchmark").crops) == {"shared"}
    assert any(note.kind == "split" and note.warning for note in unsplit.notes)


@pytest.mark.parametrize("state", IBGE_2022)
def test_the_literal_methods_run_and_meet_ibge(state, real_snapshot):
    estimate = rg.estimate(rg.load_config(state, literal=True), real_snapshot)
    growth = estimate.wide("four_quarters").gdp["2022Q4"]
    assert growth == pytest.approx(IBGE_2022[state][0], abs=0.005)
    assert_adds_up(estimate)
