import pandas as pd

import regional_gdp as rg
from support.simulated import STATE, simulated_config, simulated_series
from support.snapshots import snapshot_of


def test_a_heading_gives_the_same_gdp_as_the_series_that_it_stands_for():
    config, series = simulated_config(), dict(simulated_series())
    proper = rg.estimate(config, snapshot_of(series))
    series["varejo_total", STATE] = series.pop(("pmc.volume", STATE))
    changes = {"aliases": {"Varejo Total": "pmc.volume"}}
    aliased = rg.estimate(config, snapshot_of(series), changes=changes)
    pd.testing.assert_frame_equal(aliased.figures, proper.figures)
    assert [note.subject for note in aliased.notes if note.kind == "alias"] == ["pmc.volume"]
