"""Generation as a built-in signal of utilities."""

import numpy as np
from numpy.testing import assert_allclose

import regional_gdp as rg
from regional_gdp.config.files import load_config
from support.planted import BOOM_STATE, growth_misses, planted_brazil, planted_config, truth
from support.snapshots import snapshot_of

BUILT_IN = load_config(BOOM_STATE).calibration.signals["utilities"]


def estimate(signals, data):
    return rg.estimate(planted_config(BOOM_STATE, {"utilities": signals}), snapshot_of(data))


def test_generation_follows_a_hydroelectric_state():
    data = planted_brazil()
    ons = {("electricity.generation", s): v for (name, s), v in data.items() if name == "dams"}
    true = truth(BOOM_STATE, "utilities").volume
    without, with_ons = (
        np.abs(growth_misses(estimate(BUILT_IN, d).wide("volume_index").utilities, true)).max()
        for d in (data, data | ons)
    )
    assert with_ons < without / 2


def test_without_ons_it_changes_no_figure_and_leaves_no_note():
    data = planted_brazil()
    data = data | {("electricity.total", s): v for (name, s), v in data.items() if name == "power"}
    listed, unlisted = (estimate(s, data) for s in (BUILT_IN, {"volume": [{"proxy": "energy"}]}))
    assert_allclose(listed.wide("volume_index"), unlisted.wide("volume_index"))
    assert listed.notes == unlisted.notes
    assert list(listed.coefficients.term) == list(unlisted.coefficients.term)
