import shutil
import subprocess
import sys
import tempfile
from unittest.mock import Mock

import numpy as np
import pytest

from regional_gdp.seasonal import SeasonalOptions, adjust_all, batch, seasonally_adjust
from regional_gdp.seasonal.program import find_program


@pytest.fixture
def runs(monkeypatch, empty_home):
    spy = Mock(wraps=subprocess.run)
    monkeypatch.setattr(subprocess, "run", spy)
    return spy


@pytest.mark.parametrize("transformation", ["log", "none"])
def test_only_a_changed_series_runs_again(simulate, runs, transformation):
    series, _ = simulate()
    first = seasonally_adjust(series, transformation=transformation).adjusted
    for unit in (1, 1 + 1e-15, 3.7e-9, 1e12):
        again = seasonally_adjust(series * unit, transformation=transformation).adjusted
        np.testing.assert_allclose(again / unit, first, rtol=1e-13)
    assert runs.call_count == 1
    seasonally_adjust(series.iloc[:-1], transformation=transformation)
    assert runs.call_count == 2


@pytest.mark.parametrize("changed", ["library", "catalogue"])
def test_a_new_library_or_translation_adjusts_again(simulate, runs, monkeypatch, tmp_path, changed):
    monkeypatch.setattr(batch, "_code", batch._code.__wrapped__)  # as in a new process
    series, _ = simulate()
    for _ in range(2):
        seasonally_adjust(series)
    assert runs.call_count == 1
    if changed == "library":
        monkeypatch.setattr(batch.cache, "_libraries", lambda: ["statsmodels-99.dist-info"])
    else:
        (tmp_path / "messages.mo").write_bytes(b"another translation")
        monkeypatch.setattr(batch, "CATALOGUE", tmp_path / "messages.mo")
    seasonally_adjust(series)
    assert runs.call_count == 2


def test_damaged_cache_heals(simulate, runs, empty_home):
    series, _ = simulate()
    first = seasonally_adjust(series).adjusted
    (entry,) = empty_home.glob("**/x13/*")
    entry.write_bytes(entry.read_bytes().replace(b"1.0", b"1.1"))
    assert seasonally_adjust(series).adjusted.equals(first)
    assert seasonally_adjust(series).adjusted.equals(first)
    assert runs.call_count == 2


def test_paths_with_spaces_and_accents(simulate, runs, tmp_path, monkeypatch):
    folder = tmp_path / "Área de Trabalho do João"
    folder.mkdir()
    monkeypatch.setenv("REGIONAL_GDP_X13", str(shutil.copy(find_program(), folder)))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert seasonally_adjust(simulate()[0]).method == "x11"
    assert runs.call_args.args[0][0].startswith(str(folder.resolve()))
    assert len(list(folder.iterdir())) == 1


def test_identical_series_run_once_and_come_back_whole_from_the_cache(simulate, runs):
    series = dict.fromkeys(["farming", "agriculture"], simulate()[0])
    options = SeasonalOptions(method="seats", arima="(0 1 1)(0 1 1)")
    first, again = (adjust_all(series, options)["agriculture"] for _ in range(2))
    assert runs.call_count == 1
    assert (again.diagnostics, again.notes) == (first.diagnostics, first.notes)
    assert again.adjusted.equals(first.adjusted)


def test_repeated_run_imports_nothing_heavy(simulate, empty_home, tmp_path):
    simulate()[0].to_pickle(tmp_path / "series")
    heavy = {"scipy.stats", "scipy.special", "statsmodels", "holidays"}
    script = (
        "import sys, pandas; from regional_gdp.seasonal import seasonally_adjust as adjust;"
        "adjust(pandas.read_pickle('series'), trading_days='working-days');"
        f"print(*{heavy} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script]
    cold, warm = (subprocess.check_output(command, cwd=tmp_path, text=True) for _ in range(2))
    assert (set(cold.split()), warm.split()) == (heavy, [])
