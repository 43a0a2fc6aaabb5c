import io
import shutil
import subprocess
from datetime import date

import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from typer.testing import CliRunner

import regional_gdp as rg
from regional_gdp.cli import app
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.review.checks.wanted import wanted_series
from support.simulated import simulated_config, simulated_series
from support.snapshots import snapshot_of

MISSING, LATE = ("fuel.diesel", "ES"), ("pmc.volume", "ES")


def filled(content, path, value_of):
    book = openpyxl.load_workbook(io.BytesIO(content))
    for series, territory, period, value, *_ in book.worksheets[1].iter_rows(min_row=2):
        if value.value is None:
            value.value = value_of((series.value, territory.value), period.value)
    book.save(path)
    return path


def saved_by_libreoffice(path):
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice")
    folder = path.parent / "saved"
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", "--headless", profile, "--convert-to", "xlsx", "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True)
    return folder / path.name


@pytest.mark.parametrize("save", [lambda path: path, saved_by_libreoffice], ids=["as is", "saved"])
def test_filled_in_part_it_restores_the_estimate_with_no_warning(tmp_path, save):
    whole, config = simulated_series("ES"), simulated_config(state="ES")
    short = {key: one for key, one in whole.items() if key != MISSING} | {LATE: whole[LATE][:-12]}
    content = rg.series_template(config, snapshot_of(short))

    def value_of(key, period):
        return whole[key].get(pd.Period(period, "M")) if key in (MISSING, LATE) else None

    typed = load_files([save(filled(content, tmp_path / "t.xlsx", value_of))])
    assert not typed.notes and not typed.inputs[0].observations.notes
    restored = rg.estimate(config, Snapshot([*snapshot_of(short).inputs, *typed.inputs]))
    expected = rg.estimate(config, snapshot_of(whole))
    assert_allclose(restored.wide("volume_index"), expected.wide("volume_index"), 1e-9)
    assert [n for n in restored.notes if n.warning] == [n for n in expected.notes if n.warning]


@pytest.mark.parametrize(("state", "language"), [("ES", "pt"), ("PA", "en")])
def test_filled_in_wholly_every_figure_is_imported(tmp_path, monkeypatch, state, language):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    content = rg.series_template(state, offline=True, language=language)
    imported = rg.import_files([filled(content, tmp_path / "t.xlsx", lambda *_: 1.234)])
    wanted = wanted_series(rg.load_config(state), Snapshot([]), date.today())
    read = imported.inputs[0].observations.points
    assert not imported.notes
    assert {key: list(points.first_months) for key, points in read.items()} == {
        (*one.need, one.periods[0].frequency): [period.first_month for period in one.periods]
        for one in wanted
        if one.periods
    }


def test_missing_series_are_asked_for_as_their_publishers_give_them(real_snapshot):
    checked, wrong = 0, set()
    for state in ("ES", "PA", "MT"):
        for one in wanted_series(rg.load_config(state), Snapshot([]), date(2025, 1, 1)):
            if one.periods and (merged := real_snapshot.merged(*one.need)):
                checked += 1
                if merged.frequency != one.periods[0].frequency:
                    wrong.add((one.need.series, merged.frequency))
    assert checked > 30 and not wrong


def test_a_series_is_missing_though_its_older_base_is_held():
    old = snapshot_of({("pmc.volume.base2014", "ES"): simulated_series("ES")[LATE]})
    wanted = wanted_series(rg.load_config("ES"), old, date(2025, 1, 1))
    assert {one.need: str(one.periods[-1]) for one in wanted if one.periods}[LATE] == "2024-12"


def test_the_command_keeps_a_template_that_may_have_been_filled_in(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    command, path = (
        ["template", "MT", "--offline", "--out", str(tmp_path)],
        tmp_path / "series-mt.xlsx",
    )
    path.write_bytes(b"typed")
    assert CliRunner().invoke(app, command).exit_code == 2
    assert path.read_bytes() == b"typed"
    assert CliRunner().invoke(app, [*command, "--force"]).exit_code == 0
    rows = list(openpyxl.load_workbook(path)["Dados"].values)
    assert ("m³", "Vendas de combustíveis pelas distribuidoras") in {row[4:] for row in rows}
