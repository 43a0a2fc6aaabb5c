"""IBGE's 2023 edition, beside those of 2022 and 2021."""

import pytest

from regional_gdp.data.files.loading import load_files
from regional_gdp.data.official import official_values, official_years


def test_2023_equals_what_ibge_published_and_its_packages_give_no_warning(shared_data):
    snapshot = load_files([shared_data / "inputs/ibge", shared_data / "current/ibge"])
    assert not [note for note in snapshot.notes if note.warning]
    assert not [n for held in snapshot.inputs for n in held.observations.notes if n.warning]
    published = {"ES": (209_829.73, 3.392), "PA": (254_546.51, 1.383), "AC": (26_291.32, 14.733)}
    for state, (value, growth) in published.items():
        assert official_years(snapshot, state) == range(2002, 2024)
        before, last = official_values(snapshot, state, ["gdp"]).iloc[-2:].itertuples()
        assert last.current == pytest.approx(value, abs=0.005)
        assert 100 * (last.previous_prices / before.current - 1) == pytest.approx(growth, abs=5e-4)
