"""A call gives the same whether the second Python makes it, fails or never starts."""

import math
import operator
import os
import shutil
import sys
import threading

import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.cli.head_start import head_start
from regional_gdp.common import aside
from regional_gdp.common.home import cache_directory
from regional_gdp.methods.white_noise import LIBRARIES
from regional_gdp.reports.outputs import run_files
from regional_gdp.seasonal.significance import residual_tests

NOT_YET_IMPORTED = "this"  # it prints, too


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_calls_are_made_aside_until_it_ends():
    with aside.importing(NOT_YET_IMPORTED):
        assert aside.call(os.getpid) == aside.call(os.getpid) != os.getpid()
    assert aside.call(os.getpid) == os.getpid()


def test_a_script_may_have_put_a_path_object_in_sys_path(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", [*sys.path, tmp_path])
    with aside.importing(NOT_YET_IMPORTED):
        assert aside.call(os.getpid) != os.getpid()


def test_the_tests_of_residuals_are_the_same_to_the_last_digit():
    residuals = np.random.default_rng(0).normal(size=60)
    with aside.importing(NOT_YET_IMPORTED, *LIBRARIES):
        found = residual_tests(residuals, 4, 2)
        assert aside.call(os.getpid) != os.getpid()
    assert found == residual_tests(residuals, 4, 2) != {}


def test_a_functions_own_error_is_raised_here():
    with aside.importing(NOT_YET_IMPORTED):
        with pytest.raises(ValueError, match=r"domain|nonnegative"):
            aside.call(math.sqrt, -1)
        assert aside.call(math.sqrt, 4) == 2


def test_one_that_dies_or_cannot_start_costs_only_time(monkeypatch, tmp_path):
    with aside.importing("no_such_module"):
        assert aside.call(os.getpid) == os.getpid()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    with aside.importing(NOT_YET_IMPORTED):
        assert aside.call(os.getpid) == os.getpid()


def test_only_a_new_or_edited_configuration_starts_one(monkeypatch, tmp_path):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    monkeypatch.setattr(aside, "importing", lambda *modules: modules)
    file, started = tmp_path / "es.toml", []
    for text in ("one", "one", "edited"):
        file.write_text(text)
        started.append(head_start(str(file)) == LIBRARIES)
    assert started == [True, False, True]


def test_shared_work_keeps_its_order_and_what_cannot_be_sent_is_done_here():
    with aside.importing(NOT_YET_IMPORTED):
        assert aside.shared(math.sqrt, [1, 4, 9, 16, 25]) == [1, 2, 3, 4, 5]
        assert aside.shared(lambda x: -x, [1, 2]) == [-1, -2]
        here, there = aside.shared(operator.call, [os.getpid] * 2)
        assert here == os.getpid() != there


def test_a_states_files_are_the_same_bytes_when_made_aside(real_snapshot, monkeypatch, tmp_path):
    estimate = rg.estimate("ES", real_snapshot, changes={"seasonal.method": "none"})
    here = run_files(estimate, "pt")
    shutil.copytree(cache_directory() / "replays", tmp_path / "cache" / "replays")
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    with aside.importing(NOT_YET_IMPORTED):
        assert aside._answered(aside._request(run_files, estimate, "pt")) == [here]


def test_a_call_made_ahead_is_made_aside_or_not_at_all(tmp_path):
    aside.ahead(os.mkdir, tmp_path / "alone")
    with aside.importing(NOT_YET_IMPORTED):
        aside.ahead(os.mkdir, tmp_path / "aside")
        for thread in threading.enumerate():
            if "_answered" in thread.name:
                thread.join()
    assert [path.name for path in tmp_path.iterdir()] == ["aside"]
